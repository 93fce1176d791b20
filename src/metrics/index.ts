export { type AlignmentOptions, type EditDistanceOptions, editDistance, editDistanceAlign } from "./edit-distance.ts";
export type { ConfidenceInterval, PairedTest, ResamplingOptions } from "./resampling.ts";
