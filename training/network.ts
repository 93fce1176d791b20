// An English `NeuralModel` learns every layer at once, from the gold corpora and from what the teacher labelled.
import type { NeuralModel } from "../src/network/model.ts";
import { trainNeuralModel } from "../src/node/index.ts";
import type { CorpusSentence } from "../src/sentence/sentence.ts";
import { cachePath } from "./cache.ts";
import { wordKnowledge } from "./knowledge/table.ts";
import { gloveVectors } from "./knowledge/vectors.ts";
import { devCorpus, goldCorpus, teacherCorpus, treeCorpus } from "./network-corpus.ts";

/** The vectors are half of the model's file. */
const VECTORS = 80_000;

function* sentences(): Generator<CorpusSentence> {
  // Labels by people count twice.
  yield* goldCorpus(0);
  yield* goldCorpus(1);
  yield* treeCorpus();
  yield* teacherCorpus();
}

export default function trainNetwork(): Promise<NeuralModel> {
  const { words, dimensions, values } = gloveVectors(VECTORS);
  return trainNeuralModel(sentences(), {
    vectors: words.map((word, i) => [word, values.subarray(i * dimensions, (i + 1) * dimensions)] as const),
    knowledge: wordKnowledge(),
    dev: devCorpus(),
    checkpoint: cachePath("network.checkpoint"),
    onProgress({ done, total, epoch, scores }) {
      if (done % 500 === 0) console.error(`network: step ${done} of ${total}`);
      if (scores === undefined) return;
      const figures = Object.entries(scores).map(([layer, score]) => `${layer} ${(100 * score).toFixed(2)}`);
      console.error(`network: epoch ${epoch}, on dev: ${figures.join(", ")}`);
    },
  });
}
