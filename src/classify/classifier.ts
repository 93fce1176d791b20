import { checkList, invalidArgument } from "../core/arguments.ts";
import { ConfusionMatrix } from "../metrics/confusion-matrix.ts";
import { DictionaryProbDist, type ProbDist } from "../probability/prob-dist.ts";
import { type ClassLabel, checkExamples, type FeatureSet, type LabeledFeatureSet } from "./feature-set.ts";

/** Picks a label for a set of features. A new kind needs only `labels` and `probClassify`. */
export abstract class Classifier<Label extends ClassLabel = string> {
  /** The labels that it can give, in order of first sight. */
  abstract labels(): Label[];

  /** The probability of each label. */
  abstract probClassify(features: FeatureSet): ProbDist<Label>;

  /** The most probable label. */
  classify(features: FeatureSet): Label {
    return this.probClassify(features).max();
  }

  /** `classify` for each of several inputs. */
  classifyMany(featureSets: Iterable<FeatureSet>): Label[] {
    return checkList("featureSets", featureSets).map((features) => this.classify(features));
  }

  /** `probClassify` for each of several inputs. */
  probClassifyMany(featureSets: Iterable<FeatureSet>): ProbDist<Label>[] {
    return checkList("featureSets", featureSets).map((features) => this.probClassify(features));
  }

  /** The right labels of `gold` against those that the classifier gives. */
  confusion(gold: Iterable<LabeledFeatureSet<Label>>): ConfusionMatrix<Label> {
    return confusionOf(this, gold);
  }

  /** The share of `gold` that it labels rightly. */
  accuracy(gold: Iterable<LabeledFeatureSet<Label>>): number {
    return this.confusion(gold).accuracy();
  }
}

/** The share of `gold` that a classifier labels rightly. It need have nothing but a `classify` method. */
export function classifyAccuracy<Label extends ClassLabel>(
  classifier: Pick<Classifier<Label>, "classify">,
  gold: Iterable<LabeledFeatureSet<Label>>,
): number {
  return confusionOf(classifier, gold).accuracy();
}

function confusionOf<Label extends ClassLabel>(
  classifier: Pick<Classifier<Label>, "classify">,
  gold: Iterable<LabeledFeatureSet<Label>>,
): ConfusionMatrix<Label> {
  if (typeof classifier?.classify !== "function") throw invalidArgument("classifier", "a Classifier", classifier);
  const examples = checkExamples(gold);
  const given = examples.map(([features]) => classifier.classify(features));
  return new ConfusionMatrix(
    examples.map(([, label]) => label),
    given,
  );
}

/** The distribution in which each label's probability is in proportion to 2 to the power of its score. */
export function distributionOf<Label>(labels: readonly Label[], scores: ArrayLike<number>): ProbDist<Label> {
  return new DictionaryProbDist(
    labels.map((label, i) => [label, scores[i]!] as const),
    { log: true, normalize: true },
  );
}
