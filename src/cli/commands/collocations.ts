import { type Command, Option } from "commander";
import { formatFixed } from "../../core/python.ts";
import { greatest } from "../../probability/count-table.ts";
import { type AssocMeasures, BigramAssocMeasures, TrigramAssocMeasures } from "../../text/association.ts";
import type { CollocationFinder } from "../../text/collocation-finder.ts";
import { BigramCollocationFinder, TrigramCollocationFinder } from "../../text/collocations.ts";
import { type Cli, UsageError } from "../cli.ts";
import { ROW_FORMATS, type RowFormat, writeRows } from "../counting/rows.ts";
import { addFilterOptions, unitsOf, type WordFlags, wordCommand } from "../counting/words.ts";
import { addExamples, wholeNumber } from "../options.ts";

const MEASURES = {
  "likelihood-ratio": "likelihoodRatio",
  pmi: "pmi",
  "chi-square": "chiSq",
  t: "studentT",
  dice: "dice",
  frequency: "rawFreq",
} as const;

interface Flags extends WordFlags<RowFormat> {
  readonly measure: keyof typeof MEASURES;
  readonly top: number;
  readonly minCount: number;
  readonly ngram: "2" | "3";
  readonly window?: number;
}

/** A token that is left out is `null`. It still takes its place in the text, and counts towards the total. */
type Unit = string | null;

interface Collocation {
  readonly words: readonly string[];
  readonly count: number;
  readonly score: number;
}

export function define(command: Command, cli: Cli): void {
  const measure = new Option("--measure <name>", "how to score the attraction between words");
  addFilterOptions(wordCommand(command, ROW_FORMATS))
    .addOption(measure.choices(Object.keys(MEASURES)).default("likelihood-ratio"))
    .option("-n, --top <n>", "show this many, from the best down", wholeNumber(1), 20)
    .option("--min-count <n>", "consider only what occurs at least this often", wholeNumber(1), 2)
    .addOption(new Option("--ngram <n>", "find pairs or triples").choices(["2", "3"]).default("2"))
    .option("--window <n>", "draw them from this many neighbouring words of a sentence", wholeNumber(2))
    .action((files: string[], flags: Flags) => report(find(files, flags, cli), flags, cli));
  addExamples(
    command,
    "syntagma collocations --skip-stopwords letters/",
    "syntagma collocations --measure pmi --min-count 5 --ngram 3 inaugural",
  );
}

function find(files: readonly string[], flags: Flags, cli: Cli): Collocation[] {
  const { ngram, window } = flags;
  if (ngram === "3" && window === 2) throw new UsageError("--window must be at least 3 for --ngram 3.");
  const sentences = unitsOf(files, flags, cli);
  return ngram === "2"
    ? rank(BigramCollocationFinder.fromDocuments<Unit>([], window), BigramAssocMeasures, sentences, flags)
    : rank(TrigramCollocationFinder.fromDocuments<Unit>([], window), TrigramAssocMeasures, sentences, flags);
}

function rank<Ngram extends readonly Unit[], Measure>(
  finder: CollocationFinder<Unit, Ngram, Measure>,
  measures: AssocMeasures<Measure>,
  sentences: Iterable<Unit[]>,
  { measure, minCount, top }: Flags,
): Collocation[] {
  for (const sentence of sentences) finder.addDocument(sentence);
  finder.applyFreqFilter(minCount).applyWordFilter((unit) => unit === null);
  const score = measures[MEASURES[measure]];
  return finder.nbest(score, top).map((words) => ({
    words: words.map(String),
    count: finder.count(...words),
    score: finder.scoreNgram(score, ...words)!,
  }));
}

function report(found: readonly Collocation[], flags: Flags, cli: Cli): Promise<void> {
  if (found.length === 0 && flags.minCount > 1)
    cli.note(`Nothing occurs ${flags.minCount} times or more. Try a lower --min-count.`);
  const scoreText = (score: number): string => formatFixed(score, flags.measure === "frequency" ? 6 : 3);
  const scoreWidth = greatest(found.map(({ score }) => scoreText(score).length));
  const countWidth = greatest(found.map(({ count }) => String(count).length));
  const text = ({ words, count, score }: Collocation): string =>
    `${scoreText(score).padStart(scoreWidth)}  ${String(count).padStart(countWidth)}  ${words.join(" ")}`;
  return cli.output(flags.out, (out) =>
    writeRows(out, flags.format, { fields: ["words", "count", "score"], text }, found),
  );
}
