import { Classifier } from "../../classify/classifier.ts";
import { NaiveBayesClassifier } from "../../classify/naive-bayes.ts";
import { quoteSample } from "../../probability/samples.ts";
import { Lemmatizer } from "../../stem/lemmatizer.ts";
import type { Description } from "./description.ts";

export function describeLemmatizer(model: object): Description | undefined {
  return model instanceof Lemmatizer ? { facts: model.summary() } : undefined;
}

export function describeClassifier(model: object): Description | undefined {
  if (!(model instanceof Classifier)) return undefined;
  const labels = model.labels().map(String);
  if (!(model instanceof NaiveBayesClassifier)) return { facts: { labels } };
  const informative = model.mostInformativeFeatures(10).map(([name, value]) => `${name}=${quoteSample(value)}`);
  return { facts: { labels, "most informative": informative } };
}
