// What a template can read of a parser state. `s0` to `s3` are the items of the stack from the top down, and `q0` to
// `q3` the words not yet shifted, as in Zhang and Clark (2009). Saved models refer to these values by name.

import { invalidArgument } from "../../core/arguments.ts";
import { mix } from "../../core/hash.ts";
import { dropFeatures } from "../../learn/dropout.ts";
import { ABSENT } from "../../learn/spelling.ts";
import { FeatureExtractor } from "../../learn/templates.ts";
import { BELOW, EMPTY, END, HEAD, LABEL, LEFT, RIGHT, RULE, START, type States } from "./states.ts";
import { lengthClass, MARKS, NEXT_LINK, NEXT_MARK, NEXT_VERB, rowOf, STEM, SUFFIX, TAG, WORD } from "./tokens.ts";

const ITEM_VALUES = [
  "c", // the category
  "w", // the head's word, tag, stem and suffix
  "t",
  "stem",
  "suffix",
  "rule", // the categories of the children
  "length",
  "marks", // how many punctuation marks it holds
  "first.w", // the words at its edges, and the one before it
  "first.t",
  "last.w",
  "last.t",
  "before.w",
  "before.t",
  "left.c", // the two items that it was joined from
  "right.c",
  "other.w", // the head of the one that did not give it its head
  "other.t",
];

const VALUES: readonly string[] = [
  ...ITEM_VALUES.map((name) => `s0.${name}`),
  ...ITEM_VALUES.map((name) => `s1.${name}`),
  ...["s2.c", "s2.w", "s2.t", "s2.stem", "s3.c", "s3.w", "distance"],
  ...["q0.w", "q0.t", "q0.suffix", "q1.w", "q1.t", "q2.w", "q2.t", "q3.t", "next.verb", "next.mark", "next.link"],
];

const MANY_MARKS = 3;

/** Turns states into features by a list of templates, each the names of the values that it joins: `"s0.c q0.w"`. */
export class StateFeatures {
  readonly templates: readonly string[];
  /** The features found by the last call of `extract`. */
  readonly features: Int32Array;
  /** In training, the share of the features that is left out, and what decides which. */
  dropout = 0;
  salt = 0;
  readonly #extractor: FeatureExtractor;
  readonly #values = new Int32Array(VALUES.length);

  /** `kind` keeps these features apart from those that the same templates give for the other kind of step. */
  constructor(templates: readonly string[], kind: number) {
    const read = (source: string) => ({
      source: `${kind} ${source}`,
      parts: source.split(" ").map((name) => {
        if (!VALUES.includes(name)) throw invalidArgument("A feature template", "made of a state's values", source);
        return { column: VALUES.indexOf(name), offset: 0 };
      }),
    });
    this.templates = templates;
    this.#extractor = new FeatureExtractor(templates.map(read), 0);
    this.features = this.#extractor.features;
  }

  /** Fills `features` for a state, and returns how many there are. */
  extract({ fields, tokens }: States, state: number): number {
    const values = this.#values;
    const s1 = fields[state + BELOW]!;
    const s2 = fields[s1 + BELOW]!;
    const s3 = fields[s2 + BELOW]!;
    const head = rowOf(fields[s2 + HEAD]!);
    const next = fields[state + END]!;
    this.#describeItem(fields, state, tokens, 0);
    this.#describeItem(fields, s1, tokens, ITEM_VALUES.length);
    let at = 2 * ITEM_VALUES.length;
    values[at++] = fields[s2 + LABEL]!;
    values[at++] = tokens[head + WORD]!;
    values[at++] = tokens[head + TAG]!;
    values[at++] = tokens[head + STEM]!;
    values[at++] = fields[s3 + LABEL]!;
    values[at++] = tokens[rowOf(fields[s3 + HEAD]!) + WORD]!;
    values[at++] = lengthClass(fields[state + HEAD]! - fields[s1 + HEAD]!);
    values[at++] = tokens[rowOf(next) + WORD]!;
    values[at++] = tokens[rowOf(next) + TAG]!;
    values[at++] = tokens[rowOf(next) + SUFFIX]!;
    values[at++] = tokens[rowOf(next + 1) + WORD]!;
    values[at++] = tokens[rowOf(next + 1) + TAG]!;
    values[at++] = tokens[rowOf(next + 2) + WORD]!;
    values[at++] = tokens[rowOf(next + 2) + TAG]!;
    values[at++] = tokens[rowOf(next + 3) + TAG]!;
    values[at++] = tokens[rowOf(next) + NEXT_VERB]!;
    values[at++] = tokens[rowOf(next) + NEXT_MARK]!;
    values[at] = tokens[rowOf(next) + NEXT_LINK]!;
    return dropFeatures(this.features, this.#extractor.extract(values, 0), this.dropout, this.salt);
  }

  /** Writes the `ITEM_VALUES` of the top item of a state. A single word has none of those that describe a phrase. */
  #describeItem(fields: Int32Array, item: number, tokens: Int32Array, from: number): void {
    const values = this.#values;
    const start = fields[item + START]!;
    const end = fields[item + END]!;
    const head = rowOf(fields[item + HEAD]!);
    const before = rowOf(Math.max(-1, start - 1));
    const left = fields[item + LEFT]!;
    const right = fields[item + RIGHT]!;
    const other = rowOf(fields[(fields[left + HEAD] === fields[item + HEAD] ? right : left) + HEAD]!);
    const isWord = left === EMPTY;
    let at = from;
    values[at++] = fields[item + LABEL]!;
    values[at++] = tokens[head + WORD]!;
    values[at++] = tokens[head + TAG]!;
    values[at++] = tokens[head + STEM]!;
    values[at++] = tokens[head + SUFFIX]!;
    values[at++] = fields[item + RULE]!;
    values[at++] = lengthClass(end - start);
    values[at++] = mix(1, Math.min(MANY_MARKS, tokens[rowOf(end) + MARKS]! - tokens[rowOf(start) + MARKS]!));
    values[at++] = isWord ? ABSENT : tokens[rowOf(start) + WORD]!;
    values[at++] = tokens[rowOf(start) + TAG]!;
    values[at++] = isWord ? ABSENT : tokens[rowOf(end - 1) + WORD]!;
    values[at++] = tokens[rowOf(end - 1) + TAG]!;
    values[at++] = tokens[before + WORD]!;
    values[at++] = tokens[before + TAG]!;
    values[at++] = isWord ? ABSENT : fields[left + LABEL]!;
    values[at++] = isWord ? ABSENT : fields[right + LABEL]!;
    values[at++] = isWord ? ABSENT : tokens[other + WORD]!;
    values[at] = isWord ? ABSENT : tokens[other + TAG]!;
  }
}
