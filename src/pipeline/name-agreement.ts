// A name mostly means the same throughout a text (Gale, Church and Yarowsky 1992). So where the entity model is in
// doubt about a mention, the other mentions decide: "Okonkwo" is a person if the text has "Chidi Okonkwo".

import type { ChunkSpan } from "../sentence/spans.ts";
import type { Draft, Notes, Setting } from "./steps.ts";

/** By how much the odds of a reading rise when the text has it elsewhere: as a full name, and in the same words. */
const FULL_NAME_ODDS = 25;
const SAME_WORDS_ODDS = 5;
/** The most words of a name that is looked for where the model found none. */
const LONGEST = 4;

/** Gives spans of a sentence the probabilities that the model has for them. */
export type Weigh = (sentence: Draft, spans: readonly ChunkSpan[]) => readonly ChunkSpan[];

const keyOf = ({ words }: Draft, { start, end }: { start: number; end: number }): string =>
  end - start === 1 ? words[start]! : words.slice(start, end).join(" ");

/** The key of the note that a word is one end of a person's full name, and of the note that it starts some name. */
const partKey = (word: string): string => `\t${word}`;
const startKey = (word: string): string => `\n${word}`;

function hasCapital(word: string | undefined): boolean {
  const code = word?.charCodeAt(0) ?? 0;
  return code < 0x80 ? code >= 0x41 && code <= 0x5a : /^\p{Lu}/u.test(word!);
}

/** Revises the `entities` of a paragraph's sentences in the light of each other and of the `notes` on earlier ones. */
export function agreeOnNames(sentences: readonly Draft[], notes: Notes, weigh: Weigh, setting: Setting): void {
  takeNotes(sentences, notes, weigh);
  if (notes.size === 0) return;
  for (const sentence of sentences) {
    const doubts = doubtsIn(sentence, notes);
    if (doubts.length === 0) continue;
    const adopted = weigh(sentence, doubts).flatMap(({ confidence: alone = 0, ...span }) => {
      const odds = alone * (notes.has(partKey(keyOf(sentence, span))) ? FULL_NAME_ODDS : SAME_WORDS_ODDS);
      const confidence = odds / (odds + 1 - alone);
      if (confidence <= 0.5) return [];
      return setting.confidence ? { ...span, confidence } : span;
    });
    const kept = sentence.entities!.filter(({ start }) => adopted.every((span) => span.start !== start));
    sentence.entities = [...kept, ...adopted].sort((a, b) => a.start - b.start);
  }
}

/** Notes the label of each name that is new. Where a paragraph's mentions differ, the surest of them stands. */
function takeNotes(sentences: readonly Draft[], notes: Notes, weigh: Weigh): void {
  const surest = new Map<string, { sentence: Draft; span: ChunkSpan }>();
  for (const sentence of sentences) {
    const { words } = sentence;
    for (const span of sentence.entities!) {
      const key = keyOf(sentence, span);
      const rival = surest.get(key);
      const isSurer =
        rival !== undefined &&
        rival.span.label !== span.label &&
        weigh(sentence, [span])[0]!.confidence! > weigh(rival.sentence, [rival.span])[0]!.confidence!;
      if (isSurer || !notes.has(key)) {
        surest.set(key, { sentence, span });
        notes.set(key, span.label).set(startKey(words[span.start]!), "");
      }
      if (span.label !== "PER" || span.end - span.start === 1) continue;
      for (const word of [words[span.start]!, words[span.end - 1]!]) {
        if (word.length > 2) notes.set(partKey(word), span.label).set(startKey(word), "");
      }
    }
  }
}

/** The noted readings that differ from what a sentence has: another label for a name, or a name where it has none. */
function doubtsIn(sentence: Draft, notes: Notes): ChunkSpan[] {
  const { words, entities } = sentence;
  const noted = (start: number, end: number): ChunkSpan | undefined => {
    const key = keyOf(sentence, { start, end });
    const label = (end - start === 1 ? notes.get(partKey(key)) : undefined) ?? notes.get(key);
    return label === undefined ? undefined : { label, start, end };
  };
  const doubts: ChunkSpan[] = [];
  for (let at = 0, next = 0; at < words.length; ) {
    const found = entities![next];
    let doubt: ChunkSpan | undefined;
    if (found?.start === at) {
      doubt = noted(at, found.end);
      if (doubt !== undefined && doubt.label !== found.label) doubts.push(doubt);
      at = found.end;
      next++;
      continue;
    }
    if (hasCapital(words[at]) && notes.has(startKey(words[at]!))) {
      for (let end = Math.min(at + LONGEST, found?.start ?? words.length); end > at && !doubt; end--)
        doubt = noted(at, end);
      if (doubt !== undefined) doubts.push(doubt);
    }
    at = doubt?.end ?? at + 1;
  }
  return doubts;
}
