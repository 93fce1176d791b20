import { checkInteger, checkOptions } from "../core/arguments.ts";
import type { Tree } from "../tree/tree.ts";
import { type Ambiguity, AmbiguityFinder, type ChartNames, type Choices } from "./ambiguity.ts";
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
    this.#derivations = Derivations.of(chart, source.roots);
  }

  /** The number of trees, found without building any. */
  count(): bigint {
    return this.#derivations.count();
  }

  /** The first tree, or `null` if there is none. */
  first(): Tree<Label> | null {
    return this.#derivations.top === NONE ? null : this.#treeWith(new Map());
  }

  /** The trees, one at a time. They share the subtrees that they have in common. */
  *[Symbol.iterator](): Iterator<Tree<Label>> {
    const { top, size } = this.#derivations;
    if (top === NONE) return;
    const maker = new TreeMaker(this.#derivations, this.tokens, this.#source.build);
    for (let rank = 0; rank < size[top]!; rank++) yield maker.tree(rank);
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

  /** The sentence, the count in decimal digits, and the diagnosis. The trees may be too many to include. */
  toJSON(): { tokens: readonly string[]; count: string; diagnosis: Failure | null } {
    return { tokens: this.tokens, count: String(this.count()), diagnosis: this.diagnosis() };
  }

  #treeWith(choices: Choices): Tree<Label> {
    return new TreeMaker(this.#derivations, this.tokens, this.#source.build, choices).tree(0);
  }
}
