import type { Random } from "../core/random.ts";
import { type Generation, searchTooLong } from "./enumerate.ts";
import { Lengths } from "./lengths.ts";

/** Under many grammars a random derivation may never end, so a length must be set at which to start again. */
const LONGEST_SAMPLE = 100;
/** A derivation with this many steps for each word allowed is going round in empty or unit rules. */
const STEPS_PER_WORD = 100;

/** Sentences without end, each rule drawn in proportion to its weight among those that can apply. */
export function* sample(
  generation: Generation,
  weightOf: (rule: number) => number,
  random: Random,
): Generator<number[]> {
  const { grammar, guide, start, depth, maxLength = LONGEST_SAMPLE, maxSteps } = generation;
  const lengths = new Lengths(grammar, 1);
  if (lengths.of(start, depth) === 0n) return;
  const choices = new Map<string, number[]>();
  /** A symbol that cannot be empty promises a word. */
  const promise = (symbol: number) => (grammar.isNullable(symbol) ? 0 : 1);
  let steps = 0;

  function rulesFor(symbol: number, height: number): number[] {
    const fits = (rule: number) => weightOf(rule) > 0 && lengths.ofAll(grammar.rules[rule]!.rhs, height - 1) !== 0n;
    const key = `${symbol} ${height}`;
    if (!choices.has(key)) choices.set(key, grammar.rulesOf[symbol]!.filter(fits));
    return choices.get(key)!;
  }

  function draw(rules: readonly number[], state: unknown): { rule: number; state: unknown } | undefined {
    for (let left = rules; left.length > 0; ) {
      if (++steps > maxSteps) throw searchTooLong(maxSteps);
      let point = random.next() * left.reduce((sum, rule) => sum + weightOf(rule), 0);
      let index = 0;
      for (; index < left.length - 1 && point >= weightOf(left[index]!); index++) point -= weightOf(left[index]!);
      const after = guide.apply(state, left[index]!);
      if (after !== undefined) return { rule: left[index]!, state: after };
      left = left.toSpliced(index, 1);
    }
    return undefined;
  }

  /** One derivation, or `undefined` if it grows too long or comes to a category that no rule fits. */
  function attempt(): number[] | undefined {
    const words: number[] = [];
    const pending = [{ symbol: start, height: depth }];
    const lastStep = ++steps + STEPS_PER_WORD * (maxLength + grammar.size);
    let state = guide.initial;
    let promised = promise(start);
    if (steps > maxSteps) throw searchTooLong(maxSteps);
    for (let first = pending.pop(); first !== undefined; first = pending.pop()) {
      if (first.symbol < 0) {
        words.push(~first.symbol);
        continue;
      }
      const drawn = draw(rulesFor(first.symbol, first.height), state);
      if (drawn === undefined) return undefined;
      state = drawn.state;
      const { rhs } = grammar.rules[drawn.rule]!;
      for (const symbol of rhs.toReversed()) pending.push({ symbol, height: first.height - 1 });
      promised += rhs.reduce((sum, symbol) => sum + promise(symbol), 0) - promise(first.symbol);
      if (promised > maxLength || steps > lastStep) return undefined;
    }
    return words;
  }

  for (;;) {
    const words = attempt();
    if (words === undefined) continue;
    steps = 0;
    yield words;
  }
}
