import { eastAsianWidth } from "get-east-asian-width";

const PLAIN = /^[ -~]*$/;

/** The segmenter's time grows with the square of its text, so it is given a piece at a time. */
const PIECES = /.{1,256}/gsu;
const LONGEST_GRAPHEME = 256;

let unicode: { segmenter: Intl.Segmenter; emoji: RegExp; invisible: RegExp } | undefined;

function loadUnicode(): NonNullable<typeof unicode> {
  unicode ??= {
    segmenter: new Intl.Segmenter(),
    emoji: /\p{Emoji_Presentation}|\p{Emoji}\ufe0f/u,
    invisible: /^[\p{Mn}\p{Me}\p{Cf}\p{Cc}]+$/u,
  };
  return unicode;
}

/** The characters of a text as a reader counts them: an accented letter or a family emoji is one. */
export function graphemes(text: string): string[] {
  if (PLAIN.test(text)) return [...text];
  const found: string[] = [];
  for (const [piece] of text.matchAll(PIECES)) {
    // The last grapheme so far may go on in this piece.
    const carried = found.length > 0 && found.at(-1)!.length < LONGEST_GRAPHEME ? found.pop() : "";
    for (const { segment } of loadUnicode().segmenter.segment(carried + piece)) found.push(segment);
  }
  return found;
}

/** The columns that a text fills in a terminal: two for a Chinese character or an emoji, none for an accent. */
export function displayWidth(text: string): number {
  if (PLAIN.test(text)) return text.length;
  const { emoji, invisible } = loadUnicode();
  let width = 0;
  for (const grapheme of graphemes(text)) {
    if (!invisible.test(grapheme)) width += emoji.test(grapheme) ? 2 : eastAsianWidth(grapheme.codePointAt(0)!);
  }
  return width;
}
