import { checkList } from "../core/arguments.ts";
import type { TaggedToken, TaggedTokens, Tokens } from "../core/tokens.ts";
import type { ConfusionMatrix, LabelSelection } from "../metrics/confusion-matrix.ts";
import type { FMeasureOptions } from "../metrics/scores.ts";
import { confusionOf, goldSentences, predictTags, scoresByTag } from "./gold.ts";

/**
 * Gives each word of a sentence a tag. A subclass writes `tag` and inherits the rest. Each scoring method tags the
 * gold sentences anew; `evaluateTagger` tags them once for all the scores.
 */
export abstract class Tagger {
  /** The words of one sentence, each with its tag, or with `null` where the tagger has none to give. */
  abstract tag(tokens: Tokens): TaggedToken[];

  /** Tags each of several sentences. */
  tagSents(sentences: Iterable<Tokens>): TaggedToken[][] {
    return checkList("sentences", sentences).map((sentence) => this.tag(sentence));
  }

  /** Whether the word was seen in training; `null` if the tagger keeps no vocabulary. */
  knows(_word: string): boolean | null {
    return null;
  }

  /** The tags that the tagger can give, as far as it can list them. */
  tagset(): readonly string[] {
    return [];
  }

  /** The share of the gold words that get their gold tag. */
  accuracy(gold: Iterable<TaggedTokens>): number {
    return this.confusion(gold).accuracy();
  }

  /** How often each gold tag is answered by each tag. Words left untagged are in the column `null`. */
  confusion(gold: Iterable<TaggedTokens>): ConfusionMatrix<string | null> {
    const sentences = goldSentences(gold);
    return confusionOf(predictTags(this, sentences), sentences);
  }

  /** For each tag, the share of the words given it that have it in the gold data. */
  precision(gold: Iterable<TaggedTokens>): Map<string | null, number> {
    return scoresByTag(this.confusion(gold), "precision");
  }

  /** For each tag, the share of the words that have it in the gold data which are given it. */
  recall(gold: Iterable<TaggedTokens>): Map<string | null, number> {
    return scoresByTag(this.confusion(gold), "recall");
  }

  /** For each tag, the weighted harmonic mean of its precision and recall. */
  fMeasure(gold: Iterable<TaggedTokens>, options: FMeasureOptions = {}): Map<string | null, number> {
    return scoresByTag(this.confusion(gold), "fMeasure", options);
  }

  /** A table of each tag's precision, recall and F-measure. */
  evaluatePerTag(gold: Iterable<TaggedTokens>, options: LabelSelection & FMeasureOptions = {}): string {
    return this.confusion(gold).evaluate(options);
  }
}
