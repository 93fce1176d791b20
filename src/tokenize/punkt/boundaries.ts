// Punkt's token-based stage (Kiss and Strunk 2006, section 4.2): whether one end mark, between its neighbours, ends a
// sentence.

import { FULL_STOPS, graphemeEnd } from "../characters.ts";
import { LOWER_ANYWHERE, LOWER_AT_START, type PunktParameters, UPPER_ANYWHERE, UPPER_INSIDE } from "./parameters.ts";
import { describe, roleOf, tokenPattern, typeInRole, WORD_ENDERS, type Word } from "./words.ts";

const MARK = new RegExp(`[.?!](?=[\\s${WORD_ENDERS}]|$)|[${FULL_STOPS}]+`, "g");
const GROUP_EDGE = new RegExp(`[\\s${FULL_STOPS}]`);
const WORD_ENDER = new RegExp(`[\\s${WORD_ENDERS}]`);
const TOKEN = tokenPattern();

/** After a space, only a sign that never opens a quotation is taken to close one. */
const CLOSERS = /(?:["')\]}“”‘’«»]+|\s+["')\]}”’»]+)(?=\s|--|$)/y;
const WIDE_CLOSERS = /[)\]}”’»）」』】〉》〕]*/y;

/** The offsets in `text` at which sentences end. With `realign`, each takes in the quotes and brackets that it closes. */
export function* sentenceEnds(text: string, parameters: PunktParameters, realign: boolean): Generator<number> {
  for (let from = 0; ; ) {
    MARK.lastIndex = from;
    const match = MARK.exec(text);
    if (match === null) return;
    const isFullStop = FULL_STOPS.includes(match[0][0]!);
    const end = isFullStop ? graphemeEnd(text, MARK.lastIndex) : lastMarkOfGroup(text, match.index) + 1;
    if (isFullStop || groupEndsSentence(text, from, end, parameters)) {
      const closers = isFullStop ? WIDE_CLOSERS : CLOSERS;
      closers.lastIndex = end;
      from = realign && closers.test(text) ? graphemeEnd(text, closers.lastIndex) : end;
      yield from;
    } else {
      from = end;
    }
  }
}

/** Of the marks in a group of characters without a space, as in `etc.)?!`, only the last can end a sentence. */
function lastMarkOfGroup(text: string, first: number): number {
  let last = first;
  for (let i = first + 1; i < text.length && !GROUP_EDGE.test(text[i]!); i++) {
    if (".?!".includes(text[i]!) && WORD_ENDER.test(text[i + 1] ?? " ")) last = i;
  }
  return last;
}

/** Whether any token of the group that runs up to `end`, and starts no earlier than `from`, ends a sentence. */
function groupEndsSentence(text: string, from: number, end: number, parameters: PunktParameters): boolean {
  let start = end - 1;
  while (start > from && !GROUP_EDGE.test(text[start - 1]!)) start--;
  TOKEN.lastIndex = end;
  const following = TOKEN.exec(text)?.[0];
  if (following === undefined) return true;
  const tokens = [...text.slice(start, end).match(TOKEN)!, following];
  return tokens.some(
    (token, i) =>
      i + 1 < tokens.length &&
      ".?!".includes(token.at(-1)!) &&
      endsBefore(describe(token), describe(tokens[i + 1]!), parameters),
  );
}

function endsBefore(word: Word, next: Word, parameters: PunktParameters): boolean {
  const { abbreviations, collocations, sentenceStarters, orthography } = parameters;
  const role = roleOf(word, abbreviations);
  if (!word.endsInPeriod) return role === "end";
  const nextType = typeInRole(next, roleOf(next, abbreviations));
  if (collocations.has(`${word.stem} ${nextType}`)) return false;

  const seen = orthography.get(nextType) ?? 0;
  const opens = opensSentence(next, seen);
  if (role !== "end") {
    return !word.isInitial && (opens === true || (next.case === "upper" && sentenceStarters.has(nextType)));
  }
  if (!word.isInitial && !word.isNumber) return true;
  // A word that is always capitalised, after an initial, is a name: `J. Bach`.
  return opens ?? !(word.isInitial && next.case === "upper" && (seen & LOWER_ANYWHERE) === 0);
}

/** The orthographic heuristic: what the case of a word, beside the cases it was `seen` in, says; `undefined` if nothing. */
function opensSentence(word: Word, seen: number): boolean | undefined {
  if (word.text.length === 1 && ";:,.!?".includes(word.text)) return false;
  if (word.case === "upper" && (seen & LOWER_ANYWHERE) !== 0 && (seen & UPPER_INSIDE) === 0) return true;
  if (word.case === "lower" && ((seen & UPPER_ANYWHERE) !== 0 || (seen & LOWER_AT_START) === 0)) return false;
  return undefined;
}
