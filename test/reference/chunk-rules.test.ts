import {
  ChunkRule,
  ChunkRuleWithContext,
  type ChunkTree,
  ExpandLeftRule,
  ExpandRightRule,
  MergeRule,
  RegexpChunkParser,
  type RegexpChunkRule,
  RegexpParser,
  SplitRule,
  StripRule,
  UnChunkRule,
} from "syntagma/chunk";
import { Tree } from "syntagma/tree";
import { describe, expect, it } from "vitest";
import { nltk } from "../../scripts/python.ts";
import { Random } from "../../src/core/random.ts";

const TAGS = ["DT", "JJ", "NN", "NN", "NNS", "VBZ", "PRP$", "."];
const LABELS = ["NP", "VP", "X"];
const TESTS = String.raw`DT JJ NN NN NN.* NN. NNS? .* .* DT|JJ V.+ PRP\$ PRP$ \. [DJ][TJ] \w+ (?!N).* N+S? NP VP|X .P (N|J)+`;
const REPEATS = ["", "", "", "", "?", "*", "+", "+", "??", "*?", "+?"];
const COUNTS = ["{2}", "{1,2}", "{,2}", "{2,}", "{0,3}?"];

/** Draws patterns, grammars and sentences. */
class Generator {
  readonly #random: Random;

  constructor(seed: number) {
    this.#random = new Random(seed);
  }

  pick<T>(items: readonly T[]): T {
    return items[this.#random.below(items.length)]!;
  }

  several<T>(least: number, most: number, make: () => T): T[] {
    return Array.from({ length: least + this.#random.below(most - least + 1) }, make);
  }

  sentence(): string[] {
    return this.several(1, 12, () => this.pick(TAGS));
  }

  /** NLTK cannot read a count in every position, so only patterns that are `counted` have any. */
  pattern(counted: boolean, depth = 0): string {
    const sequence = () =>
      this.several(depth === 0 ? 1 : 0, 2, () => this.#item(counted, depth)).join(this.pick(["", " "]));
    return this.#random.next() < 0.2 ? `${sequence()}|${sequence()}` : sequence();
  }

  #item(counted: boolean, depth: number): string {
    const draw = this.#random.next();
    if (draw < 0.03) return this.pick(["^", "$"]);
    if (draw < 0.1 && depth < 2) return `(?${this.pick(["=", "!"])}${this.pattern(counted, depth + 1)})`;
    const atom = draw < 0.3 && depth < 2 ? `(${this.pattern(counted, depth + 1)})` : `<${this.pick(TESTS.split(" "))}>`;
    return atom + this.pick(counted ? [...REPEATS, ...COUNTS] : REPEATS);
  }

  grammar(): string {
    const plain = () => this.pattern(false);
    const rules = [
      () => `{${this.pattern(true)}}`,
      () => `}${this.pattern(true)}{`,
      () => `${plain()}}{${this.pattern(true)}`,
      () => `${plain()}{}${plain()}`,
      () => `${plain()}{${plain()}}${this.pick(["", plain()])}`,
    ];
    const rule = () => this.pick(rules)() + this.pick(["", "", "  # a comment"]);
    const stage = () => [
      `${this.pick(LABELS)}: ${this.pick(["{<.*>+}", rules[0]!(), rules[0]!()])}`,
      ...this.several(0, 2, rule),
    ];
    return this.several(1, 3, stage).flat().join("\n");
  }
}

const PYTHON = `
import contextlib, io, signal
from nltk.chunk import regexp
def outline(t):
    return t[1] if isinstance(t, tuple) else "[" + " ".join([t.label(), *map(outline, t)]) + "]"
def give_up(*_):
    raise TimeoutError
signal.signal(signal.SIGVTALRM, give_up)
def run(parser, tags, trace=0):
    printed = io.StringIO()
    try:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0.05)
        with contextlib.redirect_stdout(printed):
            tree = parser.parse([("w", tag) for tag in tags], trace)
    except (ValueError, TimeoutError):
        return None
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
    return printed.getvalue() + outline(tree)
`;

function outline({ label, children }: ChunkTree): string {
  return `[${[label, ...children.map((child) => (child instanceof Tree ? outline(child) : child[1]))].join(" ")}]`;
}

const tokensOf = (tags: string[]) => tags.map((tag) => ["w", tag] as const);

/** Compares wherever NLTK has an answer, and returns how often that was. It has none for a split outside a chunk, and takes exponential time over some patterns. */
function compare<Case extends { sentences: string[][] }>(
  cases: Case[],
  answers: (string | null)[][],
  ours: (item: Case) => (tags: string[]) => string,
): number {
  let compared = 0;
  cases.forEach((item, i) => {
    const run = ours(item);
    item.sentences.forEach((tags, j) => {
      const [actual, expected] = [run(tags), answers[i]![j]];
      if (expected === null) return;
      if (actual !== expected) expect(actual, JSON.stringify({ ...item, sentences: tags })).toBe(expected);
      compared++;
    });
  });
  return compared;
}

describe("chunking by rules agrees with NLTK", () => {
  it("on generated grammars and sentences", () => {
    const draw = new Generator(1);
    const cases = Array.from({ length: 4000 }, () => ({
      grammar: draw.grammar(),
      loop: draw.pick([1, 1, 2]),
      sentences: draw.several(6, 6, () => draw.sentence()),
    }));
    const answers = nltk<(string | null)[][]>(
      `${PYTHON}
parsers = (nltk.RegexpParser(c["grammar"], loop=c["loop"]) for c in data)
result = [[run(parser, tags) for tags in c["sentences"]] for parser, c in zip(parsers, data)]`,
      cases,
    );
    const compared = compare(cases, answers, ({ grammar, loop }) => {
      const parser = new RegexpParser(grammar, { loop });
      return (tags) => outline(parser.parse(tokensOf(tags)));
    });
    expect(compared).toBeGreaterThan(12_000);
  });

  it("on generated lists of all eight rules, with their traces", () => {
    const builders: Record<string, (patterns: [string, string, string]) => RegexpChunkRule> = {
      ChunkRule: ([a]) => new ChunkRule(a, "why"),
      StripRule: ([a]) => new StripRule(a, "why"),
      UnChunkRule: ([a]) => new UnChunkRule(a, "why"),
      MergeRule: ([a, b]) => new MergeRule(a, b, "why"),
      SplitRule: ([a, b]) => new SplitRule(a, b, "why"),
      ExpandLeftRule: ([a, b]) => new ExpandLeftRule(a, b, "why"),
      ExpandRightRule: ([a, b]) => new ExpandRightRule(a, b, "why"),
      ChunkRuleWithContext: ([a, b, c]) => new ChunkRuleWithContext(a, b, c, "why"),
    };
    const draw = new Generator(2);
    const rule = (name: string) => ({ name, patterns: draw.several(3, 3, () => draw.pattern(true)) });
    const cases = Array.from({ length: 3000 }, () => ({
      rules: [rule("ChunkRule"), rule(draw.pick(Object.keys(builders)))],
      sentences: draw.several(6, 6, () => draw.sentence()),
    }));
    const answers = nltk<(string | null)[][]>(
      `${PYTHON}
def build(name, patterns):
    count = 3 if "Context" in name else 1 if name in ("ChunkRule", "StripRule", "UnChunkRule") else 2
    return getattr(regexp, name)(*patterns[:count], "why")
parsers = (regexp.RegexpChunkParser([build(**rule) for rule in c["rules"]]) for c in data)
result = [[run(parser, tags, 2) for tags in c["sentences"]] for parser, c in zip(parsers, data)]`,
      cases,
    );
    const compared = compare(cases, answers, ({ rules }) => {
      const built = rules.map(({ name, patterns }) => builders[name]!(patterns as [string, string, string]));
      const parser = new RegexpChunkParser(built, { trace: 2 });
      return (tags) => {
        const trace = parser.trace(tokensOf(tags));
        return `${trace}\n${outline(trace.tree)}`;
      };
    });
    expect(compared).toBeGreaterThan(14_000);
  });
});
