import { checkList } from "../core/arguments.ts";
import { checkTokens, type Tokens } from "../core/tokens.ts";
import type { Derivations } from "./derivations.ts";
import { type Constituent, excerptOf, formatConstituent } from "./diagnosis.ts";
import { NONE, wordChild } from "./packed-chart.ts";

/** One way to make a constituent. */
export interface Alternative {
  /** The rule, as the grammar prints it. */
  readonly rule: string;
  /** What the rule's right side spans here: constituents, and words as they are. */
  readonly children: readonly (Constituent | string)[];
  /** For a grammar with semantics, the formula of a whole reading that takes this alternative. */
  readonly meaning?: string;
}

/** A place where readings part: a constituent that can be made in more than one way. */
export interface Ambiguity extends Constituent {
  /** The tokens that it spans, without the middle of a long stretch. */
  readonly text: string;
  /** The competing rules, or the competing ways to divide the span under one rule: the first ten of them. */
  readonly alternatives: readonly Alternative[];
}

/** How a report names the nodes and rules of a chart. */
export interface ChartNames {
  symbolOf(node: number): string;
  ruleOf(rule: number): string;
  /** The text of each leaf, if the leaves are not the tokens. */
  readonly leaves?: readonly string[];
}

/** A choice of packing for some nodes. */
export type Choices = ReadonlyMap<number, number>;

const MOST_ALTERNATIVES = 10;

/** Finds where the readings of a sentence part. */
export class AmbiguityFinder {
  readonly #derivations: Derivations;
  readonly #tokens: readonly string[];
  readonly #names: ChartNames;
  /** For each node that a parse uses, one node above it and the packing that leads from there. */
  readonly #above = new Map<number, { node: number; packing: number } | undefined>();

  constructor(derivations: Derivations, tokens: readonly string[], names: ChartNames) {
    this.#derivations = derivations;
    this.#tokens = tokens;
    this.#names = names;
    const { top, first, left, right } = derivations;
    if (top !== NONE) this.#above.set(top, undefined);
    for (const node of this.#above.keys()) {
      for (let packing = first[node]!; packing < first[node + 1]!; packing++) {
        for (const child of [left[packing]!, right[packing]!]) {
          if (child >= 0 && !this.#above.has(child)) this.#above.set(child, { node, packing });
        }
      }
    }
  }

  /** The places, shortest first, each with the choices that lead from the top to each of its alternatives. */
  *places(): Generator<{ ambiguity: Ambiguity; route: (alternative: number) => Choices }> {
    const { top, isPartial, start, end, size, origin } = this.#derivations;
    const nodes = [...this.#above.keys()].filter((node) => size[node]! > 1 && (node === top || !isPartial[node]));
    nodes.sort((a, b) => end[a]! - start[a]! - (end[b]! - start[b]!) || start[a]! - start[b]!);
    // A node on a cycle has several copies, of which the uppermost comes first and has the most alternatives.
    const reported = new Set<number>();
    for (const node of nodes) {
      const ways = node === top ? this.#waysToStart() : this.#ways(node);
      if (ways.length < 2 || reported.has(origin[node]!)) continue;
      reported.add(origin[node]!);
      const constituentOf = (choices: Choices) => (node === top ? this.#derivations.right[choices.get(top)!]! : node);
      const ambiguity = {
        ...this.#constituent(constituentOf(ways[0]!)),
        text: excerptOf(this.#tokens, start[node]!, end[node]!),
        alternatives: ways.map((choices) => this.#alternative(constituentOf(choices), choices)),
      };
      yield { ambiguity, route: (alternative) => this.#route(node, ways[alternative]!) };
    }
  }

  /** The first few ways to give `node` its children: a packing for it, and for each partial node on its left. */
  #ways(node: number): Choices[] {
    const { first, left } = this.#derivations;
    const ways: Choices[] = [];
    const chain: [node: number, packing: number][] = [[node, first[node]!]];
    while (chain.length > 0 && ways.length < MOST_ALTERNATIVES) {
      const partial = left[chain.at(-1)![1]]!;
      if (partial !== NONE) {
        chain.push([partial, first[partial]!]);
        continue;
      }
      ways.push(new Map(chain));
      while (chain.length > 0 && ++chain.at(-1)![1] === first[chain.at(-1)![0] + 1]) chain.pop();
    }
    return ways;
  }

  /** Where several categories span the sentence, as with features they can, the first way to make each. */
  #waysToStart(): Choices[] {
    const { top, right } = this.#derivations;
    return this.#ways(top).map((choices) => new Map([...choices, ...this.#ways(right[choices.get(top)!]!)[0]!]));
  }

  #constituent(node: number): Constituent {
    const { origin, start, end } = this.#derivations;
    return { symbol: this.#names.symbolOf(origin[node]!), start: start[node]!, end: end[node]! };
  }

  #alternative(node: number, choices: Choices): Alternative {
    const { left, right, rule } = this.#derivations;
    const children: (Constituent | string)[] = [];
    const { leaves = this.#tokens } = this.#names;
    for (let at = node; at !== NONE; at = left[choices.get(at)!]!) {
      const child = right[choices.get(at)!]!;
      if (child !== NONE) children.push(child < 0 ? leaves[wordChild(child)]! : this.#constituent(child));
    }
    return { rule: this.#names.ruleOf(rule[choices.get(node)!]!), children: children.reverse() };
  }

  #route(node: number, choices: Choices): Choices {
    const route = new Map(choices);
    for (let step = this.#above.get(node); step; step = this.#above.get(step.node)) route.set(step.node, step.packing);
    return route;
  }
}

/** Where the readings of `tokens` part, in words: each place, and under it each rule with how it divides the span. */
export function formatAmbiguities(tokens: Tokens, ambiguities: Iterable<Ambiguity>): string {
  const places = checkList("ambiguities", ambiguities);
  const sentence = checkTokens(tokens);
  const formatChild = (child: Constituent | string) =>
    typeof child === "string" ? child : formatConstituent(sentence, child);
  return Array.from(places, ({ symbol, start, end, text, alternatives }) => {
    const words = end - start > 1 ? `words ${start + 1}-${end}` : `${start === end ? "before " : ""}word ${start + 1}`;
    const lines = alternatives.flatMap(({ rule, children, meaning }) => [
      `  ${rule}`,
      ...(children.length > 0 ? [`    ${children.map(formatChild).join(" ")}`] : []),
      ...(meaning === undefined ? [] : [`    ${meaning}`]),
    ]);
    return [`Readings part at ${symbol}, ${words}, ${JSON.stringify(text)}:`, ...lines].join("\n");
  }).join("\n");
}
