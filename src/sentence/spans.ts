/** A chunk as the tokens from `start` up to, but not including, `end`. */
export interface ChunkSpan {
  readonly label: string;
  readonly start: number;
  readonly end: number;
  /** How sure the model that found it is, from 0 to 1. */
  readonly confidence?: number | undefined;
}

/** What a date, an amount or an address stands for. */
export type PhraseValue =
  | string
  | number
  | { readonly amount: number; readonly currency: string }
  | { readonly amount: number; readonly unit: string };

/** A span that stands for a value, unless that cannot be known, as of "tomorrow" without today's date. */
export interface ValueSpan extends ChunkSpan {
  readonly value?: PhraseValue | undefined;
}
