import { NO_VALUE } from "../chunk/conll-text.ts";
import { tagsToSpans } from "../chunk/iob.ts";
import { SyntagmaError, within } from "../core/errors.ts";
import { Tree } from "../tree/tree.ts";
import type { CorpusSentence } from "./sentence.ts";

/** The place in a row of each layer's column, or -1. */
export type ColumnPlaces = Readonly<Record<"words" | "pos" | "chunk" | "ne" | "tree", number>>;

/** Gathers a table's rows into sentences. Its columns are used again for each, so that they need not grow each time. */
export class SentenceBuilder {
  readonly #at: ColumnPlaces;
  readonly #words: string[] = [];
  readonly #tags: (string | null)[] = [];
  readonly #chunkTags: string[] = [];
  readonly #entityTags: string[] = [];
  readonly #treeBits: string[] = [];
  /** How much of each column belongs to the current sentence, and the line on which that begins. */
  #length = 0;
  #line = 0;

  constructor(at: ColumnPlaces) {
    this.#at = at;
  }

  get isEmpty(): boolean {
    return this.#length === 0;
  }

  add(cells: readonly string[], line: number): void {
    const { words, pos, chunk, ne, tree } = this.#at;
    const row = this.#length++;
    if (row === 0) this.#line = line;
    this.#words[row] = cells[words]!;
    if (pos >= 0) this.#tags[row] = cells[pos] === NO_VALUE ? null : cells[pos]!;
    if (chunk >= 0) this.#chunkTags[row] = cells[chunk]!;
    if (ne >= 0) this.#entityTags[row] = cells[ne]!;
    if (tree >= 0) this.#treeBits[row] = cells[tree]!;
  }

  /** Ends the current sentence, and gives it if there is one. */
  finish(): CorpusSentence | undefined {
    const at = this.#at;
    const length = this.#length;
    if (length === 0) return undefined;
    this.#length = 0;
    const words = this.#words.slice(0, length);
    const tags = at.pos < 0 ? undefined : this.#tags.slice(0, length);
    const chunks = at.chunk < 0 ? undefined : tagsToSpans(this.#chunkTags.slice(0, length));
    const entities = at.ne < 0 ? undefined : tagsToSpans(this.#entityTags.slice(0, length));
    const tree = at.tree < 0 ? undefined : this.#tree(words, tags);
    return { words, tags, chunks, entities, tree, line: this.#line };
  }

  /** A tree column holds the brackets around each word, with a star for the word: `(S(NP*`, `*)`. */
  #tree(words: readonly string[], tags: CorpusSentence["tags"]): Tree {
    const brackets = this.#treeBits.slice(0, words.length).map((bit) => bit.replace("*", " * "));
    return within({ line: this.#line }, () => {
      const tree = Tree.fromString(brackets.join("\n"));
      if (tree.leaves().length !== words.length) {
        throw new SyntagmaError("MALFORMED_ROW", "Each cell of a tree column must hold brackets and one star.");
      }
      // A tree among the children is a subtree, whatever put it there.
      return tree.mapLeaves((_, i) => new Tree(tags?.[i] ?? NO_VALUE, [words[i]!])) as unknown as Tree;
    });
  }
}
