import { invalidArgument } from "../core/arguments.ts";
import { formatPlace } from "../core/errors.ts";
import { reachable } from "../grammar/graph.ts";
import type { NumberedGrammar } from "../grammar/numbered-grammar.ts";
import { nearSpellings } from "../metrics/spelling.ts";
import type { CorpusSentence } from "../sentence/sentence.ts";

/** A category over the tokens from `start` up to `end`. */
export interface Constituent {
  readonly symbol: string;
  readonly start: number;
  readonly end: number;
}

/** A token that no rule mentions. */
export interface UnknownWord {
  readonly word: string;
  /** Its position among the tokens, from 0. */
  readonly index: number;
  /** The tag that it was given, if it is that tag which the grammar lacks. */
  readonly tag?: string;
  /** The grammar's words that are spelt most like it, or its tags that are spelt most like `tag`. */
  readonly suggestions: readonly string[];
  /** In a typed text, the offset at which it begins. There, a misspelt name of several words counts as one. */
  readonly start?: number;
  /** In a typed text, the offset at which it ends. */
  readonly end?: number;
}

/** Why a sentence has no parse. `formatDiagnosis` puts it into words. */
export interface Diagnosis {
  readonly tokens: readonly string[];
  readonly unknownWords: readonly UnknownWord[];
  /** How many tokens can begin a sentence: the index of the first that cannot follow, or the number of tokens. */
  readonly furthest: number;
  /** The categories that the rules in progress needed there, and the words that could have come next. */
  readonly expected: { readonly symbols: readonly string[]; readonly words: readonly string[] };
  /** The largest constituents found, which do not overlap, from left to right. */
  readonly constituents: readonly Constituent[];
  /** Set if the sentence was too large to follow beyond `furthest`, so that it may stick further on. */
  readonly gaveUp?: true;
  /** The symbols that a rule needed there and that have no rule, each with those that are spelt most like it. */
  readonly undefinedSymbols?: readonly { readonly symbol: string; readonly suggestions: readonly string[] }[];
  /** The list categories that have no entries. */
  readonly emptyLists?: readonly string[];
  /** For a feature grammar, the rules that failed on their features alone. */
  readonly clashes?: readonly { readonly message: string }[];
}

const MOST_LISTED = 8;
const MOST_QUOTED = 12;
/** Looking for a near spelling reads the whole vocabulary, so a long text in the wrong language gets few. */
const MOST_SUGGESTIONS = 20;

/** The tokens that fail `knows`, each with its near spellings in `vocabulary`. */
export function findUnknownWords(
  tokens: readonly string[],
  vocabulary: readonly string[],
  knows: (word: string, index: number) => boolean,
): UnknownWord[] {
  return tokens
    .flatMap((word, index) => (knows(word, index) ? [] : [{ word, index }]))
    .map(({ word, index }, count) => ({
      word,
      index,
      suggestions: count < MOST_SUGGESTIONS ? nearSpellings(word, vocabulary) : [],
    }));
}

/** The field `undefinedSymbols`, if a symbol that has no rule and is not `open` could begin one of those `needed`. */
export function findRuleless(
  grammar: NumberedGrammar,
  needed: Iterable<number>,
  open?: ReadonlyMap<string, unknown>,
): Pick<Diagnosis, "undefinedSymbols"> {
  const { names, rulesOf } = grammar;
  const isDefined = (name: string) => rulesOf[names.idOf(name)]!.length > 0 || open?.has(name) === true;
  const corners = [...reachable(needed, (symbol) => grammar.leftCorners()[symbol] ?? [])].filter(
    (symbol) => symbol >= 0,
  );
  const undefinedSymbols = corners
    .map((symbol) => names.symbolOf(symbol))
    .filter((symbol) => !isDefined(symbol))
    .map((symbol) => ({ symbol, suggestions: nearSpellings(symbol, names.symbols.filter(isDefined)) }));
  return undefinedSymbols.length > 0 ? { undefinedSymbols } : {};
}

/** The longest constituent, then the longest beside it, and so on. Of those with one span, the last given wins. */
export function largestConstituents(found: readonly Constituent[]): Constituent[] {
  const longestFirst = found.toReversed().sort((a, b) => b.end - b.start - (a.end - a.start) || a.start - b.start);
  const covered = new Set<number>();
  const chosen: Constituent[] = [];
  for (const constituent of longestFirst) {
    const { start, end } = constituent;
    // One that is no longer than those chosen can overlap them only at an end.
    if (start === end || covered.has(start) || covered.has(end - 1)) continue;
    for (let index = start; index < end; index++) covered.add(index);
    chosen.push(constituent);
  }
  return chosen.sort((a, b) => a.start - b.start);
}

/** Some tokens for a message, without the middle of a long stretch. */
export function excerptOf(tokens: readonly string[], start: number, end: number): string {
  if (end - start <= MOST_QUOTED) return tokens.slice(start, end).join(" ");
  return [...tokens.slice(start, start + MOST_QUOTED / 2), "…", ...tokens.slice(end - MOST_QUOTED / 2, end)].join(" ");
}

/** What was found of a sentence, such as "no parse", at its place and above the indented `details`. */
export function formatFinding({ words, file, line }: CorpusSentence, finding: string, details: string): string {
  const heading = `${formatPlace({ file, line })}${finding} for ${JSON.stringify(excerptOf(words, 0, words.length))}`;
  return [heading, ...details.split("\n")].join("\n  ");
}

/** A constituent for a message: `[NP the owl]`. */
export function formatConstituent(tokens: readonly string[], { symbol, start, end }: Constituent): string {
  return `[${`${symbol} ${excerptOf(tokens, start, end)}`.trimEnd()}]`;
}

const quote = (word: string) => JSON.stringify(word);

function listOf(items: readonly string[], separator = ", "): string {
  const rest = items.length - MOST_LISTED;
  return items.slice(0, MOST_LISTED).join(separator) + (rest > 0 ? ` and ${rest} more` : "");
}

function formatStop({ tokens, furthest, gaveUp }: Diagnosis): string {
  if (gaveUp) return `The first ${furthest} words fit; the chart is too large to follow the rest.`;
  if (tokens.length === 0) return "The sentence is empty.";
  if (furthest === tokens.length) return "The sentence ends before it is complete.";
  const word = quote(tokens[furthest]!);
  if (furthest === 0) return `No sentence begins with ${word}.`;
  return `Stuck at word ${furthest + 1}, ${word}, after ${quote(excerptOf(tokens, 0, furthest))}.`;
}

function formatExpected({ expected: { symbols, words }, furthest, gaveUp }: Diagnosis): string[] {
  if (gaveUp) return [];
  const examples = listOf(words.map(quote));
  if (symbols.length > 0) return [`Expected there: ${listOf(symbols)}${examples && ` (${examples})`}.`];
  if (words.length > 0) return [`Expected there: ${examples}.`];
  return furthest > 0 ? ["Expected there: the end of the sentence."] : [];
}

/** A diagnosis in words, one finding a line. */
export function formatDiagnosis(diagnosis: Diagnosis): string {
  if (!Array.isArray(diagnosis?.unknownWords)) {
    throw invalidArgument("diagnosis", "what diagnosis() gives for a sentence without a parse", diagnosis);
  }
  const {
    tokens,
    unknownWords,
    constituents,
    clashes = [],
    undefinedSymbols = [],
    emptyLists = [],
  }: Diagnosis = diagnosis;
  const lines = unknownWords.slice(0, MOST_LISTED).map(({ word, index, tag, suggestions }) => {
    const advice = suggestions.length > 0 ? ` Did you mean ${suggestions.map(quote).join(" or ")}?` : "";
    const fault = tag === undefined ? "is" : `has the tag ${quote(tag)}, which is`;
    return `Word ${index + 1}, ${quote(word)}, ${fault} not in the grammar.${advice}`;
  });
  if (unknownWords.length > MOST_LISTED) lines.push(`Nor are ${unknownWords.length - MOST_LISTED} more.`);
  if (clashes.length > 0) lines.push(...clashes.map(({ message }) => message));
  else lines.push(formatStop(diagnosis), ...formatExpected(diagnosis));
  for (const { symbol, suggestions } of undefinedSymbols.slice(0, MOST_LISTED)) {
    lines.push(`${symbol} has no rule.${suggestions.length > 0 ? ` Did you mean ${suggestions.join(" or ")}?` : ""}`);
  }
  for (const name of emptyLists) lines.push(`The list ${name} is empty. Give its entries with the option lists.`);
  const found = constituents.map((constituent) => formatConstituent(tokens, constituent));
  if (found.length > 0) lines.push(`Largest constituents: ${listOf(found, " ")}`);
  return lines.join("\n");
}
