// Lining a tagger's answers up with gold data, which every score starts from.
import { checkList, invalidArgument } from "../core/arguments.ts";
import { SyntagmaError, show } from "../core/errors.ts";
import { checkTaggedTokens, isTaggedToken, type TaggedToken, type TaggedTokens } from "../core/tokens.ts";
import { ConfusionMatrix } from "../metrics/confusion-matrix.ts";
import type { FMeasureOptions } from "../metrics/scores.ts";
import { checkTagger, runTagger, type TaggerLike, untag } from "./tagging.ts";

/** Tags made elsewhere: for each sentence, its `[word, tag]` pairs or its tags alone. */
export type PredictedTags = Iterable<Iterable<TaggedToken | string | null> & object>;

export type Sentences = readonly (readonly TaggedToken[])[];

/** The tags of each sentence, one a gold word. */
export type TagRows = readonly (readonly (string | null)[])[];

/** Gold data as arrays, checked. Empty sentences stay, so that the others keep their numbers. */
export function goldSentences(gold: Iterable<TaggedTokens>): Sentences {
  const sentences = checkList("gold", gold).map((sentence) => checkTaggedTokens(sentence));
  if (sentences.some((sentence) => sentence.length > 0)) return sentences;
  throw new SyntagmaError("NO_GOLD_DATA", "There is nothing to score. Give at least one tagged sentence as gold data.");
}

export function predictTags(tagger: TaggerLike, gold: Sentences): TagRows {
  checkTagger("tagger", tagger);
  return gold.map((sentence) => (sentence.length === 0 ? [] : runTagger(tagger, untag(sentence)).map((t) => t[1])));
}

/** The tags of `predicted`, which must have the gold sentences' words, if it has words, and their lengths. */
export function alignTags(predicted: PredictedTags, gold: Sentences): TagRows {
  const rows = checkList("predicted", predicted).map((row) => checkList("Each predicted sentence", row));
  for (let s = 0; s < Math.max(rows.length, gold.length); s++) {
    const row = rows[s] ?? [];
    const sentence = gold[s] ?? [];
    for (let i = 0; i < Math.max(row.length, sentence.length); i++) {
      const item = row[i];
      const expected = sentence[i]?.[0];
      if (i < row.length && !isTaggedToken(item) && typeof item !== "string" && item !== null) {
        throw invalidArgument("Each prediction", "a tag or a [word, tag] pair", item);
      }
      const fits = isTaggedToken(item) ? item[0] === expected : item !== undefined && expected !== undefined;
      if (!fits) throw misaligned(s, i, describe(item, s < rows.length), describe(expected, s < gold.length));
    }
  }
  return gold.map((_, s) => (rows[s] ?? []).map((item) => (isTaggedToken(item) ? item[1] : item)));
}

function describe(item: TaggedToken | string | null | undefined, inSentence: boolean): string {
  if (item === undefined) return inSentence ? "the end of the sentence" : "no more sentences";
  return show(isTaggedToken(item) ? item[0] : item);
}

/** The error's value holds the indices of the sentence and the token, from 0. */
function misaligned(sentence: number, token: number, found: string, expected: string): SyntagmaError {
  return new SyntagmaError(
    "MISALIGNED",
    `At token ${token + 1} of sentence ${sentence + 1}, the predictions have ${found} but the gold data has ${expected}. ` +
      "Both must hold the same words in the same sentences.",
    { value: { sentence, token } },
  );
}

export function confusionOf(predicted: TagRows, gold: Sentences): ConfusionMatrix<string | null> {
  const reference = gold.flatMap((sentence) => sentence.map((token) => token[1]));
  return new ConfusionMatrix(reference, predicted.flat());
}

export function scoresByTag(
  matrix: ConfusionMatrix<string | null>,
  score: "precision" | "recall" | "fMeasure",
  options: FMeasureOptions = {},
): Map<string | null, number> {
  return new Map(matrix.labels().map((tag) => [tag, matrix[score](tag, options)]));
}
