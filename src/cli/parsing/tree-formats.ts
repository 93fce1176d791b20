import { formatProbability, ProbabilisticTree } from "../../parse/probabilistic-tree.ts";
import type { Tree } from "../../tree/tree.ts";
import type { Annotator } from "../annotating/annotator.ts";

export const TREE_FORMATS = ["brackets", "art", "svg", "jsonl"] as const;
export type TreeFormat = (typeof TREE_FORMATS)[number];

/** Parts one drawing from the next on their way to `svgSheet`. Markup never holds it. */
const END_OF_DRAWING = "\0";
const GAP = 20;

/** One tree of the output, with its line end. */
export function formatTree(
  tree: Tree<unknown>,
  format: Exclude<TreeFormat, "jsonl">,
  withProbability: boolean,
): string {
  if (format === "svg") return tree.toSvg() + END_OF_DRAWING;
  const prob = withProbability && tree instanceof ProbabilisticTree ? `(p=${formatProbability(tree)})` : "";
  if (format === "brackets") return `${tree.pformat({ margin: Infinity })}${prob && ` ${prob}`}\n`;
  return `${tree.prettyPrint().trimEnd()}\n${prob && `${prob}\n`}\n`;
}

/** A tree as JSON, however deep it is. */
export function formatTreeAsJson(tree: Tree<unknown>): string {
  const json = tree.formatJson();
  if (!(tree instanceof ProbabilisticTree)) return json;
  return `${json.slice(0, -1)},${JSON.stringify({ prob: tree.prob(), logprob: tree.logprob() }).slice(1)}`;
}

/** Makes an annotator hold its drawings back and end with one image of them all, since a file can hold only one. */
export function svgSheet(annotator: Annotator): Annotator {
  let text = "";
  return {
    ...annotator,
    finish(more) {
      text += more;
      return "";
    },
    get footer() {
      const drawings = text.split(END_OF_DRAWING).slice(0, -1);
      if (drawings.length === 1) return `${drawings[0]}\n`;
      let [width, height, body] = [0, 0, ""];
      for (const drawing of drawings) {
        const size = / width="(\d+)" height="(\d+)"/.exec(drawing)!;
        body += `<g transform="translate(0 ${height})">${drawing}</g>\n`;
        width = Math.max(width, Number(size[1]));
        height += Number(size[2]) + GAP;
      }
      return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">\n${body}</svg>\n`;
    },
  };
}
