import type { Tree } from "../tree/tree.ts";
import type { Derivations } from "./derivations.ts";
import { NONE, wordChild } from "./packed-chart.ts";

/**
 * Makes a subtree, which trees will share, from a chart's node, its rule and the children `made.slice(from, to)`. If the
 * rule begins with a helper, `helperRules` are those that took the first children, outermost first.
 */
export type BuildTree<Label> = (
  node: number,
  rule: number,
  made: readonly (Tree<Label> | string)[],
  from: number,
  to: number,
  helperRules: readonly number[] | undefined,
) => Tree<Label>;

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

  /** A stack of triples: a child, its rank, and `VISIT` or a packing. */
  readonly #tasks: number[] = [];
  #taskCount = 0;
  /** A stack of the finished children of the constituents being made, and another of where those of each begin. */
  readonly #made: (Tree<Label> | string)[] = [];
  readonly #bases: number[] = [];
  /** The rules of the helpers of those constituents, by the height of `#bases`. */
  readonly #helperRules: (number[] | undefined)[] = [];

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
    const { origin, rule, top, hasHelpers } = this.#derivations;
    const tasks = this.#tasks;
    const made = this.#made;
    let madeCount = 0;
    this.#pushChildren(top, topRank);
    while (this.#taskCount > 0) {
      const task = 3 * --this.#taskCount;
      const node = tasks[task]!;
      if (node < 0) {
        made[madeCount++] = this.#words[wordChild(node)]!;
        continue;
      }
      const rank = tasks[task + 1]!;
      const packing = tasks[task + 2]!;
      const slot = this.#slots[node]! + (rank % (this.#slots[node + 1]! - this.#slots[node]!));
      if (packing !== VISIT) {
        const base = this.#bases.pop()!;
        const helperRules = hasHelpers ? this.#helperRules[this.#bases.length + 1] : undefined;
        this.#cachedTrees[slot] = this.#build(origin[node]!, rule[packing]!, made, base, madeCount, helperRules);
        this.#cachedRanks[slot] = rank;
        madeCount = base;
      }
      if (this.#cachedRanks[slot] === rank) {
        made[madeCount++] = this.#cachedTrees[slot]!;
      } else {
        // The task goes back under those of its children, now with its packing.
        this.#taskCount++;
        this.#bases.push(madeCount);
        tasks[task + 2] = this.#pushChildren(node, rank);
      }
    }
    return made[0] as Tree<Label>;
  }

  /** Sets the children of a derivation of `node` to be visited, and returns its packing. */
  #pushChildren(node: number, rank: number): number {
    const { first, left, right, rule, size, sizeUpTo, hasHelpers } = this.#derivations;
    const tasks = this.#tasks;
    let own = NONE;
    const helperRules: number[] | undefined = hasHelpers ? [] : undefined;
    while (node !== NONE) {
      const earliest = this.#forced?.get(node) ?? first[node]!;
      let packing = earliest;
      while (rank >= sizeUpTo[packing]!) packing++;
      if (packing > earliest) rank -= sizeUpTo[packing - 1]!;
      const child = right[packing]!;
      const childSize = child < 0 ? 1 : size[child]!;
      if (child !== NONE) {
        const task = 3 * this.#taskCount++;
        tasks[task] = child;
        tasks[task + 1] = rank % childSize;
        tasks[task + 2] = VISIT;
      }
      if (own === NONE) own = packing;
      else if (hasHelpers && rule[packing] !== NONE) helperRules!.push(rule[packing]!);
      node = left[packing]!;
      rank = Math.floor(rank / childSize);
    }
    if (hasHelpers) this.#helperRules[this.#bases.length] = helperRules;
    return own;
  }
}
