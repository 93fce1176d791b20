import { SymbolTable } from "../../core/symbols.ts";
import { Tree } from "../../tree/tree.ts";
import { walk } from "../../tree/walk.ts";
import { Actions, BARE, HEAD_RIGHT, PARTIAL, PHRASE_SHIFT, SHIFT } from "./actions.ts";
import { HeadFinder } from "./heads.ts";

function commonestRoot(trees: readonly Tree[]): string {
  const counts = new Map<string, number>();
  for (const { label } of trees) counts.set(label, (counts.get(label) ?? 0) + 1);
  return [...counts].reduce((best, entry) => (entry[1] > best[1] ? entry : best))[0];
}

/** Turns trees into the actions that build them, and collects the labels that it meets. */
export class Oracle {
  readonly #heads: HeadFinder;
  readonly #phrases: SymbolTable;
  readonly #chains = new SymbolTable(["[]"]);
  readonly #fixedRoot: boolean;

  constructor(trees: readonly Tree[]) {
    const root = commonestRoot(trees);
    const isRoot = (node: Tree): boolean => node.label === root;
    this.#heads = new HeadFinder(trees);
    this.#phrases = new SymbolTable([root]);
    this.#fixedRoot = trees.every((tree) => isRoot(tree) && tree.subtrees(isRoot).length === 1);
  }

  /** The actions of all the trees so far. */
  actions(): Actions {
    const chains = this.#chains.symbols.map((chain): string[] => JSON.parse(chain));
    return new Actions({ phrases: this.#phrases.symbols, chains, fixedRoot: this.#fixedRoot });
  }

  /** The steps that build `tree`, in which every node has a child. A head takes its left siblings first. */
  stepsOf(tree: Tree): Int32Array {
    const steps: number[] = [];
    const open: { node: Tree; head: number; done: number }[] = [];
    let chain: string[] = [];
    const endChain = (): void => {
      steps.push(chain.length === 0 ? BARE : this.#chains.intern(JSON.stringify(chain)));
      chain = [];
    };
    const attachToParent = (): void => {
      const parent = open.at(-1);
      if (parent?.node.children.length === 1) return;
      endChain();
      if (parent === undefined || parent.done++ < parent.head) return;
      const reduction = (this.#phrases.intern(parent.node.label) + 1) << PHRASE_SHIFT;
      const isHead = parent.done - 1 === parent.head;
      for (let left = isHead ? parent.head : 1; left > 0; left--) {
        const completes = left === 1 && parent.done === parent.node.children.length;
        steps.push(reduction | (isHead ? HEAD_RIGHT : 0) | (completes ? 0 : PARTIAL));
        if (!completes) steps.push(BARE);
      }
    };
    walk(tree, {
      enter: (node) => open.push({ node, head: node.children.length > 1 ? this.#heads.headOf(node) : 0, done: 0 }),
      leaf() {
        steps.push(SHIFT);
        attachToParent();
      },
      leave: ({ label, children }) => {
        open.pop();
        const goesWithoutSaying = open.length === 0 && this.#fixedRoot;
        if (children.length === 1 && children[0] instanceof Tree && !goesWithoutSaying) chain.push(label);
        attachToParent();
      },
    });
    return Int32Array.from(steps);
  }
}
