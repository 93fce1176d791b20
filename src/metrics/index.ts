export { type ApproxrandOptions, approxrand } from "./approxrand.ts";
export {
  type Confusion,
  type ConfusionFormatOptions,
  type ConfusionLabel,
  ConfusionMatrix,
  type LabelSelection,
  type PrecisionRecall,
} from "./confusion-matrix.ts";
export { type AlignmentOptions, type EditDistanceOptions, editDistance, editDistanceAlign } from "./edit-distance.ts";
export { type JaroWinklerOptions, jaroSimilarity, jaroWinklerSimilarity } from "./jaro.ts";
export type { ConfidenceInterval, PairedTest, ResamplingOptions } from "./resampling.ts";
export {
  accuracy,
  type FMeasureOptions,
  fMeasure,
  jaccardDistance,
  logLikelihood,
  precision,
  recall,
} from "./scores.ts";
export { type PkOptions, pk, type Segmentation, type WindowdiffOptions, windowdiff } from "./segmentation.ts";
