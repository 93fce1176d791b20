import { checkInteger, checkList, checkString } from "../core/arguments.ts";
import { didYouMean } from "../metrics/spelling.ts";
import { DEFAULT_MAX_STATES } from "./pattern/automaton.ts";
import { type Excerpt, type GrammarPlace, placeOf, textOf } from "./pattern/excerpt.ts";
import { type Alternative, atomsOf, readTagPattern, type TokenTest } from "./pattern/syntax.ts";
import { TextPattern } from "./pattern/text-pattern.ts";
import { type RuleSyntax, readStages } from "./rule-syntax.ts";
import { buildRule, type TagPatternOptions } from "./rules.ts";

/** Something in a chunk grammar that is legal, but probably not what was meant. */
export interface ChunkGrammarWarning extends GrammarPlace {
  /** The kind of mistake. */
  readonly code:
    | "UNMATCHABLE_TAG"
    | "LATER_STAGE"
    | "DOT_NEEDS_CHARACTER"
    | "STRAY_TEXT"
    | "HIDDEN_ANCHOR"
    | "NO_CHUNKS_YET";
  /** What is wrong, and what to write instead. */
  readonly message: string;
}

/** What a grammar will be run on. */
export interface ChunkGrammarCheckOptions extends TagPatternOptions {
  /** Every tag that the input can have. By default, the Penn Treebank's. */
  readonly tagset?: (Iterable<string> & object) | undefined;
  /** The parser's `loop`. From 2, a rule can match the chunks of later stages. */
  readonly loop?: number | undefined;
}

/** The tags of the Penn Treebank, with both spellings of the brackets. */
export const PENN_TAGS: readonly string[] = (
  "CC CD DT EX FW IN JJ JJR JJS LS MD NN NNS NNP NNPS PDT POS PRP PRP$ RB RBR RBS RP SYM TO UH " +
  "VB VBD VBG VBN VBP VBZ WDT WP WP$ WRB # $ '' `` ( ) , . : -LRB- -RRB-"
).split(" ");

/** Finds the patterns of a grammar that can never match, in order. A grammar that cannot be read is an error. */
export function checkChunkGrammar(grammar: string, options: ChunkGrammarCheckOptions = {}): ChunkGrammarWarning[] {
  const stages = readStages(checkString("grammar", grammar));
  const labels = stages.map(({ label }) => label);
  const tags = checkList("tagset", options.tagset ?? PENN_TAGS).map((tag) => checkString("A tag", tag));
  const loops = checkInteger("loop", options.loop ?? 1) > 1;
  const visible = new Set(loops ? [...tags, ...labels] : tags);
  const checker = new Checker(visible, labels, options.maxStates ?? DEFAULT_MAX_STATES);
  for (const { label, rules } of stages) {
    rules.forEach((rule, index) => {
      buildRule(rule, options);
      checker.checkRule(rule, index === 0);
    });
    visible.add(label);
  }
  return checker.warnings;
}

class Checker {
  readonly warnings: ChunkGrammarWarning[] = [];
  /** The tags and the labels that the current stage can meet. */
  readonly #visible: ReadonlySet<string>;
  readonly #labels: readonly string[];
  readonly #maxStates: number;

  constructor(visible: ReadonlySet<string>, labels: readonly string[], maxStates: number) {
    this.#visible = visible;
    this.#labels = labels;
    this.#maxStates = maxStates;
  }

  checkRule(rule: RuleSyntax, isFirst: boolean): void {
    const insideChunks = rule.kind !== "chunk" && rule.kind !== "context";
    if (insideChunks && isFirst) {
      this.#warn(
        "NO_CHUNKS_YET",
        rule,
        `A stage starts with no chunks to ${rule.kind}. Put a rule such as {<.*>+} first.`,
      );
    }
    for (const pattern of rule.patterns) {
      let strayEnd = -1;
      for (const atom of atomsOf(readTagPattern(pattern))) {
        if (atom.kind === "assert" && insideChunks && (atom.assertion === "start" || atom.assertion === "end")) {
          const message = `^ and $ never match inside a chunk. For a chunk's end, write (?!<.*>).`;
          this.#warn("HIDDEN_ANCHOR", { ...pattern, start: atom.at!, end: atom.at! + 1 }, message);
        } else if (atom.kind === "test" && atom.test.tag.length > 0) {
          for (const alternative of atom.test.tag) this.#checkTag(alternative, atom.test);
        } else if (atom.kind === "test") {
          const message = "Text outside angle brackets matches nothing. Remove it, or write it as a tag: <NN>.";
          if (atom.test.start !== strayEnd) this.#warn("STRAY_TEXT", atom.test, message);
          strayEnd = atom.test.end;
        }
      }
    }
  }

  #checkTag(alternative: Alternative, test: TokenTest): void {
    const text = textOf(alternative).replace(/\s/g, "");
    const matches = this.#matching([alternative], this.#visible);
    const stem = text.slice(0, -1);
    if (matches.length === 0) {
      const [later] = this.#matching([alternative], this.#labels);
      if (later === undefined)
        this.#warn("UNMATCHABLE_TAG", alternative, `No tag matches <${text}>.${this.#remedy(text)}`);
      else
        this.#warn(
          "LATER_STAGE",
          alternative,
          `No stage before this one makes ${later}. Move it up, or set loop to 2.`,
        );
    } else if (text.endsWith(".") && this.#visible.has(stem) && this.#matching(test.tag, [stem]).length === 0) {
      const message = `<${text}> matches ${matches.join(", ")} but not ${stem}, as a dot needs a character. Write <${text}*> for all.`;
      this.#warn("DOT_NEEDS_CHARACTER", alternative, message);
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
    return didYouMean(text.replaceAll("\\", ""), this.#visible) || " If it is a word, write it as <.* <word>>.";
  }

  #matching(alternatives: readonly Alternative[], tags: Iterable<string>): string[] {
    const pattern = new TextPattern(alternatives, "tag", this.#maxStates);
    return [...tags].filter((tag) => pattern.matches(tag));
  }

  #warn(code: ChunkGrammarWarning["code"], excerpt: Excerpt, message: string): void {
    this.warnings.push({ code, message, ...placeOf(excerpt) });
  }
}
