import { checkInteger } from "../core/arguments.ts";
import { escapeMarkup } from "../core/markup.ts";
import type { Tree } from "./tree.ts";
import { visibleText } from "./values.ts";
import { fold } from "./walk.ts";
import { displayWidth } from "./width.ts";

/** How `Tree.toSvg` draws. */
export interface TreeSvgOptions {
  /** The size of the text in pixels, which scales the whole drawing. The default is 15. */
  readonly fontSize?: number;
}

// Lengths in the drawing's own units. Monospaced fonts advance by 0.6 of their size, so no text need be measured.
const FONT_SIZE = 20;
const CHARACTER_WIDTH = 12;
const GAP = 16;
const LEVEL_HEIGHT = 56;

/** The room that a subtree takes. Its children stand side by side from `inset`, and its label is centred on `axis`. */
interface Box {
  readonly text: string;
  readonly isLeaf: boolean;
  readonly width: number;
  readonly inset: number;
  readonly axis: number;
  readonly levels: number;
  readonly children: readonly Box[];
}

function measure(value: unknown, children: readonly Box[], isLeaf: boolean): Box {
  const text = visibleText(value);
  const half = (displayWidth(text) * CHARACTER_WIDTH + GAP) / 2;
  const below = children.reduce((sum, child) => sum + child.width, 0);
  const last = children.at(-1);
  const middle = last === undefined ? 0 : Math.round((children[0]!.axis + below - last.width + last.axis) / 2);
  const inset = Math.max(0, half - middle);
  const levels = 1 + children.reduce((most, child) => Math.max(most, child.levels), 0);
  return { text, isLeaf, width: inset + Math.max(below, middle + half), inset, axis: inset + middle, levels, children };
}

/** A tree as a standalone SVG image, in the colour of the text around it. */
export function drawSvg<Label, Leaf>(root: Tree<Label, Leaf>, options: TreeSvgOptions): string {
  const scale = checkInteger("fontSize", options.fontSize ?? 15, 1) / FONT_SIZE;
  const whole = fold<Label, Leaf, Box>(
    root,
    (leaf) => measure(leaf, [], true),
    (node, children) => measure(node.label, children, false),
  );
  let edges = "";
  let texts = "";
  const pending = [{ box: whole, left: 0, baseline: FONT_SIZE + 4 }];
  while (pending.length > 0) {
    const { box, left, baseline } = pending.pop()!;
    const x = left + box.axis;
    const style = box.isLeaf ? 'class="leaf"' : 'class="label" font-weight="bold"';
    texts += `<text x="${x}" y="${baseline}" ${style}>${escapeMarkup(box.text)}</text>\n`;
    let childLeft = left + box.inset;
    const placed = box.children.map((child) => {
      edges += `M${x} ${baseline + 7}L${childLeft + child.axis} ${baseline + LEVEL_HEIGHT - FONT_SIZE}`;
      childLeft += child.width;
      return { box: child, left: childLeft - child.width, baseline: baseline + LEVEL_HEIGHT };
    });
    for (const child of placed.reverse()) pending.push(child);
  }
  const height = (whole.levels - 1) * LEVEL_HEIGHT + FONT_SIZE + 14;
  return `<svg xmlns="http://www.w3.org/2000/svg" role="img" viewBox="0 0 ${whole.width} ${height}" \
width="${Math.ceil(whole.width * scale)}" height="${Math.ceil(height * scale)}" \
font-family="monospace" font-size="${FONT_SIZE}" text-anchor="middle" fill="currentColor">
<title>${escapeMarkup(root.leaves().map(visibleText).join(" "))}</title>
<path d="${edges}" fill="none" stroke="currentColor" stroke-opacity="0.55" stroke-width="1.5"/>
${texts}</svg>`;
}
