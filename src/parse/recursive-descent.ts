import { checkInteger, checkOptions } from "../core/arguments.ts";
import { SyntagmaError } from "../core/errors.ts";
import { checkTokens, type Tokens } from "../core/tokens.ts";
import { type CFG, checkCfg } from "../grammar/cfg.ts";
import { withoutHelper } from "../grammar/helpers.ts";
import type { Nonterminal, Production } from "../tree/production.ts";
import { Tree } from "../tree/tree.ts";
import { type Leftmost, treeOfLeftmost } from "./leftmost.ts";
import { Parser } from "./parser.ts";

/** One step of a recursive-descent parser, and where it leaves the parser. */
export interface RecursiveDescentStep {
  /** `parse` is a finished tree; `backtrack` is a dead end, from which the parser goes back to its last choice. */
  readonly action: "start" | "expand" | "match" | "parse" | "backtrack";
  /** The rule of an expansion. */
  readonly production: Production | null;
  /** The number of words matched. */
  readonly position: number;
  /** The categories and words that are still to be found. */
  readonly frontier: readonly (Nonterminal | string)[];
  /** The tree so far, in which a category of the frontier has no children. */
  readonly tree: Tree;
}

/** The frontier, leftmost first. */
interface Frontier {
  readonly symbol: number;
  readonly rest: Frontier | undefined;
  /** The number of symbols from this one on that cannot be empty. */
  readonly solid: number;
  /** The expansion that made this symbol: of what, by which rule, and after how many words. */
  readonly source?: { readonly parent: Frontier; readonly rule: number; readonly position: number };
}

interface State {
  readonly action: RecursiveDescentStep["action"];
  readonly derivation: Leftmost | undefined;
  readonly frontier: Frontier | undefined;
  readonly position: number;
}

const MAX_STEPS = 5_000_000;

/**
 * The textbook's top-down parser with backtracking, which may take exponential time: it is for watching, and
 * `ChartParser` for work. Left recursion is followed only as deep as the remaining words allow.
 */
export class RecursiveDescentParser extends Parser<Iterable<Tree>> {
  readonly #grammar: CFG;
  readonly #maxSteps: number;

  /** It is an error to go `maxSteps`, five million unless given, without finding a parse or the end of the search. */
  constructor(grammar: CFG, options: { readonly maxSteps?: number } = {}) {
    super();
    const { maxSteps = MAX_STEPS } = checkOptions(options, ["maxSteps"]);
    this.#grammar = checkCfg(grammar);
    this.#maxSteps = checkInteger("maxSteps", maxSteps, 1);
  }

  /** The grammar that it parses with. */
  grammar(): CFG {
    return this.#grammar;
  }

  /** The trees, lazily, in the order of the rules. A word that the grammar lacks is an error. */
  parse(tokens: Tokens): Generator<Tree> {
    return this.#trees(this.#check(tokens));
  }

  /** Every step of the search, lazily. `formatSteps` prints them. */
  steps(tokens: Tokens): Generator<RecursiveDescentStep> {
    return this.#steps(this.#check(tokens));
  }

  #check(tokens: Tokens): string[] {
    const words = [...checkTokens(tokens)];
    this.#grammar.checkCoverage(words);
    return words;
  }

  *#trees(tokens: readonly string[]): Generator<Tree> {
    for (const state of this.#search(tokens)) if (state.action === "parse") yield this.#describe(state).tree;
  }

  *#steps(tokens: readonly string[]): Generator<RecursiveDescentStep> {
    for (const state of this.#search(tokens)) yield this.#describe(state);
  }

  *#search(tokens: readonly string[]): Generator<State> {
    const { numbered } = this.#grammar;
    const words = tokens.map((token) => numbered.wordOf(token));
    const start = { symbol: numbered.start, rest: undefined, solid: Number(!numbered.isNullable(numbered.start)) };
    const stack: State[] = [{ action: "start", derivation: undefined, frontier: start, position: 0 }];
    let leftRecursive: number | undefined;
    for (let state = stack.pop(), steps = 0; state !== undefined; state = stack.pop()) {
      steps += state.action === "parse" ? -steps : 1;
      if (steps > this.#maxSteps) throw this.#tooLong(leftRecursive);
      yield state;
      if (state.action === "parse" || state.action === "backtrack") continue;
      const { derivation, frontier, position } = state;
      const height = stack.length;
      if (frontier === undefined) {
        if (position === tokens.length) stack.push({ ...state, action: "parse" });
      } else if (frontier.symbol >= 0) {
        const isLoop = this.#isLeftRecursion(frontier, position);
        if (isLoop) leftRecursive = frontier.source?.rule;
        if (!isLoop || frontier.solid <= tokens.length - position) this.#expand(state, frontier, stack);
      } else if (~frontier.symbol === words[position]) {
        const matched = { step: tokens[position]!, before: derivation };
        stack.push({ action: "match", derivation: matched, frontier: frontier.rest, position: position + 1 });
      }
      if (stack.length === height) stack.push({ ...state, action: "backtrack" });
    }
  }

  #expand({ derivation, position }: State, parent: Frontier, stack: State[]): void {
    const { numbered } = this.#grammar;
    for (const rule of numbered.rulesOf[parent.symbol]!.toReversed()) {
      const source = { parent, rule, position };
      const frontier = numbered.rules[rule]!.rhs.reduceRight<Frontier | undefined>(
        (rest, symbol) => ({ symbol, rest, solid: (rest?.solid ?? 0) + Number(!numbered.isNullable(symbol)), source }),
        parent.rest,
      );
      stack.push({ action: "expand", derivation: { step: rule, before: derivation }, frontier, position });
    }
  }

  /** Whether a category lies below itself with no word matched between. With none promised either, that is an error. */
  #isLeftRecursion({ symbol, solid, source }: Frontier, position: number): boolean {
    for (let above = source; above?.position === position; above = above.parent.source) {
      if (above.parent.symbol !== symbol) continue;
      if (above.parent.solid < solid) return true;
      const rule = this.#grammar.productions()[source!.rule];
      const reason = `The rule ${rule} closes a cycle, which recursive descent would follow for ever. Use ChartParser.`;
      throw new SyntagmaError("GRAMMAR_CYCLE", reason, { value: rule });
    }
    return false;
  }

  #tooLong(leftRecursive: number | undefined): SyntagmaError {
    const cause =
      leftRecursive === undefined ? "" : ` The rule ${this.#grammar.productions()[leftRecursive]} is left-recursive.`;
    const reason = `The search took more than ${this.#maxSteps} steps.${cause} Use ChartParser, or raise maxSteps.`;
    return new SyntagmaError("LIMIT_EXCEEDED", reason, { value: this.#maxSteps });
  }

  #describe({ action, derivation, frontier, position }: State): RecursiveDescentStep {
    const { numbered } = this.#grammar;
    const productions = this.#grammar.productions();
    const items: (Nonterminal | string)[] = [];
    for (let at = frontier; at !== undefined; at = at.rest) items.push(numbered.itemOf(at.symbol));
    const tree = treeOfLeftmost<Tree>(
      derivation,
      numbered,
      (rule, children) => new Tree(productions[rule]!.lhs().symbol(), withoutHelper(children)),
      items.map((item) => (typeof item === "string" ? item : new Tree(item.symbol(), []))),
    );
    const production = action === "expand" ? productions[derivation!.step as number]! : null;
    return { action, production, position, frontier: items, tree };
  }
}
