// The work of the Taggers view.

import type { TaggedToken } from "syntagma";
import { taggedTokensOf } from "syntagma/formats";
import { serializeModel } from "syntagma/persist";
import { htmlReport } from "syntagma/report";
import { compareTaggers, type TrainTaggerOptions, trainTagger } from "syntagma/tag";
import { ALGORITHM_NAMES, type Algorithm } from "./algorithms.ts";
import { readCorpus } from "./input.ts";
import type { OnProgress } from "./job.ts";

type Sentences = readonly (readonly TaggedToken[])[];

interface TaggersInput {
  readonly training: File;
  /** Without it, the last tenth of the training corpus is held out. */
  readonly test: File | undefined;
  readonly algorithms: readonly [Algorithm, Algorithm];
}

export interface TaggersResult {
  readonly report: string;
  readonly models: readonly { readonly algorithm: Algorithm; readonly bytes: Uint8Array<ArrayBuffer> }[];
}

const SETTINGS: Record<Algorithm, TrainTaggerOptions> = {
  unigram: { algorithm: "ngram", order: 1 },
  bigram: { algorithm: "ngram", order: 2 },
  trigram: { algorithm: "ngram", order: 3 },
  hmm: { algorithm: "hmm" },
  brill: { algorithm: "brill" },
  perceptron: { algorithm: "perceptron" },
};

/** The tagged sentences of a file, without a treebank's empty elements. */
function readTagged(file: File): Promise<Sentences> {
  return readCorpus(file, (corpus) =>
    corpus.map((sentence) => taggedTokensOf(sentence).filter(([, tag]) => tag !== "-NONE-")),
  );
}

/** Trains two taggers and compares them. */
export async function trainTaggers(
  { training, test, algorithms }: TaggersInput,
  onProgress: OnProgress,
): Promise<TaggersResult> {
  onProgress({ label: `Reading ${training.name}` });
  const corpus = await readTagged(training);
  const cut = test ? corpus.length : Math.floor(corpus.length * 0.9);
  if (cut === 0) throw new Error(`${training.name} has one sentence, so none can be held out. Add a test corpus.`);
  const [learnt, gold] = [corpus.slice(0, cut), test ? await readTagged(test) : corpus.slice(cut)];

  const names = algorithms.map((algorithm) => ALGORITHM_NAMES[algorithm]);
  const taggers = algorithms.map((algorithm, i) => {
    const label = `Training ${"AB"[i]}: ${names[i]}`;
    onProgress({ label });
    return trainTagger(learnt, {
      ...SETTINGS[algorithm],
      onProgress: ({ done, total }) => onProgress({ label, share: done / total }),
    });
  });
  onProgress({ label: "Scoring" });
  const settings = {
    "Trained on": `${training.name}, sentences 1 to ${cut}`,
    "Gold data": test?.name ?? `${training.name}, sentences ${cut + 1} to ${corpus.length}`,
  };
  return {
    report: htmlReport(compareTaggers(taggers[0]!, taggers[1]!, gold, { literal: false }), { names, settings }),
    models: taggers.map((tagger, i) => ({ algorithm: algorithms[i]!, bytes: new Uint8Array(serializeModel(tagger)) })),
  };
}
