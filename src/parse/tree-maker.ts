import type { Tree } from "../tree/tree.ts";
import type { Derivations } from "./derivations.ts";
import { NONE, wordChild } from "./packed-chart.ts";

/** Makes the subtree for a chart's node from a rule and its children. The result is shared between trees. */
export type BuildTree<Label> = (node: number, rule: number, children: (Tree<Label> | string)[]) => Tree<Label>;

/** About how many subtrees are kept for later trees to share. */
const CACHE_SIZE = 1 << 17;
/** The mark of a task that is to visit its node; the others hold the packing with which to finish it. */
const VISIT = -1;

/**
 * Makes the tree with a given rank. The derivations of a node are numbered packing by packing, and those of a packing
 * as two digits, one for each side; so a rank decides every choice, and a subtree is known by its node and its rank.
 */
export class TreeMaker<Label> {
  readonly #derivations: Derivations;
  readonly #words: readonly string[];
  readonly #build: BuildTree<Label>;
  readonly #forced: ReadonlyMap<number, number> | undefined;

  /** Each node has the slots from `#slots[node]` to `#slots[node + 1]`, which its subtrees take in turn. */
  readonly #slots: number[] = [0];
  readonly #cachedRanks: Float64Array;
  readonly #cachedTrees: (Tree<Label> | undefined)[];

  /** Triples of a child, its rank, and `VISIT` or a packing. */
  readonly #tasks: number[] = [];
  readonly #made: (Tree<Label> | string)[] = [];
  /** For each constituent being made, where its children begin in `#made`. */
  readonly #bases: number[] = [];

  /** With `forced`, which gives some nodes their packing, only rank 0 has a meaning. */
  constructor(
    derivations: Derivations,
    words: readonly string[],
    build: BuildTree<Label>,
    forced?: ReadonlyMap<number, number>,
  ) {
    this.#derivations = derivations;
    this.#words = words;
    this.#build = build;
    this.#forced = forced;
    const share = forced ? 1 : Math.ceil(CACHE_SIZE / derivations.size.length);
    let slots = 0;
    for (let node = 0; node <= derivations.top; node++) {
      if (!derivations.isPartial[node]) slots += Math.min(derivations.size[node]!, share);
      this.#slots.push(slots);
    }
    this.#cachedRanks = new Float64Array(slots).fill(NONE);
    this.#cachedTrees = new Array(slots);
  }

  tree(topRank: number): Tree<Label> {
    const tasks = this.#tasks;
    const made = this.#made;
    this.#pushChildren(this.#derivations.top, topRank);
    while (tasks.length > 0) {
      const packing = tasks.pop()!;
      const rank = tasks.pop()!;
      const node = tasks.pop()!;
      if (node < 0) {
        made.push(this.#words[wordChild(node)]!);
        continue;
      }
      const slot = this.#slotOf(node, rank);
      if (packing !== VISIT) {
        const { origin, rule } = this.#derivations;
        this.#cachedTrees[slot] = this.#build(origin[node]!, rule[packing]!, this.#popChildren());
        this.#cachedRanks[slot] = rank;
      }
      if (this.#cachedRanks[slot] === rank) {
        made.push(this.#cachedTrees[slot]!);
      } else {
        const finish = tasks.push(node, rank, VISIT) - 1;
        this.#bases.push(made.length);
        tasks[finish] = this.#pushChildren(node, rank);
      }
    }
    return made.pop() as Tree<Label>;
  }

  /** For so few, a loop is faster than `splice`. */
  #popChildren(): (Tree<Label> | string)[] {
    const children = new Array<Tree<Label> | string>(this.#made.length - this.#bases.pop()!);
    for (let place = children.length - 1; place >= 0; place--) children[place] = this.#made.pop()!;
    return children;
  }

  #slotOf(node: number, rank: number): number {
    const first = this.#slots[node]!;
    const count = this.#slots[node + 1]! - first;
    return first + (rank < count ? rank : rank % count);
  }

  /** Sets the children of a derivation of `node` to be visited, and returns its packing. */
  #pushChildren(node: number, rank: number): number {
    const derivations = this.#derivations;
    const { first, left, right } = derivations;
    let own = NONE;
    while (node !== NONE) {
      let packing = this.#forced?.get(node) ?? first[node]!;
      let rightSize = derivations.sizeOf(right[packing]!);
      for (let size = derivations.sizeOf(left[packing]!) * rightSize; rank >= size; ) {
        rank -= size;
        rightSize = derivations.sizeOf(right[++packing]!);
        size = derivations.sizeOf(left[packing]!) * rightSize;
      }
      const leftRank = rank < rightSize ? 0 : Math.floor(rank / rightSize);
      if (right[packing] !== NONE)
        this.#tasks.push(right[packing]!, leftRank === 0 ? rank : rank - leftRank * rightSize, VISIT);
      if (own === NONE) own = packing;
      node = left[packing]!;
      rank = leftRank;
    }
    return own;
  }
}
