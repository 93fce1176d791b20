import { compareStrings } from "../../core/python.ts";
import type { Tag } from "../tagging.ts";
import { Agenda } from "./agenda.ts";
import { TAGS } from "./columns.ts";
import type { TrainingCorpus } from "./corpus.ts";
import type { Feature } from "./feature.ts";
import { Rule, type RuleCondition } from "./rule.ts";
import { type Template, templateId } from "./template.ts";
import { type Candidate, TemplateCounts } from "./template-counts.ts";

/** A rule, and what it did to the training corpus when it was learnt. */
export interface LearntRule {
  readonly rule: Rule;
  /** `fixed` less `broken`. */
  readonly score: number;
  /** How many wrong tags it made right. */
  readonly fixed: number;
  /** How many right tags it made wrong. */
  readonly broken: number;
  /** How many wrong tags it changed into other wrong ones. */
  readonly other: number;
}

/** The part of the search that belongs to one template. Each has tables of its own, small enough to stay in cache. */
interface Branch {
  readonly id: string;
  readonly features: readonly Feature[];
  readonly counts: TemplateCounts;
  readonly agenda: Agenda;
  /** For each column, the offsets at which the template reads it. */
  readonly reads: readonly (readonly number[])[];
  /** The `repr` form of each rule that has been in a tie. */
  readonly sortKeys: Map<number, string>;
}

/** One run of training. Ties go to the rule whose `repr` form sorts first, and that form begins with its template's id. */
export class RuleSearch {
  readonly initialErrors: number;
  readonly #corpus: TrainingCorpus;
  /** In the order of their ids. */
  readonly #branches: readonly Branch[];

  constructor(corpus: TrainingCorpus, templates: readonly Template[], minScore: number, minAcc: number) {
    const errors = corpus.errors();
    this.initialErrors = errors.length;
    this.#corpus = corpus;
    const branches = templates.map(({ features }, index): Branch => {
      const counts = new TemplateCounts(
        corpus,
        features.map((feature) => corpus.probeOf(feature)),
      );
      counts.count(errors, 1);
      const agenda = new Agenda(counts, Math.max(1, minScore), minAcc);
      const reads = corpus.columns.map((_, column) => counts.offsetsIn(column));
      return { id: templateId(index), features, counts, agenda, reads, sortKeys: new Map() };
    });
    this.#branches = branches.sort((a, b) => compareStrings(a.id, b.id));
  }

  /** Finds the best rule and applies it to the corpus; `null` if none is good enough. */
  learnRule(): LearntRule | null {
    for (;;) {
      let branch = this.#branches[0];
      for (const other of this.#branches) if (other.agenda.top > branch!.agenda.top) branch = other;
      if (branch === undefined || branch.agenda.top === 0) return null;
      const tied = branch.agenda.examineTop();
      if (tied !== undefined) return this.#learn(branch, this.#firstOf(branch, tied));
    }
  }

  #firstOf(branch: Branch, tied: readonly number[]): number {
    const sortKey = (rule: number): string => {
      const key = branch.sortKeys.get(rule) ?? this.#ruleOf(branch, branch.counts.describe(rule)).format("repr");
      branch.sortKeys.set(rule, key);
      return key;
    };
    return tied.reduce((first, other) => (compareStrings(sortKey(other), sortKey(first)) < 0 ? other : first));
  }

  #learn(branch: Branch, best: number): LearntRule {
    const corpus = this.#corpus;
    const fixed = branch.counts.fixed(best);
    const broken = branch.counts.broken(best);
    const candidate = branch.counts.describe(best);
    const positions = corpus.findAll(candidate.tag, candidate.tests);
    this.#change(
      TAGS,
      positions,
      positions.map(() => candidate.replacement),
    );
    for (const change of corpus.ownChanges(positions)) this.#change(change.column, change.positions, change.values);
    const other = positions.length - fixed - broken;
    return { rule: this.#ruleOf(branch, candidate), score: fixed - broken, fixed, broken, other };
  }

  /** Changes values of the corpus, and keeps true the counts of the tokens that can see them. */
  #change(column: number, positions: readonly number[], values: readonly number[]): void {
    const corpus = this.#corpus;
    const readers = new Map<string, Int32Array>();
    const affected = this.#branches.map(({ reads }) => {
      const key = reads[column]!.join();
      if (!readers.has(key)) readers.set(key, corpus.readersOf(positions, reads[column]!));
      return readers.get(key)!;
    });
    for (const [i, { counts }] of this.#branches.entries()) counts.count(affected[i]!, -1);
    corpus.write({ column, positions, values });
    for (const [i, { counts }] of this.#branches.entries()) counts.count(affected[i]!, 1);
  }

  #ruleOf({ id, features }: Branch, { tag, replacement, tests }: Candidate): Rule {
    const { values } = this.#corpus;
    const conditions = tests.map(
      ({ column, value }, i): RuleCondition => [features[i]!, values[column]!.symbolOf(value)],
    );
    const tagOf = (number: number) => values[TAGS]!.symbolOf(number) as Tag;
    return new Rule(id, tagOf(tag), tagOf(replacement), conditions);
  }
}
