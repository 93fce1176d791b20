import { formatPercent, formatPoints } from "../metrics/score-text.ts";
import { type Content, type Html, html } from "./html.ts";

/** A column of a sortable table. Rows are ordered by `key`, which is also what a cell shows unless `show` is given. */
export interface Column<Row> {
  readonly title: string;
  key(row: Row): string | number;
  show?(row: Row): Content;
}

/** A table whose headings sort it. Text stands on the left of its column, and numbers on the right. */
export function sortableTable<Row>(name: string, columns: readonly Column<Row>[], rows: readonly Row[]): Html {
  const classes = columns.map(({ key }) => rows.length > 0 && typeof key(rows[0]!) === "string" && html` class="text"`);
  const headings = columns.map(({ title }, i) => html`<th scope="col"${classes[i]}><button>${title}</button></th>`);
  const cells = (row: Row) =>
    columns.map(({ key, show = key }, i) => html`<td${classes[i]} data-key="${key(row)}">${show(row)}</td>`);
  return html`<div class="scroll"><table class="sortable" aria-label="${name}">
    <thead><tr>${headings}</tr></thead>
    <tbody>${rows.map((row) => html`<tr>${cells(row)}</tr>\n`)}</tbody>
    </table></div>`;
}

/** A column of shares, as percentages. */
export function shareColumn<Row>(title: string, key: (row: Row) => number): Column<Row> {
  return { title, key, show: (row) => formatPercent(key(row)) };
}

/** A column of shares, each with a bar of its length. */
export function barColumn<Row>(title: string, key: (row: Row) => number): Column<Row> {
  const bar = (percent: string) => html`${percent}<span class="bar" style="--share:${percent}"></span>`;
  return { title, key, show: (row) => bar(formatPercent(key(row))) };
}

/** A column of differences between shares, in points. */
export function changeColumn<Row>(title: string, key: (row: Row) => number): Column<Row> {
  const change = (by: number) => html`<span class="${by > 0 ? "gain" : by < 0 && "loss"}">${formatPoints(by)}</span>`;
  return { title, key, show: (row) => change(key(row)) };
}
