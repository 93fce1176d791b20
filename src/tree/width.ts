import { eastAsianWidth } from "get-east-asian-width";

const PLAIN = /^[ -~]*$/;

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
  return Array.from(loadUnicode().segmenter.segment(text), ({ segment }) => segment);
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
