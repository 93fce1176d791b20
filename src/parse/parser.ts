import { checkInteger, checkList, checkOptions } from "../core/arguments.ts";
import { SyntagmaError } from "../core/errors.ts";
import type { Tokens } from "../core/tokens.ts";

/** The one kind of item that a result holds. */
type TreeOf<Result> = Result extends Iterable<infer Item> ? Item : never;

const MAX_TREES = 1_000_000;

/** What every parser with a grammar offers. To write one, implement `parse`. */
export abstract class Parser<Result extends Iterable<unknown>, Sentence = Tokens> {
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

  /** The result of `parse` for each sentence. */
  parseSents(sentences: Iterable<Sentence>): Result[] {
    return checkList("sentences", sentences).map((tokens) => this.parse(tokens));
  }
}
