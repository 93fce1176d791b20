import type { ChunkSpan } from "../chunk/iob.ts";
import type { TaggedToken } from "../core/tokens.ts";

/** A tag, or the label of a span. `null` is the lack of one. */
export type Label = string | null;

/** A stretch of a sentence. */
export interface Example {
  readonly tokens: readonly TaggedToken[];
  readonly start: number;
  readonly end: number;
}

/** What one gold label was answered by, how often, and where first. */
export interface Cell {
  readonly gold: Label;
  readonly found: Label;
  count: number;
  readonly examples: Example[];
}

/** A confusion matrix that keeps the first few examples of each cell. */
export class Confusions {
  readonly #rows = new Map<Label, Map<Label, Cell>>();
  readonly #maxExamples: number;

  constructor(maxExamples = 5) {
    this.#maxExamples = maxExamples;
  }

  add(gold: Label, found: Label, example: Example): void {
    const row = this.#rows.get(gold) ?? new Map<Label, Cell>();
    const cell = row.get(found) ?? { gold, found, count: 0, examples: [] };
    if (cell.count === 0) this.#rows.set(gold, row.set(found, cell));
    if (cell.count++ < this.#maxExamples) cell.examples.push(example);
  }

  /** Adds the spans of one sentence. Those over the same words are paired, equal labels first. */
  addSpans(tokens: readonly TaggedToken[], gold: readonly ChunkSpan[], found: readonly ChunkSpan[]): void {
    const places = new Map<string, { example: Example; gold: string[]; found: string[] }>();
    const placeOf = ({ start, end }: ChunkSpan) => {
      const key = `${start} ${end}`;
      if (!places.has(key)) places.set(key, { example: { tokens, start, end }, gold: [], found: [] });
      return places.get(key)!;
    };
    for (const span of gold) placeOf(span).gold.push(span.label);
    for (const span of found) placeOf(span).found.push(span.label);
    for (const place of places.values()) {
      const missed: string[] = [];
      for (const label of place.gold) {
        const match = place.found.indexOf(label);
        if (match < 0) missed.push(label);
        else this.add(label, place.found.splice(match, 1)[0]!, place.example);
      }
      for (let i = 0; i < Math.max(missed.length, place.found.length); i++) {
        this.add(missed[i] ?? null, place.found[i] ?? null, place.example);
      }
    }
  }

  get(gold: Label, found: Label): Cell | undefined {
    return this.#rows.get(gold)?.get(found);
  }

  /** The cells that are not empty, the fullest first. */
  cells(): Cell[] {
    return [...this.#rows.values()].flatMap((row) => [...row.values()]).sort((a, b) => b.count - a.count);
  }
}
