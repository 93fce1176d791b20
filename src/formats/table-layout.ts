// What the columns of a table hold, told from its header or from the look of its first rows.

import { NO_VALUE } from "../chunk/conll-text.ts";
import { isChunkTag } from "../chunk/iob.ts";
import { checkChoice, checkList, invalidArgument } from "../core/arguments.ts";
import { SyntagmaError, show } from "../core/errors.ts";
import { isUniversal, isUpos, mapTag } from "../tag/tagsets.ts";
import { TITLE_LINES } from "./sentence.ts";

const COLUMN_TYPES = [
  "words",
  "pos",
  "chunk",
  "ne",
  "upos",
  "lemma",
  "feats",
  "head",
  "deprel",
  "tree",
  "sentence",
  "srl",
  "ignore",
] as const;

/** What a column holds. A change in a `sentence` column begins a sentence; `srl` columns are passed over. */
export type ColumnType = (typeof COLUMN_TYPES)[number];

type Rows = readonly (readonly string[])[];

/** The types by the names that headers give them. A `tag` may be of any kind: its values decide. */
const HEADINGS: readonly (readonly [RegExp, ColumnType | "tag"])[] = [
  [/^(?:word|token|form|wordform|text)s?$/, "words"],
  [/^(?:x?pos(?:tag)?s?|partofspeech)$/, "pos"],
  [/^(?:chunk|phrase)(?:tag)?s?$/, "chunk"],
  [/^(?:ner?|(?:named)?entit(?:y|ies))(?:tag|label)?s?$/, "ne"],
  [/^(?:upos|tag|label|iob|bio)(?:tag)?s?$/, "tag"],
  [/^sent(?:ence)?(?:id|idx|no|num|number)?$/, "sentence"],
  [/^(?:tree|parse)$/, "tree"],
];

/** These make no header by themselves, since a table of texts may have columns of such names too. */
const FURTHER_HEADINGS: readonly (readonly [RegExp, ColumnType])[] = [
  [/^upos(?:tag)?s?$/, "upos"],
  [/^lemmas?$/, "lemma"],
  [/^feat(?:ure)?s$/, "feats"],
  [/^heads?$/, "head"],
  [/^(?:deprel|relation)s?$/, "deprel"],
];

/** Whether a label is one of the common phrases, by which a set of chunks is told from a set of names. */
export function isPhraseType(label: string): boolean {
  return /^(?:NP|VP|PP|ADJP|ADVP|SBAR)$/.test(label);
}

/** Whether a tag is a chunk tag, or one of the Penn Treebank or Universal Dependencies. */
export function isKnownTag(tag: string): boolean {
  return (
    isChunkTag(tag) ||
    (tag !== "X" && (isUpos(tag) || isUniversal(tag))) ||
    (!/[a-z]/.test(tag) && mapTag("en-ptb", "universal", tag) !== "X")
  );
}

function headingType(cell: string, headings = HEADINGS): ColumnType | "tag" | undefined {
  const name = cell.toLowerCase().replace(/[\s_#.-]/g, "");
  return headings.find(([pattern]) => pattern.test(name))?.[1];
}

/** Whether a row names the columns: the words, and some annotation of them. */
export function isHeader(cells: readonly string[]): boolean {
  const types = cells.map((cell) => headingType(cell)).filter((type) => type !== undefined);
  // "word POS" could be a word with a tag of the Penn Treebank, but no possessive ending is spelled so.
  return types.includes("words") && types.some((type) => type !== "words");
}

/** Returns the types of a table's columns if they can be read. */
export function checkColumns(columns: Iterable<string>): ColumnType[] {
  const types = checkList("columns", columns).map((column) => checkChoice("A column", column, COLUMN_TYPES));
  const used = types.filter((type) => type !== "ignore" && type !== "srl");
  if (!types.includes("words") || new Set(used).size < used.length) {
    throw invalidArgument("columns", 'a list with "words" in it and no type but "ignore" twice', types.join(","));
  }
  return types;
}

/** The share of the values that pass a test. */
export function shareOf<T>(values: readonly T[], test: (value: T, index: number) => boolean): number {
  return values.filter(test).length / Math.max(1, values.length);
}

/** `chunk` or `ne` if most of a column is chunk tags. The rest are faults, which reading reports. */
function spanType(values: readonly string[]): ColumnType | undefined {
  if (shareOf(values, isChunkTag) <= 0.5) return undefined;
  // Labels such as PERSON beside O mark no edges, so they are tags of single words.
  const labels = values.filter((value) => value !== "O");
  if (labels.length > 1 && !labels.some(isChunkTag)) return undefined;
  return values.some((value) => isPhraseType(value.slice(2))) ? "chunk" : "ne";
}

/** Of two columns of spans of one kind, the first is the chunks and the second the entities, unless a side is chosen. */
function separateSpans(types: ColumnType[]): ColumnType[] {
  const places = types.flatMap((type, i) => (type === "chunk" || type === "ne" ? [i] : []));
  const [first = 0, second = 0] = places;
  return places.length === 2 && types[first] === types[second] ? types.with(first, "chunk").with(second, "ne") : types;
}

/**
 * The types with which to read one side of a table that has gold spans and then predicted ones. Two columns are such a
 * pair if they share a label, which chunks and names never do, or if nothing names them and they look alike.
 */
export function columnsOfSide(
  types: readonly ColumnType[],
  rows: Rows,
  side: "gold" | "predicted",
  areNamed: boolean,
): readonly ColumnType[] {
  const places = types.flatMap((type, i) => (type === "chunk" || type === "ne" ? [i] : []));
  if (places.length < 2) return types;
  const [first, second] = places.map((place) => rows.map((row) => row[place] ?? "")) as [string[], string[]];
  const labels = new Set(first.map((tag) => tag.slice(2)));
  const sharesLabel = second.some((tag) => tag.length > 2 && labels.has(tag.slice(2)));
  if (!sharesLabel && (areNamed || spanType(first) !== spanType(second))) return types;
  const [read, other] = side === "gold" ? places : places.toReversed();
  return types.with(read!, spanType(first) ?? "chunk").with(other!, "ignore");
}

function ambiguous(rows: Rows, example: readonly string[]): SyntagmaError {
  const row = show(rows[0]?.join(" ") ?? "");
  const remedy = `Name them with the option columns, such as ${example.join(",")}.`;
  return new SyntagmaError(
    "AMBIGUOUS_COLUMNS",
    `It is not clear what each column holds in rows such as ${row}. ${remedy}`,
    {
      value: rows[0],
    },
  );
}

function checkSettled(types: ColumnType[], rows: Rows): ColumnType[] {
  const used = types.filter((type) => type !== "ignore");
  if (types.includes("words") && new Set(used).size === used.length) return types;
  throw ambiguous(
    rows,
    types.map((type, i) => (types.indexOf(type) === i ? type : "ignore")),
  );
}

/** Whether the first column, where words belong, is plainly one of tags, and the second is not. */
export function tagsComeFirst([first = [], second = []]: Rows): boolean {
  const isTag = (value: string) => value.length > 1 && /[A-Z]/.test(value) && isKnownTag(value);
  return first.length > 2 && shareOf(first, isTag) > 0.6 && shareOf(second, isKnownTag) < 0.4;
}

/** Whether a cell is spelled as a word is, and is no tag that we know. */
export function isWordLike(value: string): boolean {
  return /\p{Ll}{2}/u.test(value) && !isKnownTag(value.toUpperCase());
}

/** Whether a column has enough tags to go by, and they are known ones or have no small letters. */
export function hasPlainTags(tags: readonly string[]): boolean {
  return tags.length > 2 && (shareOf(tags, isKnownTag) > 0.8 || !tags.some((tag) => /\p{Ll}/u.test(tag)));
}

/** Whether the first rows are a title or an unknown header: they have words in the column where the rest have tags. */
export function beginsOddly(values: readonly string[]): boolean {
  const tags = values.slice(values.findLastIndex(isWordLike) + 1);
  return isWordLike(values[0] ?? "") && values.length - tags.length <= TITLE_LINES && hasPlainTags(tags);
}

/** The types of the columns under a header. Of several columns of tags, one headed `pos` or `xpos` is read. */
export function columnsFromHeader(header: readonly string[], rows: Rows): ColumnType[] {
  const named = header.map((cell) => headingType(cell));
  const types = named.map((type, i): ColumnType => {
    if (type !== "tag") return type ?? "ignore";
    return spanType(rows.map((row) => row[i] ?? "")) ?? (named.includes("pos") ? "ignore" : "pos");
  });
  for (const [i, cell] of header.entries()) {
    const type = headingType(cell, FURTHER_HEADINGS) as ColumnType | undefined;
    if (type !== undefined && types[i] === "ignore" && !types.includes(type)) types[i] = type;
  }
  return checkSettled(separateSpans(types), rows);
}

function countsUp(values: readonly string[]): boolean {
  const follows = (value: string, i: number) => Number(value) <= 1 || Number(value) === Number(values[i - 1]) + 1;
  return values.every((value) => /^\d+$/.test(value)) && shareOf(values, follows) > 0.9;
}

function annotationType(
  values: readonly string[],
  words: readonly string[],
  before: readonly ColumnType[],
): ColumnType {
  if (values.every((value) => value === NO_VALUE || value === "-X-" || value === "-" || value === "")) return "ignore";
  if (values.every((value) => value.includes("*")) && values[0]!.startsWith("(")) return "tree";
  const isLemma = (value: string, i: number) => /\p{L}/u.test(value) && value === words[i]!.toLowerCase();
  if (shareOf(values, isLemma) > 0.3) return before.includes("lemma") ? "ignore" : "lemma";
  if (before.includes("pos") && values.every(isUpos)) return "upos";
  return spanType(values) ?? "pos";
}

/** The types of the columns of rows that all have one width: the words come first, or after the numbers of the rows. */
export function columnsFromRows(rows: Rows): ColumnType[] {
  const columns = rows[0]!.map((_, i) => rows.map((row) => row[i]!));
  if (tagsComeFirst(columns))
    throw ambiguous(
      rows,
      columns.map((_, i) => ["pos", "words"][i] ?? "ignore"),
    );
  const wordsAt = columns.slice(0, Math.min(3, columns.length - 2)).findLastIndex(countsUp) + 1;
  const types: ColumnType[] = [];
  for (const [i, values] of columns.entries()) {
    types.push(i < wordsAt ? "ignore" : i === wordsAt ? "words" : annotationType(values, columns[wordsAt]!, types));
  }
  return checkSettled(separateSpans(types), rows);
}
