// Lining a tagger's answers up with gold data, which every score starts from.
import { checkList, invalidArgument } from "../core/arguments.ts";
import { SyntagmaError } from "../core/errors.ts";
import { checkTaggedTokens, isTaggedToken, type TaggedToken, type TaggedTokens } from "../core/tokens.ts";
import { checkAligned } from "../metrics/aligned.ts";
import { ConfusionMatrix } from "../metrics/confusion-matrix.ts";
import type { FMeasureOptions } from "../metrics/scores.ts";
import { bracketRespeller, type ConventionOptions, EMPTY_ELEMENT, TagUnifier, unnamed } from "./conventions.ts";
import { checkTagger, isTag, runTagger, type Tag, type TaggerLike, untag } from "./tagging.ts";

/** Tags made elsewhere: for each sentence, its `[word, tag]` pairs or its tags alone. */
export type PredictedTags = Iterable<Iterable<TaggedToken | string | null> & object>;

export type Sentences = readonly (readonly TaggedToken[])[];

/** The tags of each sentence, one a gold word. */
export type TagRows = readonly (readonly (string | null)[])[];

/** Gold data as arrays, checked. Empty sentences stay, so that the others keep their numbers. */
export function goldSentences(gold: Iterable<TaggedTokens>): Sentences {
  const sentences = checkList("gold", gold).map((sentence) => checkTaggedTokens(sentence));
  if (sentences.some((sentence) => sentence.length > 0)) return sentences;
  throw noGoldData();
}

export function noGoldData(): SyntagmaError {
  return new SyntagmaError("NO_GOLD_DATA", "There is nothing to score. Give at least one sentence as gold data.");
}

/** The tags of `predicted`, which must have the gold sentences' lengths and, if it has words, their words. */
export function alignTags(
  predicted: PredictedTags,
  gold: Sentences,
  { literal = true }: ConventionOptions = {},
): TagRows {
  const tagOf = (item: TaggedToken | Tag) => (isTaggedToken(item) ? item[1] : item);
  const rows = checkList("predicted", predicted)
    .map((row) => checkList("Each predicted sentence", row))
    .map((row) => (literal ? row : row.filter((item) => tagOf(item) !== EMPTY_ELEMENT)));
  const spell = literal ? String : unnamed;
  const expected = gold.map((sentence) => ({ words: untag(sentence).map((word) => spell(word)) }));
  const wordOf = (item: unknown, goldWord: string | undefined): string => {
    if (isTaggedToken(item)) return spell(item[0]);
    if (isTag(item)) return goldWord ?? String(item);
    throw invalidArgument("Each prediction", "a tag or a [word, tag] pair", item);
  };
  const found = rows.map((row, s) => ({ words: row.map((item, i) => wordOf(item, expected[s]?.words[i])) }));
  checkAligned(found, expected);
  return gold.map((_, s) => (rows[s] ?? []).map(tagOf));
}

/** A gold sentence, and the tags that its words were given. */
export interface Tagging {
  readonly gold: readonly TaggedToken[];
  readonly given: readonly Tag[];
}

/** Each gold sentence with the tags of a tagger, or without one with those that were `predicted`. */
export function taggingsOf(
  system: { readonly tagger: TaggerLike } | { readonly predicted: PredictedTags },
  gold: Iterable<TaggedTokens>,
  { literal = true }: ConventionOptions,
): Tagging[] {
  let sentences = goldSentences(gold);
  const tagger = "tagger" in system ? checkTagger("tagger", system.tagger) : null;
  if (!literal) {
    const respell = bracketRespeller(tagger);
    const real = sentences.map((tokens) => tokens.filter(([, tag]) => tag !== EMPTY_ELEMENT));
    sentences = real.map((tokens) => tokens.map(([word, tag]) => [respell(word), tag]));
  }
  const rows =
    "tagger" in system
      ? sentences.map((tokens) => (tokens.length === 0 ? [] : runTagger(system.tagger, untag(tokens)).map((t) => t[1])))
      : alignTags(system.predicted, sentences, { literal });
  const taggings = sentences.map((tokens, s) => ({ gold: tokens, given: rows[s]! }));
  if (literal) return taggings;
  const unifier = new TagUnifier(tagger?.tagset?.());
  return taggings.map((tagging) => unified(tagging, unifier));
}

/** A tagging with one spelling for each bracket tag. */
export function unified({ gold, given }: Tagging, { unify }: TagUnifier): Tagging {
  return { given: given.map(unify), gold: gold.map(([word, tag]) => [word, unify(tag)]) };
}

export function confusionOf(taggings: readonly Tagging[]): ConfusionMatrix<Tag> {
  const reference = taggings.flatMap(({ gold }) => gold.map((token) => token[1]));
  return new ConfusionMatrix(
    reference,
    taggings.flatMap(({ given }) => given),
  );
}

export function scoresByTag(
  matrix: ConfusionMatrix<string | null>,
  score: "precision" | "recall" | "fMeasure",
  options: FMeasureOptions = {},
): Map<string | null, number> {
  return new Map(matrix.labels().map((tag) => [tag, matrix[score](tag, options)]));
}
