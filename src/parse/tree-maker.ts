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
    this.#cachedRanks = new Float64Array(slots);
    this.#cachedTrees = new Array(slots);
  }

  tree(topRank: number): Tree<Label> {
    const derivations = this.#derivations;
    const { isPartial, first, left, right } = derivations;
    const made: (Tree<Label> | string)[] = [];
    /** For each constituent being made, where its children begin in `made`. */
    const bases: number[] = [];
    /** Triples of a child, its rank, and `VISIT` or a packing. */
    const tasks = [derivations.top, topRank, VISIT];
    while (tasks.length > 0) {
      let packing = tasks.pop()!;
      let rank = tasks.pop()!;
      const node = tasks.pop()!;
      if (node < 0) {
        made.push(this.#words[wordChild(node)]!);
        continue;
      }
      if (!isPartial[node]) {
        const slot = this.#slots[node]! + (rank % (this.#slots[node + 1]! - this.#slots[node]!));
        if (packing !== VISIT) {
          const children = made.splice(bases.pop()!);
          this.#cachedTrees[slot] = this.#build(derivations.origin[node]!, derivations.rule[packing]!, children);
          this.#cachedRanks[slot] = rank;
        }
        const cached = this.#cachedTrees[slot];
        if (cached !== undefined && this.#cachedRanks[slot] === rank) {
          made.push(cached);
          continue;
        }
      }
      const nodeRank = rank;
      for (packing = this.#forced?.get(node) ?? first[node]!; ; packing++) {
        const size = derivations.sizeOf(left[packing]!) * derivations.sizeOf(right[packing]!);
        if (rank < size) break;
        rank -= size;
      }
      if (!isPartial[node]) {
        bases.push(made.length);
        tasks.push(node, nodeRank, packing);
      }
      const rightSize = derivations.sizeOf(right[packing]!);
      const leftRank = Math.floor(rank / rightSize);
      if (right[packing] !== NONE)
        tasks.push(right[packing]!, leftRank === 0 ? rank : rank - leftRank * rightSize, VISIT);
      if (left[packing] !== NONE) tasks.push(left[packing]!, leftRank, VISIT);
    }
    return made[0] as Tree<Label>;
  }
}
