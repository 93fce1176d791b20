// Building elements. A string always becomes text; only `libraryMarkup` reads markup.

/** What an element can hold. `false` and `undefined` leave nothing, so that a part can be optional. */
export type Child = Node | string | false | undefined | readonly Child[];

type Tags = HTMLElementTagNameMap;

function nodesOf(child: Child): (Node | string)[] {
  if (typeof child === "string" || child instanceof Node) return [child];
  return child ? child.flatMap(nodesOf) : [];
}

/** An element with these properties and children. */
export function h<Tag extends keyof Tags>(
  tag: Tag,
  properties: Partial<Tags[Tag]> = {},
  ...children: Child[]
): Tags[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...nodesOf(children));
  return element;
}

/** A `div` of a class. */
export function box(className: string, ...children: Child[]): HTMLElement {
  return h("div", { className }, children);
}

/** Replaces an element's children. If a button among them had the focus, the one that takes its place gets it. */
export function fill(element: Element, ...children: Child[]): void {
  const buttons = () => [...element.querySelectorAll<HTMLButtonElement>("button:enabled")];
  const focused = buttons().find((button) => button === document.activeElement);
  element.replaceChildren(...nodesOf(children));
  if (focused) (buttons().find(({ textContent }) => textContent === focused.textContent) ?? buttons()[0])?.focus();
}

/** HTML or SVG that the library wrote, in which the user's words are already escaped. */
export function libraryMarkup(className: string, markup: string): HTMLElement {
  return h("div", { className, innerHTML: markup });
}
