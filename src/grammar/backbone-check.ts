// The checks that need only the names of categories, and so serve every kind of grammar.

import { nearSpellings } from "../metrics/spelling.ts";
import { Nonterminal, Production } from "../tree/production.ts";
import { readsAsTyped } from "./directives.ts";
import { components, reachable } from "./graph.ts";
import { isHelper, ownerOf } from "./helpers.ts";
import { NumberedGrammar } from "./numbered-grammar.ts";
import type { GrammarProblem, GrammarSpan } from "./problems.ts";
import { formatTerminal, type GrammarSource } from "./reader.ts";
import type { SourceRule } from "./source-rules.ts";

/** Looking for a near spelling reads every name, so a file with thousands of faults gets it for the first alone. */
const MOST_SUGGESTIONS = 200;

/**
 * Finds undefined, unreachable and unproductive symbols, cycles, duplicate rules and words with spaces. A category's `toString` decides
 * which rules are duplicates.
 */
export function checkBackbone<Category extends object>(
  source: GrammarSource<Category>,
  nameOf: (category: Category) => string,
): GrammarProblem[] {
  if (source.start === undefined) return [];
  const check = new BackboneCheck(source, source.start, nameOf);
  return [
    ...check.undefinedSymbols(),
    ...check.uselessSymbols(),
    ...check.cycles(),
    ...duplicates(source.rules),
    ...phrases(source),
  ];
}

/** The words that hold a space, unless the grammar reads typed text. No tokenizer gives such a token. */
function* phrases<Category>({ rules, directives }: GrammarSource<Category>): Generator<GrammarProblem> {
  for (const { rhs, rhsPlaces } of readsAsTyped(directives) ? [] : rules) {
    for (const [index, symbol] of rhs.entries()) {
      if (typeof symbol !== "string" || !/\S\s+\S/.test(symbol)) continue;
      const parts = symbol.trim().split(/\s+/).map(formatTerminal).join(" ");
      const message = `${formatTerminal(symbol)} has a space, so only an Interpreter finds it in a text. For a parser, write ${parts}.`;
      yield { kind: "phrase", severity: "warning", message, symbol, ...rhsPlaces[index]! };
    }
  }
}

function formatRule<Category>({ lhs, rhs }: SourceRule<Category>): string {
  return [lhs, "->", ...rhs.map((item) => (typeof item === "string" ? formatTerminal(item) : item))].join(" ");
}

function* duplicates<Category>(rules: readonly SourceRule<Category>[]): Generator<GrammarProblem> {
  const lines = new Map<string, number>();
  for (const rule of rules) {
    const text = formatRule(rule);
    const line = lines.get(text);
    if (line === undefined) lines.set(text, rule.place.line);
    else
      yield { kind: "duplicate", severity: "warning", message: `${text} is already on line ${line}.`, ...rule.place };
  }
}

class BackboneCheck<Category extends object> {
  readonly #source: GrammarSource<Category>;
  readonly #startPlace: GrammarSpan;
  /** The source's rules, and after them one for each symbol whose rules are missing or could not be read, or that is open. */
  readonly #grammar: NumberedGrammar;
  readonly #defined: Set<string>;

  constructor(
    source: GrammarSource<Category>,
    start: { category: Category; place: GrammarSpan },
    nameOf: (category: Category) => string,
  ) {
    const backbone = (category: Category) => new Nonterminal(nameOf(category));
    const productions = source.rules.map(
      ({ lhs, rhs }) =>
        new Production(
          backbone(lhs),
          rhs.map((item) => (typeof item === "string" ? item : backbone(item))),
        ),
    );
    const unfinished = [...source.unfinished.map(nameOf), ...source.directives.open.keys()];
    this.#defined = new Set([...source.rules.map(({ lhs }) => nameOf(lhs)), ...unfinished]);
    // Standing in for what is missing keeps one fault from being reported again for every symbol above it.
    const used = productions.flatMap((production) => production.rhs().filter((item) => typeof item !== "string"));
    const missing = used.map(String).filter((name) => !this.#defined.has(name));
    const standIns = [...new Set([...missing, ...unfinished])].map(
      (name) => new Production(new Nonterminal(name), [""]),
    );
    this.#grammar = new NumberedGrammar(backbone(start.category), [...productions, ...standIns]);
    this.#source = source;
    this.#startPlace = start.place;
  }

  *undefinedSymbols(): Generator<GrammarProblem> {
    const grammar = this.#grammar;
    const firstUses = new Map([[grammar.start, this.#startPlace]]);
    for (const [index, { rhsPlaces }] of this.#source.rules.entries()) {
      for (const [place, symbol] of grammar.rules[index]!.rhs.entries()) {
        if (symbol >= 0 && !firstUses.has(symbol)) firstUses.set(symbol, rhsPlaces[place]!);
      }
    }
    let count = 0;
    for (const [number, place] of firstUses) {
      const symbol = grammar.names.symbolOf(number);
      if (this.#defined.has(symbol)) continue;
      const suggestions =
        count++ < MOST_SUGGESTIONS
          ? nearSpellings(
              symbol,
              [...this.#defined].filter((name) => !isHelper(name)),
            )
          : [];
      const remedy =
        suggestions.length > 0 ? `Did you mean ${suggestions.join(" or ")}?` : "If it is a word, quote it.";
      const message = `${symbol} has no rule. ${remedy}`;
      yield { kind: "undefined", severity: "error", message, symbol, suggestions, ...place };
    }
  }

  *uselessSymbols(): Generator<GrammarProblem> {
    const { start, rules, rulesOf, names, productive } = this.#grammar;
    const below = (lhs: number) => rulesOf[lhs]!.flatMap((rule) => rules[rule]!.rhs.filter((symbol) => symbol >= 0));
    const reached = reachable([start], below);
    const startName = names.symbolOf(start);
    // A rule that could not be read may be the very one that leads to a symbol.
    const reachIsKnown = this.#source.faults.every(({ kind }) => kind !== "syntax") && this.#defined.has(startName);
    for (const [number, symbol] of names.symbols.entries()) {
      const place = this.#source.rules[rulesOf[number]![0] ?? -1]?.lhsPlace ?? this.#source.openPlaces.get(symbol);
      if (place === undefined || isHelper(symbol)) continue;
      if (productive[number] === 0) {
        const message = `${symbol} never ends in words: each of its rules needs it again, or another such symbol.`;
        yield { kind: "unproductive", severity: "error", message, symbol, ...place };
      }
      if (reachIsKnown && !reached.has(number)) {
        const message = `${symbol} cannot be reached from the start symbol, ${startName}.`;
        yield { kind: "unreachable", severity: "warning", message, symbol, ...place };
      }
    }
  }

  *cycles(): Generator<GrammarProblem> {
    const grammar = this.#grammar;
    const steps = grammar.rulesOf.map((rules) =>
      rules.flatMap((rule) => {
        const numbered = grammar.rules[rule]!;
        return grammar.unitPlaces(numbered).map((place) => ({ rule, to: numbered.rhs[place]! }));
      }),
    );
    const successors = (symbol: number) => steps[symbol]!.map(({ to }) => to).filter((to) => to >= 0);
    for (const members of components(grammar.size, steps.keys(), successors)) {
      // Every member has a step to a member, so a walk along such steps comes back on itself.
      const inside = new Set(members);
      const taken = new Map<number, number>();
      let at = members[0]!;
      while (!taken.has(at)) {
        const step = steps[at]!.find(({ to }) => inside.has(to));
        if (step === undefined) break;
        taken.set(at, step.rule);
        at = step.to;
      }
      if (taken.size === 0) continue;
      const loop = [...taken.values()].slice([...taken.keys()].indexOf(at)).map((rule) => this.#source.rules[rule]!);
      const name = grammar.names.symbolOf(at);
      const symbol = ownerOf(name);
      const route = loop.map((rule) => `${formatRule(rule)} (line ${rule.place.line})`).join(", then ");
      const message = isHelper(name)
        ? `A rule for ${symbol} repeats a part that can be empty. Let that part take a word.`
        : `${symbol} can derive itself without a word: ${route}.`;
      yield { kind: "cycle", severity: "warning", message, symbol, ...loop[0]!.place };
    }
  }
}
