import { withCapacity } from "../../core/buffers.ts";
import { TupleTable } from "../../core/tuple-table.ts";
import { type Probe, TAGS, type Test } from "./columns.ts";
import type { TrainingCorpus } from "./corpus.ts";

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
  readonly tag: number;
  readonly replacement: number;
  readonly tests: readonly Test[];
}

/**
 * Every rule of one template that would mend some error, with its counts.
 *
 * A rule is a context and a new tag; a context is the tuple of a value for each feature, and the tag to change. The
 * errors that a rule would fix are few, and are all counted. The right tags that it would break are many, and the same
 * for all rules of a context (Ngai and Florian 2001); they are counted only on demand, and only as far into the corpus
 * as it takes to show that the rule is not the best (Ramshaw and Marcus 1994).
 */
export class TemplateCounts {
  /** Called for a rule whose fixes went up or whose breaks went down. */
  onImproved: ((rule: number) => void) | null = null;
  /** Rules are numbered from 1 to this. */
  lastRule = 0;
  readonly #corpus: TrainingCorpus;
  readonly #probes: readonly Probe[];
  readonly #contexts: TupleTable;
  /** The contexts whose breaks are being counted, and the number of each. They are few, so this table stays in cache. */
  readonly #watched: TupleTable;
  readonly #watchedContexts: number[] = [];
  #contextData = new Int32Array(0);
  #ruleData = new Int32Array(0);

  constructor(corpus: TrainingCorpus, probes: readonly Probe[]) {
    this.#corpus = corpus;
    this.#probes = probes;
    this.#contexts = new TupleTable(probes.length + 1);
    this.#watched = new TupleTable(probes.length + 1);
  }

  /** The offsets at which the template reads a column. It always reads the tag of the token itself. */
  offsetsIn(column: number): number[] {
    const offsets = this.#probes.flatMap((probe) => (probe.column === column ? [...probe.offsets] : []));
    return [...new Set(column === TAGS ? [0, ...offsets] : offsets)];
  }

  fixed(rule: number): number {
    return this.#ruleData[rule * RULE_FIELDS + FIXED]!;
  }

  /** The breaks counted so far, which are all of them after a `countBreaks` that stayed within its limit. */
  broken(rule: number): number {
    return this.#contextData[this.#contextOf(rule) * CONTEXT_FIELDS + BROKEN]!;
  }

  describe(rule: number): Candidate {
    const item = (index: number): number => this.#contexts.at(this.#contextOf(rule), index);
    return {
      tag: item(this.#probes.length),
      replacement: this.#ruleData[rule * RULE_FIELDS + REPLACEMENT]!,
      tests: this.#probes.map(({ column, offsets }, i) => ({ column, offsets, value: item(i) })),
    };
  }

  /** Goes on counting the rule's breaks, to the end of the corpus or until there are more than `limit`. */
  countBreaks(rule: number, limit: number): void {
    const corpus = this.#corpus;
    const data = this.#contextData;
    const context = this.#contextOf(rule);
    const row = context * CONTEXT_FIELDS;
    if (data[row + COUNTED_TO]! >= corpus.size) return;
    const { tuples, width } = this.#contexts;
    this.#watchedContexts[this.#watched.load(tuples, context * width).intern()] = context;
    const { tag, tests } = this.describe(rule);
    const anchor = corpus.anchorOfRight(tag, tests);
    while (data[row + BROKEN]! <= limit && data[row + COUNTED_TO]! < corpus.size) {
      const at = corpus.next(anchor, data[row + COUNTED_TO]!, tag, tests);
      if (at < corpus.size && corpus.isRight(at)) data[row + BROKEN]!++;
      data[row + COUNTED_TO] = at + 1;
    }
  }

  /** Adds `step`, 1 or -1, to the counts of each context that is found at any of the positions. */
  count(positions: Int32Array, step: number): void {
    const tags = this.#corpus.columns[TAGS]!;
    const { key } = this.#contexts;
    for (let i = 0; i < positions.length; i++) {
      key[key.length - 1] = tags[positions[i]!]!;
      this.#fill(0, positions[i]!, step);
    }
  }

  #contextOf(rule: number): number {
    return this.#ruleData[rule * RULE_FIELDS + CONTEXT]!;
  }

  /** Completes the key in every way, from feature `from` on. Only a feature with several offsets branches. */
  #fill(from: number, at: number, step: number): void {
    const corpus = this.#corpus;
    const probes = this.#probes;
    const { key } = this.#contexts;
    const start = corpus.start[at]!;
    const end = corpus.end[at]!;
    for (let depth = from; depth < probes.length; depth++) {
      const { column, offsets } = probes[depth]!;
      const values = corpus.columns[column]!;
      let first = 0;
      while (first < offsets.length && at + offsets[first]! < start) first++;
      if (first === offsets.length || at + offsets[first]! >= end) return;
      for (let i = first + 1; i < offsets.length && at + offsets[i]! < end; i++) {
        key[depth] = values[at + offsets[i]!]!;
        // A value that is in the window twice makes one context.
        let earliest = first;
        while (values[at + offsets[earliest]!] !== key[depth]) earliest++;
        if (earliest === i) this.#fill(depth + 1, at, step);
      }
      key[depth] = values[at + offsets[first]!]!;
    }
    if (key[probes.length] === corpus.gold[at]) this.#countBreak(at, step);
    else this.#countFix(corpus.gold[at]!, step);
  }

  #countBreak(at: number, step: number): void {
    const watched = this.#watched.load(this.#contexts.key, 0).find();
    if (watched < 0) return;
    const row = this.#watchedContexts[watched]! * CONTEXT_FIELDS;
    const data = this.#contextData;
    if (at >= data[row + COUNTED_TO]!) return;
    data[row + BROKEN]! += step;
    if (step > 0) return;
    for (let rule = data[row + FIRST_RULE]!; rule !== 0; rule = this.#ruleData[rule * RULE_FIELDS + NEXT_RULE]!) {
      this.onImproved?.(rule);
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
    if (step > 0) this.onImproved?.(rule);
  }

  #addRule(context: number, replacement: number): number {
    const rule = ++this.lastRule;
    const row = rule * RULE_FIELDS;
    if (row + RULE_FIELDS > this.#ruleData.length) this.#ruleData = withCapacity(this.#ruleData, row + RULE_FIELDS);
    this.#ruleData[row + CONTEXT] = context;
    this.#ruleData[row + REPLACEMENT] = replacement;
    this.#ruleData[row + NEXT_RULE] = this.#contextData[context * CONTEXT_FIELDS + FIRST_RULE]!;
    this.#contextData[context * CONTEXT_FIELDS + FIRST_RULE] = rule;
    return rule;
  }
}
