import { checkString, invalidArgument } from "../core/arguments.ts";
import { ReadError } from "../core/literals.ts";

/** The types of names, as types or as their text: `{ see: "<e,<e,t>>" }`. */
export type Signature = ReadonlyMap<string, Type | string> | Readonly<Record<string, Type | string>>;

/** A simple type: `e` for entities, `t` for truth values, `v` for events, `<a,b>` for functions, `?` if unknown. */
export class Type {
  readonly kind: "e" | "t" | "v" | "?" | "function";
  /** The type of a function's argument; otherwise `null`. */
  readonly first: Type | null;
  /** The type of a function's result; otherwise `null`. */
  readonly second: Type | null;

  /** @internal */
  constructor(kind: Type["kind"], first: Type | null = null, second: Type | null = null) {
    this.kind = kind;
    this.first = first;
    this.second = second;
  }

  /** Reads a type such as `<<e,t>,t>`. */
  static fromString(text: string): Type {
    checkString("text", text);
    let position = 0;
    const take = (symbols: readonly string[], expected: string): string => {
      while (/\s/.test(text.charAt(position))) position++;
      if (!symbols.includes(text.charAt(position))) throw new ReadError(expected, position, text);
      return text.charAt(position++);
    };
    // For each open bracket, its first type once that is read.
    const open: (Type | null)[] = [];
    for (;;) {
      const symbol = take(["<", "e", "t", "v", "?"], 'a type: "e", "t", "v", "?" or "<"');
      if (symbol === "<") {
        open.push(null);
        continue;
      }
      let type = new Type(symbol as Type["kind"]);
      while (open.at(-1)) {
        take([">"], '">"');
        type = new Type("function", open.pop(), type);
      }
      if (open.length === 0) {
        take([""], "the end of the type");
        return type;
      }
      take([","], '","');
      open[open.length - 1] = type;
    }
  }

  /** Whether the two are the same type. */
  equals(other: unknown): boolean {
    return other instanceof Type && String(this) === String(other);
  }

  /** The text that `fromString` reads. */
  toString(): string {
    let text = "";
    const pending: (Type | string)[] = [this];
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      if (typeof next === "string") text += next;
      else if (next.kind === "function") pending.push(">", next.second!, ",", next.first!, "<");
      else text += next.kind;
    }
    return text;
  }

  /** The same as `toString`. */
  toJSON(): string {
    return this.toString();
  }
}

/** A signature as a map, with its types read. */
export function readSignature(signature: Signature): Map<string, Type> {
  if (typeof signature !== "object" || signature === null) {
    throw invalidArgument("signature", "a Map or an object from names to types", signature);
  }
  const entries: [string, Type | string][] = signature instanceof Map ? [...signature] : Object.entries(signature);
  return new Map(entries.map(([name, type]) => [name, type instanceof Type ? type : Type.fromString(type)]));
}
