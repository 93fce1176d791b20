/** A place in a text. Both numbers count from 1; columns are UTF-16 code units. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

const EXCERPT_REACH = 60;

/** The line and column of an offset. A line ends at LF, CRLF or a lone CR. */
export function positionAt(text: string, offset: number): Position {
  let line = 1;
  let lineStart = 0;
  for (let i = 0; i < offset; i++) {
    if (text[i] === "\n" || (text[i] === "\r" && text[i + 1] !== "\n")) {
      line++;
      lineStart = i + 1;
    }
  }
  return { line, column: offset - lineStart + 1 };
}

/** Two indented lines for a message: the text around `offset`, and a caret under that place. */
export function excerptAt(text: string, offset: number): string {
  const before = text.slice(Math.max(0, offset - EXCERPT_REACH), offset).replace(/^.*[\r\n]/s, "");
  const after = text.slice(offset, offset + EXCERPT_REACH).replace(/[\r\n].*/s, "");
  return `  ${(before + after).replace(/\p{Cc}/gu, " ")}\n  ${" ".repeat([...before].length)}^`;
}
