// The outer syntax of a chunk grammar: lines, stage labels, comments, and the braces that give a rule its kind.

import { type Excerpt, GrammarFault, textOf } from "./pattern/excerpt.ts";

/** A rule cut into its parts. The tag patterns are not yet read. */
export interface RuleSyntax extends Excerpt {
  readonly kind: "chunk" | "strip" | "split" | "merge" | "context";
  /** The patterns, from left to right: one to chunk or strip, two to split or merge, three with context. */
  readonly patterns: readonly Excerpt[];
  readonly comment: string;
}

/** A label and the rules under it. */
export interface StageSyntax {
  readonly label: string;
  readonly rules: RuleSyntax[];
}

const FORMS = "{<DT><NN>} to chunk, }<IN>{ to strip, <NN>}{<DT> to split, <JJ>{}<NN> to merge, or <DT>{<NN>}<VBZ>";

/** An escape, a class, a counted repeat, the opening of a group that holds an angle bracket, or else one delimiter. */
const LEXEME =
  /\\.|\[\^?\]?(?:\\.|[^\\\]])*\]|\{\s*\d[\d\s]*(?:,[\d\s]*)?\}|\{\s*,\s*\d[\d\s]*\}|\(\?(?:<[=!]|>)|[<>{}#[]/gs;

/** Cuts a grammar into its stages. A label without rules makes no stage. Each line is read inside `attempt`. */
export function readStages(source: string, attempt = (readLine: () => void): void => readLine()): StageSyntax[] {
  const stages: StageSyntax[] = [];
  for (const { 0: text, index: start } of source.matchAll(/\S[^\r\n]*/g)) {
    attempt(() => addLine(stages, { source, start, end: start + text.length }));
  }
  return stages.filter(({ rules }) => rules.length > 0);
}

function addLine(stages: StageSyntax[], line: Excerpt): void {
  const { source, start } = line;
  const label = /^[^:<{}#]*(?<!\(\?):/.exec(textOf(line))?.[0] ?? "";
  if (label === ":") throw new GrammarFault(source, start, "A stage needs a label before its colon, such as NP.");
  if (label !== "") stages.push({ label: label.slice(0, -1).trim(), rules: [] });
  const rest = { ...line, start: start + label.length };
  if (/^\s*(#|$)/.test(textOf(rest))) return;
  const stage = stages.at(-1);
  if (stage === undefined) {
    throw new GrammarFault(
      source,
      start,
      "This rule belongs to no stage. Start with a label and a colon: NP: {<DT><NN>}",
    );
  }
  stage.rules.push(readRule(rest));
}

/** Cuts one rule, with its comment if it has one, into its parts. */
export function readRule(line: Excerpt): RuleSyntax {
  const { source } = line;
  const { braces, commentAt } = delimiters(line);
  const text = source.slice(line.start, commentAt);
  const start = commentAt - text.trimStart().length;
  const end = start + text.trim().length;

  const [first, second, third] = braces;
  if (first === undefined) throw new GrammarFault(source, start, `A rule needs braces: ${FORMS}.`);
  if (second === undefined || source[first] === source[second]) {
    throw new GrammarFault(source, first, `This "${source[first]}" has no partner. Write ${FORMS}.`);
  }
  if (third !== undefined)
    throw new GrammarFault(source, third, "A rule has one pair of braces. Put each rule on its own line.");

  const left = { source, start, end: first };
  const middle = { source, start: first + 1, end: second };
  const right = { source, start: second + 1, end };
  const rule = { source, start, end, comment: source.slice(commentAt + 1, line.end).trim() };
  const opens = source[first] === "{";
  if (first === start && second === end - 1) return { ...rule, kind: opens ? "chunk" : "strip", patterns: [middle] };
  if (opens && second === first + 1) return { ...rule, kind: "merge", patterns: [left, right] };
  if (opens) return { ...rule, kind: "context", patterns: [left, middle, right] };
  if (textOf(middle).trim() === "") return { ...rule, kind: "split", patterns: [left, right] };
  throw new GrammarFault(
    source,
    first,
    "A strip rule takes no context. Write }<IN>{ alone, or look ahead: }<IN>(?=<DT>){",
  );
}

/** The offsets of the braces outside angle brackets, and of the comment (or else the line's end). */
function delimiters(line: Excerpt): { braces: number[]; commentAt: number } {
  const braces: number[] = [];
  const openAngles: number[] = [];
  for (const { 0: lexeme, index } of textOf(line).matchAll(LEXEME)) {
    const offset = line.start + index;
    if (lexeme === "[")
      throw new GrammarFault(line.source, offset, 'This "[" is never closed. Add "]", or write \\[ for it.');
    if (lexeme === "<") openAngles.push(offset);
    else if (lexeme === ">") openAngles.pop();
    else if (openAngles.length > 0) continue;
    else if (lexeme === "#") return { braces, commentAt: offset };
    else if (lexeme.length === 1) braces.push(offset);
  }
  if (openAngles.length === 0) return { braces, commentAt: line.end };
  throw new GrammarFault(line.source, openAngles.at(-1)!, 'This "<" is never closed. Add ">" after the tag.');
}
