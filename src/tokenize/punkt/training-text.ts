import { checkString } from "../../core/arguments.ts";
import { withCapacity } from "../../core/buffers.ts";
import { ownCopy } from "../../core/memory.ts";
import { countLineEnds } from "../passages.ts";
import { describe, tokenPattern, type Word } from "./words.ts";

/** The texts that Punkt learns from, with each distinct token described once. */
export class TrainingText {
  /** The distinct tokens. */
  readonly words: Word[] = [];
  /** How often each of `words` occurs. */
  readonly counts: Int32Array;
  /** The number of tokens. */
  length = 0;
  /** How many of them end in a period. */
  periods = 0;
  /** For each token, its index in `words` times four, plus the number of line ends before it, up to two. */
  #tokens: Int32Array = new Int32Array(1024);
  readonly #indices = new Map<string, number>();
  readonly #typeCounts = new Map<string, number>();

  constructor(texts: Iterable<string>) {
    for (const text of texts) this.#add(checkString("A training text", text));
    const counts = new Int32Array(this.words.length);
    for (let i = 0; i < this.length; i++) counts[this.wordAt(i)]!++;
    for (const [index, { type, endsInPeriod }] of this.words.entries()) {
      this.#typeCounts.set(type, this.count(type) + counts[index]!);
      if (endsInPeriod) this.periods += counts[index]!;
    }
    this.counts = counts;
  }

  #add(text: string): void {
    const pattern = tokenPattern();
    let end = 0;
    for (let match = pattern.exec(text); match !== null; match = pattern.exec(text)) {
      const isOnSameLine = match.index === end || (match.index === end + 1 && text[end] === " ");
      const lineEnds = end === 0 ? 1 : isOnSameLine ? 0 : Math.min(2, countLineEnds(text, end, match.index));
      this.#tokens = withCapacity(this.#tokens, this.length + 1);
      this.#tokens[this.length++] = 4 * this.#indexOf(match[0]) + lineEnds;
      end = pattern.lastIndex;
    }
  }

  #indexOf(token: string): number {
    let index = this.#indices.get(token);
    if (index === undefined) {
      const kept = ownCopy(token);
      index = this.words.push(describe(kept)) - 1;
      this.#indices.set(kept, index);
    }
    return index;
  }

  /** The index in `words` of the token at `position`. */
  wordAt(position: number): number {
    return this.#tokens[position]! >> 2;
  }

  /** 1 for a token that opens a line, 2 for one that opens a paragraph, else 0. */
  lineEndsBefore(position: number): number {
    return this.#tokens[position]! & 3;
  }

  /** How often a type occurs. */
  count(type: string): number {
    return this.#typeCounts.get(type) ?? 0;
  }

  /** How often a type occurs, with a final period or without. */
  countEitherWay(type: string): number {
    return this.count(type) + this.count(`${type}.`);
  }
}
