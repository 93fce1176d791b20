export { ConditionalFreqDist, ConditionalProbDist, type ConditionOptions } from "./conditional.ts";
export type { TabulateOptions } from "./count-table.ts";
export {
  ELEProbDist,
  LaplaceProbDist,
  LidstoneProbDist,
  MLEProbDist,
  SimpleGoodTuringProbDist,
  WittenBellProbDist,
} from "./estimates.ts";
export { FreqDist, type Outcomes } from "./freq-dist.ts";
export type { PlotOptions } from "./plot.ts";
export { DictionaryProbDist, type DictionaryProbDistOptions, ProbDist } from "./prob-dist.ts";
export type { LoneNumber, Samples } from "./samples.ts";
