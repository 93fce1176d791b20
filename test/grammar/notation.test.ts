import fc from "fast-check";
import { CFG, checkGrammar, FeatureGrammar, generate, PCFG } from "syntagma/grammar";
import {
  ChartParser,
  FeatureChartParser,
  formatAmbiguities,
  formatDiagnosis,
  RecursiveDescentParser,
  ShiftReduceParser,
  ViterbiParser,
} from "syntagma/parse";
import { interpret } from "syntagma/semantics";
import { describe, expect, test } from "vitest";
import { errorOf } from "../support/errors.ts";

const words = (text: string) => text.match(/\S+/g) ?? [];
const trees = (grammar: string, text: string) =>
  new ChartParser(CFG.fromString(grammar)).parseAll(words(text)).map(String);
const featureParse = (grammar: string, text: string) =>
  new FeatureChartParser(FeatureGrammar.fromString(grammar)).parse(words(text));
const messages = (grammar: string) => checkGrammar(grammar).map(({ line, message }) => `${line}: ${message}`);

const PHRASES = "NP -> 'the'? Adj+ N\nAdj -> 'big' | 'red'\nN -> 'owl'";

/** A right side over the categories A and B, in a notation that is also that of a regular expression. */
const rightSides = fc.letrec<{ side: string; part: string }>((tie) => ({
  side: fc.array(tie("part"), { maxLength: 3 }).map((parts) => parts.join(" ")),
  part: fc
    .tuple(
      fc.oneof(
        { maxDepth: 2, depthIdentifier: "part" },
        fc.constantFrom("A", "B"),
        fc.array(tie("side"), { minLength: 1, maxLength: 2 }).map((sides) => `(${sides.join(" | ")})`),
      ),
      fc.constantFrom("", "?", "*", "+"),
    )
    .map((pieces) => pieces.join("")),
})).side;

describe("optional parts, repetitions and brackets", () => {
  test("give one flat tree for just the sentences that the regular expression matches", () => {
    const sentences = fc.array(fc.array(fc.constantFrom("a", "b"), { maxLength: 5 }), { minLength: 6 });
    fc.assert(
      fc.property(rightSides, rightSides, sentences, (first, second, inputs) => {
        const text = `S -> ${first}\nS -> ${second}\nA -> 'a'\nB -> 'b'`;
        const regexp = new RegExp(`^(?:${first}|${second})$`.replaceAll(" ", ""), "i");
        const plain = new ChartParser(CFG.fromString(String(CFG.fromString(text))));
        const featured = new FeatureChartParser(FeatureGrammar.fromString(String(FeatureGrammar.fromString(text))));
        for (const input of inputs) {
          const expected = regexp.test(input.join("")) ? [input.map((word) => word.toUpperCase())] : [];
          expect(
            plain.parseAll(input).map((tree) =>
              tree
                .subtrees()
                .slice(1)
                .map(({ label }) => label),
            ),
          ).toEqual(expected);
          expect(
            featured.parseAll(input).map((tree) =>
              tree
                .subtrees()
                .slice(1)
                .map(({ label }) => label.type),
            ),
          ).toEqual(expected);
        }
      }),
      { numRuns: 60 },
    );
  });

  test.each([ChartParser, RecursiveDescentParser, ShiftReduceParser])(
    "leave no helper in the trees of parser %#",
    (Parser) => {
      const tree = new Parser(CFG.fromString(PHRASES)).parseOne(words("the big big red owl"));
      expect(String(tree)).toBe("(NP the (Adj big) (Adj big) (Adj red) (N owl))");
    },
  );

  test("do not multiply the rules", () => {
    const names = Array.from({ length: 40 }, (_, index) => `w${index}`);
    const grammar = CFG.fromString(`S -> ${names.map((name) => `'${name}'?`).join(" ")}`);
    expect(grammar.productions().length).toBeLessThan(2000);
    expect(new ChartParser(grammar).parseAll(["w3", "w20", "w39"]).map(String)).toEqual(["(S w3 w20 w39)"]);
  });

  test("repeat thousands of times", () => {
    expect(featureParse("S -> A[N=?n]+\nA[N=1] -> 'a'", "a ".repeat(300)).first()!.children).toHaveLength(300);
    expect(new ChartParser(CFG.fromString("S -> 'a'+")).parseOne(Array(20_000).fill("a"))!.children).toHaveLength(
      20_000,
    );
  });

  test("leave a symbol with a plus sign alone if it has a rule", () => {
    expect(trees("S -> C+ 'x'+'y'\nC+ -> 'c'\n+ -> 'plus'", "c x plus y")).toEqual(["(S (C+ c) x (+ plus) y)"]);
    const grammar = CFG.fromString("S -> @'C+'");
    expect(CFG.fromString(String(grammar)).productions()).toHaveLength(1);
    expect(featureParse("S -> (1)A[SELF->(1)]\nA -> 'a'", "a").count()).toBe(1n);
  });

  test("keep a variable's one value throughout a rule, and leave those of an absent part unbound", () => {
    const grammar = `NP[SEM=[det=?d, noun=?s]] -> Det[SEM=?d]? Adj[G=?g]* N[G=?g, SEM=?s]
      Det[SEM=def] -> 'la'
      Adj[G=f] -> 'petite' | 'belle'
      Adj[G=m] -> 'beau'
      N[G=f, SEM=lamp] -> 'lampe'`;
    const meaning = (text: string) => String(interpret(FeatureGrammar.fromString(grammar), text)[0].meaning);
    expect(meaning("la belle petite lampe")).toBe("[det='def', noun='lamp']");
    expect(meaning("petite lampe")).toBe("[det=?d, noun='lamp']");
    expect(featureParse(grammar, "belle beau lampe").count()).toBe(0n);
    expect(formatDiagnosis(featureParse(grammar, "beau beau lampe").diagnosis()!)).toContain(
      "NP -> … N (line 1) fails: G is m in 'beau beau' but f in N 'lampe'.",
    );
  });

  test("are understood by generation, diagnosis and the account of ambiguity", () => {
    expect([...generate(CFG.fromString(PHRASES), { n: 3 })].map(String)).toEqual([
      "big,owl",
      "red,owl",
      expect.stringMatching(/,.*,owl/),
    ]);
    const parser = new ChartParser(CFG.fromString(PHRASES));
    expect(parser.parse(["owl"]).diagnosis()!.expected.symbols).toEqual(["Adj"]);
    expect(formatDiagnosis(parser.parse(["big", "red"]).diagnosis()!)).not.toContain("…");
    const forest = new ChartParser(CFG.fromString("S -> A+\nA -> 'a' | 'a' 'a'")).parse(["a", "a"]);
    expect(formatAmbiguities(forest.tokens, forest.ambiguities())).toMatch(/at S,.*\[A a\] \[A a\].*\[A a a\]/s);
  });

  test.each([
    ["S -> ('a' | 'b'", 6, 'a ")" to close'],
    ["S -> 'a')", 9, "closes nothing"],
    ["S -> 'a' ?", 10, "directly before ?"],
    [`S -> ${"(".repeat(5000)}`, 106, "at most 100 deep"],
    [`S -> ('a' | 'b')* 'a' ${"('a' | 'b') ".repeat(20)}`, 1, "states"],
    ["% number Num\nS -> Num", 1, "feature grammar"],
  ])("have their faults placed: %#", (text, column, advice) => {
    expect(errorOf(() => CFG.fromString(text))).toMatchObject({
      line: 1,
      column,
      reason: expect.stringContaining(advice),
    });
  });

  test("are refused in a grammar with probabilities", () => {
    expect(errorOf(() => PCFG.fromString("S -> 'a'? [1.0]")).reason).toContain("without probabilities");
  });
});

describe("the grammar check", () => {
  test("reports a fault once, and names no helper", () => {
    expect(messages(PHRASES)).toEqual([]);
    expect(messages("S -> 'a'? Nn+ 'b'?\nN -> 'n'")).toEqual([
      expect.stringMatching(/^1: Nn has no rule. Did you mean N\?/),
      expect.stringMatching(/^2: N cannot/),
    ]);
    expect(messages("S -> A*\nA -> 'a'?")).toEqual([expect.stringContaining("repeats a part that can be empty")]);
  });

  test("warns of a word with a space, unless the grammar reads typed text", () => {
    expect(messages("S -> 'on' 'Hue Go 2'")).toEqual([expect.stringMatching(/only an Interpreter.*'Hue' 'Go' '2'/)]);
    expect(messages("% ignore 'please'\nS -> 'on' 'Hue Go 2'")).toEqual([]);
  });

  test.each(["N[SME=<owl>] -> 'owl'", "N[SME=<owl>] -> 'owl'\nN[SEM=<bat>] -> 'bat'", "N[MEANING=<owl>] -> 'owl'"])(
    "blames a feature that is used once on its own line: %j",
    (rules) => {
      expect(messages(`S[SEM=?n] -> N[SEM=?n]\n${rules}`)).toEqual([
        expect.stringMatching(/^2: The feature \w+ is used only once/),
      ]);
    },
  );

  test("knows open categories and their features", () => {
    const head = "% number Num\n% list Device\n";
    expect(messages(`${head}S[SEM=?n] -> Device[DOMAIN=light] Num[VALUE=?n, +WHOLE]`)).toEqual([]);
    expect(messages(`${head}S[SEM=?n] -> Device Num[VALEU=?n]`)).toEqual([
      expect.stringContaining("Did you mean VALUE?"),
    ]);
    expect(messages(`${head}S -> Device`)).toEqual([expect.stringMatching(/^1: Num cannot be reached/)]);
    expect(messages(`${head}% words Num\n% ignore please\nS -> Device Num`)).toEqual([
      expect.stringContaining("already open"),
      expect.stringContaining("a quoted word"),
    ]);
  });
});

describe("a parser", () => {
  test("takes any form of an accent or an apostrophe", () => {
    const text = `S -> "Anna's" 'lumière'`;
    const typed = ["Anna’s", "lumière".normalize("NFD")];
    const cfg = CFG.fromString(text);
    const parsers = [
      new ChartParser(cfg),
      new RecursiveDescentParser(cfg),
      new ShiftReduceParser(cfg),
      new ViterbiParser(PCFG.fromString(`${text} [1]`)),
      new FeatureChartParser(FeatureGrammar.fromString(text)),
    ];
    for (const parser of parsers) expect(parser.parseOne(typed)?.leaves()).toEqual(typed);
  });

  test("names a symbol without a rule where it is needed", () => {
    const text = "S -> NP VP\nVP -> V NO\nNP -> D N\nD -> 'the' | 'a'\nN -> 'dog' | 'cat'\nV -> 'saw'";
    for (const forest of [
      new ChartParser(CFG.fromString(text)).parse(words("the dog saw a cat")),
      featureParse(text, "the dog saw a cat"),
    ]) {
      expect(formatDiagnosis(forest.diagnosis()!)).toMatch(/^Stuck at word 4.*NO has no rule. Did you mean NP/s);
    }
  });

  test("expects only the words whose features fit", () => {
    const grammar = "S -> D[G=?g] N[G=?g]\nD[G=m] -> 'le'\nD[G=f] -> 'la'\nN[G=m] -> 'chat'\nN[G=f] -> 'table'";
    expect(featureParse(grammar, "le").diagnosis()!.expected).toEqual({ symbols: ["N"], words: ["chat"] });
    expect(featureParse(grammar, "le table le").diagnosis()).toMatchObject({
      furthest: 1,
      expected: { words: ["chat"] },
    });
  });

  test("gives one diagnosis, whatever it has parsed before", () => {
    const text =
      "S -> A[X=?x] B[X=?x] | C[X=[Q=?q]] 'c'\nA[X=[P=1, Q=1]] -> 'a'\nB[X=[P=2, Q=2]] -> 'b'\nC[X=[Q=1, P=1]] -> 'c'";
    const used = new FeatureChartParser(FeatureGrammar.fromString(text));
    used.parse(["c", "c"]);
    expect(used.parse(["a", "b"]).diagnosis()).toEqual(featureParse(text, "a b").diagnosis());
  });

  test("gives a result that prints as its number of trees", () => {
    const parser = new ChartParser(CFG.fromString("S -> S S | 'a'"));
    expect(["a a a", "a", "b"].map((text) => String(parser.parse(words(text))))).toEqual([
      "2 trees",
      "1 tree",
      "0 trees",
    ]);
    expect(String(new ViterbiParser(PCFG.fromString("S -> 'a' [0.5] | 'b' [0.5]")).parse(["a"]))).toBe(
      "1 tree (p=0.5)",
    );
  });
});
