import { LITERAL } from "./literal.ts";
import type { BinaryExpression, BinderExpression } from "./syntax.ts";

/** What a token means, whichever way it is spelt. */
export type TokenKind =
  BinderExpression["kind"] | BinaryExpression["kind"] | ("not" | "differs" | "(" | ")" | "," | "." | "name" | "end");

const SPELLINGS: readonly (readonly [TokenKind, string])[] = [
  ["lambda", "\\ λ"],
  ["exists", "exists exist some ∃"],
  ["all", "all forall ∀"],
  ["iota", "iota ι ℩"],
  ["not", "- ! not ¬ −"],
  ["and", "& ^ and ∧"],
  ["or", "| or ∨"],
  ["implies", "-> => implies → ⇒ ⟶ ⟹"],
  ["iff", "<-> <=> iff ↔ ⇔ ⟷ ⟺"],
  ["equals", "= =="],
  ["differs", "!= ≠"],
  ["(", "("],
  [")", ")"],
  [",", ","],
  [".", "."],
];

// λ and ι are letters of Greek words too, so they are binders only in front of a variable.
const SYMBOL = /<->|<=>|->|=>|==|!=|[-\\&^|=.(),!∃∀℩¬−∧∨→⇒⟶⟹↔⇔⟷⟺≠]|[λι](?=\s*[a-zA-Z]\d*\b)/y;
const SPACE = /[\s\u0085\u200b]+/y;

let kinds: ReadonlyMap<string, TokenKind> | undefined;

function kindOf(spelling: string): TokenKind {
  kinds ??= new Map(SPELLINGS.flatMap(([kind, all]) => all.split(" ").map((one) => [one, kind] as const)));
  return kinds.get(spelling) ?? "name";
}

/** A cursor over the tokens of a formula. A name is a literal, or any run of characters without a space or a symbol. */
export class Lexer {
  readonly text: string;
  /** The current token, which is `text.slice(start, end)`. */
  kind: TokenKind = "end";
  start = 0;
  end: number;
  readonly #closer: string | undefined;

  /** The formula starts at `offset`, and ends with the text or at the character `closer`. */
  constructor(text: string, offset = 0, closer?: string) {
    this.text = text;
    this.end = offset;
    this.#closer = closer;
    this.advance();
  }

  get spelling(): string {
    return this.text.slice(this.start, this.end);
  }

  /** Whether the current token is of this kind. */
  at(kind: TokenKind): boolean {
    return this.kind === kind;
  }

  /** Moves to the next token. */
  advance(): void {
    this.start = this.#skip(SPACE, this.end);
    this.end = this.#skip(LITERAL, this.start);
    if (this.end > this.start && !this.#continuesName(this.end)) {
      this.kind = "name";
      return;
    }
    this.end = this.#skip(SYMBOL, this.start);
    if (this.end > this.start) {
      this.kind = kindOf(this.spelling);
      return;
    }
    while (this.#continuesName(this.end)) this.end++;
    const { spelling } = this;
    if (spelling === "") this.kind = "end";
    else this.kind = spelling === "λ" || spelling === "ι" ? "name" : kindOf(spelling);
  }

  #continuesName(offset: number): boolean {
    if (offset >= this.text.length || this.text[offset] === this.#closer) return false;
    return this.#skip(SPACE, offset) === offset && this.#skip(SYMBOL, offset) === offset;
  }

  #skip(pattern: RegExp, offset: number): number {
    pattern.lastIndex = offset;
    return pattern.test(this.text) ? pattern.lastIndex : offset;
  }
}

/** Whether `text` is one name and nothing else, so that it prints and reads back as that name. */
export function isValidName(text: string): boolean {
  const lexer = new Lexer(text);
  return lexer.at("name") && lexer.spelling === text;
}
