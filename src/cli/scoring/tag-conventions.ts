// The ways in which tagged corpora differ without any tagger being the worse for it.

import { show } from "../../core/errors.ts";
import type { TaggedToken } from "../../core/tokens.ts";
import { type CorpusSentence, taggedTokensOf } from "../../formats/sentence.ts";
import { formatCount } from "../../metrics/score-text.ts";
import type { Sentences, TagRows } from "../../tag/gold.ts";
import type { Tag, TaggerLike } from "../../tag/tagging.ts";
import type { Reporter } from "../cli.ts";

/** The Penn Treebank's names of brackets, and the brackets. */
const BRACKETS = new Map([
  ["-LRB-", "("],
  ["-RRB-", ")"],
  ["-LSB-", "["],
  ["-RSB-", "]"],
  ["-LCB-", "{"],
  ["-RCB-", "}"],
]);

/** The bracket that `text` names, or else `text`. */
export const unnamed = (text: string): string => BRACKETS.get(text) ?? text;

/** The sentences with each bracket spelt as the tagger knows it, where it knows only the other spelling. */
export function respellBrackets(sentences: Sentences, tagger: TaggerLike): Sentences {
  const swaps = new Map(
    [...BRACKETS]
      .flatMap(([name, bracket]): [string, string][] => [
        [name, bracket],
        [bracket, name],
      ])
      .filter(([from, to]) => tagger.knows?.(from) === false && tagger.knows(to)),
  );
  return sentences.map((tokens) => tokens.map(([word, tag]) => [swaps.get(word) ?? word, tag]));
}

/** A sentence that has words and tags, and knows where it came from. */
export interface TaggedSentence extends Pick<CorpusSentence, "file" | "line"> {
  readonly tokens: readonly TaggedToken[];
}

/** The tagged sentences of a corpus, without traces and other empty elements unless they are to be kept. */
export function taggedSentences(
  corpus: readonly CorpusSentence[],
  keepEmpty: boolean,
  reporter: Reporter,
): TaggedSentence[] {
  let dropped = 0;
  const sentences = corpus.map((sentence) => {
    const tokens = taggedTokensOf(sentence).filter(([, tag]) => keepEmpty || tag !== "-NONE-");
    dropped += sentence.words.length - tokens.length;
    return { tokens, file: sentence.file, line: sentence.line };
  });
  if (dropped > 0) reporter.note(`Left out ${formatCount(dropped, "empty element")} (-NONE-).`);
  return sentences.filter(({ tokens }) => tokens.length > 0);
}

/** A function that gives each bracket tag the first spelling that it has among `tags`. */
export function bracketUnifier(tags: Iterable<Tag>, reporter: Reporter): (tag: Tag) => Tag {
  const distinct = [...new Set(tags)].filter((tag) => tag !== null);
  const spellings = new Map(distinct.toReversed().map((tag) => [unnamed(tag), tag]));
  if (distinct.some((tag) => BRACKETS.has(tag))) reporter.note("Treated -LRB- and ( as one tag, and -RRB- and ) too.");
  return (tag) => (tag === null ? null : spellings.get(unnamed(tag))!);
}

/**
 * Warns if the gold data seems to be in another tagset than the system: each side must use, for a good share of the
 * words, tags that the other never does. `listed` are the tags that the system could have given.
 */
export function checkTagsets(gold: TagRows, given: TagRows, listed: readonly string[], reporter: Reporter): void {
  const [expected, found] = [gold, given].map((rows) => rows.flat().filter((tag) => tag !== null)) as [
    string[],
    string[],
  ];
  const foreign = strangers(expected, [...found, ...listed]);
  const isForeign = foreign.share > 0.5 || (foreign.share > 0.1 && foreign.tags.length >= 3);
  const extra = strangers(found, expected);
  if (!isForeign || extra.share < 0.05) return;
  const some = (tags: readonly string[]) => tags.slice(0, 4).map(show).join(", ");
  reporter.warn(
    `The gold data seems to be in another tagset than the tagger: ${Math.round(100 * foreign.share)}% of its words have ` +
      `tags that the tagger never gives (${some(foreign.tags)}), which gives ${some(extra.tags)} instead. The scores ` +
      "mean little. Convert Penn tags with --tagset, choose CoNLL-U's other column with --tag-column, or train on this tagset.",
  );
}

/** Those of `tags` that are not among `others`: their share, and the distinct ones, the commonest first. */
function strangers(tags: readonly string[], others: readonly string[]): { share: number; tags: string[] } {
  const familiar = new Set(others.map(unnamed));
  const counts = new Map<string, number>();
  const strange = tags.filter((tag) => !familiar.has(unnamed(tag)));
  for (const tag of strange) counts.set(tag, (counts.get(tag) ?? 0) + 1);
  const share = strange.length / Math.max(1, tags.length);
  return { share, tags: [...counts.keys()].sort((a, b) => counts.get(b)! - counts.get(a)!) };
}
