import { FeatStruct, FeatureGrammar, type FeatureSequence } from "syntagma/grammar";
import { Expression } from "syntagma/logic";
import { CooperStore, type InterpretOptions, interpret } from "syntagma/semantics";
import { describe, expect, test } from "vitest";
import { errorOf } from "../support/errors.ts";
import { AGREEMENT, COMMANDS, STORAGE } from "./grammars.ts";

const readings = (text: string, sentence: string, options?: InterpretOptions) =>
  interpret(FeatureGrammar.fromString(text), sentence, options);
const keys = (text: string, sentence: string) => readings(text, sentence).map(({ formula }) => formula!.key());
const keyOf = (text: string) => Expression.fromString(text).key();

describe("interpret", () => {
  test("gives each formula with its tree", () => {
    const [reading] = interpret(FeatureGrammar.fromString(COMMANDS), ["open", "the", "door"]);
    expect(String(reading!.formula)).toBe("exists x.(door(x) & open(x))");
    expect([reading!.tree.leaves(), reading!.warning]).toEqual([["open", "the", "door"], null]);
    expect(readings(COMMANDS, "door the open")).toEqual([]);
  });

  test("gives trees with one meaning as one reading", () => {
    const grammar = "%start S\nS[sem=<?a & ?b>] -> S[sem=?a] S[sem=?b]\nS[sem=<rain>] -> 'a'";
    expect(keys(grammar, "a a a a")).toEqual([keyOf("rain & rain & rain & rain")]);
  });

  test("never binds one name twice, so that witnesses can be told apart", () => {
    for (const { formula } of readings(COMMANDS, "open the door in the hall in the barn")) {
      expect(new Set(String(formula).match(/exists \w+/g)).size).toBe(3);
    }
  });

  test("gives back a value that is no formula, from any feature", () => {
    const [reading] = readings("%start S\nS[Q=(SELECT + ?n)] -> N[Q=?n]\nN[Q='a, b'] -> 'all'", "all", {
      feature: "Q",
    });
    expect([[...(reading!.meaning as FeatureSequence)], reading!.formula]).toEqual([["SELECT", "a, b"], null]);
    expect(errorOf(() => readings(AGREEMENT, "she barks")).code).toBe("NO_MEANING");
  });

  test("warns of an ill-formed formula, and names the rule that made it", () => {
    const [reading] = readings(COMMANDS, "open door");
    expect(String(reading!.formula)).toBe("door(\\x.open(x))");
    expect(reading!.warning).toMatch(/is no well-formed formula.* S -> V NP \(line 2\) made it/);
    expect(readings(COMMANDS, "open door in the hall")[0]!.warning).toContain("NP -> NP 'in' NP (line 3)");
    expect(readings("%start S\nS[SEM=<run(?x)>] -> 'a'", "a")[0]!.warning).toContain("?x has no value");
  });

  test("refuses too many trees at once, unless only the first readings are wanted", () => {
    const sentence = `open the door${" in the hall".repeat(20)}`;
    expect(errorOf(() => readings(COMMANDS, sentence)).message).toContain("6564120420 trees");
    expect(readings(COMMANDS, sentence, { max: 2 })).toHaveLength(2);
  });
});

describe("Cooper storage", () => {
  test("gives both scopes", () => {
    expect(keys(STORAGE, "every owl hunts a vole")).toEqual([
      keyOf("exists y.(vole(y) & all x.(owl(x) -> hunt(x,y)))"),
      keyOf("all x.(owl(x) -> exists y.(vole(y) & hunt(x,y)))"),
    ]);
  });

  test("leaves no variable of a nested quantifier unbound", () => {
    const found = readings(STORAGE, "every friend of a owl hunts a vole");
    expect(found.map(({ formula }) => formula!.free().size)).toEqual([0, 0, 0]);
  });

  test("can be kept, with a new variable for each @x", () => {
    const [reading] = readings(STORAGE, "a owl hunts a owl", { retrieve: false });
    const store = new CooperStore(reading!.meaning);
    expect([String(store.core), store.store.length, store.sRetrieve().length]).toEqual(["hunt(z1,z2)", 2, 2]);
    expect(errorOf(() => store.sRetrieve({ maxScopings: 1 })).code).toBe("LIMIT_EXCEEDED");
    expect(errorOf(() => new CooperStore(FeatStruct.fromString("[CORE=<rain>]"))).code).toBe("INVALID_ARGUMENT");
  });

  test("makes up no variable that the grammar uses", () => {
    expect(String(readings("%start S\nS[SEM=<see(z1,@x)>] -> 'a'", "a")[0]!.formula)).toBe("see(z1,z2)");
  });
});
