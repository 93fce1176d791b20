// Whoever imports `syntagma/node` to open a file or to read a stream does not load the network.
import type { NeuralModel } from "../network/model.ts";
import type { CorpusSentence } from "../sentence/sentence.ts";
import type { TrainNeuralModelOptions } from "./neural-training.ts";

/** What `NeuralModel.train` gives, in several threads, and with a checkpoint to resume from. */
export async function trainNeuralModel(
  sentences: Iterable<CorpusSentence>,
  options: TrainNeuralModelOptions = {},
): Promise<NeuralModel> {
  return (await import("./neural-training.ts")).trainInThreads(sentences, options);
}
