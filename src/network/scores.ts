import { BracketScore } from "../parse/bracket-score.ts";
import type { CorpusSentence } from "../sentence/sentence.ts";
import type { ChunkSpan } from "../sentence/spans.ts";
import type { NeuralLayer } from "./labels.ts";

/**
 * A score from 0 to 1 for each layer. It is the share of words that are right for `tags`, `upos` and `features`, F1 for
 * `chunks`, `entities` and the brackets of `tree`, UAS for `heads`, and for `relations` LAS without subtypes.
 */
export type LayerScores = { readonly [Layer in NeuralLayer]?: number };

type Pair = readonly [gold: CorpusSentence, guess: CorpusSentence];

const baseOf = (relation: string | null | undefined): string | undefined => relation?.split(":")[0];

function wordScore(pairs: readonly Pair[], layer: Exclude<NeuralLayer, "chunks" | "entities" | "tree">): number {
  let [right, all] = [0, 0];
  for (const [gold, guess] of pairs) {
    for (const [i, answer] of gold[layer]!.entries()) {
      if (answer === null && layer !== "heads" && layer !== "features") continue;
      all++;
      if (layer !== "relations") right += Number(answer === guess[layer]![i]);
      else if (gold.heads?.[i] === guess.heads![i]) {
        right += Number(baseOf(gold.relations![i]) === baseOf(guess.relations![i]));
      }
    }
  }
  return right / all;
}

function spanScore(pairs: readonly Pair[], layer: "chunks" | "entities"): number {
  const keyOf = ({ label, start, end }: ChunkSpan): string => `${start} ${end} ${label}`;
  let [right, all] = [0, 0];
  for (const [gold, guess] of pairs) {
    const answers = new Set(gold[layer]!.map(keyOf));
    right += guess[layer]!.filter((span) => answers.has(keyOf(span))).length;
    all += answers.size + guess[layer]!.length;
  }
  return (2 * right) / all;
}

function treeScore(pairs: readonly Pair[]): number {
  const score = new BracketScore();
  for (const [gold, guess] of pairs) score.score(gold.tree!, guess.tree!);
  return score.fMeasure();
}

/** Scores each of `layers` on the gold sentences that have it. */
export function scoreLayers(
  gold: readonly CorpusSentence[],
  guesses: readonly CorpusSentence[],
  layers: readonly NeuralLayer[],
): LayerScores {
  const scores = layers.map((layer) => {
    const pairs = gold
      .map((sentence, i): Pair => [sentence, guesses[i]!])
      .filter(([sentence]) => sentence[layer] !== undefined && sentence.words.length > 0);
    if (pairs.length === 0) return [layer, Number.NaN] as const;
    if (layer === "tree") return [layer, treeScore(pairs)] as const;
    return [
      layer,
      layer === "chunks" || layer === "entities" ? spanScore(pairs, layer) : wordScore(pairs, layer),
    ] as const;
  });
  return Object.fromEntries(scores.filter(([, score]) => !Number.isNaN(score)));
}
