import { Option } from "commander";
import { SyntagmaError } from "../../core/errors.ts";
import type { TaggedToken } from "../../core/tokens.ts";
import { ENGLISH_TAGSETS, type EnglishTagset, englishTagger, uposTags } from "../../english/tagger.ts";
import { checkAligned } from "../../metrics/aligned.ts";
import { formatLabel } from "../../metrics/confusion-matrix.ts";
import { formatColumns, formatCount, formatPercent, formatPoints } from "../../metrics/score-text.ts";
import { taggerSummary } from "../../report/summaries.ts";
import { disagreements } from "../../tag/comparison.ts";
import { accuracyOfCounts, TagEvaluation } from "../../tag/evaluation.ts";
import { formatEvaluation } from "../../tag/evaluation-report.ts";
import { goldSentences, predictTags, type Sentences, type TagRows } from "../../tag/gold.ts";
import { isTagger, type TaggerLike, untag } from "../../tag/tagging.ts";
import { tagsetOf } from "../../tag/tagset-of.ts";
import { tagMapper } from "../../tag/tagsets.ts";
import type { Reporter } from "../cli.ts";
import {
  bracketUnifier,
  checkTagsets,
  respellBrackets,
  type TaggedSentence,
  taggedSentences,
  unnamed,
} from "./tag-conventions.ts";
import type { Scores, ScoringFlags, System, Task } from "./task.ts";

interface Flags extends ScoringFlags {
  readonly tagset?: EnglishTagset;
  readonly literal?: boolean;
  readonly matrix?: boolean;
}

interface TagScores extends Scores {
  readonly evaluation: TagEvaluation;
}

/** Part-of-speech tags, or any other one label a word. */
export const tagTask: Task<Flags, TagScores> = {
  name: "tag",
  measure: "Accuracy",
  statistic: accuracyOfCounts,
  options: () => [
    new Option("--tagset <name>", "convert the system's Penn tags to the gold data's tagset").choices(ENGLISH_TAGSETS),
    new Option("--literal", "keep empty elements (-NONE-), and tell -LRB- from ("),
    new Option("--matrix", "print the whole confusion matrix too"),
  ],
  ownsModel: isTagger,
  layerOf: (sentence) => sentence.tags,

  score(system, corpus, flags, reporter) {
    const evaluation = evaluate(system, taggedSentences(corpus, flags.literal ?? false, reporter), flags, reporter);
    const json = evaluation.toJSON();
    const matrix = flags.matrix ? `\n\n${evaluation.confusion().prettyFormat({ sortByCount: true })}` : "";
    const summary = () => taggerSummary(evaluation, flags.examples);
    return { text: formatEvaluation(json, flags.top) + matrix, json, summary, counts: evaluation.counts, evaluation };
  },

  contrast({ evaluation: first }, { evaluation: second }, { top }) {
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
  },
};

const tagsOf = (sentences: readonly (readonly TaggedToken[])[]): TagRows =>
  sentences.map((tokens) => tokens.map(([, tag]) => tag));

function evaluate(system: System, corpus: readonly TaggedSentence[], flags: Flags, reporter: Reporter): TagEvaluation {
  const { tagset, literal = false } = flags;
  let gold = goldSentences(corpus.map(({ tokens }) => tokens));
  let tagger: TaggerLike | null = null;
  let given: TagRows;
  if (system.kind === "predicted") {
    const predicted = taggedSentences(system.sentences, literal, reporter);
    checkAligned(predicted.map(spelling), corpus.map(spelling));
    given = tagsOf(predicted.map(({ tokens }) => tokens));
  } else {
    tagger = system.kind === "model" ? (system.model as TaggerLike) : englishTagger();
    if (!literal) gold = respellBrackets(gold, tagger);
    given = predictTags(tagger, gold);
  }
  if (tagset !== undefined) given = convert(given, gold, tagset);
  const listed = tagset === undefined ? [...(tagger?.tagset?.() ?? [])] : [];

  const expected = tagsOf(gold);
  checkTagsets(expected, given, listed, reporter);
  if (literal) return new TagEvaluation(given, gold, tagger, flags);
  const unify = bracketUnifier([...given, ...expected].flat(), reporter);
  const unifiedGold = gold.map((tokens) => tokens.map(([word, tag]): TaggedToken => [word, unify(tag)]));
  return new TagEvaluation(
    given.map((tags) => tags.map(unify)),
    unifiedGold,
    tagger,
    flags,
  );
}

function convert(given: TagRows, gold: Sentences, target: EnglishTagset): TagRows {
  const source = tagsetOf([...new Set(given.flat())].filter((tag) => tag !== null));
  if (source === target) return given;
  if (source === "penn" && target === "upos") return given.map((tags, s) => uposTags(untag(gold[s]!), tags));
  if ((source === "penn" || source === "brown") && target === "universal") {
    const toUniversal = tagMapper(source === "penn" ? "en-ptb" : "en-brown", target);
    return given.map((tags) => tags.map((tag) => tag && toUniversal(tag)));
  }
  throw new SyntagmaError(
    "UNKNOWN_TAGSET",
    `The system's tags cannot be turned into ${target} ones. Leave out --tagset.`,
  );
}

function spelling({ tokens, file, line }: TaggedSentence) {
  return { words: tokens.map(([word]) => unnamed(word)), file, line };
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
