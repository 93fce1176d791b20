// Numbers in words: "thirty five", "a hundred and six", "twenty point five", "two and a half", "2 million".

/** A number, and the index of the word after it. */
export interface NumberMatch {
  readonly value: number;
  readonly end: number;
}

/** The number words of a language, in lower case and without accents. A phrase has spaces, and no hyphens. */
export interface NumberWords {
  /** The words and phrases for 0 to 99. */
  readonly small: ReadonlyMap<string, number>;
  /** The words that multiply what comes before them. */
  readonly scales: ReadonlyMap<string, number>;
  /** The denominators of fractions. */
  readonly parts: ReadonlyMap<string, number>;
  /** The words that mean one only before a scale or a denominator. */
  readonly articles: readonly string[];
  readonly minus: readonly string[];
  readonly and: string;
  readonly point: string;
}

/** The most words in a phrase of `small`: "quatre vingt dix neuf". */
const LONGEST_SMALL = 4;
const DIGITS = /^\d+(?:\.\d+)?$/;

const numbered = (words: string, first: number, step = 1) =>
  words.split(" ").map((word, index): [string, number] => [word, first + step * index]);
const withPlurals = (words: [string, number][]) =>
  words.flatMap(([word, value]): [string, number][] => [
    [word, value],
    [`${word}s`, value],
  ]);
const compounds = (tens: [string, number][], units: [string, number][]) =>
  tens.flatMap(([ten, a]) => units.map(([unit, b]): [string, number] => [`${ten} ${unit}`, a + b]));

/** The number words of English. */
export function englishNumberWords(): NumberWords {
  const units = numbered("one two three four five six seven eight nine", 1);
  const teens = numbered("ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen", 10);
  const tens = numbered("twenty thirty forty fifty sixty seventy eighty ninety", 20, 10);
  return {
    small: new Map([["zero", 0], ...units, ...teens, ...tens, ...compounds(tens, units)]),
    scales: new Map(
      Object.entries({ dozen: 12, hundred: 100, thousand: 1e3, million: 1e6, billion: 1e9, trillion: 1e12 }),
    ),
    parts: new Map([
      ["half", 2],
      ["halves", 2],
      ...withPlurals([["quarter", 4], ...numbered("third fourth fifth sixth seventh eighth ninth tenth", 3)]),
    ]),
    articles: ["a", "an"],
    minus: ["minus", "negative"],
    and: "and",
    point: "point",
  };
}

/** The number words of French. */
export function frenchNumberWords(): NumberWords {
  const units = [...numbered("un deux trois quatre cinq six sept huit neuf", 1), ...numbered("une", 1)];
  const teens = [
    ...numbered("dix onze douze treize quatorze quinze seize", 10),
    ...compounds([["dix", 10]], units.slice(6, 9)),
  ];
  const tens = numbered("vingt trente quarante cinquante soixante septante huitante nonante", 20, 10);
  const eighty: [string, number] = ["quatre vingt", 80];
  const joined = compounds(tens, [
    ["et un", 1],
    ["et une", 1],
  ]);
  const scores = compounds([["soixante", 60], eighty], [...teens, ["et onze", 11]]);
  const simple = [...units, ...teens, ...tens, ...withPlurals([eighty])];
  return {
    small: new Map([["zero", 0], ...simple, ...compounds([...tens, eighty], units), ...joined, ...scores]),
    scales: new Map(withPlurals(Object.entries({ cent: 100, mille: 1e3, million: 1e6, milliard: 1e9 }))),
    parts: new Map([["tiers", 3], ...withPlurals(Object.entries({ demi: 2, demie: 2, quart: 4 }))]),
    articles: [],
    minus: ["moins"],
    and: "et",
    point: "virgule",
  };
}

/** Finds numbers among words that are spelt as in `NumberWords`. A word may also be digits, such as `19.5`. */
export class NumberWordReader {
  readonly #language: NumberWords;
  /** The words that a number can begin with. */
  readonly #openers: ReadonlySet<string>;

  constructor(language: NumberWords) {
    const { small, scales, parts, articles, minus, point } = language;
    this.#language = language;
    this.#openers = new Set([...small.keys(), ...scales.keys(), ...parts.keys(), ...articles, ...minus, point]);
  }

  /** Every number that begins at `at`, shortest first: in "thirty five", both 30 and 35. */
  read(words: readonly string[], at: number): NumberMatch[] {
    const first = words[at] ?? "";
    if (!this.#openers.has(first) && !DIGITS.test(first)) return [];
    const sign = this.#language.minus.includes(first) ? -1 : 1;
    return this.#unsigned(words, sign < 0 ? at + 1 : at)
      .map(({ value, end }) => ({ value: sign * value || 0, end }))
      .sort((a, b) => a.end - b.end);
  }

  #unsigned(words: readonly string[], at: number): NumberMatch[] {
    const wholes = this.#cardinals(words, at, Infinity);
    const broken = [...this.#fractions(words, at), ...this.#decimals(words, { value: 0, end: at })];
    for (const whole of wholes.filter(({ value }) => Number.isInteger(value))) {
      broken.push(...this.#decimals(words, whole));
      if (words[whole.end] !== this.#language.and) continue;
      for (const { value, end } of this.#fractions(words, whole.end + 1))
        broken.push({ value: whole.value + value, end });
    }
    return [...wholes, ...broken, ...broken.flatMap((number) => this.#scaled(words, number))];
  }

  /** The numbers below `limit`: a small one, times each scale that follows, plus a rest that is below the scale. */
  #cardinals(words: readonly string[], at: number, limit: number): NumberMatch[] {
    const { scales, articles, and } = this.#language;
    const found = this.#smalls(words, at);
    if (limit === Infinity && DIGITS.test(words[at] ?? "")) found.push({ value: Number(words[at]), end: at + 1 });
    const impliedOne = { value: 1, end: limit === Infinity && articles.includes(words[at]!) ? at + 1 : at };
    const factors = [...found, impliedOne];
    for (const factor of factors) {
      const scale = scales.get(words[factor.end] ?? "") ?? 0;
      if (factor.value === 0 || factor.value >= scale || factor.value * scale >= limit) continue;
      const product = { value: times(factor.value, scale), end: factor.end + 1 };
      const rests = this.#cardinals(words, words[product.end] === and ? product.end + 1 : product.end, scale);
      const sums = rests
        .filter(({ value }) => value > 0)
        .map(({ value, end }) => ({ value: product.value + value, end }));
      found.push(product, ...sums);
      factors.push(product, ...sums);
    }
    return found.filter(({ value }) => value < limit);
  }

  #smalls(words: readonly string[], at: number): NumberMatch[] {
    const found: NumberMatch[] = [];
    for (let end = at + 1; end <= Math.min(words.length, at + LONGEST_SMALL); end++) {
      const value = this.#language.small.get(words.slice(at, end).join(" "));
      if (value !== undefined) found.push({ value, end });
    }
    return found;
  }

  /** "half", "a quarter", "two thirds". Alone, a word such as "third" is an ordinal. */
  #fractions(words: readonly string[], at: number): NumberMatch[] {
    const { parts, articles } = this.#language;
    const numerators = articles.includes(words[at]!) ? [{ value: 1, end: at + 1 }] : this.#smalls(words, at);
    if (parts.get(words[at] ?? "") === 2) return [{ value: 0.5, end: at + 1 }];
    return numerators.flatMap(({ value, end }) => {
      const part = parts.get(words[end] ?? "") ?? 0;
      return value < part ? [{ value: value / part, end: end + 1 }] : [];
    });
  }

  /** A whole number with a point and digits: one by one, or as in "point twenty five" together. */
  #decimals(words: readonly string[], whole: NumberMatch): NumberMatch[] {
    const found: NumberMatch[] = [];
    if (words[whole.end] !== this.#language.point) return found;
    for (let [at, digits] = [whole.end + 1, ""]; at < words.length; ) {
      const written = /^\d+$/.test(words[at]!) ? words[at] : words[at] === "oh" ? "0" : undefined;
      const groups = written === undefined ? this.#smalls(words, at) : [{ value: written, end: at + 1 }];
      for (const { value, end } of groups) found.push({ value: Number(`${whole.value}.${digits}${value}`), end });
      const last = groups.at(-1);
      if (last === undefined || String(last.value).length > 1) break;
      [at, digits] = [last.end, digits + last.value];
    }
    return found;
  }

  /** "two point five million", "half a million". */
  #scaled(words: readonly string[], { value, end }: NumberMatch): NumberMatch[] {
    const at = this.#language.articles.includes(words[end]!) ? end + 1 : end;
    const scale = this.#language.scales.get(words[at] ?? "");
    return scale === undefined ? [] : [{ value: times(value, scale), end: at + 1 }];
  }
}

/** A product without the error of binary fractions, by which 1.1 times a hundred is not 110. */
function times(value: number, scale: number): number {
  return Number((value * scale).toPrecision(15));
}
