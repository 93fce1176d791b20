import {
  ChunkParser,
  Classifier,
  Lemmatizer,
  NeuralModel,
  PCFG,
  Tagger,
  Tokenizer,
  Tree,
  TreebankParser,
  treeToConllTags,
  ViterbiParser,
} from "syntagma";

/** A sentence to try a model on. */
export type Probe = readonly (readonly [word: string, tag: string])[];

/** Probes are kept as lines of `word/TAG`. */
export function readProbes(text: string): Probe[] {
  const tokenOf = (token: string) => /^(.+)\/(.+)$/.exec(token)!.slice(1) as [string, string];
  return text
    .trimEnd()
    .split("\n")
    .map((line) => line.split(" ").map(tokenOf));
}

/** The features that the pinned classifiers learnt from. */
export function featuresOf(word: string) {
  return { word, ending: word.slice(-2), length: word.length, capital: /^\p{Lu}/u.test(word) };
}

/** A tree with a dot for each leaf. */
const shapeOf = (tree: Tree | string): string =>
  tree instanceof Tree ? `(${tree.label} ${tree.children.map(shapeOf).join("")})` : ".";

/** What a model of any kind says of a sentence, on one line. */
export function predict(model: unknown, tagged: Probe): string {
  const words = tagged.map(([word]) => word);
  const tags = tagged.map(([, tag]) => tag);
  const join = (items: readonly unknown[]) => items.map((item) => item ?? "_").join(" ");
  if (model instanceof Tagger) return join(model.tag(words).map(([, tag]) => tag));
  if (model instanceof ChunkParser) return join(treeToConllTags(model.parse(tagged)).map(([, , label]) => label));
  if (model instanceof TreebankParser) return shapeOf(model.parse(model.tagger === null ? tagged : words));
  if (model instanceof Lemmatizer)
    return join(tagged.map(([word, tag], i) => model.lemmatize(word, i % 4 ? tag : null)));
  if (model instanceof Classifier) return join(words.map((word) => model.classify(featuresOf(word))));
  if (model instanceof Tokenizer) return join(model.spanTokenize(words.join(" ").replaceAll(" .", ".")).flat());
  if (model instanceof PCFG) {
    const tree = new ViterbiParser(model).parse(words.slice(0, 8)).first();
    return tree === null ? "_" : `${shapeOf(tree)} ${tree.logprob().toFixed(4)}`;
  }
  if (model instanceof NeuralModel) return JSON.stringify(model.annotate([{ words }]));
  // The converter to UPOS has no public name.
  return join((model as { convert(words: string[], tags: string[]): string[] }).convert(words, tags));
}
