/** Letters with case, presentation forms and wide forms. Signs such as "½", "²" and "™" mean more than their parts. */
const VARIANT_LETTERS = /[\p{LC}\uFB00-\uFDEF\uFE70-\uFFEF]+/gu;
/** The soft hyphen, the zero-width space, the word joiner and the byte order mark. */
const INVISIBLE = /[\u00AD\u200B\u2060\uFEFF]/g;
const NON_BREAKING_HYPHEN = "\u2011";

/** A word without its typography: "ﬁles" and "ｆｉｌｅｓ" give "files", and an accent joins its letter. */
export function plainLetters(word: string): string {
  if (!/[^ -~]/.test(word)) return word;
  const visible = word.replace(INVISIBLE, "") || word;
  return visible
    .replaceAll(NON_BREAKING_HYPHEN, "-")
    .replace(VARIANT_LETTERS, (letters) => letters.normalize("NFKC"))
    .normalize();
}
