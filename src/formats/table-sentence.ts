import { NO_VALUE } from "../chunk/conll-text.ts";
import { tagsToSpans } from "../chunk/iob.ts";
import { SyntagmaError, within } from "../core/errors.ts";
import type { CorpusSentence } from "../sentence/sentence.ts";
import { Tree } from "../tree/tree.ts";
import { cellValue, readHeads } from "./cells.ts";
import type { ColumnType } from "./table-layout.ts";

/** Gathers a table's rows into sentences. Its columns are used again for each, so that they need not grow each time. */
export class SentenceBuilder {
  /** The place in a row of each column that is read, and the cells of that column. */
  readonly #places: readonly number[];
  readonly #cells: readonly string[][];
  readonly #byType: Partial<Record<ColumnType, string[]>>;
  /** How much of each column belongs to the current sentence, and the line on which that begins. */
  #length = 0;
  #line = 0;

  constructor(types: readonly ColumnType[]) {
    this.#places = types.flatMap((type, i) => (type === "ignore" || type === "srl" ? [] : [i]));
    this.#cells = this.#places.map(() => []);
    this.#byType = Object.fromEntries(this.#places.map((place, i) => [types[place], this.#cells[i]]));
  }

  get isEmpty(): boolean {
    return this.#length === 0;
  }

  add(cells: readonly string[], line: number): void {
    const row = this.#length++;
    if (row === 0) this.#line = line;
    for (let i = 0; i < this.#places.length; i++) this.#cells[i]![row] = cells[this.#places[i]!] ?? "";
  }

  /** Ends the current sentence, and gives it if there is one. */
  finish(): CorpusSentence | undefined {
    const length = this.#length;
    if (length === 0) return undefined;
    this.#length = 0;
    const { pos, chunk, ne, tree, upos, lemma, feats, head, deprel } = this.#byType;
    const words = this.#byType.words!.slice(0, length);
    const column = (cells: string[] | undefined) => cells && words.map((_, i) => cellValue(cells[i]!));
    const tags = column(pos);
    return {
      words,
      tags,
      upos: column(upos),
      features: column(feats),
      lemmas: column(lemma),
      heads: head && readHeads(head.slice(0, length)),
      relations: column(deprel),
      chunks: chunk && tagsToSpans(chunk.slice(0, length)),
      entities: ne && tagsToSpans(ne.slice(0, length)),
      tree: tree && this.#tree(tree.slice(0, length), words, tags),
      line: this.#line,
    };
  }

  /** A tree column holds the brackets around each word, with a star for the word: `(S(NP*`, `*)`. */
  #tree(bits: readonly string[], words: readonly string[], tags: CorpusSentence["tags"]): Tree {
    const brackets = bits.map((bit) => bit.replace("*", " * "));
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
