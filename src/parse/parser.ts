import { checkInteger, checkList, checkOptions } from "../core/arguments.ts";
import { SyntagmaError } from "../core/errors.ts";
import type { Tokens } from "../core/tokens.ts";
import type { Tree } from "../tree/tree.ts";
import type { Ambiguity } from "./ambiguity.ts";
import type { Diagnosis } from "./diagnosis.ts";
import { Forest } from "./forest.ts";

/** What a parser makes of one sentence. Iterating gives its trees, the best first if the parser ranks them. */
export interface Parses<Item = Tree<unknown>> extends Iterable<Item> {
  /** The tokens that were parsed, if the parser may cut a sentence in its own way. */
  readonly tokens?: readonly string[];
  /** The number of trees. */
  count(): bigint;
  /** Why there is no tree; `null` if there is one, or if the parser cannot tell. */
  diagnosis(): Diagnosis | null;
  /** The places where the trees part, if the parser can tell. */
  ambiguities(options?: { readonly max?: number }): Ambiguity[];
}

/** What all parsers have in common, those with a grammar and a `TreebankParser`. Their `parse` gives different things. */
export interface SentenceParser<Item = Tree<unknown>, Sentence = Tokens> {
  /** Whether the first tree is the parser's answer, rather than one among equals. */
  readonly ranks: boolean;
  /** The first tree, or `null` if there is none. */
  parseOne(tokens: Sentence): Item | null;
  /** The trees in an array; of a parser that ranks them, the best alone. */
  parseAll(tokens: Sentence): Item[];
  /** All the trees of a sentence, with their number and the reason if there are none. */
  parses(tokens: Sentence): Parses<Item>;
}

/** `Parses` for a parser that can only list its trees. */
export function listedParses<Item>(trees: () => Iterable<Item>): Parses<Item> {
  return {
    [Symbol.iterator]: () => trees()[Symbol.iterator](),
    count() {
      let count = 0n;
      for (const _ of trees()) count++;
      return count;
    },
    diagnosis: () => null,
    ambiguities: () => [],
  };
}

/** The one kind of item that a result holds. */
type TreeOf<Result> = Result extends Iterable<infer Item> ? Item : never;

const MAX_TREES = 1_000_000;

/** What every parser with a grammar offers. To write one, implement `parse`. */
export abstract class Parser<Result extends Iterable<unknown>, Sentence = Tokens>
  implements SentenceParser<TreeOf<Result>, Sentence>
{
  /** Whether the first tree is the parser's answer, rather than one among equals. */
  get ranks(): boolean {
    return false;
  }

  /** The trees of a sentence. */
  abstract parse(tokens: Sentence): Result;

  /** The first tree, or `null` if there is none. */
  parseOne(tokens: Sentence): TreeOf<Result> | null {
    for (const tree of this.parse(tokens)) return tree as TreeOf<Result>;
    return null;
  }

  /** The trees in an array. More than `maxTrees`, a million unless given, is an error. */
  parseAll(tokens: Sentence, options: { readonly maxTrees?: number } = {}): TreeOf<Result>[] {
    const { maxTrees = MAX_TREES } = checkOptions(options, ["maxTrees"]);
    checkInteger("maxTrees", maxTrees);
    const trees: TreeOf<Result>[] = [];
    for (const tree of this.parse(tokens)) {
      if (trees.push(tree as TreeOf<Result>) <= maxTrees) continue;
      const reason = `The sentence has more than ${maxTrees} trees. Iterate over parse(tokens), or raise maxTrees.`;
      throw new SyntagmaError("LIMIT_EXCEEDED", reason, { value: maxTrees });
    }
    return trees;
  }

  /** All the trees of a sentence, in the form that every parser gives. */
  parses(tokens: Sentence): Parses<TreeOf<Result>> {
    const result = this.parse(tokens);
    if (result instanceof Forest) return result as Parses<unknown> as Parses<TreeOf<Result>>;
    return listedParses(() => this.parse(tokens) as Iterable<TreeOf<Result>>);
  }

  /** The result of `parse` for each sentence. */
  parseSents(sentences: Iterable<Sentence>): Result[] {
    return checkList("sentences", sentences).map((tokens) => this.parse(tokens));
  }
}
