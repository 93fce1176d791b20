export { Classifier, classifyAccuracy } from "./classifier.ts";
export type { ClassLabel, FeatureSet, FeatureValue, LabeledFeatureSet } from "./feature-set.ts";
export { LinearClassifier, type LinearClassifierOptions } from "./linear.ts";
export { NaiveBayesClassifier, type NaiveBayesOptions } from "./naive-bayes.ts";
