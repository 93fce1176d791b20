import { withCapacity } from "../core/buffers.ts";
import type { NumberedGrammar } from "../grammar/numbered-grammar.ts";
import { Lookahead } from "./lookahead.ts";
import { NONE, PARTIAL, PackedChart, wordChild } from "./packed-chart.ts";
import { RuleTrie } from "./rule-trie.ts";

/**
 * From this many words on, a constituent is made only if the next word can follow it. That keeps right recursion
 * linear, but reads the whole grammar once for each new word, which a short sentence does not repay.
 */
const LONG_SENTENCE = 100;

/** What to fill a chart for. */
export type Goal =
  /** Every parse. */
  | "parses"
  /** The nodes that a parse could begin with, without their packings. */
  | "prefixes"
  /** Every constituent wherever it stands, without packings, for as long as that takes few steps. */
  | "fragments";

const FRAGMENT_STEPS = 2_000_000;
/** A step that keeps no packing takes no memory, so a search for prefixes may take more than the chart could hold. */
const PREFIX_STEPS_PER_ENTRY = 3;

/**
 * Earley's algorithm (1970) over a trie of each category's rules, with one word of lookahead.
 *
 * An item is a partial node of the chart, with its state of the trie in `#stateOf`; an item that has matched nothing is
 * no node at all. Nodes are made in the order of their ends, so the chart is also the agenda.
 */
export class Earley {
  readonly grammar: NumberedGrammar;
  readonly chart: PackedChart;
  readonly trie: RuleTrie;
  /** How many words the last run got through. */
  position = 0;
  /** Whether the last run stopped there because it had taken too many steps. */
  gaveUp = false;

  readonly #lookahead: Lookahead;
  readonly #lhs: Int32Array;
  #stateOf: Int32Array = new Int32Array(256);
  #goal: Goal = "parses";
  #steps = 0;

  /** The nodes that end here, by start and state. A constituent is filed under the root of its category. */
  readonly #column = new Map<number, number>();
  /** The first node that has not yet been combined with the others. */
  #agenda = 0;
  readonly #predictions: number[] = [];
  /** Pairs of an item and the state to which the next word takes it. */
  readonly #scans: number[] = [];

  /** The items that wait for a category, in linked lists of triples: item, state after the category, next triple. */
  #waiters: Int32Array = new Int32Array(768);
  #waitersEnd = 0;
  /** The first triple for each position and category. A category that has a list has been predicted. */
  readonly #waiting = new Map<number, number>();

  // What the next word allows.
  #canBegin: Uint8Array = new Uint8Array();
  #canEnd: Uint8Array | undefined;
  #afterWord: ReadonlyMap<number, number> | undefined;
  /** For each state, whether it leads nowhere from the position in `#judgedAt`. */
  readonly #isDeadEnd: Uint8Array;
  readonly #judgedAt: Int32Array;

  /** With `everyRule`, it also follows the rules that can never end, as far as they go. */
  constructor(grammar: NumberedGrammar, maxChartSize: number, { everyRule }: { readonly everyRule?: boolean } = {}) {
    this.grammar = grammar;
    this.chart = new PackedChart(maxChartSize);
    const usable = [...grammar.rules.keys()].filter((rule) => everyRule || grammar.isUsable(grammar.rules[rule]!));
    this.trie = new RuleTrie(grammar, usable, { byCategory: true });
    this.#lookahead = new Lookahead(grammar);
    this.#lhs = Int32Array.from(grammar.rules, ({ lhs }) => lhs);
    this.#isDeadEnd = new Uint8Array(this.trie.size);
    this.#judgedAt = new Int32Array(this.trie.size);
  }

  /** Fills the chart anew, and returns the start symbol's node over all of `words`, or `NONE`. An unknown word is -1. */
  run(words: readonly number[], goal: Goal): number {
    this.#reset(goal);
    this.#predict(this.grammar.start);
    for (; ; this.position++) {
      this.#look(words);
      if (goal === "fragments") for (const [symbol, flag] of this.#canBegin.entries()) if (flag) this.#predict(symbol);
      this.#fillColumn();
      if (this.position === words.length) return this.#column.get(this.grammar.start) ?? NONE;
      if (goal !== "fragments" && this.#scans.length === 0) return NONE;
      this.gaveUp = goal !== "parses" && this.#isSpent();
      if (this.gaveUp) return NONE;
      this.#scan();
    }
  }

  /** The state of the trie that a partial node has reached. */
  stateOf(item: number): number {
    return this.#stateOf[item]!;
  }

  #isSpent(): boolean {
    const { nodeCount, maxSize } = this.chart;
    const mostSteps = this.#goal === "fragments" ? FRAGMENT_STEPS : PREFIX_STEPS_PER_ENTRY * maxSize;
    return this.#steps > mostSteps || nodeCount + this.#waitersEnd / 3 > maxSize;
  }

  #reset(goal: Goal): void {
    this.#goal = goal;
    this.gaveUp = false;
    this.chart.clear();
    this.#column.clear();
    this.#waiting.clear();
    this.#judgedAt.fill(NONE);
    this.#scans.length = this.#predictions.length = 0;
    this.position = this.#agenda = this.#waitersEnd = this.#steps = 0;
  }

  #look(words: readonly number[]): void {
    const word = words[this.position] ?? -1;
    const prunes = words.length >= LONG_SENTENCE && word >= 0 && this.#goal !== "fragments";
    this.#canBegin = this.#lookahead.beginning(word);
    this.#canEnd = prunes ? this.#lookahead.preceding(word) : undefined;
    this.#afterWord = word < 0 ? undefined : this.trie.afterWord[word];
  }

  #fillColumn(): void {
    const { chart } = this;
    for (;;) {
      if (this.#agenda < chart.nodeCount) {
        const node = this.#agenda++;
        if (chart.symbol[node] === PARTIAL) this.#extend(node, this.#stateOf[node]!, chart.start[node]!);
        else this.#complete(node);
      } else if (this.#predictions.length > 0) {
        this.#extend(NONE, this.#predictions.pop()!, this.position);
      } else {
        return;
      }
    }
  }

  #predict(category: number): void {
    const key = this.position * this.grammar.size + category;
    if (this.#waiting.has(key)) return;
    this.#waiting.set(key, NONE);
    this.#predictions.push(category);
  }

  /** Finishes the rule that ends at an item's state, and sets the item to wait for all that can come next. */
  #extend(item: number, state: number, start: number): void {
    const { next, complete, symbol } = this.trie;
    // Several rules end at one state only if they are duplicates, which make no further trees.
    if (complete.first[state] !== complete.first[state + 1]) {
      const rule = complete.items[complete.first[state]!]!;
      const lhs = this.#lhs[rule]!;
      if (this.#canEnd?.[lhs] !== 0) this.#pack(this.#node(lhs, lhs, start, this.position), item, NONE, rule);
    }
    const canBegin = this.#canBegin;
    for (let edge = next.first[state]!, last = next.first[state + 1]!; edge < last; edge++) {
      const target = next.items[edge]!;
      if (canBegin[symbol[target]!] === 1) this.#wait(item, start, symbol[target]!, target);
    }
    const scanned = this.#afterWord?.get(state);
    if (scanned !== undefined) this.#scans.push(item, scanned);
  }

  #wait(item: number, start: number, category: number, target: number): void {
    const key = this.position * this.grammar.size + category;
    const head = this.#waiting.get(key);
    if (head === undefined) this.#predictions.push(category);
    const at = this.#waitersEnd;
    this.#waitersEnd += 3;
    if (at === this.#waiters.length) {
      if (this.#goal === "parses") this.chart.checkSize(at / 3);
      this.#waiters = withCapacity(this.#waiters, at + 3);
    }
    this.#waiters[at] = item;
    this.#waiters[at + 1] = target;
    this.#waiters[at + 2] = head ?? NONE;
    this.#waiting.set(key, at);
    if (this.grammar.nullable[category] === 0) return;
    // An empty constituent that has had its turn would never meet this latecomer.
    const empty = this.#column.get(this.position * this.trie.size + category);
    if (empty !== undefined && empty < this.#agenda) {
      this.#pack(this.#node(PARTIAL, target, start, this.position), item, empty, NONE);
    }
  }

  /** Moves each item that waits for a constituent over it. */
  #complete(constituent: number): void {
    const { chart } = this;
    const waiters = this.#waiters;
    const middle = chart.start[constituent]!;
    const key = middle * this.grammar.size + chart.symbol[constituent]!;
    for (let at = this.#waiting.get(key)!; at !== NONE; at = waiters[at + 2]!) {
      const state = waiters[at + 1]!;
      if (this.#judgedAt[state] !== this.position) this.#judge(state);
      if (this.#isDeadEnd[state] === 1) continue;
      const item = waiters[at]!;
      const start = item === NONE ? middle : chart.start[item]!;
      this.#pack(this.#node(PARTIAL, state, start, this.position), item, constituent, NONE);
    }
  }

  /** Notes whether an item in this state could neither end here nor take the next word. A diagnosis needs even those. */
  #judge(state: number): void {
    const { next, complete, symbol } = this.trie;
    let goesOn = this.#goal !== "parses" || complete.first[state] !== complete.first[state + 1];
    for (let edge = next.first[state]!, last = next.first[state + 1]!; edge < last && !goesOn; edge++) {
      goesOn = this.#canBegin[symbol[next.items[edge]!]!] === 1;
    }
    this.#isDeadEnd[state] = goesOn || this.#afterWord?.has(state) ? 0 : 1;
    this.#judgedAt[state] = this.position;
  }

  #scan(): void {
    const scans = this.#scans;
    this.#column.clear();
    for (let at = 0; at < scans.length; at += 2) {
      const item = scans[at]!;
      const start = item === NONE ? this.position : this.chart.start[item]!;
      this.#pack(this.#node(PARTIAL, scans[at + 1]!, start, this.position + 1), item, wordChild(this.position), NONE);
    }
    scans.length = 0;
  }

  /** The node of the column with this state and start, which is made if it is new. */
  #node(symbol: number, state: number, start: number, end: number): number {
    const key = start * this.trie.size + state;
    let node = this.#column.get(key);
    if (node === undefined) {
      node = this.chart.addNode(symbol, start, end);
      if (node === this.#stateOf.length) this.#stateOf = withCapacity(this.#stateOf, node + 1);
      this.#stateOf[node] = state;
      this.#column.set(key, node);
    }
    return node;
  }

  #pack(node: number, left: number, right: number, rule: number): void {
    if (this.#goal === "parses") this.chart.addPacking(node, left, right, rule);
    else this.#steps++;
  }
}
