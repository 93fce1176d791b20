// One word can be typed in several ways that look alike: with composed or decomposed accents, and with any apostrophe.

const BEYOND_ASCII = /[^\0-\x7f]/;
const APOSTROPHES = /[’‘ʼ´＇]/g;

/** The spelling that all such forms of a word share: Unicode's NFC, with straight apostrophes. */
export function canonicalForm(word: string): string {
  return BEYOND_ASCII.test(word) ? word.normalize("NFC").replace(APOSTROPHES, "'") : word;
}

/** A function that finds which of `words` a word is a form of. Of several it gives the first. */
export function formFinder(words: Iterable<string>): (word: string) => string | undefined {
  const byForm = new Map<string, string>();
  for (const word of words) if (!byForm.has(canonicalForm(word))) byForm.set(canonicalForm(word), word);
  return (word) => byForm.get(canonicalForm(word));
}
