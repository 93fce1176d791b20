// The small parts that the views share.

import { box, type Child, h, libraryMarkup } from "./dom.ts";
import { saveFile } from "./files.ts";
import type { Paging } from "./jobs/job.ts";

/** How far a wide tree shrinks before it scrolls. */
const SMALLEST_SCALE = 0.7;

export function button(label: string, onclick: () => void, className = ""): HTMLButtonElement {
  return h("button", { type: "button", className, onclick }, label);
}

/** A control with its name before it. */
export function labelled(name: string, control: HTMLElement): HTMLElement {
  control.ariaLabel = name;
  return h("label", { className: "labelled" }, h("span", {}, name), control);
}

export function checkbox(
  name: string,
  checked: boolean,
  onchange: () => void,
): HTMLLabelElement & { control: HTMLInputElement } {
  const label = h("label", { className: "check" }, h("input", { type: "checkbox", checked, onchange }), name);
  return label as HTMLLabelElement & { control: HTMLInputElement };
}

/** A menu of values, each with the words that stand for it. */
export function menu(
  choices: Iterable<readonly [value: string, text: string]>,
  onchange: () => void,
): HTMLSelectElement {
  return h(
    "select",
    { onchange },
    Array.from(choices, ([value, text]) => h("option", { value }, text)),
  );
}

export function textArea(name: string, value: string, rows: number, oninput: () => void): HTMLTextAreaElement {
  return h("textarea", { ariaLabel: name, value, rows, oninput, spellcheck: false, dir: "auto" });
}

/** A titled part of a view, with its tools beside the title. */
export function card(title: string, tools: Child, ...content: Child[]): HTMLElement {
  const heading = box("heading", h("h2", {}, title), box("tools", tools));
  return h("section", { className: "card", ariaLabel: title }, heading, content);
}

export function hint(...content: Child[]): HTMLElement {
  return h("p", { className: "hint" }, content);
}

/** Something that is wrong, or may be. */
export function notice(severity: "error" | "warning", ...content: Child[]): HTMLElement {
  return h("p", { className: `notice ${severity}` }, content);
}

/** A tree's drawing, under a caption with a button that saves it. */
export function treeFigure(svg: string, fileName: string, ...caption: Child[]): HTMLElement {
  const drawing = Object.assign(libraryMarkup("tree", svg), { tabIndex: 0, role: "group", ariaLabel: "Tree" });
  const image = drawing.querySelector("svg")!;
  image.style.minWidth = `${SMALLEST_SCALE * Number(image.getAttribute("width"))}px`;
  const save = button("Save SVG", () => saveFile(fileName, svg), "quiet");
  return h("figure", {}, h("figcaption", {}, h("span", {}, caption), save), drawing);
}

/** Buttons that leaf through `total` things, `size` at a time. There are none if one page holds all. */
export function pager({ page, size, total }: Paging, turnTo: (page: number) => void): Child {
  if (total <= size) return false;
  const turn = (label: string, to: number) =>
    Object.assign(
      button(label, () => turnTo(to)),
      { disabled: to < 0 || to * size >= total },
    );
  const range = `${page * size + 1}–${Math.min(total, (page + 1) * size)} of ${total.toLocaleString("en")}`;
  return h(
    "nav",
    { className: "pager", ariaLabel: "Pages" },
    turn("Earlier", page - 1),
    range,
    turn("Later", page + 1),
  );
}
