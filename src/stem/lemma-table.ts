import type { ModelFields, ModelReader } from "../core/model.ts";
import { SymbolTable } from "../core/symbols.ts";
import { FreqDist } from "../probability/freq-dist.ts";
import { type Edit, editBetween, NO_EDIT } from "./suffix-rules.ts";

/** A word with its tag and its lemma. */
export type LemmatizedToken = readonly [word: string, tag: string | null, lemma: string];

/** A word as the table holds it: in lower case, with a straight apostrophe. */
export function tableForm(word: string): string {
  const lower = word.toLowerCase();
  return lower.includes("’") ? lower.replaceAll("’", "'") : lower;
}

export const isCapitalized = (word: string): boolean => word[0] !== word[0]?.toLowerCase();

export const capitalize = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);

/**
 * The lemma of each word under each of its tags, the most common first. Entry `i` says that `words[i]`, when tagged
 * `tags[tagIds[i]]`, takes `edits[editIds[i]]`, and then a capital if `capitals[i]` is 1, as "Peruvian" does.
 */
export interface LemmaTable {
  readonly tags: readonly (string | null)[];
  /** For each tag, whether its lemmas keep the capitals of their words, as names do. Those are then stored without. */
  readonly keepsCase: readonly boolean[];
  /** The first is `NO_EDIT`. */
  readonly edits: readonly Edit[];
  readonly words: readonly string[];
  readonly tagIds: Int32Array;
  readonly editIds: Int32Array;
  readonly capitals: Uint8Array;
  /** How many entries come from text. The rest are a dictionary's, which are no fair sample to learn endings from. */
  readonly attested: number;
}

type Entry = readonly [word: string, tag: number, lemma: string];

/** The table of the lemma that each word most often has under each tag, and then of those that only `dictionary` has. */
export function learnTable(tokens: readonly LemmatizedToken[], dictionary: readonly LemmatizedToken[]): LemmaTable {
  const all = [...tokens, ...dictionary];
  const tags = new SymbolTable(all.map(([, tag]) => tag));
  const votes = tags.symbols.map(() => 0);
  for (const [, tag, lemma] of all) votes[tags.idOf(tag)]! += isCapitalized(lemma) ? 1 : -1;
  const keepsCase = votes.map((vote) => vote > 0);

  const entryOf = ([word, tag, lemma]: LemmatizedToken): Entry => {
    const id = tags.idOf(tag);
    return [tableForm(word), id, keepsCase[id] ? tableForm(lemma) : lemma];
  };
  const seen = new FreqDist<readonly [word: string, tag: number]>();
  const isFirst = ([word, tag]: Entry): boolean => seen.increment([word, tag]).get([word, tag]) === 1;
  const attested = new FreqDist(tokens.map(entryOf))
    .mostCommon()
    .map(([entry]) => entry)
    .filter(isFirst);
  const entries = [...attested, ...dictionary.map(entryOf).filter(isFirst)];

  const editKeys = new SymbolTable(["0 "]);
  const edits = [NO_EDIT];
  const capitals = Uint8Array.from(entries, ([, , lemma]) =>
    Number(isCapitalized(lemma) && lemma === capitalize(lemma.toLowerCase())),
  );
  const editIds = Int32Array.from(entries, ([word, , lemma], i) => {
    const edit = editBetween(word, capitals[i] ? lemma.toLowerCase() : lemma);
    const id = editKeys.intern(`${edit.strip} ${edit.append}`);
    edits[id] ??= edit;
    return id;
  });
  const words = entries.map(([word]) => word);
  const tagIds = Int32Array.from(entries, ([, tag]) => tag);
  return { tags: tags.symbols, keepsCase, edits, words, tagIds, editIds, capitals, attested: attested.length };
}

/** For quick loading the words are saved as one string, each after a character that none of them has. */
export function tableFields({ edits, words, ...rest }: LemmaTable): ModelFields {
  const used = new Set(words.flatMap((word) => word.split("")));
  let code = 0x20;
  while (used.has(String.fromCharCode(code))) code++;
  const separator = String.fromCharCode(code);
  return { ...rest, words: separator + words.join(separator), edits: edits.slice(1) };
}

export const isTag = (tag: unknown): tag is string | null => tag === null || typeof tag === "string";

const splitByFirst = (text: string): string[] => text.slice(1).split(text.charAt(0));

export function readTable(fields: ModelReader): LemmaTable {
  const tags = fields.list("tags", isTag);
  const keepsCase = fields.list("keepsCase", (flag) => typeof flag === "boolean");
  const edits = [
    NO_EDIT,
    ...fields.groups("edits").map((edit) => ({ strip: edit.integer("strip"), append: edit.string("append") })),
  ];
  const words = fields.version < 2 ? fields.strings("words") : splitByFirst(fields.string("words"));
  const tagIds = fields.array("tagIds", Int32Array);
  const editIds = fields.array("editIds", Int32Array);
  // Version 1 spells a capital out in the edit.
  const capitals = fields.version < 2 ? new Uint8Array(words.length) : fields.array("capitals", Uint8Array);
  const attested = fields.version < 2 ? words.length : fields.integer("attested", words.length);
  const fits = (word: string, i: number): boolean =>
    tags[tagIds[i]!] !== undefined && (edits[editIds[i]!]?.strip ?? Infinity) <= word.length;
  fields.check(keepsCase.length === tags.length && words.every(fits), "its table of lemmas does not fit together");
  return { tags, keepsCase, edits, words, tagIds, editIds, capitals, attested };
}
