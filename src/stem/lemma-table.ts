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

/**
 * The lemma of each word under each of its tags, the most common first. Entry `i` says that `words[i]`, when tagged
 * `tags[tagIds[i]]`, takes `edits[editIds[i]]`.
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
}

/** The table of the lemma that each word most often has under each tag. */
export function learnTable(tokens: readonly LemmatizedToken[]): LemmaTable {
  const tags = new SymbolTable(tokens.map(([, tag]) => tag));
  const votes = tags.symbols.map(() => 0);
  for (const [, tag, lemma] of tokens) votes[tags.idOf(tag)]! += isCapitalized(lemma) ? 1 : -1;
  const keepsCase = votes.map((vote) => vote > 0);

  const counts = new FreqDist<readonly [word: string, tag: number, lemma: string]>();
  for (const [word, tag, lemma] of tokens) {
    const id = tags.idOf(tag);
    counts.increment([tableForm(word), id, keepsCase[id] ? tableForm(lemma) : lemma]);
  }
  const seen = new FreqDist<readonly [word: string, tag: number]>();
  const entries = counts
    .mostCommon()
    .map(([entry]) => entry)
    .filter(([word, tag]) => seen.increment([word, tag]).get([word, tag]) === 1);

  const editKeys = new SymbolTable(["0 "]);
  const edits = [NO_EDIT];
  const editIds = Int32Array.from(entries, ([word, , lemma]) => {
    const edit = editBetween(word, lemma);
    const id = editKeys.intern(`${edit.strip} ${edit.append}`);
    edits[id] ??= edit;
    return id;
  });
  const words = entries.map(([word]) => word);
  return { tags: tags.symbols, keepsCase, edits, words, tagIds: Int32Array.from(entries, ([, tag]) => tag), editIds };
}

export function tableFields({ edits, ...rest }: LemmaTable): ModelFields {
  return { ...rest, edits: edits.slice(1) };
}

export const isTag = (tag: unknown): tag is string | null => tag === null || typeof tag === "string";

export function readTable(fields: ModelReader): LemmaTable {
  const tags = fields.list("tags", isTag);
  const keepsCase = fields.list("keepsCase", (flag) => typeof flag === "boolean");
  const edits = [
    NO_EDIT,
    ...fields.groups("edits").map((edit) => ({ strip: edit.integer("strip"), append: edit.string("append") })),
  ];
  const words = fields.strings("words");
  const tagIds = fields.array("tagIds", Int32Array);
  const editIds = fields.array("editIds", Int32Array);
  const fits = (word: string, i: number): boolean =>
    tags[tagIds[i]!] !== undefined && (edits[editIds[i]!]?.strip ?? Infinity) <= word.length;
  fields.check(keepsCase.length === tags.length && words.every(fits), "its table of lemmas does not fit together");
  return { tags, keepsCase, edits, words, tagIds, editIds };
}
