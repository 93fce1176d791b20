import { Matrix } from "../neural/matrix.ts";
import type { Vocabulary, WordEntry } from "./vocabulary.ts";

/** Sentences as a network takes them: a row of `embedded` and of `vectors` for each token. */
export interface Batch {
  /** They do not increase. */
  readonly lengths: readonly number[];
  readonly embedded: Float32Array;
  /** Empty if the model has no word vectors. */
  readonly vectors: Float32Array;
}

/** Collects, token by token, the rows of the embedding table that a batch sums, and its word vectors. */
export class Inputs {
  /** The token `tokens[i]` has the row `rows[i]`. */
  readonly tokens: number[] = [];
  readonly rows: number[] = [];
  readonly #vocabulary: Vocabulary;
  readonly #vectors: number[] = [];

  constructor(vocabulary: Vocabulary) {
    this.#vocabulary = vocabulary;
  }

  /** Begins the next token. */
  addWord({ own, spelling, facts, vector }: WordEntry): void {
    this.#vectors.push(vector);
    this.#addRow(own);
    for (const row of spelling) this.#addRow(row);
    for (const row of facts) this.#addRow(row);
  }

  /** Says more of the last token. */
  addKey(key: number): void {
    this.#addRow(this.#vocabulary.rowOf(key));
  }

  #addRow(row: number): void {
    if (row < 0) return;
    this.tokens.push(this.#vectors.length - 1);
    this.rows.push(row);
  }

  toBatch(lengths: readonly number[], embeddings: Matrix): Batch {
    const count = this.#vectors.length;
    const embedded = embeddings.memory.scoped(() => {
      const sums = Matrix.zeros(embeddings.memory, count, embeddings.columns);
      sums.addRows(this.tokens, embeddings, this.rows);
      return sums.values.slice();
    });
    const table = this.#vocabulary.vectors;
    const vectors = new Float32Array(count * (table?.width ?? 0));
    for (let i = 0; i < count; i++)
      if (this.#vectors[i]! >= 0) table!.copy(this.#vectors[i]!, vectors, i * table!.width);
    return { lengths, embedded, vectors };
  }
}
