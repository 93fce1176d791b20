/**
 * What a grammar knows of a leftmost derivation beyond the names of its categories, such as their features. States are
 * immutable, and stand for the categories that are still to be rewritten.
 */
export interface Guide<State = unknown> {
  /** The state in which only the start symbol is pending. */
  readonly initial: State;
  /** The state after the rule with this number rewrites the leftmost pending category, or `undefined` if it cannot. */
  apply(state: State, rule: number): State | undefined;
  /** A text that is the same for states which allow the same derivations. */
  key(state: State): string;
}

/** The guide of a grammar whose categories are nothing but names. */
export const NO_GUIDE: Guide = { initial: null, apply: () => null, key: () => "" };
