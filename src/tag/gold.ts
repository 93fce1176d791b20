// Lining a tagger's answers up with gold data, which every score starts from.
import { checkList, invalidArgument } from "../core/arguments.ts";
import { SyntagmaError } from "../core/errors.ts";
import { checkTaggedTokens, isTaggedToken, type TaggedToken, type TaggedTokens } from "../core/tokens.ts";
import { checkAligned } from "../metrics/aligned.ts";
import { ConfusionMatrix } from "../metrics/confusion-matrix.ts";
import type { FMeasureOptions } from "../metrics/scores.ts";
import { checkTagger, isTag, runTagger, type TaggerLike, untag } from "./tagging.ts";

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

export function predictTags(tagger: TaggerLike, gold: Sentences): TagRows {
  checkTagger("tagger", tagger);
  return gold.map((sentence) => (sentence.length === 0 ? [] : runTagger(tagger, untag(sentence)).map((t) => t[1])));
}

/** The tags of `predicted`, which must have the gold sentences' lengths and, if it has words, their words. */
export function alignTags(predicted: PredictedTags, gold: Sentences): TagRows {
  const rows = checkList("predicted", predicted).map((row) => checkList("Each predicted sentence", row));
  const expected = gold.map((sentence) => ({ words: untag(sentence) }));
  const wordOf = (item: unknown, goldWord: string | undefined): string => {
    if (isTaggedToken(item)) return item[0];
    if (isTag(item)) return goldWord ?? String(item);
    throw invalidArgument("Each prediction", "a tag or a [word, tag] pair", item);
  };
  const found = rows.map((row, s) => ({ words: row.map((item, i) => wordOf(item, expected[s]?.words[i])) }));
  checkAligned(found, expected);
  return gold.map((_, s) => (rows[s] ?? []).map((item) => (isTaggedToken(item) ? item[1] : item)));
}

export function confusionOf(predicted: TagRows, gold: Sentences): ConfusionMatrix<string | null> {
  const reference = gold.flatMap((sentence) => sentence.map((token) => token[1]));
  return new ConfusionMatrix(reference, predicted.flat());
}

export function scoresByTag(
  matrix: ConfusionMatrix<string | null>,
  score: "precision" | "recall" | "fMeasure",
  options: FMeasureOptions = {},
): Map<string | null, number> {
  return new Map(matrix.labels().map((tag) => [tag, matrix[score](tag, options)]));
}
