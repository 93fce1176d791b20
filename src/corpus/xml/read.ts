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
/** The parser's node: `{ "#text": text }`, or `{ "<name": children, ":@": { "@name": value } }`. */
type Node = Readonly<Record<string, unknown>>;

const MAX_DEPTH = 1000;
/** Entities may add this many characters, and ten times the length of the document besides. */
const EXPANSION_ALLOWANCE = 1 << 20;
const PREDEFINED = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" };

function entityDecoder(source: string): EntityDecoderOptions {
  const entities = new Map<string, string>(Object.entries(PREDEFINED));
  let allowance = EXPANSION_ALLOWANCE + 10 * source.length;
  const replace = (reference: string, name: string) => {
    const code = /^#(?:\d+|x[\da-f]+)$/i.test(name) ? Number(name.replace("#", "0")) : 0;
    const value = code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : entities.get(name);
    allowance -= value?.length ?? 0;
    if (value !== undefined && allowance >= 0) return value;
    const place = { value: reference, ...positionAt(source, source.indexOf(reference)) };
    if (value !== undefined)
      throw new SyntagmaError("LIMIT_EXCEEDED", "Entities make this document over ten times as long.", place);
    const remedy = "Write the character itself, or its number, as in &#160;.";
    throw new SyntagmaError(
      "BAD_MARKUP",
      `The entity ${reference} is not declared here as plain text. ${remedy}`,
      place,
    );
  };
  return {
    addInputEntities(declared) {
      for (const [name, value] of Object.entries(declared)) if (!entities.has(name)) entities.set(name, value);
    },
    decode: (text) => text.replace(/&([^\s&;]+);/g, replace),
    setExternalEntities() {},
    setXmlVersion() {},
    reset() {},
  };
}

function toContent<E>(nodes: readonly Node[], build: Build<E>): (E | string)[] {
  const content: (E | string)[] = [];
  for (const node of nodes) {
    const key = Object.keys(node).find((name) => name[0] === "<");
    const text = node["#text"];
    if (key !== undefined) {
      const attrib = Object.entries(node[":@"] ?? {}).map(([name, value]): [string, string] => [name.slice(1), value]);
      content.push(build(key.slice(1), attrib, toContent(node[key] as Node[], build)));
    } else if (typeof text === "string" && text !== "") {
      content.push(typeof content.at(-1) === "string" ? content.pop() + text : text);
    }
  }
  return content;
}

/** The root element of a document. */
export function readXml<E>(text: string, build: Build<E>, { maxDepth = MAX_DEPTH }: XmlOptions): E {
  const source = checkString("text", text).replace(/^\ufeff/, "");
  const { XMLParser, XMLValidator }: typeof import("fast-xml-parser") = createRequire(import.meta.url)(
    "fast-xml-parser",
  );
  const parser = new XMLParser({
    preserveOrder: true,
    ignoreAttributes: false,
    ignorePiTags: true,
    parseTagValue: false,
    trimValues: false,
    jPath: false,
    maxNestedTags: checkInteger("maxDepth", maxDepth, 1),
    entityDecoder: entityDecoder(source),
    // The parser makes keys of names, and so refuses or alters those such as "constructor" unless they are marked.
    attributeNamePrefix: "@",
    transformTagName: (name) => (name[0] === "<" ? name : `<${name}`),
  });
  try {
    const verdict = XMLValidator.validate(source);
    if (verdict !== true) throw notWellFormed(verdict.err.msg, verdict.err.line, verdict.err.col);
    const [root, ...others] = toContent(parser.parse(source), build).filter(
      (item) => typeof item !== "string" || item.trim(),
    );
    if (root !== undefined && typeof root !== "string" && others.length === 0 && source.trimEnd().endsWith(">"))
      return root;
    throw notWellFormed("All of it must lie inside one root element.");
  } catch (cause) {
    if (cause instanceof SyntagmaError) throw cause;
    const { message } = cause as Error;
    if (!(cause instanceof RangeError) && !message.includes("nested tags")) throw notWellFormed(`${message}.`);
    throw new SyntagmaError("LIMIT_EXCEEDED", `Elements nest too deep. The limit, maxDepth, is ${maxDepth}.`, {
      cause,
    });
  }
}

function notWellFormed(fault: string, line?: number, column?: number): SyntagmaError {
  return new SyntagmaError("BAD_MARKUP", `This cannot be read as XML: ${fault.slice(0, 200)}`, { line, column });
}
