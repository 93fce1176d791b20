// XML text to elements, through fast-xml-parser. Entities are replaced here, so that an unknown one is an error.

import { createRequire } from "node:module";
import type { EntityDecoderOptions } from "fast-xml-parser";
import { checkInteger, checkString } from "../../core/arguments.ts";
import { SyntagmaError } from "../../core/errors.ts";
import { positionAt } from "../../core/position.ts";

/** How much of a document to accept. */
export interface XmlOptions {
  /** A document whose elements nest deeper is refused. By default, 1,000. */
  readonly maxDepth?: number | undefined;
}

type Build<E> = (tag: string, attrib: [string, string][], content: (E | string)[]) => E;
/** The parser's node: `{ "#text": text }`, `{ "#cdata": [text node] }` or `{ "<name": children, ":@": { "@name": value } }`. */
type Node = Readonly<Record<string, unknown>>;

const MAX_DEPTH = 1000;
/** Entities may add this many characters, and ten times the length of the document besides. */
const EXPANSION_ALLOWANCE = 1 << 20;
const PREDEFINED = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" };

/** The entities of one document. The parser reports their declarations, and leaves their references to `expand`. */
class Entities implements EntityDecoderOptions {
  readonly #source: string;
  readonly #values = new Map<string, string>(Object.entries(PREDEFINED));
  #allowance: number;

  constructor(source: string) {
    this.#source = source;
    this.#allowance = EXPANSION_ALLOWANCE + 10 * source.length;
  }

  addInputEntities(declared: Record<string, string>): void {
    for (const [name, value] of Object.entries(declared)) if (!this.#values.has(name)) this.#values.set(name, value);
  }

  decode(text: string): string {
    return text;
  }

  setExternalEntities(): void {}
  setXmlVersion(): void {}
  reset(): void {}

  expand(text: string): string {
    return text.replace(/&([^\s&;]+);/g, (reference, name) => this.#valueOf(reference, name));
  }

  #valueOf(reference: string, name: string): string {
    const code = /^#(?:\d+|x[\da-f]+)$/i.test(name) ? Number(name.replace("#", "0")) : 0;
    const value = code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : this.#values.get(name);
    this.#allowance -= value?.length ?? 0;
    if (value !== undefined && this.#allowance >= 0) return value;
    const place = { value: reference, ...positionAt(this.#source, this.#source.indexOf(reference)) };
    if (value !== undefined) {
      throw new SyntagmaError("LIMIT_EXCEEDED", "Entities make this document over ten times as long.", place);
    }
    const reason = `The entity ${reference} is not declared here as plain text.`;
    throw new SyntagmaError("BAD_MARKUP", `${reason} Write the character itself, or its number, as in &#160;.`, place);
  }
}

function textOf(node: Node, entities: Entities): string {
  const literal = (node["#cdata"] as Node[] | undefined)?.[0]?.["#text"];
  return String(literal ?? entities.expand(String(node["#text"] ?? "")));
}

/** In an attribute, a tab or a line end stands for a space unless it is written as a reference. */
function attributesOf(node: Node, entities: Entities): [string, string][] {
  const written = Object.entries<string>((node[":@"] ?? {}) as Record<string, string>);
  return written.map(([name, value]) => [name.slice(1), entities.expand(value.replace(/[\t\n\r]/g, " "))]);
}

function toContent<E>(nodes: readonly Node[], build: Build<E>, entities: Entities): (E | string)[] {
  const content: (E | string)[] = [];
  for (const node of nodes) {
    const key = Object.keys(node).find((name) => name[0] === "<");
    if (key !== undefined) {
      content.push(build(key.slice(1), attributesOf(node, entities), toContent(node[key] as Node[], build, entities)));
      continue;
    }
    const text = textOf(node, entities);
    if (text !== "") content.push(typeof content.at(-1) === "string" ? content.pop() + text : text);
  }
  return content;
}

/** The root element of a document. */
export function readXml<E>(text: string, build: Build<E>, { maxDepth = MAX_DEPTH }: XmlOptions): E {
  const source = checkString("text", text).replace(/^\ufeff/, "");
  const { XMLParser, XMLValidator }: typeof import("fast-xml-parser") = createRequire(import.meta.url)(
    "fast-xml-parser",
  );
  const entities = new Entities(source);
  const parser = new XMLParser({
    preserveOrder: true,
    ignoreAttributes: false,
    ignorePiTags: true,
    parseTagValue: false,
    trimValues: false,
    jPath: false,
    maxNestedTags: checkInteger("maxDepth", maxDepth, 1),
    entityDecoder: entities,
    cdataPropName: "#cdata",
    // The parser makes keys of names, and so refuses or alters those such as "constructor" unless they are marked.
    attributeNamePrefix: "@",
    transformTagName: (name) => (name[0] === "<" ? name : `<${name}`),
  });
  try {
    const verdict = XMLValidator.validate(source);
    if (verdict !== true) throw notWellFormed(verdict.err.msg, verdict.err.line, verdict.err.col);
    const [root, ...others] = toContent(parser.parse(source), build, entities).filter(
      (item) => typeof item !== "string" || item.trim(),
    );
    if (root !== undefined && typeof root !== "string" && others.length === 0 && source.trimEnd().endsWith(">"))
      return root;
    throw notWellFormed("All of it must lie inside one root element.");
  } catch (cause) {
    if (cause instanceof SyntagmaError) throw cause;
    const { message } = cause as Error;
    const isOverflow = cause instanceof RangeError;
    if (!isOverflow && !message.includes("nested tags")) throw notWellFormed(`${message}.`);
    const limit = isOverflow ? "the parser can follow" : `maxDepth, which is ${maxDepth}`;
    throw new SyntagmaError("LIMIT_EXCEEDED", `Elements nest deeper than ${limit}.`, { cause });
  }
}

function notWellFormed(fault: string, line?: number, column?: number): SyntagmaError {
  return new SyntagmaError("BAD_MARKUP", `This cannot be read as XML: ${fault.slice(0, 200)}`, { line, column });
}
