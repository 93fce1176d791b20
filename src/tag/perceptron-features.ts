/** The columns that a tagger works out for each token from its whole sentence. Saved models depend on their values. */
export const SENTENCE_COLUMNS: readonly string[] = ["casing", "quote"];

/** What the tagger looks at. Nothing here is particular to English. */
export const TAGGER_TEMPLATES: readonly string[] = [
  "",
  ...["form", "lower", "shape", "class", "lowerClass", "stemClass", "head", "tail", "tailClass"].map(at(0)),
  ...["prefix1", "prefix2", "prefix3", "prefix4", "suffix1", "suffix2", "suffix3", "suffix4", "suffix5"].map(at(0)),
  "shape[0] best[0]",
  "shape[0] suffix2[0]",
  ...["lower", "shape", "suffix3", "lowerClass"].map(at(-1)),
  ...["lower", "shape", "suffix3", "lowerClass", "best"].map(at(1)),
  ...["lower", "best"].map(at(-2)),
  ...["lower", "best"].map(at(2)),
  "lower[-1] lower[0]",
  "lower[0] lower[1]",
  "lower[0] best[1]",
  "best[-1] lower[0]",
  "lower[-1] lowerClass[0]",
  "best[-2] best[-1] best[0]",
  "best[0] best[1] best[2]",
  "shape[-1] shape[0] shape[1] casing[0]",
  "lower[0] quote[0]",
];

function at(offset: number): (column: string) => string {
  return (column) => `${column}[${offset}]`;
}

const [NO_CAPITALS, SOME_CAPITALS] = [1, 2];
export const MOSTLY_CAPITALS = 3;
/** The casing of a headline whose needless capitals were taken away. */
export const TITLE_CASE = 4;

/** How freely a sentence uses capitals, which says how much one of them means. */
export function casingOf(words: readonly string[]): number {
  let upper = 0;
  let lower = 0;
  for (let i = 0; i < words.length; i++) {
    const code = words[i]!.charCodeAt(0);
    if (code >= 0x61 && code <= 0x7a) lower++;
    else if (code >= 0x41 && code <= 0x5a) upper++;
    else if (code >= 0xc0) {
      const initial = String.fromCharCode(code);
      if (initial !== initial.toLowerCase()) upper++;
      else if (initial !== initial.toUpperCase()) lower++;
    }
  }
  return upper === 0 ? NO_CAPITALS : upper > lower ? MOSTLY_CAPITALS : SOME_CAPITALS;
}

/** 1 for a single quote that may be an apostrophe, 2 for a double quote, 0 for any other word. */
function quoteKind(word: string): number {
  if (word.length !== 1) return 0;
  const code = word.charCodeAt(0);
  if (code === 0x22 || code === 0x201c || code === 0x201d) return 2;
  return code === 0x27 || code === 0x2018 || code === 0x2019 ? 1 : 0;
}

/** For each quote, whether it is an odd or an even one of its kind, and whether its kind pairs off in the sentence. */
export function markQuotes(words: readonly string[], column: Int32Array): void {
  let odd = 0;
  for (let i = 0; i < words.length; i++) {
    const kind = quoteKind(words[i]!);
    odd ^= kind;
    column[i] = kind === 0 ? 0 : (kind << 2) | (odd & kind ? 1 : 0);
  }
  for (let i = 0; odd !== 0 && i < words.length; i++) {
    if ((column[i]! >> 2) & odd) column[i]! |= 2;
  }
}
