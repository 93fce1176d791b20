import type { AdaptiveWeights } from "../../learn/adaptive-weights.ts";
import { Beam, type Guide, type Handicap } from "./beam.ts";
import { GoldParse } from "./gold-parse.ts";
import { ACTION, EMPTY, PREVIOUS } from "./states.ts";

/** A sentence to learn from: its tokens from `encodeTokens`, and the actions that build its tree. */
export interface Example {
  readonly tokens: Int32Array;
  readonly steps: Int32Array;
}

/** By how many updates the right parse must beat another for each wrong action of that. */
const MARGIN = 16;
/** For how many steps the search goes on once it has lost the right parse. */
const PATIENCE = 6;

/**
 * The structured perceptron, updated where the beam's best is furthest ahead of the truth (Huang et al. 2012). After an
 * update the search resumes from the right state (Daumé and Marcu 2005), so that all of a long sentence is learnt from.
 */
export class Learner {
  readonly #guide: Guide<AdaptiveWeights>;
  readonly #beam: Beam;

  constructor(guide: Guide<AdaptiveWeights>) {
    this.#guide = guide;
    this.#beam = new Beam(guide);
  }

  /** Parses one sentence, and corrects the weights wherever the parse goes wrong. */
  learn({ tokens, steps }: Example): void {
    const beam = this.#beam;
    const margin = MARGIN * this.#guide.weights.scale;
    beam.start(tokens, (steps.length + 2) / 4);
    const truth = new GoldParse(beam.states, steps);
    const handicap: Handicap = (state, step, scores) => {
      scores[truth.actionIn(state, step)]! -= margin;
    };
    let gold = EMPTY;
    let goldTotal = 0;
    let stepsLost = 0;
    let worst = { lead: -Infinity, step: -1, gold, best: gold };
    steps.forEach((action, step) => {
      beam.advance(step, handicap);
      const rank = beam.rankOf(gold, action);
      if (rank >= 0) {
        goldTotal = beam.totals[rank]!;
        gold = beam.kept[rank]!;
      } else {
        goldTotal += beam.score(gold, step, beam.choices(gold, step))[action]! - margin;
        gold = beam.states.after(gold, step, action);
        stepsLost++;
      }
      if (rank === 0) return;
      const lead = beam.totals[0]! - goldTotal;
      if (lead >= worst.lead) worst = { lead, step, gold, best: beam.kept[0]! };
      if (stepsLost <= PATIENCE && step < steps.length - 1) return;
      this.#correct(worst.gold, worst.best, worst.step);
      beam.restart(gold);
      goldTotal = stepsLost = 0;
      worst.lead = -Infinity;
    });
    this.#guide.weights.step();
  }

  /** Rewards the steps that led to `gold` and penalises those that led to `best`, back to where they parted. */
  #correct(gold: number, best: number, lastStep: number): void {
    for (let step = lastStep, right = gold, wrong = best; right !== wrong; step--) {
      right = this.#propose(right, step, 1);
      wrong = this.#propose(wrong, step, -1);
    }
    this.#guide.weights.commit();
  }

  /** Proposes a change to the weights of the step that led to `state`, and returns the state before it. */
  #propose(state: number, step: number, delta: number): number {
    const beam = this.#beam;
    const { kinds, weights } = this.#guide;
    const previous = beam.states.fields[state + PREVIOUS]!;
    const count = beam.extract(previous, step, beam.choices(previous, step));
    weights.propose(kinds[step & 1]!.extractor.features, count, beam.states.fields[state + ACTION]!, delta);
    return previous;
  }
}
