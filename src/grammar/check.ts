import { checkChoice, checkOptions, checkString, ignoreIndex, invalidArgument } from "../core/arguments.ts";
import { checkBackbone } from "./backbone-check.ts";
import { OPEN_KINDS } from "./directives.ts";
import { checkFeatures } from "./features/check.ts";
import { readFeatureGrammar } from "./features/source.ts";
import { missingProbabilities, readPcfg } from "./pcfg.ts";
import { type GrammarProblem, sortProblems } from "./problems.ts";
import { readGrammar } from "./reader.ts";
import { symbolSyntax } from "./symbol-syntax.ts";

/** The kinds of grammar, each named after the extension of its files. */
export const GRAMMAR_FORMATS: readonly GrammarFormat[] = ["cfg", "pcfg", "fcfg"];

/** A kind of grammar: plain, probabilistic, or with features. */
export type GrammarFormat = "cfg" | "pcfg" | "fcfg";

const WORD_OR_COMMENT = /'[^'\r\n]*'|"[^"\r\n]*"|#.*/g;
const FEATURE_DIRECTIVE = new RegExp(`^[^\\S\\r\\n]*%\\s*(?:${OPEN_KINDS.join("|")}|ignore)\\b`, "m");

/** The kind of grammar that a text seems to be, by its directives and by what its first square bracket holds. */
export function guessGrammarFormat(text: string): GrammarFormat {
  if (FEATURE_DIRECTIVE.test(checkString("grammar", text))) return "fcfg";
  const bracket = /\[\s*([\d.])?/.exec(text.replace(WORD_OR_COMMENT, ""));
  return bracket === null ? "cfg" : bracket[1] === undefined ? "fcfg" : "pcfg";
}

/**
 * All that is wrong with a grammar's text, in the order of the text, whether or not it would load. Without `format`,
 * the text itself shows what kind of grammar it is.
 */
export function checkGrammar(
  text: string,
  options: { readonly format?: GrammarFormat | undefined } = {},
): GrammarProblem[] {
  if (typeof text !== "string") throw invalidArgument("text", "a grammar's text, such as String(grammar) gives", text);
  const { format = guessGrammarFormat(text) } = checkOptions(ignoreIndex(options), ["format"]);
  checkChoice("format", format, GRAMMAR_FORMATS);
  if (format === "fcfg") return sortProblems(checkFeatures(readFeatureGrammar(text)));
  const source = format === "pcfg" ? readPcfg(text) : readGrammar(text, symbolSyntax(text, false));
  const unweighed = format === "pcfg" ? missingProbabilities(source) : [];
  return sortProblems([...source.faults, ...unweighed, ...checkBackbone(source, String)]);
}
