export { type Comparison, compare } from "./compare.ts";
export { type Evaluation, evaluate, type ScoreReport } from "./evaluate.ts";
export type { ScoringOptions, System, TaskName } from "./task.ts";
