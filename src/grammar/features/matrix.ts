// A feature structure as an attribute-value matrix, in NLTK's layout.
import { SyntagmaError } from "../../core/errors.ts";
import type { FeatStruct } from "./feat-struct.ts";
import { formatRepr, sortedFeatures } from "./print.ts";
import { isStruct, sharedStructs } from "./value.ts";

/** The text grows with the square of the depth, and no page is wide enough long before this. */
const MAX_DEPTH = 200;

/** `lines` with `label` before the middle one, and as many spaces before the others. */
function labelled(label: string, lines: readonly string[]): string[] {
  const middle = (lines.length - 1) >> 1;
  return lines.map((line, index) => (index === middle ? label : " ".repeat(label.length)) + line);
}

const widthOf = (texts: readonly string[]) => texts.reduce((most, text) => Math.max(most, text.length), 0);

export function formatMatrix(root: FeatStruct): string {
  const shared = sharedStructs(root);
  const tags = new Map<FeatStruct, number>();

  function rowsOf(struct: FeatStruct, depth: number): string[] {
    const width = widthOf(struct.keys());
    const rows: string[] = [];
    for (const [feature, value] of sortedFeatures(struct)) {
      const name = feature.padEnd(width);
      if (!isStruct(value) || value.kind === "list") {
        rows.push(`${name} = ${formatRepr(value)}`);
      } else if (tags.has(value)) {
        rows.push(`${name} -> (${tags.get(value)})`);
      } else {
        if (rows.at(-1)) rows.push("");
        for (const row of labelled(`${name} = `, matrixOf(value, depth + 1))) rows.push(row);
        rows.push("");
      }
    }
    return rows.at(-1) === "" ? rows.slice(0, -1) : rows;
  }

  function matrixOf(struct: FeatStruct, depth: number): string[] {
    if (depth > MAX_DEPTH) {
      const reason = `The structure is more than ${MAX_DEPTH} deep, too deep for a matrix. Print it with toString().`;
      throw new SyntagmaError("LIMIT_EXCEEDED", reason, { value: MAX_DEPTH });
    }
    const tag = shared.has(struct) ? `(${tags.set(struct, tags.size + 1).size}) ` : "";
    const rows = rowsOf(struct, depth);
    const width = widthOf(rows);
    return labelled(tag, rows.length === 0 ? ["[]"] : rows.map((row) => `[ ${row.padEnd(width)} ]`));
  }

  return root.kind === "list" ? formatRepr(root) : matrixOf(root, 0).join("\n");
}
