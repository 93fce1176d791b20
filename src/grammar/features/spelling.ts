// The words of the notation for feature structures: NLTK's, with the letters of every script.
import { matchAt } from "../../core/literals.ts";
import { HELPER_SUFFIX } from "../helpers.ts";

export const FEATURE_NAME: RegExp = /\*(?:type|slash)\*|[^\s()<>"'\-=[\],+{}*?][^\s()<>"'\-=[\],]*/y;
export const CATEGORY_NAME: RegExp = new RegExp(`(?:[\\p{L}\\p{M}\\p{N}_]|-(?!>))+(?:${HELPER_SUFFIX.source})?`, "uy");
export const VARIABLE_NAME: RegExp = /\?[\p{L}_][\p{L}\p{M}\p{N}_]*/uy;
/** A string that needs no quotes, or one of the constants. */
export const WORD: RegExp = /[\p{L}_][\p{L}\p{M}\p{N}_]*/uy;

export const CONSTANTS: ReadonlyMap<string, boolean | null> = new Map([
  ["True", true],
  ["False", false],
  ["None", null],
]);

const spells = (pattern: RegExp, text: string) => matchAt(pattern, text, 0)?.[0] === text;

export const isFeatureName = (text: string): boolean => spells(FEATURE_NAME, text);
export const isCategoryName = (text: string): boolean => spells(CATEGORY_NAME, text);
export const isFeatureVariableName = (text: string): boolean => spells(VARIABLE_NAME, text);
export const isBareWord = (text: string): boolean => spells(WORD, text) && !CONSTANTS.has(text);
