export { type AffixOptions, AffixTagger } from "./affix.ts";
export { Feature, type FeatureClass, Pos, type PropertyValue, Word } from "./brill/feature.ts";
export {
  type ProximateCondition,
  ProximateTagsRule,
  ProximateWordsRule,
  Rule,
  type RuleCondition,
} from "./brill/rule.ts";
export { formatBrillRules, parseBrillRules } from "./brill/rule-text.ts";
export type { LearntRule } from "./brill/search.ts";
export type { BrillStats, BrillTrainStats, TemplateStatisticsOptions } from "./brill/statistics.ts";
export { type BrillChange, type BrillExplanation, BrillTagger } from "./brill/tagger.ts";
export { type ExpandOptions, Template } from "./brill/template.ts";
export { brill24, describeTemplateSets, fntbl37, nltkdemo18, nltkdemo18plus } from "./brill/template-sets.ts";
export { BrillTaggerTrainer, type BrillTrainingOptions } from "./brill/trainer.ts";
export { compareTaggers, type Disagreements, type TaggerComparison } from "./comparison.ts";
export type { ContextTrainingOptions, TagTable } from "./context-tagger.ts";
export type { ConventionOptions } from "./conventions.ts";
export { type CrossValidation, type CrossValidationOptions, crossValidate } from "./cross-validation.ts";
export { type EvaluationOptions, evaluateTagger, evaluateTags, TagEvaluation } from "./evaluation.ts";
export type { ErrorCurve, TagConfusion, TagEvaluationJson, TagExample, TagScore, Tally } from "./evaluation-report.ts";
export type { PredictedTags } from "./gold.ts";
export { type HiddenMarkovModelOptions, HiddenMarkovModelTagger } from "./hmm/tagger.ts";
export {
  BigramTagger,
  type NgramContext,
  type NgramModelOptions,
  NgramTagger,
  TrigramTagger,
  type UnigramModelOptions,
  UnigramTagger,
} from "./ngram.ts";
export { PerceptronTagger, type PerceptronTaggerOptions } from "./perceptron.ts";
export type { NltkPerceptronFiles } from "./perceptron-nltk.ts";
export {
  type BackoffOptions,
  DefaultTagger,
  RegexpTagger,
  SequentialBackoffTagger,
  type TagPattern,
} from "./sequential.ts";
export { Tagger } from "./tagger.ts";
export { type Tag, type TaggerLike, untag } from "./tagging.ts";
export { type KnownTagset, recognizeTagset } from "./tagset-of.ts";
export { mapTag, parseTagMap, type TagMap, type Tagset } from "./tagsets.ts";
export { type TaggerAlgorithm, type TrainTaggerOptions, trainTagger } from "./train.ts";
export { type SeparatorOptions, strToTuple, tupleToStr } from "./tuples.ts";
export { unknownWordTagger } from "./unknown-words.ts";
