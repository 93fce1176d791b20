import fc from "fast-check";
import { Tree } from "syntagma/tree";

export const OWL = Tree.fromString("(S (NP (DT the) (NN owl)) (VP (VBZ hunts) (NP (NNS mice))))");

export const line = (tree: Tree<unknown, unknown>) => tree.pformat({ margin: Infinity });

/** Texts made of all that bracket notation and the normal forms give a meaning to. */
export const awkward = fc.string({ unit: fc.constantFrom(..."aB()[] \n\\ε+|<>^-é猫🦉"), maxLength: 5 });

export function trees(label: fc.Arbitrary<string>, leaf = label, fewestChildren = 0): fc.Arbitrary<Tree> {
  return fc.letrec<{ tree: Tree; child: Tree | string }>((tie) => ({
    child: fc.oneof({ maxDepth: 3 }, leaf, tie("tree"), tie("tree")),
    tree: fc
      .tuple(label, fc.array(tie("child"), { minLength: fewestChildren, maxLength: 4 }))
      .map((parts) => new Tree(...parts)),
  })).tree;
}
