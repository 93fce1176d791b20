import { Random } from "../../core/random.ts";
import type { TaggedToken } from "../../core/tokens.ts";
import type { Progress } from "../../core/training.ts";
import { AdaptiveWeights } from "../../learn/adaptive-weights.ts";
import { LexiconCounts } from "../../learn/lexicon.ts";
import { checkLabelCount } from "../../learn/weight-table.ts";
import type { Tree } from "../../tree/tree.ts";
import type { Actions } from "./actions.ts";
import type { StepModel } from "./beam.ts";
import { StateFeatures } from "./features.ts";
import { type Example, Learner } from "./learner.ts";
import { ShiftReduceModel } from "./model.ts";
import { Oracle } from "./oracle.ts";
import { States } from "./states.ts";
import { JOIN_TEMPLATES, WRAP_TEMPLATES } from "./templates.ts";
import { encodeTokens } from "./tokens.ts";

/** A tree in which every node has a child, and its words with the tags that the parser is to learn from. */
export interface ParsedSentence {
  readonly tree: Tree;
  readonly tokens: readonly TaggedToken[];
}

export interface TrainerSettings {
  readonly iterations: number;
  readonly beamSize: number;
  readonly seed: number | undefined;
  readonly onProgress: ((progress: Progress) => void) | undefined;
  readonly onPass: ((model: ShiftReduceModel, pass: number) => void) | undefined;
}

const REPORT_EVERY = 100;
/** Wide enough to cost almost no accuracy, while it keeps the beam small wherever the parse is clear. */
const REACH = 60;
/** The share of the features that is switched off in each sentence. */
const DROPOUT = 0.2;
/** The table of weights grows with the treebank, up to 8 MB. */
const CELLS_A_STEP = 16;
const [FEWEST_BITS, MOST_BITS] = [14, 23];

/** Trains a parser. The same sentences and seed give the same model. */
export function trainShiftReduce(sentences: readonly ParsedSentence[], settings: TrainerSettings): ShiftReduceModel {
  const { iterations, beamSize: width, onProgress, onPass } = settings;
  const random = new Random(settings.seed);
  const oracle = new Oracle(sentences.map(({ tree }) => tree));
  const examples = sentences.map(({ tree, tokens }) => ({ tokens: encodeTokens(tokens), steps: oracle.stepsOf(tree) }));
  const actions = oracle.actions();
  checkLabelCount(Math.max(actions.joinHashes.length, actions.wrapHashes.length));

  const cellCount = CELLS_A_STEP * examples.reduce((sum, { steps }) => sum + steps.length, 0);
  const weights = new AdaptiveWeights(Math.min(MOST_BITS, Math.max(FEWEST_BITS, Math.ceil(Math.log2(cellCount)))));
  const guide = { actions, kinds: stepModels(actions, examples), weights, width, reach: REACH };
  const learner = new Learner(guide);
  const modelSoFar = (): ShiftReduceModel => {
    const kinds = guide.kinds.map(({ extractor, precedents }, kind) => ({
      extractor: new StateFeatures(extractor.templates, kind),
      precedents,
    }));
    return new ShiftReduceModel({ ...guide, kinds, weights: weights.pack() });
  };

  const total = iterations * examples.length;
  for (let pass = 1, done = 0; pass <= iterations; pass++) {
    random.shuffle(examples);
    for (const example of examples) {
      for (const { extractor } of guide.kinds) {
        extractor.dropout = DROPOUT;
        extractor.salt = random.below(2 ** 31);
      }
      learner.learn(example);
      if (++done % REPORT_EVERY === 0 || done === total) onProgress?.({ done, total });
    }
    onPass?.(modelSoFar(), pass);
  }
  return modelSoFar();
}

function stepModels(actions: Actions, examples: readonly Example[]): StepModel[] {
  const templates = [JOIN_TEMPLATES, WRAP_TEMPLATES];
  // Each situation is closed from its first sight, but keeps action 0, which is to shift or to leave bare.
  const counts = templates.map(() => new LexiconCounts({ closedAfter: 1 }, true));
  const states = new States(actions);
  for (const { tokens, steps } of examples) {
    states.reset(tokens);
    states.follow(steps, (state, step) => counts[step & 1]!.add(states.situation(state, step), steps[step]!, 1));
  }
  return templates.map((list, kind) => ({
    extractor: new StateFeatures(list, kind),
    precedents: counts[kind]!.pack(),
  }));
}
