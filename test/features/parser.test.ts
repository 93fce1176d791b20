import { FeatStruct, FeatureGrammar, type Production } from "syntagma/grammar";
import { FeatureChartParser, type FeatureChartParserOptions, formatDiagnosis } from "syntagma/parse";
import { describe, expect, test } from "vitest";
import { Random } from "../../src/core/random.ts";
import { errorOf } from "../support/errors.ts";
import { allSentences, randomGrammar } from "./arbitraries.ts";
import { AGREEMENT, COMMANDS, STORAGE } from "./grammars.ts";

function parse(text: string, sentence: string, options?: FeatureChartParserOptions) {
  return new FeatureChartParser(FeatureGrammar.fromString(text), options).parse(sentence.match(/\S+/g) ?? []);
}

const trees = (text: string, sentence: string) =>
  Array.from(parse(text, sentence), (tree) => tree.pformat({ margin: Infinity }));

/** A function that gives the label of every derivation, by trying every rule at every split, with whole structures. */
function naiveParser(grammar: FeatureGrammar): (words: readonly string[], name: string) => FeatStruct[] {
  const known = new Map<string, FeatStruct[]>();

  function labelsByRule(production: Production<FeatStruct>, words: readonly string[]): FeatStruct[] {
    const rhs = production.rhs().map((item) => (typeof item === "string" ? item : item.symbol()));
    const row = new FeatStruct({ lhs: production.lhs().symbol(), ...Object.fromEntries(rhs.entries()) });
    const extend = (bound: FeatStruct | null, place: number, rest: readonly string[]): FeatStruct[] => {
      const item = rhs[place];
      if (bound === null) return [];
      if (item === undefined) return rest.length === 0 ? [bound.get("lhs") as FeatStruct] : [];
      if (typeof item === "string") return item === rest[0] ? extend(bound, place + 1, rest.slice(1)) : [];
      const lengths = place === rhs.length - 1 ? [rest.length] : [...rest.keys()].slice(1);
      return lengths.flatMap((length) =>
        labels(rest.slice(0, length), item.type!).flatMap((child) =>
          extend(bound.unify(new FeatStruct({ [place]: child })), place + 1, rest.slice(length)),
        ),
      );
    };
    return extend(row, 0, words);
  }

  function labels(words: readonly string[], name: string): FeatStruct[] {
    const key = `${name} ${words}`;
    const found = known.get(key) ?? grammar.productions({ lhs: name }).flatMap((rule) => labelsByRule(rule, words));
    known.set(key, found);
    return found;
  }

  return labels;
}

describe("trees", () => {
  test("carry the features that the rules pass up", () => {
    expect(trees(AGREEMENT, "this dog barks")).toEqual([
      "(S[] (NP[NUM='sg'] (Det[NUM='sg'] this) (N[NUM='sg'] dog)) (VP[NUM='sg'] (IV[NUM='sg'] barks)))",
    ]);
  });

  test("are those of a naive parser", () => {
    const random = new Random(5);
    const meanings = (labels: FeatStruct[]) => labels.map((label) => String(label.get("SEM"))).sort();
    let total = 0;
    for (let i = 0; i < 5; i++) {
      const grammar = FeatureGrammar.fromString(randomGrammar(random));
      const [parser, naive] = [new FeatureChartParser(grammar), naiveParser(grammar)];
      for (const words of allSentences(3)) {
        const labels = parser.parseAll(words).map(({ label }) => label);
        expect(meanings(labels)).toEqual(meanings(naive(words, "S")));
        total += labels.length;
      }
    }
    expect(total).toBeGreaterThan(30);
  });

  test("print tuples as NLTK does, while a label on its own reads back", () => {
    const tree = parse("S[SQL=('FROM cities', '', <f>)] -> 'a'", "a").first()!;
    expect([String(tree), String(tree.label)]).toEqual([
      "(S[SQL=(FROM cities, , f)] a)",
      "S[SQL=('FROM cities', '', <f>)]",
    ]);
  });

  test("may have gaps", () => {
    const grammar = "S -> 'who' Q/NP\nQ/?x -> 'saw' NP/?x\nNP/NP ->\nNP -> 'it'";
    expect(trees(grammar, "who saw")).toEqual(["(S[] who (Q[]/NP[] saw (NP[]/NP[] )))"]);
    expect(trees(grammar, "who saw it")).toEqual([]);
    expect(trees("S -> A[F=?x] A[F=?x]\nA[F=1] -> |\nA[F=2] ->", "")).toHaveLength(2);
  });

  test("are not doubled by rules that come to the same", () => {
    expect(trees("%start NP\nNP[N=?n] -> N[N=?n]\nNP[N=pl] -> N[N=pl]\nN[N=pl] -> 'a' | 'a'", "a")).toHaveLength(1);
  });

  test("must fit the start category, but not a formula that the first rule has yet to fill in", () => {
    expect(trees("S[F=1] -> 'a'\nS[F=2] -> 'a'", "a")).toEqual(["(S[F=1] a)"]);
    expect(trees("S[SEM=<of(?x)>] -> A[SEM=?x]\nA[SEM=<al>] -> 'a'", "a")).toEqual([
      "(S[SEM=<of(al)>] (A[SEM=<al>] a))",
    ]);
  });

  test("respect a formula that a rule tests, however far it has come", () => {
    const grammar = "S -> A[K=<of(al)>]\nA[K=<of(?x)>] -> B[SEM=?x]\nB[SEM=<al>] -> 'a'\nB[SEM=<bo>] -> 'a' | 'b'";
    expect([trees(grammar, "a").length, trees(grammar, "b").length]).toEqual([1, 0]);
    expect(trees("S -> A[SEM=[CORE=?x]]\nA[SEM=flat] -> 'a'", "a")).toEqual([]);
  });

  test("name the rule that puts a structure into a formula", () => {
    const error = errorOf(() => trees("S[SEM=<of(?x)>] -> A[F=?x]\nA[F=[G=1]] -> 'a'", "a"));
    expect(error).toMatchObject({ code: "NOT_A_FORMULA", message: expect.stringContaining("S -> A (line 1)") });
  });
});

describe("ambiguity", () => {
  test("stays packed, though every tree has a formula of its own", () => {
    const forest = parse(COMMANDS, `open the door${" in the hall".repeat(30)}`, { maxChartSize: 20_000 });
    expect(forest.count()).toBe(3_814_986_502_092_304n);
    expect(String(forest.first()!.label.get("SEM")).match(/in\(/g)).toHaveLength(30);
  });

  test("stays packed when the meaning is a record that rules take apart", () => {
    const rule = "N[SEM=[CORE=<both(?a,?b)>, STORE=(?s+?t)]] -> N[SEM=[CORE=?a, STORE=?s]] N[SEM=[CORE=?b, STORE=?t]]";
    const grammar = `${STORAGE}\n${rule}`;
    expect(parse(grammar, `a ${"owl ".repeat(21)} hunts a vole`, { maxChartSize: 20_000 }).count()).toBe(
      6_564_120_420n,
    );
  });

  test("is shown with the rule and each reading's formula", () => {
    const [place, other] = parse(COMMANDS, "open the door in the hall in the barn").ambiguities();
    expect(other).toBeUndefined();
    expect(place).toMatchObject({ symbol: "NP", start: 1, end: 9 });
    expect(place!.alternatives.map(({ rule }) => rule)).toEqual([
      "NP -> NP 'in' NP (line 3)",
      "NP -> NP 'in' NP (line 3)",
    ]);
    expect(new Set(place!.alternatives.map(({ meaning }) => meaning!.match(/in\(.*/)![0])).size).toBe(2);
  });
});

describe("limits", () => {
  test.each(["A[F=[G=?x]] -> A[F=?x]", "A[F=<of(?x)>] -> A[F=?x]", "A[F=(?x+b)] -> A[F=?x] E[]"])(
    "%s is named as never stopping",
    (rule) => {
      const error = errorOf(() => parse(`S -> A\n${rule}\nA[F=a] -> 'a'\nE ->`, "a", { maxGrowth: 50 }));
      expect(error).toMatchObject({ code: "LIMIT_EXCEEDED", message: expect.stringContaining(`${rule} (line 2)`) });
    },
  );

  test("growth has a limit by default", () => {
    expect(errorOf(() => parse("S -> A\nA[F=[G=?x]] -> A[F=?x]\nA -> 'a'", "a")).message).toContain("1000 features");
  });

  test("a cycle that changes nothing is not followed, and one that ends is", () => {
    expect(trees("S -> A\nA[F=?x] -> A[F=?x]\nA[F=1] -> 'a'", "a")).toHaveLength(1);
    expect(trees("S -> A\nA[F=2] -> A\nA[F=1] -> 'a'", "a")).toHaveLength(2);
  });

  test("a chart that is too large is refused, and the parser goes on working", () => {
    const parser = new FeatureChartParser(FeatureGrammar.fromString(COMMANDS), { maxChartSize: 2000 });
    expect(errorOf(() => parser.parse(`open door${" in hall".repeat(99)}`.split(" "))).code).toBe("LIMIT_EXCEEDED");
    expect(parser.parse(["open", "door"]).count()).toBe(1n);
    expect(errorOf(() => parser.parse("open door" as never)).code).toBe("INVALID_ARGUMENT");
  });
});

describe("diagnosis", () => {
  test.each([
    ["this dog bark", "S -> NP VP (line 2) fails: NUM is sg in NP 'this dog' but pl in VP 'bark'."],
    ["these dog barks", "NP -> Det N (line 3) fails: NUM is pl in Det 'these' but sg in N 'dog'."],
    ["her barks", "S -> NP VP (line 2) fails: CASE is acc in NP 'her' but must be nom."],
    ["she sees she", "VP -> TV NP (line 4) fails: OBJ is acc in TV 'sees' but CASE is nom in NP 'she'."],
    ["this dgo barks", 'Word 2, "dgo", is not in the grammar. Did you mean "dog"?'],
    ["this dog", "The sentence ends before it is complete."],
  ])("%s", (sentence, message) => {
    expect(formatDiagnosis(parse(AGREEMENT, sentence).diagnosis()!).split("\n")[0]).toBe(message);
  });

  test("gives each separate clash as data", () => {
    expect(parse(AGREEMENT, "these dog sees this dogs").diagnosis()!.clashes).toMatchObject([
      { symbol: "NP", start: 0, end: 2, line: 3, path: ["NUM"], values: ["pl", "sg"] },
      { symbol: "NP", start: 3, end: 5, rule: "NP[NUM=?n] -> Det[NUM=?n] N[NUM=?n]", values: ["sg", "pl"] },
    ]);
  });

  test("names the start category if that is what refuses", () => {
    expect(parse("%start S[+FIN]\nS[-FIN] -> 'a'", "a").diagnosis()!.clashes[0]!.message).toBe(
      "%start S[+FIN] fails: FIN is False in S 'a' but must be True.",
    );
  });

  test("finds a clash whenever only the features stand in the way", () => {
    const random = new Random(6);
    for (let i = 0; i < 6; i++) {
      const parser = new FeatureChartParser(FeatureGrammar.fromString(randomGrammar(random)));
      const bare = new FeatureChartParser(FeatureGrammar.fromString(String(parser.grammar().backbone())));
      for (const words of allSentences(3)) {
        const diagnosis = parser.parse(words).diagnosis();
        if (diagnosis !== null) expect(diagnosis.clashes.length > 0).toBe(bare.parse(words).count() > 0n);
      }
    }
  });
});
