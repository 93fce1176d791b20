// A confusion matrix as a heat map whose cells open their examples, and as a list of its commonest mistakes.

import { compareStrings } from "../core/python.ts";
import type { TaggedToken } from "../core/tokens.ts";
import { formatCount } from "../metrics/score-text.ts";
import type { Cell, Confusions, Example, Label } from "./confusions.ts";
import { type Html, html } from "./html.ts";
import { type Mark, markSentence } from "./marked-text.ts";
import { section } from "./page.ts";

/** What the matrix counts. */
export type Unit = "word" | "chunk" | "name" | "bracket";

/** A larger map could not be read. Some tagsets have a thousand tags. */
const MOST_LABELS = 60;
/** Beyond this many labels the cells are made small. */
const ROOMY_LABELS = 18;
/** Dark figures can be read up to this heat, and light ones only well above it. The scale skips what lies between. */
const WARM = 45;
const LISTED_MISTAKES = 10;
/** How many words an example shows on either side of its stretch, and of either end of a long stretch. */
const CONTEXT = 12;
const ELLIPSIS: TaggedToken = ["…", null];

const isMistake = ({ gold, found }: Cell): boolean => gold !== found;

/** The two sections. `id` keeps this map's names apart from those of another on the page. */
export function confusionSections(confusions: Confusions, unit: Unit, id: string): Html {
  const mistakes = confusions.cells().filter(isMistake);
  const items = mistakes.slice(0, LISTED_MISTAKES).map((cell) => {
    return html`<li><b>${titleOf(cell, unit)}</b> <small>${formatCount(cell.count, unit)}</small>${exampleList(cell, 2)}</li>`;
  });
  const hint = `${formatCount(mistakes.length, "kind")} of mistake in all.`;
  const list = items.length > 0 && section("Commonest mistakes", hint, html`<ol class="mistakes">${items}</ol>`);
  return html`${heatMap(confusions, unit, id)}${list}`;
}

function heatMap(confusions: Confusions, unit: Unit, id: string): Html {
  const cells = confusions.cells();
  const all = labelsByMistakes(cells);
  const labels = all.slice(0, MOST_LABELS).sort((a, b) => (a === null ? 1 : b === null ? -1 : compareStrings(a, b)));
  const [mostWrong, mostRight] = [cells.find(isMistake)?.count, cells.find((cell) => !isMistake(cell))?.count];
  const isDense = labels.length > ROOMY_LABELS;
  const popovers: Html[] = [];

  function button(cell: Cell): Html {
    const [title, count] = [titleOf(cell, unit), formatCount(cell.count, unit)];
    const target = `${id}-${popovers.length}`;
    const tabIndex = popovers.length === 0 ? 0 : -1;
    popovers.push(
      html`<div id="${target}" popover><h3>${title} <small>${count}</small></h3>${exampleList(cell)}</div>\n`,
    );
    const heat = heatOf(cell, isMistake(cell) ? mostWrong! : mostRight!);
    const isShort = cell.count < 1000 || !isDense;
    return html`<button class="${isMistake(cell) ? "wrong" : "right"}${heat > WARM && " hot"}" style="--heat:${heat}%" \
tabindex="${tabIndex}" popovertarget="${target}" title="${title}: ${count}" aria-label="${title}: ${count}">\
${isShort ? cell.count : `${Math.round(cell.count / 1000)}k`}</button>`;
  }

  const rows = labels.map((gold) => {
    const row = labels.map((found) => confusions.get(gold, found));
    return html`<tr><th scope="row">${gold ?? "(none)"}</th>${row.map((cell) => html`<td>${cell && button(cell)}</td>`)}</tr>\n`;
  });
  const headings = labels.map((label) => html`<th scope="col"><span>${label ?? "(none)"}</span></th>`);
  const hint = [
    "A row for each gold label, and a column for each label given. Choose a cell to see its sentences.",
    unit !== "word" && `“(none)” means that the other side has no ${unit} over just those words.`,
    all.length > labels.length && `Of ${all.length} labels, the ${labels.length} with the most mistakes are shown.`,
  ];
  const table = html`<div class="scroll"><table class="heat${isDense && " dense"}" aria-label="Confusions">
    <thead><tr><td></td>${headings}</tr></thead><tbody>${rows}</tbody></table></div>${popovers}`;
  return section("Confusions", hint.filter(Boolean).join(" "), table);
}

/** The strength of a cell's colour, in percent, by the logarithm of its count. Right answers stay pale. */
function heatOf(cell: Cell, most: number): number {
  const weight = Math.log1p(cell.count) / Math.log1p(Math.max(2, most));
  const heat = Math.round(10 + (isMistake(cell) ? 50 : 25) * weight);
  return heat > WARM ? heat + 40 : heat;
}

function labelsByMistakes(cells: readonly Cell[]): Label[] {
  const mistakes = new Map<Label, number>();
  for (const cell of cells) {
    for (const label of [cell.gold, cell.found]) {
      mistakes.set(label, (mistakes.get(label) ?? 0) + (isMistake(cell) ? cell.count : 0));
    }
  }
  return [...mistakes].sort((a, b) => b[1] - a[1]).map(([label]) => label);
}

function titleOf({ gold, found }: Cell, unit: Unit): string {
  if (unit === "word") return `${gold ?? "Untagged"} ${found === null ? "left untagged" : `tagged ${found}`}`;
  if (found === null) return `${gold} missed`;
  if (gold === null) return `${found} found wrongly`;
  return gold === found ? `${gold} found` : `${gold} labelled ${found}`;
}

function exampleList(cell: Cell, most = Infinity): Html {
  const verdict = !isMistake(cell) ? "right" : cell.found === null ? "missed" : "wrong";
  const items = cell.examples.slice(0, most).map((example) => html`<li>${markExample(example, verdict)}</li>`);
  return html`<ul class="examples">${items}</ul>`;
}

function markExample({ tokens, start, end }: Example, verdict: NonNullable<Mark["verdict"]>): Html {
  const before = start > CONTEXT ? [ELLIPSIS, ...tokens.slice(start - CONTEXT, start)] : tokens.slice(0, start);
  const own =
    end - start > 2 * CONTEXT
      ? [...tokens.slice(start, start + CONTEXT), ELLIPSIS, ...tokens.slice(end - CONTEXT, end)]
      : tokens.slice(start, end);
  const after = [...tokens.slice(end, end + CONTEXT), ...(end + CONTEXT < tokens.length ? [ELLIPSIS] : [])];
  const words = [...before, ...own, ...after].map(([word]): TaggedToken => [word, null]);
  return markSentence(words, [{ label: "", start: before.length, end: before.length + own.length, verdict }]);
}
