// The transition system. Steps of two kinds alternate, so every parse of n words takes 4n - 2 steps and any two
// partial parses in a beam can be compared (as in Cross and Huang 2016):
//
//   a JOIN step shifts the next word, or reduces the top two items of the stack to one phrase;
//   a WRAP step puts a chain of single-child phrases above the top item, or leaves it bare.
//
// A phrase of more than two children grows outwards from its head, and is "partial" until it has them all.

import { hashString } from "../../core/hash.ts";
import type { ModelReader } from "../../core/model.ts";
import type { TaggedToken } from "../../core/tokens.ts";
import { Tree } from "../../tree/tree.ts";

/** The JOIN action that shifts. Any other is a reduction: `(phrase + 1) << PHRASE_SHIFT`, plus these two flags. */
export const SHIFT = 0;
export const HEAD_RIGHT = 1;
export const PARTIAL = 2;
export const PHRASE_SHIFT = 2;

/** The WRAP action that adds nothing. Any other is the index of a chain. */
export const BARE = 0;

/** The labels that the actions of one treebank refer to. */
export type ActionLabels = {
  /** The labels of phrases that have several children. The first is the commonest root. */
  readonly phrases: readonly string[];
  /** Chains of labels, innermost first. That of `BARE` is empty. */
  readonly chains: readonly (readonly string[])[];
  /** Whether that root, like `TOP` in some treebanks, stands above every tree and nowhere else. */
  readonly fixedRoot: boolean;
};

/** What the actions of one treebank mean. */
export class Actions {
  readonly labels: ActionLabels;
  /** For each JOIN action and each WRAP action, the hash that features know its result by. */
  readonly joinHashes: Int32Array;
  readonly wrapHashes: Int32Array;

  constructor(labels: ActionLabels) {
    const { phrases, chains } = labels;
    this.labels = labels;
    this.joinHashes = new Int32Array((phrases.length + 1) << PHRASE_SHIFT).map((_, action) =>
      hashString(`(${this.#phraseOf(action)}${action & PARTIAL ? " …" : ""}`),
    );
    this.wrapHashes = Int32Array.from(chains, (chain) => hashString(`(${chain.at(-1)}`));
  }

  #phraseOf(action: number): string {
    return this.labels.phrases[(action >> PHRASE_SHIFT) - 1]!;
  }

  /** The tree that a complete sequence of actions builds over some tokens. An untagged word is a bare leaf. */
  buildTree(steps: Int32Array, tokens: readonly TaggedToken[]): Tree {
    const { phrases, chains, fixedRoot } = this.labels;
    // A partial phrase has no item of its own: its children so far lie in `items`, from its entry in `starts`.
    const items: (Tree | string)[] = [];
    const starts: number[] = [];
    const enclose = (label: string): void => {
      if (!fixedRoot || label !== phrases[0]) items.push(new Tree(label, items.splice(starts.at(-1)!)));
    };
    for (let step = 0, next = 0; step < steps.length; step += 2) {
      const action = steps[step]!;
      if (action === SHIFT) {
        const [word, tag] = tokens[next++]!;
        starts.push(items.length);
        items.push(tag === null ? word : new Tree(tag, [word]));
      } else {
        starts.pop();
        if (!(action & PARTIAL)) enclose(this.#phraseOf(action));
      }
      for (const label of chains[steps[step + 1]!]!) enclose(label);
    }
    const isLoneWord = tokens.length === 1 && steps[1] === BARE;
    return fixedRoot || isLoneWord ? new Tree(phrases[0]!, items) : (items[0] as Tree);
  }

  /** One tree for the consecutive parts of a sentence, of which there may be none. */
  gather(parts: readonly Tree[]): Tree {
    const { phrases, fixedRoot } = this.labels;
    if (parts.length === 1) return parts[0]!;
    return new Tree(phrases[0]!, fixedRoot ? parts.flatMap((part) => part.children) : parts);
  }

  static fromFields(fields: ModelReader): Actions {
    const isChain = (chain: unknown): chain is string[] =>
      Array.isArray(chain) && chain.every((label) => typeof label === "string");
    const phrases = fields.strings("phrases");
    const chains = fields.list("chains", isChain);
    fields.check(
      phrases.length > 0 && chains.length > 0 && chains.every((chain, i) => (chain.length === 0) === (i === BARE)),
      "its parser's actions are incomplete",
    );
    return new Actions({ phrases, chains, fixedRoot: fields.boolean("fixedRoot") });
  }
}
