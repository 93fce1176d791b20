import { box, type Child } from "../dom.ts";
import type { Field, Fields } from "../drafts.ts";
import type { Engine } from "../engine.ts";

/** One tab's content. */
export interface View {
  readonly element: HTMLElement;
  /** What is kept between visits and goes into a link. */
  readonly fields: Fields;
  /** Brings the results up to date with the fields. */
  refresh(): void;
  /** Takes a file that was dropped on the page, and on no part of it that takes files itself. */
  open(file: File): void;
}

/** Makes a view, which calls `edited` whenever the user changes one of its fields. */
export type CreateView = (edited: () => void) => View;

/** What the user gives on the left and what comes of it on the right; on a narrow screen, one above the other. */
export function workbench(engine: Engine, inputs: Child, results: Child): HTMLElement {
  return box("workbench", box("inputs", inputs), box("results", engine.status.element, results));
}

/** A function that puts the text of a file into a field. */
export function openInto(field: Field, engine: Engine, edited: () => void): (file: File) => void {
  return (file) =>
    engine.run("readText", file, (text) => {
      field.value = text;
      edited();
    });
}
