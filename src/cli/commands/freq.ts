import type { Command } from "commander";
import { FreqDist } from "../../probability/freq-dist.ts";
import { ngrams } from "../../text/ngrams.ts";
import type { Cli } from "../cli.ts";
import { ROW_FORMATS, type RowFormat, writeRows } from "../counting/rows.ts";
import { addFilterOptions, unitsOf, type WordFlags, wordCommand } from "../counting/words.ts";
import { addExamples, wholeNumber } from "../options.ts";

/** As many as a chart has room to name. */
const PLOTTED = 50;

interface Flags extends WordFlags<RowFormat | "svg"> {
  readonly top?: number;
  readonly minCount: number;
  readonly ngram: number;
}

export function define(command: Command, cli: Cli): void {
  addFilterOptions(wordCommand(command, [...ROW_FORMATS, "svg"]))
    .option("-n, --top <n>", `show only the most common (default: all, or ${PLOTTED} in a chart)`, wholeNumber(1))
    .option("--min-count <n>", "show only what occurs at least this often", wholeNumber(1), 1)
    .option("--ngram <n>", "count runs of this many words within a sentence", wholeNumber(1), 1)
    .action((files: string[], flags: Flags) => report(count(files, flags, cli), flags, cli));
  addExamples(
    command,
    "syntagma freq --skip-stopwords --top 20 letters/",
    "syntagma freq --by lemma --ngram 2 --format csv --out pairs.csv book.txt",
  );
}

function count(files: readonly string[], flags: Flags, cli: Cli): FreqDist {
  const counts = new FreqDist();
  for (const units of unitsOf(files, flags, cli)) {
    if (flags.ngram === 1) counts.update(units.filter((unit) => unit !== null));
    else for (const gram of ngrams(units, flags.ngram)) if (!gram.includes(null)) counts.increment(gram.join(" "));
  }
  return counts;
}

function report(counts: FreqDist, { format, top, minCount, out: path }: Flags, cli: Cli): Promise<void> {
  const shown = counts
    .mostCommon(top ?? (format === "svg" ? PLOTTED : undefined))
    .filter(([, count]) => count >= minCount);
  return cli.output(path, (out) => {
    if (format === "svg") return out.line(counts.plot({ samples: shown.map(([word]) => word) }));
    const width = String(shown[0]?.[1]).length;
    const rows = shown.map(([word, count]) => ({ word, count, frequency: count / counts.N() }));
    const text = ({ word, count }: (typeof rows)[number]) => `${String(count).padStart(width)}  ${word}`;
    writeRows(out, format, { fields: ["word", "count", "frequency"], text }, rows);
  });
}
