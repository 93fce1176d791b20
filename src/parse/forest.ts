import { checkInteger, checkOptions } from "../core/arguments.ts";
import type { Tree } from "../tree/tree.ts";
import { type Ambiguity, AmbiguityFinder, type ChartNames, type Choices } from "./ambiguity.ts";
import { cheapestFirst } from "./cheapest-first.ts";
import { Derivations } from "./derivations.ts";
import type { Diagnosis } from "./diagnosis.ts";
import { NONE, type PackedChart } from "./packed-chart.ts";
import { type BuildTree, TreeMaker } from "./tree-maker.ts";

/** What a parser hands over to make a forest. Nodes and rules are numbered as in `chart`. */
export interface ForestSource<Label, Failure> extends ChartNames {
  readonly tokens: readonly string[];
  /** Read only while the forest is being constructed, so the parser may use it again. */
  readonly chart: PackedChart;
  /** The constituents that are parses of the whole sentence. */
  readonly roots: readonly number[];
  /** The symbols that trees leave out. */
  readonly helpers: ReadonlySet<number>;
  /** What a leaf costs, if the trees are to come cheapest first. */
  costOf?(leaf: number): number;
  build(...parts: Parameters<BuildTree<Label>>): Tree<Label>;
  /** Called at most once, and only if there is no parse. */
  diagnose(): Failure;
  /** The formula of a whole tree, to show beside each alternative. */
  meaningOf?(tree: Tree<Label>): string | undefined;
}

/**
 * All the parses of a sentence, packed: there may be exponentially many, and a tree is built only when it is asked
 * for. Where the grammar has a cycle, it holds the trees in which no symbol lies below itself over the same span.
 */
export class Forest<Label = string, Failure extends Diagnosis = Diagnosis> implements Iterable<Tree<Label>> {
  /** The sentence. */
  readonly tokens: readonly string[];
  readonly #source: Omit<ForestSource<Label, Failure>, "chart">;
  readonly #derivations: Derivations;
  #diagnosis: Failure | undefined;

  /** @internal */
  constructor({ chart, ...source }: ForestSource<Label, Failure>) {
    this.tokens = source.tokens;
    this.#source = source;
    this.#derivations = Derivations.of(chart, source.roots, source.helpers);
  }

  /** The number of trees, found without building any. */
  count(): bigint {
    return this.#derivations.count();
  }

  /** The first tree, or `null` if there is none. */
  first(): Tree<Label> | null {
    if (this.#source.costOf) return this.ranked().next().value?.tree ?? null;
    return this.#derivations.top === NONE ? null : this.#treeWith(new Map());
  }

  /** The trees, one at a time. They share the subtrees that they have in common. */
  *[Symbol.iterator](): Iterator<Tree<Label>> {
    const { top, size } = this.#derivations;
    const { costOf, leaves = this.tokens, build } = this.#source;
    if (costOf) for (const { tree } of this.ranked()) yield tree;
    if (costOf || top === NONE) return;
    const maker = new TreeMaker(this.#derivations, leaves, build);
    for (let rank = 0; rank < size[top]!; rank++) yield maker.tree(rank);
  }

  /** @internal The trees of a forest whose leaves have costs, cheapest first, each with the numbers of its leaves. */
  *ranked(): Generator<{ tree: Tree<Label>; leaves: readonly number[] }, undefined> {
    for (const { choices, leaves } of cheapestFirst(this.#derivations, this.#source.costOf!)) {
      yield { tree: this.#treeWith(choices), leaves };
    }
  }

  /** Why there is no tree, or `null` if there is one. */
  diagnosis(): Failure | null {
    if (this.#derivations.top !== NONE) return null;
    this.#diagnosis ??= this.#source.diagnose();
    return this.#diagnosis;
  }

  /** The places where the readings part, shortest first: all of them, or the first `max`. */
  ambiguities(options: { readonly max?: number } = {}): Ambiguity[] {
    const { max = Infinity } = checkOptions(options, ["max"]);
    checkInteger("max", max);
    const { meaningOf } = this.#source;
    const found: Ambiguity[] = [];
    for (const { ambiguity, route } of new AmbiguityFinder(this.#derivations, this.tokens, this.#source).places()) {
      if (found.length >= max) break;
      const alternatives = ambiguity.alternatives.map((alternative, index) => {
        const meaning = meaningOf?.(this.#treeWith(route(index)));
        return meaning === undefined ? alternative : { ...alternative, meaning };
      });
      found.push({ ...ambiguity, alternatives });
    }
    return found;
  }

  /** The number of trees, as in `2 trees`. */
  toString(): string {
    return this.count() === 1n ? "1 tree" : `${this.count()} trees`;
  }

  /** @internal What `console.log` shows in Node. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `<Forest with ${this}>`;
  }

  /** The sentence, the count in decimal digits, and the diagnosis. The trees may be too many to include. */
  toJSON(): { tokens: readonly string[]; count: string; diagnosis: Failure | null } {
    return { tokens: this.tokens, count: String(this.count()), diagnosis: this.diagnosis() };
  }

  #treeWith(choices: Choices): Tree<Label> {
    const { leaves = this.tokens, build } = this.#source;
    return new TreeMaker(this.#derivations, leaves, build, choices).tree(0);
  }
}
