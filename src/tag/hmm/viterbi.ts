import { withCapacity } from "../../core/buffers.ts";
import type { Emission } from "./emissions.ts";
import { BOUNDARY, type Transitions } from "./transitions.ts";

const END: Emission = { states: [BOUNDARY], weights: [1] };

/**
 * Finds the likeliest states of a sentence under a second-order model, by Viterbi's algorithm with a beam.
 *
 * A node is the best path to one pair of last states. Nodes are numbered across the sentence, word after word, and
 * within a word those with the same last state are neighbours.
 */
export class Viterbi {
  readonly #transitions: Transitions;
  readonly #beam: number;
  #state = new Int32Array(1);
  #parent = new Int32Array(1);
  /** How often the node's last two states were seen together. */
  #pairs = new Float64Array(1);
  /** The path's probability relative to the best at its word, which keeps long sentences from underflowing. */
  #score = new Float64Array(1);

  /** A path is dropped when the best one is more than `beam` times as likely. */
  constructor(transitions: Transitions, beam: number) {
    this.#transitions = transitions;
    this.#beam = beam;
  }

  decode(emissions: readonly Emission[]): Int32Array {
    // Node 0 is the two boundaries before the sentence, and its own parent.
    this.#pairs[0] = this.#transitions.pairFrequency(BOUNDARY, BOUNDARY);
    this.#score[0] = 1;
    let start = 0;
    let end = 1;
    for (let i = 0; i <= emissions.length; i++) {
      const next = this.#prune(end, this.#extend(start, end, emissions[i] ?? END));
      start = end;
      end = next;
    }
    const states = new Int32Array(emissions.length);
    let node = this.#score.indexOf(1, start);
    for (let i = emissions.length - 1; i >= 0; i--) {
      node = this.#parent[node]!;
      states[i] = this.#state[node]!;
    }
    return states;
  }

  /** Adds the nodes that follow those from `start` to `end`, and returns where they end. */
  #extend(start: number, end: number, { states, weights }: Emission): number {
    this.#reserve(end + states.length * (end - start));
    const transitions = this.#transitions;
    const state = this.#state;
    const score = this.#score;
    let added = end;
    for (let k = 0; k < states.length; k++) {
      const third = states[k]!;
      for (let node = start; node < end; added++) {
        const second = state[node]!;
        const pairs = transitions.pairFrequency(second, third);
        const lowerOrders = transitions.lowerOrders(second, third, pairs);
        state[added] = third;
        this.#pairs[added] = pairs;
        score[added] = -1;
        for (; node < end && state[node] === second; node++) {
          const first = state[this.#parent[node]!]!;
          const thirdOrder = pairs === 0 ? 0 : transitions.thirdOrder(first, second, third, this.#pairs[node]!);
          const candidate = score[node]! * (lowerOrders + thirdOrder) * weights[k]!;
          if (candidate <= score[added]!) continue;
          score[added] = candidate;
          this.#parent[added] = node;
        }
      }
    }
    return added;
  }

  /** Rescales the nodes from `start` to `end`, drops those outside the beam, and returns where the rest end. */
  #prune(start: number, end: number): number {
    const score = this.#score;
    let best = 0;
    for (let node = start; node < end; node++) best = Math.max(best, score[node]!);
    let kept = start;
    for (let node = start; node < end; node++) {
      if (score[node]! * this.#beam < best) continue;
      score[kept] = score[node]! / best;
      this.#state[kept] = this.#state[node]!;
      this.#parent[kept] = this.#parent[node]!;
      this.#pairs[kept++] = this.#pairs[node]!;
    }
    return kept;
  }

  #reserve(nodes: number): void {
    if (nodes <= this.#state.length) return;
    this.#state = withCapacity(this.#state, nodes);
    this.#parent = withCapacity(this.#parent, nodes);
    this.#pairs = withCapacity(this.#pairs, nodes);
    this.#score = withCapacity(this.#score, nodes);
  }
}
