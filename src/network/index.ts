export type { FixedLayers } from "./assembly.ts";
export type { NeuralModelSize } from "./design.ts";
export type { NeuralLayer } from "./labels.ts";
export { type NeuralAnnotateOptions, NeuralModel } from "./model.ts";
export type { NeuralProgress, NeuralTrainingOptions } from "./run.ts";
export type { LayerScores } from "./scores.ts";
export type { WordVectors } from "./vectors.ts";
