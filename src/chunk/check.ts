import { checkInteger, checkList, checkOptions, checkString, ignoreIndex } from "../core/arguments.ts";
import { type GrammarProblem, sortProblems } from "../grammar/problems.ts";
import { didYouMean } from "../metrics/spelling.ts";
import { PENN_TAGS } from "../tag/tagset-of.ts";
import { DEFAULT_MAX_STATES } from "./pattern/automaton.ts";
import { type Excerpt, GrammarFault, placeOf, textOf } from "./pattern/excerpt.ts";
import { type Alternative, atomsOf, readTagPattern, type TokenTest } from "./pattern/syntax.ts";
import { TextPattern } from "./pattern/text-pattern.ts";
import type { TagPatternOptions } from "./rule-search.ts";
import { type RuleSyntax, readStages } from "./rule-syntax.ts";
import { buildRule } from "./rules.ts";

/** What a grammar will be run on. */
export interface ChunkGrammarCheckOptions extends TagPatternOptions {
  /** Every tag that the input can have. By default, the Penn Treebank's. */
  readonly tagset?: (Iterable<string> & object) | undefined;
  /** The parser's `loop`. From 2, a rule can match the chunks of later stages. */
  readonly loop?: number | undefined;
}

/**
 * All that is wrong with a chunk grammar, in the order of the text. A rule that cannot be read is an error, and a pattern
 * that cannot do what was probably meant is a warning.
 */
export function checkChunkGrammar(grammar: string, options: ChunkGrammarCheckOptions = {}): GrammarProblem[] {
  const {
    tagset = PENN_TAGS,
    loop = 1,
    maxStates = DEFAULT_MAX_STATES,
  } = checkOptions(ignoreIndex(options), ["tagset", "loop", "maxStates"]);
  const tags = checkList("tagset", tagset).map((tag) => checkString("A tag", tag));
  return new Checker(checkString("grammar", grammar), tags, maxStates).problems(checkInteger("loop", loop) > 1);
}

class Checker {
  readonly #grammar: string;
  readonly #maxStates: number;
  readonly #problems: GrammarProblem[] = [];
  /** The tags and the labels that the current stage can meet. */
  readonly #visible: Set<string>;
  #labels: readonly string[] = [];

  constructor(grammar: string, tags: readonly string[], maxStates: number) {
    this.#grammar = grammar;
    this.#visible = new Set(tags);
    this.#maxStates = maxStates;
  }

  problems(loops: boolean): GrammarProblem[] {
    const stages = readStages(this.#grammar, (readLine) => this.#attempt(readLine));
    // A line that was not read may be the rule, or the stage, that others depend on.
    const isWhole = this.#problems.length === 0;
    if (isWhole && stages.length === 0) this.#refuse(0, "The grammar has no rules. Write one: NP: {<DT><NN>}");
    this.#labels = stages.map(({ label }) => label);
    if (loops) for (const label of this.#labels) this.#visible.add(label);
    for (const { label, rules } of stages) {
      for (const rule of rules) {
        this.#attempt(() => {
          buildRule(rule, { maxStates: this.#maxStates });
          if (isWhole) this.#checkRule(rule, rule === rules[0]);
        });
      }
      this.#visible.add(label);
    }
    return sortProblems(this.#problems);
  }

  #attempt(read: () => void): void {
    try {
      read();
    } catch (error) {
      if (!(error instanceof GrammarFault)) throw error;
      this.#refuse(error.position, error.reason.split("\n")[0]!);
    }
  }

  #checkRule(rule: RuleSyntax, isFirst: boolean): void {
    const insideChunks = rule.kind !== "chunk" && rule.kind !== "context";
    if (insideChunks && isFirst) {
      const message = `A stage starts with no chunks to ${rule.kind}. Put a rule such as {<.*>+} first.`;
      this.#warn("unproductive", rule, message);
    }
    for (const pattern of rule.patterns) {
      let strayEnd = -1;
      for (const atom of atomsOf(readTagPattern(pattern))) {
        if (atom.kind === "assert" && insideChunks && (atom.assertion === "start" || atom.assertion === "end")) {
          const message = `^ and $ never match inside a chunk. For a chunk's end, write (?!<.*>).`;
          this.#warn("pattern", { ...pattern, start: atom.at!, end: atom.at! + 1 }, message);
        } else if (atom.kind === "test" && atom.test.tag.length > 0) {
          for (const alternative of atom.test.tag) this.#checkTag(alternative, atom.test);
        } else if (atom.kind === "test") {
          const message = "Text outside angle brackets matches nothing. Remove it, or write it as a tag: <NN>.";
          if (atom.test.start !== strayEnd) this.#warn("pattern", atom.test, message);
          strayEnd = atom.test.end;
        }
      }
    }
  }

  #checkTag(alternative: Alternative, test: TokenTest): void {
    const text = textOf(alternative).replace(/\s/g, "");
    const stem = text.slice(0, -1);
    const matches = this.#matching([alternative], this.#visible);
    const missedOf = (tags: readonly string[]) => tags.filter((tag) => this.#matching(test.tag, [tag]).length === 0);
    if (matches.length === 0) {
      const [later] = this.#matching([alternative], this.#labels);
      const message =
        later === undefined
          ? `No tag matches <${text}>.${this.#remedy(text)}`
          : `No stage before this one makes ${later}. Move its stage up, or set the option loop to 2.`;
      this.#warn("undefined", alternative, message);
    } else if (text.endsWith(".") && this.#visible.has(stem) && missedOf([stem]).length > 0) {
      const message = `<${text}> matches ${matches.join(", ")} but not ${stem}, as a dot needs a character. Write <${text}*> for all.`;
      this.#warn("pattern", alternative, message);
    } else if (/^\w+\*$/.test(text)) {
      const missed = missedOf([...this.#visible].filter((tag) => tag.startsWith(stem)));
      const message = `<${text}> does not match ${missed.join(", ")}, as a star repeats one character. Write <${stem}.*> for all.`;
      if (missed.length > 0) this.#warn("pattern", alternative, message);
    }
  }

  #remedy(text: string): string {
    if (/(?<!\\)\$/.test(text) && this.#visible.has(text)) {
      return ` A dollar sign needs a backslash: <${text.replaceAll("$", "\\$")}>.`;
    }
    if (/^\^|(?<!\\)\$$/.test(text)) {
      const remedy = didYouMean(text, this.#visible);
      return ` A pattern always matches the whole tag, so drop ^ and $, or write \\$ for a dollar sign.${remedy}`;
    }
    if (text.endsWith(".")) return ` A dot needs a character: write <${text}*> if it may be absent.`;
    if (/^\w+\*$/.test(text)) return ` A star repeats one character: write <${text.slice(0, -1)}.*> for any ending.`;
    if (/^\w+([,/]\w+)+$/.test(text)) return ` Write a choice with bars: <${text.replace(/[,/]/g, "|")}>.`;
    return didYouMean(text.replaceAll("\\", ""), this.#visible) || " If it is a word, write it as <.* <word>>.";
  }

  #matching(alternatives: readonly Alternative[], tags: Iterable<string>): string[] {
    const pattern = new TextPattern(alternatives, "tag", this.#maxStates);
    return [...tags].filter((tag) => pattern.matches(tag));
  }

  #warn(kind: GrammarProblem["kind"], excerpt: Excerpt, message: string): void {
    this.#problems.push({ kind, severity: "warning", message, ...placeOf(excerpt) });
  }

  #refuse(start: number, message: string): void {
    const place = placeOf({ source: this.#grammar, start, end: Math.min(start + 1, this.#grammar.length) });
    this.#problems.push({ kind: "syntax", severity: "error", message, ...place });
  }
}
