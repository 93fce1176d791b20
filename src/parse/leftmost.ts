import type { NumberedGrammar } from "../grammar/numbered-grammar.ts";

/** A leftmost derivation, latest step first. A step is the number of a rule, or a word. Searches share the tails. */
export interface Leftmost {
  readonly step: number | string;
  readonly before: Leftmost | undefined;
}

/** The tree of a derivation. If that is unfinished, `frontier` stands for what is missing, from left to right. */
export function treeOfLeftmost<Node>(
  derivation: Leftmost | undefined,
  { rules }: NumberedGrammar,
  build: (rule: number, children: (Node | string)[]) => Node,
  frontier: readonly (Node | string)[] = [],
): Node {
  const made = frontier.toReversed();
  for (let at = derivation; at !== undefined; at = at.before) {
    const { step } = at;
    if (typeof step === "string") made.push(step);
    else made.push(build(step, made.splice(made.length - rules[step]!.rhs.length).reverse()));
  }
  return made[0] as Node;
}
