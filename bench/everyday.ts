// Scores a pipeline on the model-labelled sentences in everyday/, which show what the treebanks' test sets hide.
import { readFileSync } from "node:fs";

interface Span {
  readonly start: number;
  readonly end: number;
}

/** What `annotate` does, or as much of it as a scorer needs. */
export type Annotator = (text: string) => Iterable<{
  readonly tokens: readonly (Span & { readonly tag?: string | undefined })[];
  readonly entities?: readonly (Span & { readonly label: string })[] | undefined;
}>;

export interface EverydayScore {
  /** The percentage right in each group. */
  readonly shares: Record<string, number>;
  /** A line for each: the sentence as it is marked, and what was found. */
  readonly mistakes: string[];
}

interface Mark extends Span {
  readonly label: string;
}

interface Example {
  readonly heading: string;
  readonly line: string;
  readonly text: string;
  readonly marks: readonly Mark[];
}

const TAGGED_WORD = /(?<words>[^\s/]+)\/(?<label>[A-Z]+)/g;
const BRACKETED_NAME = /\[(?<label>[A-Z]+) (?<words>[^\]]+)\]/g;

/** A file has a sentence on each line, under headings that start with "#". A line that starts with "%" is a comment. */
function* examples(file: string, markup: RegExp): Generator<Example> {
  let heading = "";
  for (const line of readFileSync(new URL(`everyday/${file}`, import.meta.url), "utf8").split(/\r?\n/)) {
    if (line.startsWith("#")) heading = line.slice(1).trim();
    if (!/^[^#%]/.test(line)) continue;
    const plain = (marked: string): string => marked.replace(markup, "$<words>");
    const marks = Array.from(line.matchAll(markup), ({ index, groups }) => {
      const start = plain(line.slice(0, index)).length;
      return { start, end: start + groups!.words!.length, label: groups!.label! };
    });
    yield { heading, line, text: plain(line), marks };
  }
}

class Tally {
  readonly #counts = new Map<string, { right: number; all: number }>();
  readonly #mistakes = new Set<string>();

  add(groups: readonly string[], isRight: boolean, report: string): void {
    for (const group of groups) {
      const { right, all } = this.#counts.get(group) ?? { right: 0, all: 0 };
      this.#counts.set(group, { right: right + Number(isRight), all: all + 1 });
    }
    if (!isRight) this.#mistakes.add(report);
  }

  score(): EverydayScore {
    const shares = [...this.#counts].map(([group, { right, all }]) => [group, (100 * right) / all]);
    return { shares: Object.fromEntries(shares), mistakes: [...this.#mistakes] };
  }
}

const coincide = (a: Span, b: Span): boolean => a.start === b.start && a.end === b.end;

/** The share of deciding words with the right tag, under each heading and in "all". */
export function scoreEverydayTags(annotate: Annotator): EverydayScore {
  const tally = new Tally();
  for (const { heading, line, text, marks } of examples("tags.txt", TAGGED_WORD)) {
    const tokens = [...annotate(text)].flatMap((sentence) => sentence.tokens);
    for (const mark of marks) {
      const tag = tokens.find((token) => coincide(token, mark))?.tag;
      tally.add(["all", heading], tag === mark.label, `${line} → ${tag ?? "no such token"}`);
    }
  }
  return tally.score();
}

/**
 * The share of names found whole and with the right type: the well-known ones by type ("ORG", "PER", "LOC"), the others
 * by heading. For sentences without a name it is the share in which none is found.
 */
export function scoreEverydayNames(annotate: Annotator): EverydayScore {
  const tally = new Tally();
  for (const { heading, line, text, marks } of examples("names.txt", BRACKETED_NAME)) {
    const found = [...annotate(text)].flatMap((sentence) => sentence.entities ?? []);
    const shown = found.map(({ label, start, end }) => `[${label} ${text.slice(start, end)}]`);
    const report = `${line} → ${shown.join(" ") || "nothing"}`;
    if (marks.length === 0) tally.add([heading], found.length === 0, report);
    for (const mark of marks) {
      const isFound = found.some((name) => coincide(name, mark) && name.label === mark.label);
      tally.add([heading === "well-known" ? mark.label : heading], isFound, report);
    }
  }
  return tally.score();
}
