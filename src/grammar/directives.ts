/** The kinds of open category, as their directives name them. */
export const OPEN_KINDS: readonly OpenKind[] = ["number", "words", "list"];

/** What an open category matches: a number, any words, or an entry of a list that is given at run time. */
export type OpenKind = "number" | "words" | "list";

/** What a feature grammar declares beside its rules and its start. */
export interface Directives {
  /** The open categories, by name. */
  readonly open: ReadonlyMap<string, OpenKind>;
  /** The words and phrases that may stand anywhere and mean nothing. */
  readonly ignored: readonly string[];
}

export const NO_DIRECTIVES: Directives = { open: new Map(), ignored: [] };

/** The feature that holds what an open category matched. */
export const VALUE = "VALUE";
/**
 * The features, each true or false, that a match has if the grammar asks for them: whether a number is whole, whether
 * it is in digits with a decimal point, and whether free words are a single one.
 */
export const TRAITS: Readonly<Record<OpenKind, readonly string[]>> = {
  number: ["WHOLE", "DECIMAL"],
  words: ["SINGLE"],
  list: [],
};
/** The feature that holds the text which a category spans, if a rule asks for it and none gives it. */
export const TEXT = "TEXT";

/** The traits of a number or of free words. In the `text` of a number, the decimal sign is a point. */
export function traitsOf(value: number | string, text: string): [trait: string, holds: boolean][] {
  if (typeof value === "string") return [["SINGLE", !/\s/.test(text)]];
  return [
    ["WHOLE", Number.isInteger(value)],
    ["DECIMAL", /^-?\d+\.\d+$/.test(text)],
  ];
}

/** Whether a grammar has directives, and so reads its sentences as typed text. */
export function readsAsTyped({ open, ignored }: Directives): boolean {
  return open.size > 0 || ignored.length > 0;
}
