export { Assignment, type AssignmentPairs } from "./assignment.ts";
export type { EvaluateOptions, SemanticValue } from "./evaluation.ts";
export { Expression, type ExpressionOptions } from "./expression.ts";
export { Model } from "./model.ts";
export { Relation } from "./relation.ts";
export type {
  ApplicationExpression,
  Atom,
  BinaryExpression,
  BinderExpression,
  ExpressionJson,
  ExpressionMethods,
  NameExpression,
  NegatedExpression,
  ReplaceOptions,
  SimplifyOptions,
} from "./syntax.ts";
export { type Signature, Type } from "./type.ts";
export { type Denotation, Valuation } from "./valuation.ts";
export type { ValuationWarning } from "./valuation-reader.ts";
export { findMalformation, type Malformation } from "./well-formed.ts";
