import type { TaggedToken } from "../core/tokens.ts";
import { NumberedGrammar } from "../grammar/numbered-grammar.ts";
import type { PCFG } from "../grammar/pcfg.ts";
import { BEST, TOTAL } from "../grammar/semiring.ts";
import { terminalsOf } from "../grammar/word-classes.ts";
import { nearSpellings } from "../metrics/spelling.ts";
import { Production } from "../tree/production.ts";
import { diagnose } from "./chart-diagnosis.ts";
import type { Diagnosis } from "./diagnosis.ts";
import { Earley } from "./earley.ts";
import { Inside } from "./inside.ts";
import { MAX_CHART_SIZE } from "./packed-chart.ts";
import { ProbabilisticTree } from "./probabilistic-tree.ts";
import { RuleTrie } from "./rule-trie.ts";

/** Begins the name of the terminal that stands for any word with a given tag. */
const TAG_MARK = "\0";
/** The weight of a rule of probability 0 in the search for the best tree: its trees exist, but come after all others. */
const LAST_RESORT = -1e9;
/** What a span costs even under the smallest grammar, in entries. */
const SPAN_OVERHEAD = 10;

/** A PCFG as the Viterbi parser needs it. Each algorithm is prepared when it is first wanted. */
export class WeightedGrammar {
  readonly numbered: NumberedGrammar;
  /** The probability of each rule. */
  readonly probs: Float64Array;
  readonly trie: RuleTrie;
  #best: Inside | undefined;
  #total: Inside | undefined;
  #earley: Earley | undefined;

  /** `withTags` gives each part of speech, and each category without rules, a terminal of its own with probability 1. */
  constructor(grammar: PCFG, { withTags }: { withTags: boolean }) {
    const productions = grammar.productions();
    this.numbered = withTags
      ? new NumberedGrammar(grammar.start(), [...productions, ...tagRules(grammar.numbered)])
      : grammar.numbered;
    this.probs = Float64Array.from(this.numbered.rules, (_, rule) => productions[rule]?.prob() ?? 1);
    this.trie = new RuleTrie(this.numbered, this.numbered.rules.keys(), { byCategory: false });
  }

  /** The number of the terminal that each token is taken for, or -1. A tag may itself be one of the grammar's words. */
  terminals(tokens: readonly TaggedToken[]): number[] {
    const { words } = this.numbered;
    const byWord = terminalsOf(
      this.numbered,
      tokens.map(([word]) => word),
    );
    return tokens.map(([, tag], index) => {
      if (tag === null) return byWord[index]!;
      const marked = words.idOf(TAG_MARK + tag);
      return marked >= 0 ? marked : words.idOf(tag);
    });
  }

  /** The entries that a sentence of this length may need: for each span, every category and every start of a rule. */
  chartSize(length: number): number {
    return ((length * (length + 1)) / 2) * (this.numbered.size + this.trie.next.items.length + SPAN_OVERHEAD);
  }

  best(): Inside {
    const weigh = (prob: number) => Math.max(Math.log(prob), LAST_RESORT);
    this.#best ??= new Inside(this.numbered, this.trie, this.probs.map(weigh), BEST);
    return this.#best;
  }

  total(): Inside {
    this.#total ??= new Inside(this.numbered, this.trie, this.probs.map(Math.log), TOTAL);
    return this.#total;
  }

  /** The tree that a rule makes of its children. */
  tree(rule: number, children: readonly (ProbabilisticTree | string)[]): ProbabilisticTree {
    const { names, rules } = this.numbered;
    let prob = this.probs[rule]!;
    let logprob = Math.log2(prob);
    for (const child of children) {
      if (typeof child === "string") continue;
      prob *= child.prob();
      logprob += child.logprob();
    }
    return new ProbabilisticTree(names.symbolOf(rules[rule]!.lhs), children, { prob, logprob });
  }

  /** Why the tokens, which were taken for `terminals`, have no parse. */
  diagnose(tokens: readonly TaggedToken[], terminals: readonly number[]): Diagnosis {
    this.#earley ??= new Earley(this.numbered, MAX_CHART_SIZE);
    const diagnosis = diagnose(
      this.#earley,
      tokens.map(([word]) => word),
      terminals,
    );
    const isWord = (terminal: string) => !terminal.startsWith(TAG_MARK);
    const tags = this.numbered.words.symbols.flatMap((terminal) => (isWord(terminal) ? [] : [terminal.slice(1)]));
    const unknownWords = diagnosis.unknownWords.map((unknown) => {
      const [, tag] = tokens[unknown.index]!;
      if (tag === null) return { ...unknown, suggestions: unknown.suggestions.filter(isWord) };
      return { ...unknown, tag, suggestions: nearSpellings(tag, tags) };
    });
    const { symbols, words } = diagnosis.expected;
    return { ...diagnosis, unknownWords, expected: { symbols, words: words.filter(isWord) } };
  }
}

function tagRules(grammar: NumberedGrammar): Production[] {
  const isLexical = (rule: number) => grammar.rules[rule]!.rhs.length === 1 && grammar.rules[rule]!.rhs[0]! < 0;
  return grammar.rulesOf.flatMap((rules, lhs) => {
    const tag = grammar.categoryOf(lhs);
    return rules.length === 0 || rules.some(isLexical) ? [new Production(tag, [TAG_MARK + tag.symbol()])] : [];
  });
}
