import { checkChoice, checkList, checkOptions } from "../../core/arguments.ts";
import { SyntagmaError } from "../../core/errors.ts";
import { type ModelReader, type ModelRecord, modelRecord, partRecord } from "../../core/model.ts";
import { checkTokens, type TaggedToken, type TaggedTokens, type Tokens } from "../../core/tokens.ts";
import { alignTags, goldSentences } from "../gold.ts";
import { BackoffChain } from "../sequential.ts";
import { Tagger } from "../tagger.ts";
import { checkTagger, isTag, isTagger, runTagger, type TaggerLike } from "../tagging.ts";
import { CompiledRules } from "./compiled-rules.ts";
import { isBuiltIn, isFeatureClass, isPropertyValue, Pos, Word } from "./feature.ts";
import { checkRules, Rule, type RuleCondition } from "./rule.ts";
import {
  type BrillStats,
  type BrillTrainStats,
  brillStats,
  formatTemplateStatistics,
  type TemplateStatisticsOptions,
  type Training,
} from "./statistics.ts";

/** One tag that one rule changed. */
export interface BrillChange {
  /** The index of the word in its sentence. */
  readonly index: number;
  readonly word: string;
  readonly from: string | null;
  readonly to: string | null;
  readonly rule: Rule;
  /** The index of the rule in `rules()`. */
  readonly ruleIndex: number;
}

/** How a sentence came by its tags. */
export interface BrillExplanation {
  /** The initial tagger's tags. */
  readonly initial: readonly TaggedToken[];
  /** The changes, in the order in which they were made. */
  readonly changes: readonly BrillChange[];
  /** The final tags, as `tag` gives them. */
  readonly tagged: readonly TaggedToken[];
}

/** Brill's (1995) transformation-based tagger: a list of rules corrects, one after another, an initial tagger's tags. */
export class BrillTagger extends Tagger {
  /** @internal */
  static readonly modelKind = "BrillTagger";
  /** @internal */
  static readonly modelVersion = 1;
  /** The tagger whose tags the rules start from. */
  readonly initialTagger: TaggerLike;
  readonly #rules: readonly Rule[];
  /** `null` if a rule has a user's feature, which only the rule itself can test. */
  readonly #compiled: CompiledRules | null;
  /** The initial tagger, if it can be asked word by word. */
  readonly #chain: BackoffChain | null;
  #training: Training | null = null;

  constructor(initialTagger: TaggerLike, rules: Iterable<Rule>) {
    super();
    this.initialTagger = checkTagger("initialTagger", initialTagger);
    this.#rules = Object.freeze(checkRules(rules));
    const isPlain = this.#rules.every((rule) => rule.conditions.every(([feature]) => isBuiltIn(feature.kind)));
    this.#compiled = isPlain ? new CompiledRules(this.#rules) : null;
    this.#chain = BackoffChain.of(initialTagger);
  }

  /** @internal A tagger that remembers how its rules were learnt. */
  static trained(initialTagger: TaggerLike, rules: Iterable<Rule>, training: Training | null): BrillTagger {
    const tagger = new BrillTagger(initialTagger, rules);
    tagger.#training = training;
    return tagger;
  }

  /** The rules, in the order in which they apply. */
  rules(): readonly Rule[] {
    return this.#rules;
  }

  /** The statistics of training, or the one that is named; `null` for a tagger that was built from given rules. */
  trainStats(): BrillTrainStats | null;
  trainStats<Name extends keyof BrillTrainStats>(statistic: Name): BrillTrainStats[Name] | null;
  trainStats(statistic?: keyof BrillTrainStats): unknown {
    if (this.#training === null) return null;
    const stats = { ...this.#training.stats, ruleScores: [...this.#training.stats.ruleScores] };
    if (statistic === undefined) return stats;
    return stats[checkChoice("statistic", statistic, Object.keys(stats) as (keyof BrillTrainStats)[])];
  }

  #initialTags(tokens: Tokens): TaggedToken[] {
    return runTagger(this.initialTagger, checkTokens(tokens)).slice();
  }

  tag(tokens: Tokens): TaggedToken[] {
    if (this.#compiled !== null && this.#chain !== null) return this.#compiled.tag(checkTokens(tokens), this.#chain);
    const tagged = this.#initialTags(tokens);
    if (this.#compiled !== null) this.#compiled.apply(tagged);
    else for (const rule of this.#rules) rule.applyEverywhere(tagged);
    return tagged;
  }

  /** Tags a sentence, and tells which rule changed which tag. */
  explain(tokens: Tokens): BrillExplanation {
    const initial = this.#initialTags(tokens);
    const tagged = initial.slice();
    const changes: BrillChange[] = [];
    this.#rules.forEach((rule, ruleIndex) => {
      for (const index of rule.applyEverywhere(tagged)) {
        changes.push({
          index,
          word: tagged[index]![0],
          from: rule.originalTag,
          to: rule.replacementTag,
          rule,
          ruleIndex,
        });
      }
    });
    return { initial, changes, tagged };
  }

  /** Tags the sentences, and counts the errors against `gold` that each rule mends. */
  batchTagIncremental(
    sequences: Iterable<Tokens>,
    gold: Iterable<TaggedTokens>,
  ): [tagged: TaggedToken[][], stats: BrillStats] {
    const explanations = checkList("sequences", sequences).map((tokens) => this.explain(tokens));
    const expected = goldSentences(gold);
    const initial = alignTags(
      explanations.map((explanation) => explanation.initial),
      expected,
    );
    const ruleScores = this.#rules.map(() => 0);
    explanations.forEach(({ changes }, s) => {
      for (const { index, from, to, ruleIndex } of changes) {
        const tag = expected[s]![index]![1];
        ruleScores[ruleIndex]! += Number(to === tag) - Number(from === tag);
      }
    });
    const isWrong = expected.flatMap((sentence, s) => sentence.map(([, tag], i) => tag !== initial[s]![i]));
    const counts = {
      tokenCount: isWrong.length,
      sequenceCount: explanations.length,
      initialErrors: isWrong.filter(Boolean).length,
    };
    return [explanations.map(({ tagged }) => [...tagged]), brillStats({ ...counts, ruleScores })];
  }

  /** A table of the templates, ranked by the errors that their rules mended in training, or in a test. */
  formatTemplateStatistics(options: TemplateStatisticsOptions = {}): string {
    if (this.#training !== null)
      return formatTemplateStatistics(this.#rules, this.#training, checkOptions(options, ["testStats", "printUnused"]));
    const reason = "This tagger was built from given rules, so it has no templates. Train one with BrillTaggerTrainer.";
    throw new SyntagmaError("NOT_TRAINED", reason);
  }

  override knows(word: string): boolean | null {
    return this.initialTagger.knows?.(word) ?? null;
  }

  override tagset(): readonly string[] {
    const tags = new Set([...(this.initialTagger.tagset?.() ?? []), ...this.#rules.map((rule) => rule.replacementTag)]);
    return [...tags].filter((tag) => tag !== null);
  }

  /** `<BrillTagger: rules=200>`. */
  override toString(): string {
    return `<BrillTagger: rules=${this.#rules.length}>`;
  }

  /** @internal */
  toModel(): ModelRecord {
    const rules = this.#rules.map((rule) => {
      const json = rule.toJSON();
      const conditions = json.conditions.map((fields, i) => ({
        ...fields,
        isOwn: !isBuiltIn(rule.conditions[i]![0].kind),
      }));
      return { ...json, conditions };
    });
    const training = this.#training && { ...this.#training.stats, templates: this.#training.templates };
    return modelRecord(BrillTagger, { initialTagger: partRecord(this.initialTagger), rules, training });
  }

  /** @internal */
  static fromModel(fields: ModelReader): BrillTagger {
    const rules = fields.groups("rules").map(readRule);
    const training = fields.value("training") === null ? null : readTraining(fields.group("training"), rules.length);
    return BrillTagger.trained(fields.part("initialTagger", isTagger), rules, training);
  }
}

const isInteger = (value: unknown): value is number => Number.isInteger(value);

function readRule(fields: ModelReader): Rule {
  const conditions = fields.groups("conditions").map(readCondition);
  const [original, replacement] = [fields.field("originalTag", isTag), fields.field("replacementTag", isTag)];
  return new Rule(fields.string("templateId"), original, replacement, conditions);
}

function readCondition(fields: ModelReader): RuleCondition {
  const name = fields.string("feature");
  const kind = fields.boolean("isOwn") ? fields.userCode(name) : [Word, Pos].find((ours) => ours.propertyName === name);
  if (!isFeatureClass(kind)) {
    const reason = `The model uses the feature "${name}". Hand the loader its class, a subclass of Feature, under that name.`;
    throw new SyntagmaError("MODEL_NEEDS_CODE", reason, { value: name });
  }
  return [new kind(fields.list("positions", isInteger)), fields.field("value", isPropertyValue)];
}

function readTraining(fields: ModelReader, ruleCount: number): Training {
  const templates = fields.strings("templates");
  const ruleScores = fields.list("ruleScores", isInteger);
  fields.check(ruleScores.length === ruleCount, "its rules and their scores differ in number");
  const stats = brillStats({
    tokenCount: fields.integer("tokenCount"),
    sequenceCount: fields.integer("sequenceCount"),
    initialErrors: fields.integer("initialErrors"),
    ruleScores,
  });
  const minAcc = fields.value("minAcc") === null ? null : fields.number("minAcc");
  return {
    stats: { ...stats, templateCount: templates.length, minScore: fields.number("minScore"), minAcc },
    templates,
  };
}
