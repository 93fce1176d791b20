export {
  type AnnotateStreamOptions,
  type AnnotateTextsOptions,
  annotateStream,
  annotateTexts,
} from "./annotate-stream.ts";
export { type LoadGrammarOptions, loadGrammar, loadParser } from "./grammar-files.ts";
export { loadNames, loadWords } from "./list-files.ts";
export { loadModel, saveModel } from "./model-files.ts";
export { trainNeuralModel } from "./neural-on-demand.ts";
export type { TrainNeuralModelOptions } from "./neural-training.ts";
export { loadNltkTagger } from "./nltk-tagger-files.ts";
export { loadPunkt } from "./punkt-files.ts";
