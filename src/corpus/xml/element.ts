import { checkOptions, ignoreIndex } from "../../core/arguments.ts";
import { escapeMarkup } from "../../core/markup.ts";
import { findElements, isNamed } from "./path.ts";
import { readXml, type XmlOptions } from "./read.ts";

/** An element of an XML document, with the members of Python's `Element`. Iterating gives its child elements. */
export class XmlElement implements Iterable<XmlElement> {
  /** Its name as written, with any prefix. */
  readonly tag: string;
  readonly attrib: ReadonlyMap<string, string>;
  /** Its text and elements, in order. */
  readonly content: readonly (XmlElement | string)[];
  /** The elements directly inside it. */
  readonly children: readonly XmlElement[];
  #tail: string | null = null;
  #parent: XmlElement | undefined;

  constructor(
    tag: string,
    attrib: Iterable<readonly [string, string]> = [],
    content: Iterable<XmlElement | string> = [],
  ) {
    this.tag = tag;
    this.attrib = new Map(attrib);
    this.content = Array.from(content);
    this.children = this.content.filter((item) => typeof item !== "string");
    for (const [i, item] of this.content.entries()) {
      const next = this.content[i + 1];
      if (typeof item === "string") continue;
      item.#tail = typeof next === "string" ? next : null;
      item.#parent = this;
    }
  }

  /** The root element of a document. No external entity or DTD is ever read. */
  static fromString(text: string, options: XmlOptions = {}): XmlElement {
    return readXml<XmlElement>(
      text,
      (tag, attrib, content) => new XmlElement(tag, attrib, content),
      checkOptions(ignoreIndex(options), ["maxDepth"]),
    );
  }

  /** The text before its first child, if there is any. */
  get text(): string | null {
    return typeof this.content[0] === "string" ? this.content[0] : null;
  }

  /** The text between its end and the next tag, if there is any. */
  get tail(): string | null {
    return this.#tail;
  }

  /** The address that its prefix, or the lack of one, stands for, if any. */
  get namespace(): string | null {
    const colon = this.tag.indexOf(":");
    const declaration = colon < 0 ? "xmlns" : `xmlns:${this.tag.slice(0, colon)}`;
    let holder: XmlElement | undefined = this;
    while (holder !== undefined && !holder.attrib.has(declaration)) holder = holder.#parent;
    return holder?.get(declaration) || null;
  }

  /** The value of an attribute, if it has it. */
  get(name: string): string | null {
    return this.attrib.get(name) ?? null;
  }

  [Symbol.iterator](): Iterator<XmlElement> {
    return this.children[Symbol.iterator]();
  }

  /** This element and all inside it, in document order, or only those with one tag, which may be `{namespace}name`. */
  iter(tag = "*"): XmlElement[] {
    return this.#descendants().filter((item): item is XmlElement => typeof item !== "string" && isNamed(item, tag));
  }

  /** All the runs of text inside it, in order. */
  iterText(): string[] {
    return this.#descendants().filter((item) => typeof item === "string");
  }

  /** The elements that a path such as `act/scene[2]//speech[@who='Ann']` leads to. */
  findAll(path: string): XmlElement[] {
    return findElements<XmlElement>(this, path);
  }

  /** The first element that a path leads to, if any. */
  find(path: string): XmlElement | null {
    return this.findAll(path)[0] ?? null;
  }

  /** The `text` of the first element that a path leads to: empty if it has none, `null` if there is no such element. */
  findText(path: string): string | null {
    const element = this.find(path);
    return element && (element.text ?? "");
  }

  /** The element as XML, which `fromString` reads back. */
  toString(): string {
    let xml = "";
    // Holds elements, and markup that is ready to be written.
    const pending: (XmlElement | string)[] = [this];
    for (let item = pending.pop(); item !== undefined; item = pending.pop()) {
      if (typeof item === "string") {
        xml += item;
        continue;
      }
      const attributes = Array.from(item.attrib, ([name, value]) => ` ${name}="${escapeAttribute(value)}"`);
      xml += `<${item.tag}${attributes.join("")}${item.content.length === 0 ? " />" : ">"}`;
      if (item.content.length > 0) pending.push(`</${item.tag}>`);
      for (const part of item.content.toReversed()) pending.push(typeof part === "string" ? escapeText(part) : part);
    }
    return xml;
  }

  /** The element as plain data. */
  toJSON(): { tag: string; attrib: Record<string, string>; content: readonly (XmlElement | string)[] } {
    return { tag: this.tag, attrib: Object.fromEntries(this.attrib), content: this.content };
  }

  #descendants(): (XmlElement | string)[] {
    const found: (XmlElement | string)[] = [];
    const pending: (XmlElement | string)[] = [this];
    for (let item = pending.pop(); item !== undefined; item = pending.pop()) {
      found.push(item);
      if (typeof item !== "string") for (const part of item.content.toReversed()) pending.push(part);
    }
    return found;
  }
}

const reference = (char: string) => `&#${char.charCodeAt(0)};`;

/** Quotes need no escape in text, nor do line feeds and tabs, which a parser turns into spaces in an attribute. */
function escapeText(text: string): string {
  return text.replace(/[^"']+/g, escapeMarkup).replace(/\r/g, reference);
}

function escapeAttribute(value: string): string {
  return value.replace(/[^']+/g, escapeMarkup).replace(/[\t\n\r]/g, reference);
}
