import { checkInteger, checkOptions, ignoreIndex } from "../core/arguments.ts";
import { SyntagmaError } from "../core/errors.ts";
import { checkRoom } from "../core/memory.ts";
import { checkSamples, type Samples } from "../probability/samples.ts";

/** How a sequence is padded before it is cut into n-grams, so that its first and last items are in as many as the rest. */
export interface NgramOptions<Pad = unknown> {
  /** Put n − 1 symbols before the sequence. */
  readonly padLeft?: boolean | undefined;
  /** Put n − 1 symbols after it. */
  readonly padRight?: boolean | undefined;
  /** The default is `null`. */
  readonly leftPadSymbol?: Pad;
  /** The default is `null`. */
  readonly rightPadSymbol?: Pad;
  /** The most items that all the n-grams together may hold. The default is 50,000,000. */
  readonly maxItems?: number | undefined;
}

/** The lengths that `everygrams` gives. */
export interface EverygramOptions<Pad = unknown> extends NgramOptions<Pad> {
  /** The default is 1. */
  readonly minLen?: number | undefined;
  /** The default is the length of the sequence. */
  readonly maxLen?: number | undefined;
}

type PadOnSide<Options, Flag extends string, Key extends string> = Flag extends keyof Options
  ? Key extends keyof Options
    ? Options[Key]
    : null
  : never;

/** An item of an n-gram: one of the sequence's, or a symbol that `Options` pads it with. */
export type Padded<Item, Options> =
  Item | PadOnSide<Options, "padLeft", "leftPadSymbol"> | PadOnSide<Options, "padRight", "rightPadSymbol">;

const OPTIONS = ["padLeft", "padRight", "leftPadSymbol", "rightPadSymbol", "maxItems"] as const;

/** An array costs the engine far more than the few items that it holds. */
const BYTES = { gram: 56, item: 8 };

/** Refuses, before any is made, n-grams that would not fit in memory. */
function checkSize(grams: number, items: number, { maxItems = 50_000_000 }: NgramOptions): void {
  if (items > checkInteger("maxItems", maxItems)) {
    const reason = `The n-grams would hold more than ${maxItems} items. Take them a sentence at a time, make them shorter, or raise maxItems.`;
    throw new SyntagmaError("LIMIT_EXCEEDED", reason, { value: items });
  }
  checkRoom(BYTES.gram * grams + BYTES.item * items, `${grams} n-grams`, "Take them a sentence at a time.");
}

function padded<Item, Options extends NgramOptions>(
  items: readonly Item[],
  n: number,
  options: Options,
): readonly Padded<Item, Options>[] {
  const {
    padLeft,
    padRight,
    leftPadSymbol = null,
    rightPadSymbol = null,
  } = checkOptions(options as NgramOptions, OPTIONS);
  if (!padLeft && !padRight) return items;
  checkSize(1, n, options);
  const padding = (wanted: boolean | undefined, symbol: unknown) =>
    new Array(wanted ? Math.max(0, n - 1) : 0).fill(symbol);
  return padding(padLeft, leftPadSymbol).concat(items, padding(padRight, rightPadSymbol));
}

/** Every run of `n` items, in order. */
export function ngrams<Item, Options extends NgramOptions = Record<never, never>>(
  sequence: Samples<Item>,
  n: number,
  options: Options = {} as Options,
): Padded<Item, Options>[][] {
  const items = padded(checkSamples("sequence", sequence), checkInteger("n", n, 1), options);
  const count = Math.max(0, items.length - n + 1);
  checkSize(count, count && count * n, options);
  const grams = new Array<Padded<Item, Options>[]>(count);
  for (let start = 0; start < count; start++) grams[start] = items.slice(start, start + n);
  return grams;
}

/** Every two neighbouring items. */
export function bigrams<Item, Options extends NgramOptions = Record<never, never>>(
  sequence: Samples<Item>,
  options?: Options,
): [Padded<Item, Options>, Padded<Item, Options>][] {
  return ngrams(sequence, 2, ignoreIndex(options)) as ReturnType<typeof bigrams<Item, Options>>;
}

/** Every run of three items. */
export function trigrams<Item, Options extends NgramOptions = Record<never, never>>(
  sequence: Samples<Item>,
  options?: Options,
): [Padded<Item, Options>, Padded<Item, Options>, Padded<Item, Options>][] {
  return ngrams(sequence, 3, ignoreIndex(options)) as ReturnType<typeof trigrams<Item, Options>>;
}

/** The runs of every length from `minLen` to `maxLen`, by their start and then their length. */
export function everygrams<Item, Options extends EverygramOptions = Record<never, never>>(
  sequence: Samples<Item>,
  options: Options = {} as Options,
): Padded<Item, Options>[][] {
  const given = checkSamples("sequence", sequence);
  checkOptions(options as EverygramOptions, ["minLen", "maxLen", ...OPTIONS], "minLen, maxLen");
  const minLen = checkInteger("minLen", options.minLen ?? 1, 1);
  const maxLen = checkInteger("maxLen", options.maxLen ?? given.length);
  const items = padded(given, maxLen, options);
  let [count, size] = [0, 0];
  for (let n = minLen; n <= maxLen && n <= items.length; n++) {
    count += items.length - n + 1;
    size += n * (items.length - n + 1);
  }
  checkSize(count, size, options);
  const grams: Padded<Item, Options>[][] = [];
  for (let start = 0; start < items.length; start++) {
    for (let n = minLen; n <= maxLen && start + n <= items.length; n++) grams.push(items.slice(start, start + n));
  }
  return grams;
}

/** Every `n` items in their order that leave out at most `k` between the first and the last (Guthrie et al. 2006). */
export function skipgrams<Item, Options extends NgramOptions = Record<never, never>>(
  sequence: Samples<Item>,
  n: number,
  k: number,
  options: Options = {} as Options,
): Padded<Item, Options>[][] {
  const items = padded(checkSamples("sequence", sequence), checkInteger("n", n, 1), options);
  checkInteger("k", k);
  if (n > items.length) return [];
  let size = 0;
  for (let skips = 0, ways = 1; skips <= k && n + skips <= items.length; skips++) {
    size += n * ways * (items.length - n - skips + 1);
    ways = (ways * (n - 1 + skips)) / (skips + 1);
  }
  checkSize(size / n, size, options);
  const grams: Padded<Item, Options>[][] = [];
  for (let start = 0; start + n <= items.length; start++) {
    const places = Array.from({ length: n }, (_, i) => start + i);
    do grams.push(places.map((place) => items[place]!));
    while (advance(places, Math.min(items.length, start + n + k)));
  }
  return grams;
}

/** Moves to the next choice of rising places below `end` that keeps the first one. False if there is none. */
function advance(places: number[], end: number): boolean {
  let moved = places.length - 1;
  while (moved > 0 && places[moved] === end - places.length + moved) moved--;
  if (moved === 0) return false;
  for (let place = places[moved]! + 1; moved < places.length; moved++) places[moved] = place++;
  return true;
}
