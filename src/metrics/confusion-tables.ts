// The text tables of a confusion matrix, laid out as NLTK's are. Widths are counted in code points, as Python does.
import { formatFixed } from "../core/python.ts";

const lengthOf = (text: string): number => Array.from(text).length;
const widest = (texts: readonly string[]): number => texts.reduce((most, text) => Math.max(most, lengthOf(text)), 0);
const alignRight = (text: string, width: number): string => " ".repeat(Math.max(0, width - lengthOf(text))) + text;
const joinLines = (lines: readonly string[]): string => lines.map((line) => `${line}\n`).join("");

/** A square of cells under labels that read downwards, with the diagonal in angle brackets. */
export function formatGrid(names: readonly string[], cells: readonly string[][], cellWidth: number): string {
  const nameWidth = widest(names);
  const columns = names.map((name) => Array.from(alignRight(name, nameWidth)));
  const header = Array.from({ length: nameWidth }, (_, line) => {
    const letters = columns.map((column) => alignRight(column[line]!, cellWidth + 1));
    return `${" ".repeat(nameWidth)} |${letters.join("")} |`;
  });
  const rule = `${"-".repeat(nameWidth)}-+-${"-".repeat((cellWidth + 1) * names.length)}+`;
  const rows = names.map((name, row) => {
    const entries = cells[row]!.map((cell, column) => {
      if (column === row) return `${alignRight(`<${cell}`, cellWidth + 1)}>`;
      // The bracket that closes the diagonal takes the place of the next cell's leading space.
      return alignRight(cell, column === row + 1 ? cellWidth : cellWidth + 1);
    });
    return `${alignRight(name, nameWidth)} |${entries.join("")}${row === names.length - 1 ? "" : " "}|`;
  });
  return joinLines([...header, rule, ...rows, rule, "(row = reference; col = test)"]);
}

/** The labels by their numbers, from 1, which are right-aligned in `width` columns. */
export function formatKey(names: readonly string[], width: number): string {
  return joinLines(["Value key:", ...names.map((name, i) => `${alignRight(String(i + 1), width)}: ${name}`)]);
}

/** One row of precision, recall and F-measure a label. */
export function formatScores(names: readonly string[], scores: readonly (readonly number[])[]): string {
  const width = widest(["Tag", ...names]);
  const rows = names.map((name, i) =>
    [alignRight(name, width), ...scores[i]!.map((score) => formatFixed(score, 4))].join(" | "),
  );
  return joinLines([
    `${alignRight("Tag", width)} | Prec.  | Recall | F-measure`,
    `${"-".repeat(width)}-+--------+--------+-----------`,
    ...rows,
  ]);
}
