import { checkString, invalidArgument } from "../../core/arguments.ts";
import { englishNumberWords, frenchNumberWords, NumberWordReader } from "../../tokenize/number-words.ts";

const NUMBER_WORDS = new Map([
  ["en", englishNumberWords],
  ["fr", frenchNumberWords],
]);
/** The words that lose their last vowel before another. */
const ELIDING = new Map([
  ["fr", /^(?:[cdjlmnst]e|la|(?:jus|lors|puis)?que)$/],
  ["it", /^(?:(?:[dn]e|a|da|su|que)?l?l[ao]|quest[ao]|una|[cdmtsv]i)$/],
  ["ca", /^(?:la|de)$/],
]);
/** The languages whose capital I has no dot in lower case. */
const TURKIC = ["tr", "az"];

/** What reading typed text needs to know of a language. */
export class Language {
  /** Whether `20,5` is a number. `20.5` always is. */
  readonly hasDecimalComma: boolean;
  /** What stands between thousands: a comma, a point, an apostrophe or a space. */
  readonly separator: string;
  readonly numberWords: NumberWordReader | undefined;
  readonly #code: string;

  /** `tag` is a language tag, such as `fr` or `de-CH`. */
  constructor(tag: string) {
    const locale = localeOf(checkString("language", tag));
    this.#code = locale.language;
    // The fallback keeps the machine's own locale out of it.
    const parts = new Intl.NumberFormat([locale.baseName, "en"], { numberingSystem: "latn" }).formatToParts(1234567.5);
    const sign = (kind: string) => parts.find(({ type }) => type === kind)?.value ?? "";
    this.hasDecimalComma = sign("decimal") === ",";
    this.separator = sign("group").replace(/\s/, " ").replace("’", "'");
    const words = NUMBER_WORDS.get(this.#code);
    this.numberWords = words && new NumberWordReader(words());
  }

  lowerCase(text: string): string {
    return (TURKIC.includes(this.#code) ? text.toLocaleLowerCase(this.#code) : text.toLowerCase()).replaceAll("ς", "σ");
  }

  /** How a word is written before a vowel, if it changes: `l'` for `le`. */
  elided(word: string): string | undefined {
    return ELIDING.get(this.#code)?.test(word) ? `${word.slice(0, -1)}'` : undefined;
  }
}

function localeOf(tag: string): Intl.Locale {
  const refusal = invalidArgument("language", 'a language tag, such as "en", "fr" or "pt-BR"', tag);
  // A name such as "french" has the shape of a tag, but is none.
  if (!/^[a-z]{2,3}(?:[-_]|$)/i.test(tag)) throw refusal;
  try {
    return new Intl.Locale(tag.replaceAll("_", "-"));
  } catch {
    throw refusal;
  }
}
