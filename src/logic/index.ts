export { Expression, type ExpressionOptions } from "./expression.ts";
export type {
  ApplicationExpression,
  Atom,
  BinaryExpression,
  BinderExpression,
  ExpressionJSON,
  ExpressionMethods,
  NameExpression,
  NegatedExpression,
  ReplaceOptions,
  SimplifyOptions,
} from "./syntax.ts";
export { type Signature, Type } from "./type.ts";
export { findMalformation, type Malformation } from "./well-formed.ts";
