// The later stages must learn from tags as faulty as those they will meet, but the bundled tagger hardly errs on its
// own training sentences. So each of those is tagged by a tagger that was trained without its part of the corpus.
import { existsSync, mkdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { englishTagger } from "../src/english/tagger.ts";
import { loadModel, saveModel } from "../src/node/model-files.ts";
import { PerceptronTagger } from "../src/tag/perceptron.ts";
import { anonymous } from "./harmonise.ts";
import { taggedCorpora } from "./tagged-text.ts";
import { trainTaggerOn } from "./tagger.ts";

const FOLDS = 4;

/** Where the taggers of the folds are kept from one run to the next. */
export const FOLD_CACHE: string = fileURLToPath(new URL("../.cache/folds/", import.meta.url));

/** What is left of a sentence however it is tokenized, quoted and capitalised. */
function letters(words: readonly string[]): string {
  return words.map(anonymous).join("").toLowerCase().replace(/\P{L}/gu, "");
}

/** For each training sentence, by its letters, the tagger that did not see it. */
function foldTaggers(): Map<string, PerceptronTagger> {
  const sentences = taggedCorpora().flatMap((corpus) =>
    corpus.map((tokens, n) => ({ tokens, fold: Math.floor((FOLDS * n) / corpus.length) })),
  );
  mkdirSync(FOLD_CACHE, { recursive: true });
  const taggers = Array.from({ length: FOLDS }, (_, left) => {
    const path = `${FOLD_CACHE}${left}.model`;
    if (!existsSync(path)) {
      const others = sentences.filter(({ fold }) => fold !== left).map(({ tokens }) => tokens);
      saveModel(path, trainTaggerOn(others, { iterations: 5 }));
    }
    return loadModel(path, { as: PerceptronTagger });
  });
  return new Map(sentences.map(({ tokens, fold }) => [letters(tokens.map(({ word }) => word)), taggers[fold]!]));
}

let taggers: Map<string, PerceptronTagger> | undefined;

/** The Penn tags of `words`, from a tagger like the bundled one that never saw that sentence. */
export function heldOutTags(words: readonly string[]): string[] {
  taggers ??= foldTaggers();
  return (taggers.get(letters(words)) ?? englishTagger()).tagsOf(words) as string[];
}
