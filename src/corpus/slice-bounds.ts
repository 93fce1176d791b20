import { checkOptions, invalidArgument } from "../core/arguments.ts";

/** A slice as Python has it. A missing bound is an end of the sequence, and a negative one counts from its end. */
export interface Slice {
  readonly start?: number | null | undefined;
  readonly stop?: number | null | undefined;
  readonly step?: number | null | undefined;
}

function bound(name: string, value: number | null | undefined, missing: number, length: number): number {
  const index = value ?? missing;
  if (!Number.isInteger(index) && Math.abs(index) !== Infinity) throw invalidArgument(name, "a whole number", index);
  return index < 0 ? Math.max(0, length + index) : Math.min(index, length);
}

/**
 * The bounds of a slice, such that `0 <= start <= stop <= sequence.length`. A step other than 1 is an error unless
 * `allowStep` is set, which gives `[start, stop, step]`. As in NLTK, a negative step swaps the two bounds first.
 */
export function sliceBounds(
  sequence: { readonly length: number },
  slice: Slice,
  options: { readonly allowStep?: boolean | undefined } = {},
): [start: number, stop: number, step?: number] {
  const length = sequence?.length;
  if (typeof length !== "number") throw invalidArgument("sequence", "something with a length", sequence);
  if (typeof slice !== "object" || slice === null || Array.isArray(slice)) {
    throw invalidArgument("slice", "an object such as { start: 1, stop: -1 }", slice);
  }
  const { allowStep } = checkOptions(options, ["allowStep"]);
  const step = slice.step ?? 1;
  if (!Number.isInteger(step) || step === 0) throw invalidArgument("step", "a whole number other than 0", step);
  if (step !== 1 && !allowStep) throw invalidArgument("Without allowStep, step", "1", step);
  const [low, high] = step > 0 ? [slice.start, slice.stop] : [slice.stop, slice.start];
  const stop = bound("stop", high, length, length);
  const start = Math.min(bound("start", low, 0, length), stop);
  return allowStep ? [start, stop, step] : [start, stop];
}
