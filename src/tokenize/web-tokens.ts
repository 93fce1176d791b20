import { afterCharacter, classAt, isAlphanumericAt, isSpaceAt, MARK } from "./characters.ts";

const SCHEME =
  /(?:[a-z][a-z\d+]{1,15}:\/\/|mailto:|www\d?\.)[^\s.]|(?:[a-z\d-]{1,63}\.){1,8}[a-z]{2,12}(?::\d{2,5})?\/\S/iy;
const URL_SIGNS = "-.:?#@!$&'*,;%";
const TRAILING_SIGNS = ".:?!',;*";

/** Whether a URL starts at `start`: a scheme, `www.`, or a host name and a path. */
export function startsUrl(text: string, start: number): boolean {
  SCHEME.lastIndex = start;
  return SCHEME.test(text);
}

/** The end of the URL at `start`. It takes in the brackets that it opens, and leaves the punctuation of the sentence. */
export function urlEnd(text: string, start: number): number {
  let end = start;
  let depth = 0;
  for (let i = start; i < text.length; ) {
    const char = text[i]!;
    if (char === "(" || char === "[") depth++;
    else if (char === ")" || char === "]") depth--;
    else if (classAt(text, i) > MARK && !URL_SIGNS.includes(char)) break;
    if (depth < 0) break;
    i = afterCharacter(text, i);
    if (!TRAILING_SIGNS.includes(char)) end = i;
  }
  return end;
}

const EMOTICON = /[:;=]['’]?-?(?:\){1,8}|\({1,8}|[DPpO/|*\]])|<3{1,8}|\^_{0,8}\^/y;

/** The end of the emoticon at `start`, or `start` if there is none. `(see note:)` and `a:(b)` hold none. */
export function emoticonEnd(text: string, start: number): number {
  if (!isSpaceAt(text, start - 1) && !".!?".includes(text[start - 1]!) && text[start + 1] !== "-") return start;
  EMOTICON.lastIndex = start;
  return EMOTICON.test(text) && !isAlphanumericAt(text, EMOTICON.lastIndex) ? EMOTICON.lastIndex : start;
}
