import { checkList, checkOptions } from "../core/arguments.ts";
import type { TaggedToken, TaggedTokens, Tokens } from "../core/tokens.ts";
import type { ConfusionMatrix, LabelSelection } from "../metrics/confusion-matrix.ts";
import type { FMeasureOptions } from "../metrics/scores.ts";
import type { ConventionOptions } from "./conventions.ts";
import { confusionOf, scoresByTag, taggingsOf } from "./gold.ts";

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
  accuracy(gold: Iterable<TaggedTokens>, options: ConventionOptions = {}): number {
    return this.confusion(gold, options).accuracy();
  }

  /** How often each gold tag is answered by each tag. Words left untagged are in the column `null`. */
  confusion(gold: Iterable<TaggedTokens>, options: ConventionOptions = {}): ConfusionMatrix<string | null> {
    return confusionOf(taggingsOf({ tagger: this }, gold, checkOptions(options, ["literal"])));
  }

  /** For each tag, the share of the words given it that have it in the gold data. */
  precision(gold: Iterable<TaggedTokens>, options: ConventionOptions = {}): Map<string | null, number> {
    return scoresByTag(this.confusion(gold, options), "precision");
  }

  /** For each tag, the share of the words that have it in the gold data which are given it. */
  recall(gold: Iterable<TaggedTokens>, options: ConventionOptions = {}): Map<string | null, number> {
    return scoresByTag(this.confusion(gold, options), "recall");
  }

  /** For each tag, the weighted harmonic mean of its precision and recall. */
  fMeasure(
    gold: Iterable<TaggedTokens>,
    options: FMeasureOptions & ConventionOptions = {},
  ): Map<string | null, number> {
    return scoresByTag(this.confusion(gold, options), "fMeasure", options);
  }

  /** A table of each tag's precision, recall and F-measure. */
  evaluatePerTag(
    gold: Iterable<TaggedTokens>,
    options: LabelSelection & FMeasureOptions & ConventionOptions = {},
  ): string {
    return this.confusion(gold, options).evaluate(options);
  }
}
