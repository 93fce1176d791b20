import { withCapacity } from "../../core/buffers.ts";
import { mix } from "../../core/hash.ts";
import { OUTSIDE } from "../../learn/templates.ts";
import { type Actions, BARE, HEAD_RIGHT, PARTIAL, PHRASE_SHIFT, SHIFT } from "./actions.ts";
import { rowOf, TAG } from "./tokens.ts";

// A state is the offset of a record in `States.fields`. The record describes the top item of the stack.

/** The state before, and the action that led from it. */
export const PREVIOUS = 0;
export const ACTION = 1;
/** The state whose top item lies directly under this one's. */
export const BELOW = 2;
/** The item's words are those from `START` up to `END`, where the queue begins. */
export const START = 3;
export const END = 4;
export const HEAD = 5;
/** The hash of the item's label, which for a word is its tag. */
export const LABEL = 6;
/** The states that hold the two items that were joined. A chain keeps those of the item inside it. */
export const LEFT = 7;
export const RIGHT = 8;
/** A hash of the labels of all the item's children. */
export const RULE = 9;
/** The number of the phrase, from 1, if the item is partial; else 0. */
export const GROWING = 10;
/** A hash of the label, head and extent of every item on the stack. */
export const SIGNATURE = 11;
const RECORD = 12;

/** The state with an empty stack. It is below itself and its own child, so features need not test for it. */
export const EMPTY = 0;

/** The states of the parses of one sentence. They share their stacks and their histories, and are never changed. */
export class States {
  fields: Int32Array = new Int32Array(1024 * RECORD);
  #size = RECORD;
  /** The sentence, as `encodeTokens` gives it. */
  tokens: Int32Array = new Int32Array(0);
  readonly #actions: Actions;

  constructor(actions: Actions) {
    this.#actions = actions;
    this.fields[EMPTY + START] = this.fields[EMPTY + HEAD] = -1;
    this.fields[EMPTY + LABEL] = this.fields[EMPTY + RULE] = OUTSIDE;
  }

  /** Begins a sentence. */
  reset(tokens: Int32Array): void {
    this.tokens = tokens;
    this.#size = RECORD;
  }

  /** The state that `action` leads to at the given step. */
  after(state: number, step: number, action: number): number {
    const next = this.#size;
    this.#size += RECORD;
    if (this.#size > this.fields.length) this.fields = withCapacity(this.fields, this.#size);
    if (step & 1) this.#wrap(state, action, next);
    else if (action === SHIFT) this.#shift(state, next);
    else this.#reduce(state, action, next);
    const { fields } = this;
    fields[next + PREVIOUS] = state;
    fields[next + ACTION] = action;
    const item = fields[next + LABEL]! + (fields[next + HEAD]! << 16) + fields[next + END]!;
    fields[next + SIGNATURE] = mix(fields[fields[next + BELOW]! + SIGNATURE]!, item | 0);
    return next;
  }

  #shift(state: number, next: number): void {
    const { fields } = this;
    const word = fields[state + END]!;
    fields[next + BELOW] = state;
    fields[next + START] = fields[next + HEAD] = word;
    fields[next + END] = word + 1;
    fields[next + LABEL] = fields[next + RULE] = this.tokens[rowOf(word) + TAG]!;
    fields[next + LEFT] = fields[next + RIGHT] = EMPTY;
    fields[next + GROWING] = 0;
  }

  #reduce(right: number, action: number, next: number): void {
    const { fields } = this;
    const left = fields[right + BELOW]!;
    const head = action & HEAD_RIGHT ? right : left;
    const other = action & HEAD_RIGHT ? left : right;
    fields[next + BELOW] = fields[left + BELOW]!;
    fields[next + START] = fields[left + START]!;
    fields[next + END] = fields[right + END]!;
    fields[next + HEAD] = fields[head + HEAD]!;
    fields[next + LABEL] = this.#actions.joinHashes[action]!;
    fields[next + LEFT] = left;
    fields[next + RIGHT] = right;
    const soFar = fields[head + (fields[head + GROWING] === 0 ? LABEL : RULE)]!;
    fields[next + RULE] = mix(soFar, fields[other + LABEL]! ^ (action & HEAD_RIGHT));
    fields[next + GROWING] = action & PARTIAL ? action >> PHRASE_SHIFT : 0;
  }

  #wrap(state: number, chain: number, next: number): void {
    const { fields } = this;
    for (let field = BELOW; field < SIGNATURE; field++) fields[next + field] = fields[state + field]!;
    if (chain === BARE) return;
    fields[next + LABEL] = this.#actions.wrapHashes[chain]!;
    fields[next + RULE] = mix(fields[state + LABEL]!, chain);
  }

  /** Takes the steps of a whole parse, and tells `visit` of each. */
  follow(steps: Int32Array, visit: (state: number, step: number, next: number) => void): void {
    for (let step = 0, state = EMPTY; step < steps.length; step++) {
      const next = this.after(state, step, steps[step]!);
      visit(state, step, next);
      state = next;
    }
  }

  /** All that is known of the next step before any feature is read: the labels of the items that it acts on. */
  situation(state: number, step: number): number {
    const { fields } = this;
    return step & 1 ? fields[state + LABEL]! : mix(fields[fields[state + BELOW]! + LABEL]!, fields[state + LABEL]!);
  }

  /** The actions that led to a state which is `count` steps from the start. */
  history(state: number, count: number): Int32Array {
    const steps = new Int32Array(count);
    for (let step = count - 1, at = state; step >= 0; step--, at = this.fields[at + PREVIOUS]!) {
      steps[step] = this.fields[at + ACTION]!;
    }
    return steps;
  }
}
