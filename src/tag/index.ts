export { PerceptronTagger, type PerceptronTaggerOptions } from "./perceptron.ts";
export type { NltkPerceptronFiles } from "./perceptron-nltk.ts";
export { Tagger } from "./tagger.ts";
export { type TaggerLike, untag } from "./tagging.ts";
