import { withCapacity } from "../../core/buffers.ts";
import { TupleTable } from "../../core/tuple-table.ts";
import { type Probe, TAGS, type Test } from "./columns.ts";
import type { TrainingCorpus } from "./corpus.ts";

/** A context is the tuple of a template, the tag to change, and a value for each of the template's features. */
const TEMPLATE = 0;
const TAG = 1;
const VALUES = 2;

// The fields of a context in `#contextData`.
const BROKEN = 0;
const COUNTED_TO = 1;
const FIRST_RULE = 2;
const CONTEXT_FIELDS = 3;

// The fields of a rule in `#ruleData`. Rules are numbered from 1, so that 0 ends a context's list of them.
const CONTEXT = 0;
const REPLACEMENT = 1;
const FIXED = 2;
const NEXT_RULE = 3;
const RULE_FIELDS = 4;

/** A rule in numbers. */
export interface Candidate {
  readonly template: number;
  readonly tag: number;
  readonly replacement: number;
  readonly tests: readonly Test[];
}

/**
 * Every rule that would mend some error, with counts that are kept true as the corpus changes.
 *
 * A rule is a context and a new tag. The errors that it would fix are few, and are all counted. The right tags that it
 * would break are many, and the same for all rules of a context (Ngai and Florian 2001); they are counted only on
 * demand, and only as far into the corpus as is needed to show that the rule is not the best (Ramshaw and Marcus 1994).
 */
export class Candidates {
  /** How many tags were wrong at the start. */
  readonly initialErrors: number;
  /** Called for a rule whose fixes went up or whose breaks went down. */
  onImproved: (rule: number) => void = () => {};
  readonly #corpus: TrainingCorpus;
  readonly #templates: readonly (readonly Probe[])[];
  /** For each column, pairs of a template and an offset at which it reads that column, end to end. */
  readonly #readers: readonly Int32Array[];
  readonly #contexts: TupleTable;
  #contextData = new Int32Array(0);
  #ruleData = new Int32Array(0);
  #lastRule = 0;

  constructor(corpus: TrainingCorpus, templates: readonly (readonly Probe[])[]) {
    this.#corpus = corpus;
    this.#templates = templates;
    this.#readers = corpus.columns.map((_, column) => readersOf(column, templates));
    this.#contexts = new TupleTable(VALUES + templates.reduce((most, probes) => Math.max(most, probes.length), 0));
    const errors: number[] = [];
    for (let at = 0; at < corpus.size; at++) if (!corpus.isRight(at)) errors.push(at);
    this.initialErrors = errors.length;
    for (let template = 0; template < templates.length; template++) {
      for (let i = 0; i < errors.length; i++) this.#count(template, errors[i]!, 1);
    }
  }

  /** Rules are numbered from 1 to this. */
  get lastRule(): number {
    return this.#lastRule;
  }

  fixed(rule: number): number {
    return this.#ruleData[rule * RULE_FIELDS + FIXED]!;
  }

  /** The breaks counted so far, which are all of them after a `countBreaks` that stayed within its limit. */
  broken(rule: number): number {
    return this.#contextData[this.#contextOf(rule) * CONTEXT_FIELDS + BROKEN]!;
  }

  templateOf(rule: number): number {
    return this.#contexts.at(this.#contextOf(rule), TEMPLATE);
  }

  describe(rule: number): Candidate {
    const context = this.#contextOf(rule);
    const template = this.templateOf(rule);
    const tests = this.#templates[template]!.map(({ column, offsets }, i) => ({
      column,
      offsets,
      value: this.#contexts.at(context, VALUES + i),
    }));
    const replacement = this.#ruleData[rule * RULE_FIELDS + REPLACEMENT]!;
    return { template, tag: this.#contexts.at(context, TAG), replacement, tests };
  }

  /** Goes on counting the rule's breaks, to the end of the corpus or until there are more than `limit`. */
  countBreaks(rule: number, limit: number): void {
    const corpus = this.#corpus;
    const data = this.#contextData;
    const row = this.#contextOf(rule) * CONTEXT_FIELDS;
    if (data[row + COUNTED_TO]! >= corpus.size) return;
    const { tag, tests } = this.describe(rule);
    const anchor = corpus.anchorOfRight(tag, tests);
    while (data[row + BROKEN]! <= limit && data[row + COUNTED_TO]! < corpus.size) {
      const at = corpus.next(anchor, data[row + COUNTED_TO]!, tag, tests);
      if (at < corpus.size && corpus.isRight(at)) data[row + BROKEN]!++;
      data[row + COUNTED_TO] = at + 1;
    }
  }

  /** Changes one value of the corpus, and the counts of the tokens that can see it. */
  set(column: number, at: number, value: number): void {
    const values = this.#corpus.columns[column]!;
    if (values[at] === value) return;
    this.#countReaders(column, at, -1);
    values[at] = value;
    this.#countReaders(column, at, 1);
  }

  #contextOf(rule: number): number {
    return this.#ruleData[rule * RULE_FIELDS + CONTEXT]!;
  }

  #countReaders(column: number, changed: number, step: number): void {
    const readers = this.#readers[column]!;
    const start = this.#corpus.start[changed]!;
    const end = this.#corpus.end[changed]!;
    for (let i = 0; i < readers.length; i += 2) {
      const at = changed - readers[i + 1]!;
      if (at >= start && at < end) this.#count(readers[i]!, at, step);
    }
  }

  /** Adds `step` to the counts of each context that a template finds at a token. */
  #count(template: number, at: number, step: number): void {
    const { key } = this.#contexts;
    const probes = this.#templates[template]!;
    key[TEMPLATE] = template;
    key[TAG] = this.#corpus.columns[TAGS]![at]!;
    for (let i = VALUES + probes.length; i < key.length; i++) key[i] = 0;
    this.#fill(probes, 0, at, step);
  }

  /** Completes the key in every way, from feature `depth` on. */
  #fill(probes: readonly Probe[], depth: number, at: number, step: number): void {
    const corpus = this.#corpus;
    if (depth === probes.length) {
      if (corpus.isRight(at)) this.#countBreak(at, step);
      else this.#countFix(corpus.gold[at]!, step);
      return;
    }
    const { column, offsets } = probes[depth]!;
    const values = corpus.columns[column]!;
    let first = 0;
    while (first < offsets.length && at + offsets[first]! < corpus.start[at]!) first++;
    for (let i = first; i < offsets.length && at + offsets[i]! < corpus.end[at]!; i++) {
      const value = values[at + offsets[i]!]!;
      // A value that is in the window twice makes one context.
      let earliest = first;
      while (values[at + offsets[earliest]!] !== value) earliest++;
      if (earliest < i) continue;
      this.#contexts.key[VALUES + depth] = value;
      this.#fill(probes, depth + 1, at, step);
    }
  }

  #countBreak(at: number, step: number): void {
    const row = this.#contexts.find() * CONTEXT_FIELDS;
    const data = this.#contextData;
    if (row < 0 || at >= data[row + COUNTED_TO]!) return;
    data[row + BROKEN]! += step;
    if (step > 0) return;
    for (let rule = data[row + FIRST_RULE]!; rule !== 0; rule = this.#ruleData[rule * RULE_FIELDS + NEXT_RULE]!) {
      this.onImproved(rule);
    }
  }

  #countFix(replacement: number, step: number): void {
    const context = this.#contexts.intern();
    const row = context * CONTEXT_FIELDS;
    if (row + CONTEXT_FIELDS > this.#contextData.length) {
      this.#contextData = withCapacity(this.#contextData, row + CONTEXT_FIELDS);
    }
    let rule = this.#contextData[row + FIRST_RULE]!;
    while (rule !== 0 && this.#ruleData[rule * RULE_FIELDS + REPLACEMENT] !== replacement) {
      rule = this.#ruleData[rule * RULE_FIELDS + NEXT_RULE]!;
    }
    if (rule === 0) rule = this.#addRule(context, replacement);
    this.#ruleData[rule * RULE_FIELDS + FIXED]! += step;
    if (step > 0) this.onImproved(rule);
  }

  #addRule(context: number, replacement: number): number {
    const rule = ++this.#lastRule;
    const row = rule * RULE_FIELDS;
    if (row + RULE_FIELDS > this.#ruleData.length) this.#ruleData = withCapacity(this.#ruleData, row + RULE_FIELDS);
    this.#ruleData[row + CONTEXT] = context;
    this.#ruleData[row + REPLACEMENT] = replacement;
    this.#ruleData[row + NEXT_RULE] = this.#contextData[context * CONTEXT_FIELDS + FIRST_RULE]!;
    this.#contextData[context * CONTEXT_FIELDS + FIRST_RULE] = rule;
    return rule;
  }
}

/** Every template reads the tag of the token itself. */
function readersOf(column: number, templates: readonly (readonly Probe[])[]): Int32Array {
  const pairs = templates.flatMap((probes, template) => {
    const offsets = probes.flatMap((probe) => (probe.column === column ? [...probe.offsets] : []));
    return [...new Set(column === TAGS ? [0, ...offsets] : offsets)].flatMap((offset) => [template, offset]);
  });
  return Int32Array.from(pairs);
}
