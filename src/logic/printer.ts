// NLTK's layout, with further brackets only where its own text would read back as another formula.
import { literalValue } from "./literal.ts";
import {
  type ApplicationExpression,
  type BinaryExpression,
  type BinderExpression,
  type Expression,
  isBinder,
  isName,
} from "./syntax.ts";
import { uncurry } from "./walk.ts";

/** The spelling of each operator with the space around it, of the gap between bound variables, and of names. */
export interface Notation extends Readonly<Record<BinderExpression["kind"] | BinaryExpression["kind"], string>> {
  readonly not: string;
  readonly gap: string;
  name(name: string): string;
}

export const TEXT: Notation = {
  lambda: "\\",
  exists: "exists ",
  all: "all ",
  iota: "iota ",
  not: "-",
  and: " & ",
  or: " | ",
  implies: " -> ",
  iff: " <-> ",
  equals: " = ",
  gap: " ",
  name: (name) => name,
};

export const UNICODE: Notation = {
  lambda: "λ",
  exists: "∃",
  all: "∀",
  iota: "ι",
  not: "¬",
  and: " ∧ ",
  or: " ∨ ",
  implies: " → ",
  iff: " ↔ ",
  equals: " = ",
  gap: " ",
  name: (name) => name,
};

export const LATEX: Notation = {
  lambda: "\\lambda ",
  exists: "\\exists ",
  all: "\\forall ",
  iota: "\\iota ",
  not: "\\neg ",
  and: " \\land ",
  or: " \\lor ",
  implies: " \\rightarrow ",
  iff: " \\leftrightarrow ",
  equals: " = ",
  gap: "\\,",
  name: latexName,
};

function latexCharacter(character: string): string {
  return character === "\\" ? "\\textbackslash{}" : `\\${character}${"^~".includes(character) ? "{}" : ""}`;
}

function latexName(name: string): string {
  const [, letter, digits] = /^([a-zA-Z])(\d*)$/.exec(name) ?? [];
  if (letter !== undefined) return digits ? `${letter}_{${digits}}` : letter;
  const literal = literalValue(name);
  if (typeof literal === "string") return `\\textrm{\`\`${literal.replace(/[#$%&_{}\\^~]/g, latexCharacter)}''}`;
  const escaped = name.replace(/[#$%_{}]/g, "\\$&").replaceAll("~", "\\sim{}");
  // Letters outside ASCII cannot be set in math mode.
  return /^[!-~]+$/.test(name) || name.includes("~") ? `\\mathrm{${escaped}}` : `\\textrm{${escaped}}`;
}

/** Text, and expressions yet to be laid out. */
type Piece = Expression | string;

const bracketed = (e: Expression, needed: boolean): Piece[] => (needed ? ["(", e, ")"] : [e]);

/** Whether `e` is an application that prints in two halves, as `\x.P(x)(a)`, which a lambda or negation would split. */
const isLoose = (e: Expression): boolean => e.kind === "application" && !isName(uncurry(e)[0]);

const isNumber = (name: string): boolean => typeof literalValue(name) === "number";

/** Whether the text of `e` ends inside a quantifier, which would take in a following `=`. */
function endsInQuantifier(e: Expression): boolean {
  let last = e;
  while (last.kind === "not" || last.kind === "lambda") last = last.term;
  return isBinder(last);
}

function needsBracketsAsFunction(e: Expression): boolean {
  if (e.kind !== "lambda") return e.kind === "not" || isBinder(e);
  const { term } = e;
  if (term.kind === "application") return !isName(term.function);
  return term.kind !== "and" && term.kind !== "or" && term.kind !== "implies" && term.kind !== "iff";
}

function layOutApplication(e: ApplicationExpression): Piece[] {
  const [head, args] = uncurry(e);
  if (isName(head)) return [head, ...args.flatMap((arg, i) => [i === 0 ? "(" : ",", arg]), ")"];
  return [
    "(".repeat(args.length - 1),
    ...bracketed(head, needsBracketsAsFunction(head)),
    ...args.flatMap((arg, i) => [i === 0 ? "(" : ")(", arg, ")"]),
  ];
}

function layOutBinder(e: BinderExpression, notation: Notation): Piece[] {
  const variables: string[] = [];
  let term: Expression = e;
  for (; isBinder(term) && term.kind === e.kind; term = term.term) variables.push(notation.name(term.variable));
  return [
    `${notation[e.kind]}${variables.join(notation.gap)}.`,
    ...bracketed(term, e.kind === "lambda" && isLoose(term)),
  ];
}

/** The operands of a chain of `&` or of `|`, however it is grouped; of any other operator, the two. */
export function operandsOf(e: BinaryExpression): Expression[] {
  if (e.kind !== "and" && e.kind !== "or") return [e.first, e.second];
  const operands: Expression[] = [];
  const pending: Expression[] = [e];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (next.kind === e.kind) pending.push(next.second, next.first);
    else operands.push(next);
  }
  return operands;
}

function layOutBinary(e: BinaryExpression, notation: Notation): Piece[] {
  if (e.kind === "equals")
    return ["(", ...bracketed(e.first, endsInQuantifier(e.first)), notation.equals, e.second, ")"];
  return [...operandsOf(e).flatMap((operand, i) => [i === 0 ? "(" : notation[e.kind], operand]), ")"];
}

function layOut(e: Expression, notation: Notation): Piece[] {
  if (isName(e)) return [notation.name(e.name)];
  if (isBinder(e)) return layOutBinder(e, notation);
  if (e.kind === "application") return layOutApplication(e);
  if (e.kind !== "not") return layOutBinary(e, notation);
  const [head] = uncurry(e.term);
  // A minus sign would make an arrow with a name that starts with ">", and a negative number with a number.
  const fuses = isName(head) && (head.name[0] === ">" || (head === e.term && isNumber(head.name)));
  return [notation.not, ...bracketed(e.term, isLoose(e.term) || fuses)];
}

/** The text of an expression, where `expand` gives the pieces of each part. */
export function render(root: Expression, expand: (e: Expression) => Piece[]): string {
  let text = "";
  const pending: Piece[] = [root];
  for (let piece = pending.pop(); piece !== undefined; piece = pending.pop()) {
    if (typeof piece === "string") text += piece;
    else for (const part of expand(piece).reverse()) pending.push(part);
  }
  return text;
}

/** An expression in a notation. */
export function print(root: Expression, notation: Notation): string {
  return render(root, (e) => layOut(e, notation));
}
