// The later stages must learn from tags as faulty as those they will meet, but the bundled tagger errs less on its own
// training sentences. So each sentence is tagged by a tagger that was trained on the other half of them.
import { existsSync } from "node:fs";
import { hashString } from "../src/core/hash.ts";
import { loadModel, saveModel } from "../src/node/model-files.ts";
import { PerceptronTagger } from "../src/tag/perceptron.ts";
import { cachePath, once } from "./cache.ts";
import { taggerExamples, trainTaggerOn } from "./tagger.ts";

/** The half that a sentence is in, however it is tokenized, quoted and capitalised. */
function halfOf(words: readonly string[]): number {
  return hashString(words.join("").toLowerCase().replace(/\P{L}/gu, "")) & 1;
}

/** Where the two taggers are kept, until the bundled one is trained again. */
export const HALVES: string = cachePath("halves");

const taggers = once(() => {
  const examples = once(taggerExamples);
  return [0, 1].map((half) => {
    const path = cachePath(`halves/${half}.model`);
    if (!existsSync(path)) {
      const others = examples().filter(({ words }) => halfOf(words) !== half);
      saveModel(path, trainTaggerOn(others, { iterations: 3 }));
    }
    return loadModel(path, { as: PerceptronTagger });
  });
});

/** The Penn tags of `words`, from a tagger like the bundled one that never saw that sentence. */
export function heldOutTags(words: readonly string[]): string[] {
  return taggers()[halfOf(words)]!.tagsOf(words) as string[];
}
