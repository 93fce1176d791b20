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
/** The feature that tells whether a number is whole. A number has it only if the grammar asks for it. */
export const WHOLE = "WHOLE";
/** The feature that holds the text which a category spans, if a rule asks for it and none gives it. */
export const TEXT = "TEXT";

/** Whether a grammar has directives, and so reads its sentences as typed text. */
export function readsAsTyped({ open, ignored }: Directives): boolean {
  return open.size > 0 || ignored.length > 0;
}
