// A little language whose sentences have every layer.
import { type CorpusSentence, Tree } from "syntagma";
import { Random } from "../../src/core/random.ts";

export const NOUNS = ["owl", "mouse", "cat", "fox", "hare"];
const VERBS = ["hunts", "sees", "fears"];
const NAMES = ["Ann Lee", "Bob", "Eva Cruz", "Oslo", "Lima"];
const CLASSES: Record<string, [upos: string, features: string | null]> = {
  DT: ["DET", "Definite=Def"],
  NN: ["NOUN", "Number=Sing"],
  NNP: ["PROPN", "Number=Sing"],
  VBZ: ["VERB", "Tense=Pres"],
  ".": ["PUNCT", null],
};

/** "Subject verb object .", where a name is given with its capital, and any other noun gets "the". */
export function sentenceOf(subject: string, verb: string, object: string): CorpusSentence {
  const phraseOf = (noun: string) => (/^[A-Z]/.test(noun) ? noun.replace(/\S+/g, "(NNP $&)") : `(DT the) (NN ${noun})`);
  const tree = Tree.fromString(`(S (NP ${phraseOf(subject)}) (VP (VBZ ${verb}) (NP ${phraseOf(object)})) (. .))`);
  const words = tree.leaves();
  const tags = tree.pos().map(([, tag]) => tag);
  const root = tags.indexOf("VBZ");
  const nouns = [
    { noun: subject, start: 0, end: root, relation: "nsubj" },
    { noun: object, start: root + 1, end: words.length - 1, relation: "obj" },
  ];
  const arcs = words.map((_, i): [number | null, string] => {
    const phrase = nouns.find(({ start, end }) => start <= i && i < end);
    if (phrase === undefined) return i === root ? [null, "root"] : [root, "punct"];
    return i === phrase.end - 1 ? [root, phrase.relation] : [i + 1, tags[i] === "DT" ? "det" : "compound"];
  });
  return {
    words,
    tags,
    upos: tags.map((tag) => CLASSES[tag][0]),
    features: tags.map((tag) => CLASSES[tag][1]),
    chunks: nouns.map(({ start, end }) => ({ label: "NP", start, end })),
    entities: nouns
      .filter(({ noun }) => /^[A-Z]/.test(noun))
      .map(({ noun, start, end }) => ({ label: /Oslo|Lima/.test(noun) ? "LOC" : "PER", start, end })),
    heads: arcs.map(([head]) => head),
    relations: arcs.map(([, relation]) => relation),
    tree,
  };
}

export function sentences(count: number, seed = 0): CorpusSentence[] {
  const random = new Random(seed);
  const pick = (items: string[]) => items[random.below(items.length)];
  const nouns = [...NOUNS, ...NAMES];
  return Array.from({ length: count }, () => sentenceOf(pick(nouns), pick(VERBS), pick(nouns)));
}
