import type { HashedWeights } from "../../learn/hashed-weights.ts";
import type { PackedLexicon } from "../../learn/lexicon.ts";
import { type Actions, BARE, HEAD_RIGHT, PARTIAL, PHRASE_SHIFT, SHIFT } from "./actions.ts";
import { Agenda } from "./agenda.ts";
import type { StateFeatures } from "./features.ts";
import { ACTION, BELOW, EMPTY, END, GROWING, PREVIOUS, SIGNATURE, States } from "./states.ts";

/** What a model knows of one kind of step. */
export interface StepModel {
  readonly extractor: StateFeatures;
  /** The actions that the training trees take in each situation. No others are tried. */
  readonly precedents: PackedLexicon;
}

/** All that guides a search. */
export interface Guide<Weights extends HashedWeights = HashedWeights> {
  readonly actions: Actions;
  /** JOIN, then WRAP, so that `step & 1` is the index. */
  readonly kinds: readonly StepModel[];
  readonly weights: Weights;
  /** The most states that the beam holds. */
  readonly width: number;
  /** How far behind the best they can be, in training updates. */
  readonly reach: number;
}

/** In training, takes a margin from the score of the right action in a state, so that it must win by that much. */
export type Handicap = (state: number, step: number, scores: Int32Array) => void;

/** The one action of each kind of step that needs no precedent. */
const ONLY_SHIFT = Uint16Array.of(SHIFT);
const ONLY_BARE = Uint16Array.of(BARE);

function completesPhrase(action: number): boolean {
  return action >> PHRASE_SHIFT > 0 && !(action & PARTIAL);
}

/** Beam search over parser states, one step at a time (Zhang and Clark 2009). */
export class Beam {
  readonly states: States;
  /** The states kept, best first, and their scores. */
  readonly kept: Int32Array;
  readonly totals: Float64Array;
  size = 0;
  readonly #kinds: readonly StepModel[];
  readonly #weights: HashedWeights;
  readonly #agenda: Agenda;
  readonly #scores: Int32Array;
  /** What can be done with a partial phrase, by its reduction that completes it: shift, complete it, or extend it. */
  readonly #growths: readonly Uint16Array[];
  /** Every reduction that completes a phrase. */
  readonly #completions: Uint16Array;
  #length = 0;

  constructor({ actions, kinds, weights, width, reach }: Guide) {
    const joins = Uint16Array.from(actions.joinHashes.keys());
    this.states = new States(actions);
    this.kept = new Int32Array(width);
    this.totals = new Float64Array(width);
    this.#kinds = kinds;
    this.#weights = weights;
    this.#agenda = new Agenda(width + (width >> 1), reach * weights.scale);
    this.#scores = new Int32Array(Math.max(joins.length, actions.wrapHashes.length));
    this.#growths = Array.from(joins, (action) => Uint16Array.of(SHIFT, action, action | PARTIAL));
    this.#completions = joins.filter(completesPhrase);
  }

  /** Begins a sentence of `length` tokens, given by `encodeTokens`. */
  start(tokens: Int32Array, length: number): void {
    this.#length = length;
    this.states.reset(tokens);
    this.restart(EMPTY);
  }

  /** Goes on from one state alone. */
  restart(state: number): void {
    this.kept[0] = state;
    this.totals[0] = 0;
    this.size = 1;
  }

  /** The actions of the best parse of a sentence. */
  search(tokens: Int32Array, length: number): Int32Array {
    const steps = 4 * length - 2;
    this.start(tokens, length);
    for (let step = 0; step < steps; step++) this.advance(step);
    return this.states.history(this.kept[0]!, steps);
  }

  /** Takes one step. */
  advance(step: number, handicap?: Handicap): void {
    const agenda = this.#agenda;
    agenda.clear();
    for (let i = 0; i < this.size; i++) {
      const state = this.kept[i]!;
      const choices = this.choices(state, step);
      const scores = this.score(state, step, choices);
      handicap?.(state, step, scores);
      for (let k = 0; k < choices.length; k++) {
        const action = choices[k]!;
        const total = this.totals[i]! + scores[action]!;
        if (total > agenda.floor && (step & 1 || this.#canJoin(state, action))) agenda.add(total, state, action);
      }
    }
    this.#keepBest(step);
  }

  /** The actions worth scoring in a state. A partial phrase takes no chain, and can only grow as a head. */
  choices(state: number, step: number): Uint16Array {
    const { fields } = this.states;
    const growing = fields[state + GROWING]!;
    if (step & 1) return growing === 0 ? this.#precedents(state, step) : ONLY_BARE;
    const left = fields[state + BELOW]!;
    const leftGrowing = fields[left + GROWING]!;
    if (left === EMPTY || (growing !== 0 && leftGrowing !== 0)) return ONLY_SHIFT;
    if (growing !== 0) return this.#growths[(growing << PHRASE_SHIFT) | HEAD_RIGHT]!;
    if (leftGrowing !== 0) return this.#growths[leftGrowing << PHRASE_SHIFT]!;
    const usual = this.#precedents(state, step);
    for (let k = 0; k < usual.length; k++) if (this.#canJoin(state, usual[k]!)) return usual;
    // With no word left to shift, the two must be joined, however unheard of that is.
    return this.#completions;
  }

  #precedents(state: number, step: number): Uint16Array {
    const seen = this.#kinds[step & 1]!.precedents.get(this.states.situation(state, step));
    return seen?.labels ?? (step & 1 ? ONLY_BARE : ONLY_SHIFT);
  }

  /**
   * Leaves the features of a step in its kind's extractor, and returns their number. A step that can only leave its
   * item bare has none, which saves much of the work.
   */
  extract(state: number, step: number, choices: Uint16Array): number {
    return step & 1 && choices.length === 1 ? 0 : this.#kinds[step & 1]!.extractor.extract(this.states, state);
  }

  /** The scores of `choices` in a state, by action, until the next call. */
  score(state: number, step: number, choices: Uint16Array): Int32Array {
    const count = this.extract(state, step, choices);
    this.#weights.score(choices, this.#kinds[step & 1]!.extractor.features, count, this.#scores);
    return this.#scores;
  }

  /** Rules out dead ends: once the words run out, a phrase stays partial only if a finished item is left for it. */
  #canJoin(state: number, action: number): boolean {
    const { fields } = this.states;
    if (fields[state + END]! < this.#length) return true;
    if (!(action & PARTIAL)) return action !== SHIFT;
    const under = fields[fields[state + BELOW]! + BELOW]!;
    return under !== EMPTY && fields[under + GROWING] === 0;
  }

  /** The place in the beam of the state that `action` led to from `previous`, or -1. */
  rankOf(previous: number, action: number): number {
    const { fields } = this.states;
    for (let rank = 0; rank < this.size; rank++) {
      const state = this.kept[rank]!;
      if (fields[state + PREVIOUS] === previous && fields[state + ACTION] === action) return rank;
    }
    return -1;
  }

  /** Of states that differ only inside their finished phrases, the best stands for all, which makes room for others. */
  #keepBest(step: number): void {
    const { states, kept, totals } = this;
    const agenda = this.#agenda;
    let size = 0;
    for (let i = 0; i < agenda.size && size < kept.length && agenda.scores[i]! >= agenda.floor; i++) {
      const state = states.after(agenda.states[i]!, step, agenda.actions[i]!);
      const { fields } = states;
      let twin = 0;
      while (twin < size && fields[kept[twin]! + SIGNATURE] !== fields[state + SIGNATURE]) twin++;
      if (twin < size) continue;
      kept[size] = state;
      totals[size++] = agenda.scores[i]!;
    }
    this.size = size;
  }
}
