import type { ChunkMistake, ChunkScore } from "../chunk/score.ts";
import type { TaggedToken } from "../core/tokens.ts";
import type { ConfidenceInterval } from "../metrics/resampling.ts";
import { formatColumns, formatCount, formatInterval, formatPercent, formatPoints } from "../metrics/score-text.ts";
import type { CorpusSentence } from "../sentence/sentence.ts";
import type { Findings } from "./task.ts";

/** One chunk in its sentence, with the place of that sentence in the gold data. */
interface MistakeExample
  extends Pick<ChunkMistake, "sentence" | "start" | "end">,
    Pick<CorpusSentence, "file" | "line"> {
  readonly before: string;
  readonly text: string;
  readonly after: string;
}

/** The missed or the incorrect chunks that have one label and one sequence of tags. */
export interface MistakeGroup extends Pick<ChunkMistake, "kind" | "label"> {
  /** The tags, as a rule would match them: `<DT><NN>`. Where there are none, the words. */
  readonly pattern: string;
  count: number;
  readonly examples: MistakeExample[];
}

/** How many words to show on either side of a chunk. */
const CONTEXT = 4;

const wordsOf = (tokens: readonly TaggedToken[]): string => tokens.map(([word]) => word).join(" ");

/** Gathers mistakes by their tags, with the first few examples of each group. */
export class MistakeGroups {
  readonly #groups = new Map<string, MistakeGroup>();
  readonly #maxExamples: number;

  constructor(maxExamples = 2) {
    this.#maxExamples = maxExamples;
  }

  /** Adds a mistake in the gold sentence that has this number. */
  add({ kind, label, start, end, tokens }: ChunkMistake, sentence: number, { file, line }: CorpusSentence): void {
    const own = tokens.slice(start, end);
    const pattern = own.some(([, tag]) => tag === null) ? wordsOf(own) : own.map(([, tag]) => `<${tag}>`).join("");
    const key = JSON.stringify([kind, label, pattern]);
    const group = this.#groups.get(key) ?? { kind, label, pattern, count: 0, examples: [] };
    this.#groups.set(key, group);
    if (group.count++ >= this.#maxExamples) return;
    const before = wordsOf(tokens.slice(Math.max(0, start - CONTEXT), start));
    const after = wordsOf(tokens.slice(end, end + CONTEXT));
    group.examples.push({ file, line, sentence, start, end, before, text: wordsOf(own), after });
  }

  commonestFirst(): MistakeGroup[] {
    return [...this.#groups.values()].sort((a, b) => b.count - a.count);
  }
}

/** The overall scores, those of each label, and the `top` groups of missed and of wrong chunks. */
export function formatChunkScore(
  score: ChunkScore,
  interval: ConfidenceInterval,
  mistakes: readonly MistakeGroup[],
  top: number,
): string {
  const { fMeasure, precision, recall, accuracy, hits, gold, guessed, tokens, sentences, labels } = score.toJSON();
  const overall = [
    ["F1", formatPercent(fMeasure), formatInterval(interval)],
    ["Precision", formatPercent(precision), `${hits} of ${guessed} found`],
    ["Recall", formatPercent(recall), `${hits} of ${gold} in the gold data`],
    [
      "IOB accuracy",
      formatPercent(accuracy),
      `${formatCount(tokens, "token")} in ${formatCount(sentences, "sentence")}`,
    ],
  ];
  const byLabel = labels.map((row) => [
    row.label,
    ...[row.gold, row.guessed].map(String),
    ...[row.precision, row.recall, row.fMeasure].map(formatPercent),
  ]);
  const commonest = (kind: ChunkMistake["kind"]) => mistakes.filter((group) => group.kind === kind).slice(0, top);
  return [
    formatColumns(overall, "lrl"),
    formatColumns([["Label", "Gold", "Found", "Precision", "Recall", "F1"], ...byLabel], "lrrrrr"),
    formatGroups("Missed", commonest("missed")),
    formatGroups("Wrong", commonest("incorrect")),
  ]
    .filter((part) => part !== "")
    .join("\n\n");
}

function formatGroups(title: string, groups: readonly MistakeGroup[]): string {
  const lines = groups.flatMap(({ count, label, pattern, examples }) => [
    `${String(count).padStart(5)}  ${label} ${pattern}`,
    ...examples.map(({ before, text, after }) => `         ${`${before} [${text}] ${after}`.trim()}`),
  ]);
  return lines.length === 0 ? "" : [`${title}, the commonest first:`, ...lines].join("\n");
}

/** Two systems' F1 on each label of the gold data. */
export function contrastLabels(first: ChunkScore, second: ChunkScore): Findings {
  const others = second.perLabel();
  const perLabel = [...first.perLabel()]
    .filter(([, { gold }]) => gold > 0)
    .map(([label, { gold, fMeasure }]) => ({ label, gold, first: fMeasure, second: others.get(label)!.fMeasure }));
  const rows = perLabel.map(({ label, gold, first, second }) => [
    label,
    String(gold),
    formatPercent(first),
    formatPercent(second),
    formatPoints(second - first),
  ]);
  return {
    text: formatColumns([["Label", "Gold", "F1 of A", "F1 of B", "B - A"], ...rows], "lrrrr"),
    json: { perLabel },
  };
}
