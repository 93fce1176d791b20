// The white space between the words of CoNLL-U: `SpaceAfter=No` and `SpacesAfter` in MISC, and multiword tokens.

import { NO_VALUE } from "../chunk/conll-text.ts";
import type { ConlluSentence, ConlluToken } from "../sentence/conllu-rows.ts";
import { alignWords, type Offsets } from "../sentence/offsets.ts";
import { commentValue, isWord } from "./conllu.ts";

const ESCAPED = " \t\r\n|\\";
const ESCAPES = "strnp\\";

function readSpace(misc: string): string {
  if (!misc.includes("Space")) return " ";
  if (/(?:^|\|)SpaceAfter=No(?:\||$)/.test(misc)) return "";
  const spaces = /(?:^|\|)SpacesAfter=([^|]+)/.exec(misc)?.[1] ?? " ";
  return spaces.replace(/\\(?:u([\da-fA-F]{4})|([strnp\\]))/g, (_, code?: string, letter?: string) =>
    code === undefined ? ESCAPED[ESCAPES.indexOf(letter!)]! : String.fromCharCode(Number.parseInt(code, 16)),
  );
}

/** The MISC of a token that this follows. Unless `isExact`, any white space counts as one space. */
export function spaceAttribute(space: string, isExact: boolean): string {
  if (space === "") return "SpaceAfter=No";
  if (space === " " || !isExact) return NO_VALUE;
  const escaped = space.replace(/[\s\x85|\\]/g, (character) => {
    const code = character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
    return `\\${ESCAPES[ESCAPED.indexOf(character)] ?? `u${code}`}`;
  });
  return `SpacesAfter=${escaped}`;
}

/** The text that rows spell. The words of a multiword token share its place, unless they spell it, as "do" and "n't" do. */
export function spell(tokens: readonly ConlluToken[], words: readonly string[]): Offsets {
  const starts: number[] = [];
  const ends: number[] = [];
  let text = "";
  let space = "";
  for (const token of tokens) {
    const first = starts.length;
    const last = isWord(token) ? Number(token.id) : Math.min(Number(token.id.split("-")[1]), words.length);
    // What is left is an empty node, or a word of the multiword token above.
    if (!(last > first)) continue;
    text += space;
    const isSpelled = last === first + 1 ? isWord(token) : words.slice(first, last).join("") === token.form;
    for (let i = first, at = text.length; i < last; i++) {
      starts.push(at);
      if (isSpelled) at += words[i]!.length;
      ends.push(isSpelled ? at : at + token.form.length);
    }
    text += token.form;
    space = readSpace(token.misc);
  }
  return { text, starts, ends };
}

/** Where a sentence's words lie in its text, counted from its own start; `undefined` if it says nothing of spacing. */
export function readSpacing(sentence: ConlluSentence, words: readonly string[]): Offsets | undefined {
  const { tokens } = sentence;
  const text = commentValue(sentence, "text");
  // The comment cannot hold a line end, so it is the last word only where MISC has no such thing.
  const hasOddSpaces = tokens.some(({ misc }) => misc.length > 1 && misc.includes("SpacesAfter="));
  const aligned = text === undefined || hasOddSpaces ? undefined : alignWords(words, text);
  if (aligned !== undefined) return aligned;
  const isSpaced = text !== undefined || tokens.some((token) => token.misc.includes("Space") || token.id.includes("-"));
  return isSpaced ? spell(tokens, words) : undefined;
}
