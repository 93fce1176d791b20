import { Posterior } from "./posterior.ts";
import { SentenceRows } from "./sentence-rows.ts";
import type { SequenceInput, SequenceParameters } from "./sequence-model.ts";
import { describeWord } from "./spelling.ts";
import { FeatureExtractor, readTemplate } from "./templates.ts";
import { transitionMatrix } from "./transitions.ts";
import { vocabularyFor } from "./word-cache.ts";

/** The temperature of a model that was not calibrated, as a share of its beam. */
const USUAL_TEMPERATURE = 0.3;

/** Gives a sequence model's probabilities. It scores every label on every feature, where labelling gives most up early. */
export class SequenceWeigher {
  readonly #parameters: SequenceParameters;
  readonly #rows: SentenceRows;
  readonly #extractor: FeatureExtractor;
  /** In units of weight. */
  readonly #temperature: number;
  readonly #transitions: Float64Array;

  constructor(parameters: SequenceParameters) {
    const {
      given,
      templates,
      weights,
      knowledge,
      forbidden,
      beam,
      temperature = USUAL_TEMPERATURE * beam,
    } = parameters;
    this.#parameters = parameters;
    this.#rows = new SentenceRows(given.length, knowledge !== undefined);
    this.#extractor = new FeatureExtractor(
      templates.map((source) => readTemplate(source, given)),
      this.#rows.stride,
    );
    this.#temperature = temperature * weights.scale;
    this.#transitions = Float64Array.from(transitionMatrix(weights, forbidden), (score) =>
      Math.exp(score / this.#temperature),
    );
  }

  weigh({ words, given = [], candidates, fixed }: SequenceInput): Posterior {
    const { weights } = this.#parameters;
    const rows = this.#rows.open(words.length);
    const profiles = words.map((word, i) =>
      describeWord(word, vocabularyFor(this.#parameters, fixed?.[i]), rows, this.#rows.startOf(i)),
    );
    this.#rows.complete(words.length, given);
    const scores = new Int32Array(weights.labelCount);
    const all = new Float64Array(words.length * scores.length);
    const tokens = profiles.map((profile, i) => {
      const labels =
        candidates?.[i]?.length === 1 || !profile?.closed ? (candidates?.[i] ?? weights.allLabels) : profile.labels;
      const own = all.subarray(i * scores.length, (i + 1) * scores.length);
      const count = labels.length === 1 ? 0 : this.#extractor.extract(rows, this.#rows.startOf(i));
      weights.scoreOnly(labels, this.#extractor.features, count, scores.fill(0));
      const best = labels.reduce((most, label) => Math.max(most, scores[label]!), -Infinity);
      for (const label of labels) own[label] = Math.exp((scores[label]! - best) / this.#temperature);
      return own;
    });
    return new Posterior(tokens, this.#transitions);
  }
}
