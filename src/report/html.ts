import { escapeMarkup } from "../core/markup.ts";

/** Markup that is ready for a page. Whatever else goes into a template is text, and is escaped there. */
export class Html {
  readonly source: string;

  constructor(source: string) {
    this.source = source;
  }
}

/** What a template can hold. `false`, `null` and `undefined` leave nothing, so that a part can be optional. */
export type Content = Html | string | number | false | null | undefined | readonly Content[];

function sourceOf(content: Content): string {
  if (content instanceof Html) return content.source;
  if (typeof content === "string") return escapeMarkup(content);
  if (typeof content === "number") return String(content);
  return content ? content.map(sourceOf).join("") : "";
}

/** A template of markup. An attribute's value must stand in quotes. The indentation of its lines is dropped. */
export function html(literals: TemplateStringsArray, ...contents: readonly Content[]): Html {
  return new Html(literals.map((literal, i) => literal.replace(/\n +/g, "\n") + sourceOf(contents[i])).join(""));
}
