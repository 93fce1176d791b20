import fc from "fast-check";
import { Expression, type ExpressionJson } from "syntagma/logic";

const name = (kind: "variable" | "constant", ...names: string[]): fc.Arbitrary<ExpressionJson> =>
  fc.constantFrom(...names).map((name) => ({ kind, name }));

const apply = (fn: ExpressionJson, ...args: ExpressionJson[]): ExpressionJson =>
  args.reduce((applied, argument) => ({ kind: "application", function: applied, argument }), fn);

const individualVariable = fc.constantFrom("x", "y", "z1");
const individual = fc.oneof(name("variable", "x", "y", "z1"), name("constant", "ann", "bob"));
const connective = fc.constantFrom(...(["and", "or", "implies", "iff"] as const));

type Shape = fc.Arbitrary<ExpressionJson>;

/** Any expression that the notation can write, well typed or not. Few names, so that they often collide. */
export const expressions: fc.Arbitrary<Expression> = fc
  .letrec<{ term: ExpressionJson; fn: ExpressionJson; application: ExpressionJson }>((tie) => {
    const binder = (...kinds: ("lambda" | "exists" | "all" | "iota")[]): Shape =>
      fc.record({
        kind: fc.constantFrom(...kinds),
        variable: fc.constantFrom("x", "y", "z1", "P", "e"),
        term: tie("term"),
      });
    const depth = { maxDepth: 6, depthIdentifier: "term", depthSize: "max" } as const;
    return {
      term: fc.oneof(
        depth,
        fc.oneof(individual, name("variable", "P", "e")),
        tie("application"),
        tie("application"),
        binder("lambda", "lambda", "exists", "all", "iota"),
        fc.record({ kind: fc.constant("not" as const), term: tie("term") }),
        fc.record({
          kind: fc.oneof(connective, fc.constant("equals" as const)),
          first: tie("term"),
          second: tie("term"),
        }),
      ),
      fn: fc.oneof(
        depth,
        fc.oneof(name("constant", "see"), name("variable", "P")),
        binder("lambda"),
        tie("application"),
      ),
      application: fc.tuple(tie("fn"), tie("term")).map(([fn, argument]) => apply(fn, argument)),
    };
  })
  .term.map((data) => Expression.fromJSON(data));

/** First-order formulas over `owl`, `see`, `ann` and `bob`. */
export const formulas: fc.Arbitrary<Expression> = fc
  .letrec<{ formula: ExpressionJson }>((tie) => {
    const quantified = (kind: "exists" | "all", term: Shape): Shape =>
      fc.record({ kind: fc.constant(kind), variable: individualVariable, term });
    const binary = (kind: typeof connective): Shape =>
      fc.record({ kind, first: tie("formula"), second: tie("formula") });
    return {
      formula: fc.oneof(
        { maxDepth: 4, depthSize: "max" },
        fc.oneof(
          fc.tuple(name("constant", "owl"), individual).map((parts) => apply(...parts)),
          fc.tuple(name("constant", "see"), individual, individual).map((parts) => apply(...parts)),
          fc.record({ kind: fc.constant("equals" as const), first: individual, second: individual }),
        ),
        quantified("all", tie("formula")),
        quantified("exists", tie("formula")),
        quantified("exists", quantified("exists", binary(fc.constant("and")))),
        fc.record({ kind: fc.constant("not" as const), term: tie("formula") }),
        binary(connective),
      ),
    };
  })
  .formula.map((data) => Expression.fromJSON(data));

/** Strings of the notation's tokens, mostly no formula. */
export const tokenSoup: fc.Arbitrary<string> = fc
  .array(
    fc.constantFrom(
      ..."\\x. ,\\P ,all y.,exists x ,-,(,(,),),P,P(x),see(,x,ann, & , | , -> , <-> , = , != ,.".split(","),
      ",",
    ),
    {
      maxLength: 9,
    },
  )
  .map((tokens) => tokens.join(""));

/** A small world for `formulas`, in `.val` text. */
export const WORLD = "ann => a\nbob => b\nowl => {b, c}\nsee => {(a, b), (b, c), (c, c), (a, c)}";
