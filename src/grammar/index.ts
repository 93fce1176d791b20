export { Nonterminal, Production } from "../tree/production.ts";
export { CFG, type ProductionFilter } from "./cfg.ts";
export { checkGrammar, type GrammarFormat } from "./check.ts";
export { type GenerateOptions, type Grammar, generate } from "./generate.ts";
export { type InduceOptions, inducePcfg } from "./induce.ts";
export type { NormalFormOptions } from "./normal-form.ts";
export { PCFG } from "./pcfg.ts";
export { ProbabilisticProduction } from "./probabilistic-production.ts";
export { formatGrammarProblems, type GrammarPlace, type GrammarProblem } from "./problems.ts";
