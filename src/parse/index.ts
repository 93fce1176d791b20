export { type Alternative, type Ambiguity, formatAmbiguities } from "./ambiguity.ts";
export { type BracketCounts, BracketScore, type BracketScoreOptions, type LabelCounts } from "./bracket-score.ts";
export { ChartParser, type ChartParserOptions } from "./chart-parser.ts";
export { type Constituent, type Diagnosis, formatDiagnosis, type UnknownWord } from "./diagnosis.ts";
export { Forest } from "./forest.ts";
export { Parser } from "./parser.ts";
