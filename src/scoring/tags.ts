// Scoring part-of-speech tags, or any other one label a word.

import { SyntagmaError } from "../core/errors.ts";
import { type EnglishTagset, englishTagger, uposTags } from "../english/tagger.ts";
import { taggedTokensOf, tagsOf } from "../formats/sentence.ts";
import { formatLabel } from "../metrics/confusion-matrix.ts";
import { formatColumns, formatCount, formatPercent, formatPoints } from "../metrics/score-text.ts";
import { taggerSummary } from "../report/summaries.ts";
import type { CorpusSentence } from "../sentence/sentence.ts";
import { disagreements } from "../tag/comparison.ts";
import { bracketRespeller, EMPTY_ELEMENT, TagUnifier, unnamed } from "../tag/conventions.ts";
import { accuracyOfCounts, TagEvaluation } from "../tag/evaluation.ts";
import { formatEvaluation } from "../tag/evaluation-report.ts";
import { noGoldData, type Tagging, unified } from "../tag/gold.ts";
import { isTagger, runTagger, type TaggerLike, untag } from "../tag/tagging.ts";
import { recognizeTagset } from "../tag/tagset-of.ts";
import { tagMapper } from "../tag/tagsets.ts";
import { checkTagsets } from "./tagset-check.ts";
import { type Scorer, type Scores, type ScoringOptions, type Setting, type System, type Task, TOP } from "./task.ts";

interface TagScores extends Scores {
  readonly evaluation: TagEvaluation;
}

export const tagTask: Task<TagScores> = {
  name: "tag",
  measure: "Accuracy",
  statistic: accuracyOfCounts,
  owns: isTagger,
  layerOf: (sentence) => sentence.tags,
  prepare: taggedSentences,
  predictor,
  scorer: (system, setting) => new TagScorer(system.predicted ? null : taggerOf(system), setting),
  contrast,
};

/** What is said of data in which a bracket's name was taken for the bracket. */
export const BRACKETS_NOTE = "Treated -LRB- and ( as one tag, and -RRB- and ) too.";
/** How many sentences show which tagset a system's tags are of. */
const TAGSET_SAMPLE = 1000;
/** No form of the report shows more examples, unless it is told to. */
const EXAMPLES = 5;

const taggerOf = ({ model }: System) => (model as TaggerLike | undefined) ?? englishTagger();

/** The words and tags of each sentence that has any, without traces and other empty elements unless it is `literal`. */
export function* taggedSentences(
  corpus: Iterable<CorpusSentence>,
  { options, notes }: Setting,
): Generator<CorpusSentence> {
  let dropped = 0;
  for (const sentence of corpus) {
    const all = tagsOf(sentence);
    const isKept = (_: unknown, i: number) => options.literal || all[i] !== EMPTY_ELEMENT;
    const words = sentence.words.filter(isKept);
    dropped += all.length - words.length;
    if (words.length > 0) yield { words, tags: all.filter(isKept), file: sentence.file, line: sentence.line };
  }
  if (dropped > 0) notes.note(`Left out ${formatCount(dropped, "empty element")} (-NONE-).`);
}

function predictor(system: System, { options }: Setting): (gold: CorpusSentence) => CorpusSentence {
  const tagger = taggerOf(system);
  const respell = bracketRespeller(options.literal ? null : tagger);
  return (gold) => {
    const words = gold.words.map(respell);
    return { words, tags: runTagger(tagger, words).map((token) => token[1]) };
  };
}

type Converter = (tagging: Tagging) => Tagging["given"];

/** What turns tags like those given in the `sample` into those of the `target`. */
function converterFor(sample: readonly Tagging[], target: EnglishTagset | undefined): Converter {
  const source = target && recognizeTagset(sample.flatMap(({ given }) => given));
  if (source === target) return ({ given }) => given;
  if (source === "penn" && target === "upos") return ({ gold, given }) => uposTags(untag(gold), given);
  if ((source === "penn" || source === "brown") && target === "universal") {
    const toUniversal = tagMapper(source === "penn" ? "en-ptb" : "en-brown", target);
    return ({ given }) => given.map((tag) => tag && toUniversal(tag));
  }
  const reason = `The system's tags cannot be turned into ${target} ones. Leave out the option tagset.`;
  throw new SyntagmaError("UNKNOWN_TAGSET", reason);
}

class TagScorer implements Scorer<TagScores> {
  readonly #setting: Setting;
  readonly #evaluation: TagEvaluation;
  /** The tags that the system could give. */
  readonly #listed: readonly string[];
  readonly #unifier: TagUnifier;
  /** The first sentences wait until they show how to convert the tags. */
  readonly #waiting: Tagging[] = [];
  #convert: Converter | undefined;

  constructor(tagger: TaggerLike | null, setting: Setting) {
    const { options } = setting;
    this.#setting = setting;
    this.#evaluation = new TagEvaluation(tagger, options, Math.max(1, options.examples ?? EXAMPLES));
    this.#listed = options.tagset === undefined ? [...(tagger?.tagset?.() ?? [])] : [];
    this.#unifier = new TagUnifier(this.#listed);
  }

  add(gold: CorpusSentence, guess: CorpusSentence): void {
    this.#waiting.push({ gold: taggedTokensOf({ words: guess.words, tags: gold.tags }), given: guess.tags! });
    if (this.#convert !== undefined || this.#waiting.length === TAGSET_SAMPLE) this.#scoreWaiting();
  }

  #scoreWaiting(): void {
    const { tagset, literal } = this.#setting.options;
    this.#convert ??= converterFor(this.#waiting, tagset);
    for (const tagging of this.#waiting.splice(0)) {
      const converted = { gold: tagging.gold, given: this.#convert(tagging) };
      this.#evaluation.add(literal ? converted : unified(converted, this.#unifier));
    }
  }

  finish(): TagScores {
    const { options, notes } = this.#setting;
    const evaluation = this.#evaluation;
    this.#scoreWaiting();
    if (evaluation.counts.length === 0) throw noGoldData();
    checkTagsets(evaluation.confusion(), this.#listed, notes);
    if (this.#unifier.hasMetName) notes.note(BRACKETS_NOTE);
    const json = evaluation.toJSON();
    const matrix = options.matrix ? `\n\n${evaluation.confusion().prettyFormat({ sortByCount: true })}` : "";
    const text = formatEvaluation(json, options.top ?? TOP) + matrix;
    return {
      text,
      json,
      summary: () => taggerSummary(evaluation, options.examples),
      counts: evaluation.counts,
      evaluation,
    };
  }
}

function contrast({ evaluation: first }: TagScores, { evaluation: second }: TagScores, { top = TOP }: ScoringOptions) {
  const { onlyFirst, onlySecond } = disagreements(first, second);
  const perTag = tagChanges(first, second);
  const rows = perTag.slice(0, top).map(({ tag, support, first, second }) => {
    return [
      formatLabel(tag),
      String(support),
      formatPercent(first),
      formatPercent(second),
      formatPoints(second - first),
    ];
  });
  const table =
    rows.length === 0 ? "" : formatColumns([["Tag", "Words", "F of A", "F of B", "B - A"], ...rows], "lrrrr");
  return {
    text: `Only A is right on ${formatCount(onlyFirst, "word")}, and only B on ${formatCount(onlySecond, "word")}.\n\n${table}`,
    json: { onlyFirst, onlySecond, perTag },
    disagreements: { onlyFirst, onlySecond },
  };
}

/** The F-measures of the gold tags on which two systems differ, those that touch the most words first. */
function tagChanges(a: TagEvaluation, b: TagEvaluation) {
  const [first, second] = [a.confusion(), b.confusion()];
  const secondSpelling = new Map(second.labels().map((tag) => [tag && unnamed(tag), tag]));
  return first
    .labels()
    .map((tag) => ({
      tag,
      support: first.support(tag),
      first: first.fMeasure(tag),
      second: second.fMeasure(second.support(tag) > 0 ? tag : (secondSpelling.get(tag && unnamed(tag)) ?? tag)),
    }))
    .filter((change) => change.first !== change.second)
    .sort((x, y) => y.support * Math.abs(y.second - y.first) - x.support * Math.abs(x.second - x.first));
}
