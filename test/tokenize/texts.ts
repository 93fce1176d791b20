import fc from "fast-check";

const PIECES = [
  ..." \n\r\t.,:;?!\"'`()[]{}<>-*$%@#&/“”‘’«»—…。_é\u0301\u200d1aI😀🇫👩",
  ...["\r\n", "\n\n", ". ", ". ", " ", " ", "''", "``", "...", "--", ":-)", "\u00a0", "\ufeff", "\ud83d"],
  ...["n't", "N'T", "'s", "'ll", "can", "not", "wanna", "gonna", "d'ye", "more'n", "'tis", "'Twas"],
  ...["The ", "owl", " hunts ", "Dr.", "etc.", "U.S.", "No.", "3", "\n2. A", "[1]", "²", "•", "http://", "a.org", "雨"],
];

/** Texts that are dense in all that tokenizers have rules for. */
export function awkwardText(maxPieces: number): fc.Arbitrary<string> {
  return fc.array(fc.constantFrom(...PIECES), { maxLength: maxPieces, size: "max" }).map((pieces) => pieces.join(""));
}

/** Units that, repeated, make a scanner that backtracks or looks far ahead take quadratic time. */
export const REPEATED_UNITS = [
  '"',
  "'",
  ".",
  ". ",
  "a",
  "a.",
  "a'",
  "a-",
  "?!",
  " ",
  "\n",
  "(",
  "e\u0301",
  "🇫",
  "a:",
  ".²",
  ".[1]",
  ",",
];

/** A small German text from which Punkt can learn the abbreviations `bzw.` and `Nr.` */
export const GERMAN = Array.from(
  { length: 30 },
  (_, i) =>
    `Die Eule jagt Mäuse bzw. Ratten in der Nacht. Sie wohnt im Haus Nr. ${i + 1} am Wald. ` +
    "Die Nacht ist still, und der Wald liegt hinter dem Haus. Am Morgen schläft sie, und die Mäuse kommen aus dem Haus.",
).join("\n");
