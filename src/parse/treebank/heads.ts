import { bareCategory } from "../../tree/penn.ts";
import type { Tree } from "../../tree/tree.ts";
import { isTree } from "../../tree/walk.ts";

/**
 * For a Penn category, the side to search from and the labels that may be its head, best first, in the manner of
 * Magerman (1995). Labels joined by `|` rank alike.
 */
const PENN_RULES = `
  ADJP right JJ|JJR|JJS|VBN|VBG ADJP NN|NNS|QP|$|CD RB|RBR
  ADVP right RB|RBR|RBS ADVP JJ|JJR IN|RP NP
  CONJP right CC RB IN
  FRAG left S|SBAR|VP NP ADJP|PP ADVP INTJ
  INTJ left UH INTJ
  NML right NN|NNS|NNP|NNPS NML CD JJ
  NP right POS NN|NNS|NNP|NNPS|NX|PRP|EX|NML <NP $|ADJP CD|QP JJ|JJR|JJS|RB DT
  NX right NN|NNS|NNP|NNPS NX
  PP left IN|TO VBG|VBN RP PP
  PRN left S|SINV|SQ|SBAR NP|PP|VP|FRAG
  QP right $ CD NN|NNS JJ|RB
  S left VP S SBAR|SQ|SINV|SBARQ ADJP UCP|FRAG >NP
  SBAR left WHNP|WHPP|WHADVP|WHADJP IN|DT S|SQ|SINV SBAR FRAG
  SBARQ left SQ S|SINV SBARQ FRAG
  SINV left VBZ|VBD|VBP|VB|MD VP S|SINV
  SQ left VBZ|VBD|VBP|VB|MD VP SQ
  UCP left S|SQ|SBARQ|VP|NP|ADJP|PP|FRAG|JJ|NN|NNS|NNP|ADVP
  VP left TO|VBD|VBN|MD|VBZ|VB|VBG|VBP VP ADJP|JJ NN|NNS NP
  WHADVP right WRB
  WHNP left WDT|WP|WP$ WHADJP|WHNP
  WHPP left IN|TO`;

/** Labels that rank alike, and whether the last of them wins. `<` and `>` in a rule override its side. */
type Rank = { readonly labels: readonly string[]; readonly fromRight: boolean };

function pennRules(): Map<string, Rank[]> {
  const rules = new Map<string, Rank[]>();
  for (const line of PENN_RULES.trim().split("\n")) {
    const [parent, side, ...ranks] = line.trim().split(" ");
    const rankOf = (text: string): Rank => ({
      labels: text.replace(/^[<>]/, "").split("|"),
      fromRight: text[0] === ">" || (side === "right" && text[0] !== "<"),
    });
    rules.set(parent!, ranks.map(rankOf));
  }
  return rules;
}

function childLabels({ children }: Tree): string[] {
  return children.map((child) => (isTree(child) ? child.label : ""));
}

function increment(counts: Map<string, number>, key: string): void {
  counts.set(key, (counts.get(key) ?? 0) + 1);
}

/**
 * Picks the child that gives a phrase its head word. Where no Penn rule applies, as in another treebank, it is the
 * child most typical of the phrase: the one that such phrases most often have, and that least often stands elsewhere.
 */
export class HeadFinder {
  readonly #rules = pennRules();
  readonly #childCounts = new Map<string, number>();
  readonly #pairCounts = new Map<string, number>();

  constructor(trees: readonly Tree[]) {
    for (const tree of trees) {
      for (const node of tree.subtrees()) {
        if (node.children.length < 2) continue;
        for (const child of new Set(childLabels(node))) {
          increment(this.#childCounts, child);
          increment(this.#pairCounts, `${node.label} ${child}`);
        }
      }
    }
  }

  /** The index of the head among the children of `node`. */
  headOf(node: Tree): number {
    const children = childLabels(node);
    for (const { labels, fromRight } of this.#rules.get(bareCategory(node.label)) ?? []) {
      const fits = (label: string): boolean => labels.includes(bareCategory(label));
      const index = fromRight ? children.findLastIndex(fits) : children.findIndex(fits);
      if (index >= 0) return index;
    }
    const typicality = children.map(
      (child) => (this.#pairCounts.get(`${node.label} ${child}`) ?? 0) ** 2 / (this.#childCounts.get(child) ?? 1),
    );
    return typicality.indexOf(typicality.reduce((a, b) => Math.max(a, b)));
  }
}
