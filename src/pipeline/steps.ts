// How each stage gets its layer from a model. The library's own models have a quicker way in than their public one.

import { outerChunks } from "../chunk/outer-chunks.ts";
import type { PerceptronChunker } from "../chunk/perceptron-chunker.ts";
import { invalidArgument } from "../core/arguments.ts";
import { SyntagmaError } from "../core/errors.ts";
import { type TaggedToken, taggedToken } from "../core/tokens.ts";
import type { TreebankParser } from "../parse/treebank/parser.ts";
import type { Column, CorpusSentence } from "../sentence/sentence.ts";
import type { ChunkSpan } from "../sentence/spans.ts";
import type { SentenceLemmatizer } from "../stem/english-context.ts";
import type { PerceptronTagger } from "../tag/perceptron.ts";
import { Tree } from "../tree/tree.ts";
import type { ModelFor } from "./models.ts";
import { agreeOnNames, type Weigh } from "./name-agreement.ts";
import type { PhraseList } from "./phrase-list.ts";

/** A sentence that the stages are still adding to. */
export type Draft = { -readonly [Key in keyof CorpusSentence]: CorpusSentence[Key] };

/** What a stage has noted in the earlier paragraphs of a section, such as the label that it gave a name. */
export type Notes = Map<string, string>;

/** Adds a layer to some sentences. A stage that reads context is given one paragraph at a time; any other, many. */
export type Step = (sentences: readonly Draft[], notes: Notes) => void;

/** What the user asks of the stages. */
export interface Setting {
  readonly names: PhraseList | undefined;
  readonly words: PhraseList | undefined;
  readonly confidence: boolean;
}

function taggedTokens({ words, tags }: Draft): TaggedToken[] {
  return words.map((word, i) => taggedToken(word, tags![i] ?? null));
}

function noConfidence(stage: string, kind: string): never {
  const reason = `The model for ${stage} cannot say how sure it is. Use a ${kind} trained here, or leave out the option confidence.`;
  throw new SyntagmaError("INVALID_ARGUMENT", reason, { value: stage });
}

/** By token, the tags that are not the model's to choose. */
type Fixed = (string | undefined)[];

function tagsOf(tagger: ModelFor<"tag"> | PerceptronTagger, words: readonly string[], fixed?: Fixed): Column {
  if ("tagsOf" in tagger) return tagger.tagsOf(words, fixed);
  const tagged = tagger.tag(words);
  if (tagged?.length === words.length && tagged.every(Array.isArray))
    return tagged.map(([, tag], i) => fixed?.[i] ?? tag);
  throw invalidArgument("What use.tag gives", `${words.length} [word, tag] pairs, one for each word`, tagged);
}

/** The words of names that should be proper nouns, and were taken for something else. "The" and "of" stay as they are. */
function missedProperNouns(sentence: Draft, names: PhraseList): number[] {
  const missed: number[] = [];
  for (const { start, end } of names.find(sentence)) {
    for (let i = start; i < end; i++) {
      const isRight = (end - start > 1 ? /^(?:NNPS?|DT|IN|CC|TO)$/ : /^NNPS?$/).test(sentence.tags![i]!);
      if (!isRight && /^\p{L}/u.test(sentence.words[i]!)) missed.push(i);
    }
  }
  return missed;
}

/** The tags that the user's `words` give a sentence, if they give it any. */
function fixedByWords(sentence: Draft, list: PhraseList | undefined): Fixed | undefined {
  const found = list?.find(sentence);
  if (found === undefined || found.length === 0) return undefined;
  const fixed: Fixed = sentence.words.map(() => undefined);
  for (const { label, start, end } of found) fixed.fill(label, start, end);
  return fixed;
}

export function tagStep(tagger: ModelFor<"tag"> | PerceptronTagger, setting: Setting): Step {
  const names = setting.names && "tagsOf" in tagger && tagger.tagset().includes("NNP") ? setting.names : undefined;
  return (sentences) => {
    for (const sentence of sentences) {
      const { words } = sentence;
      let fixed = fixedByWords(sentence, setting.words);
      sentence.tags = tagsOf(tagger, words, fixed);
      const missed = names && missedProperNouns(sentence, names);
      if (missed?.length) {
        fixed ??= words.map(() => undefined);
        for (const token of missed) fixed[token] ??= "NNP";
        sentence.tags = tagsOf(tagger, words, fixed);
      }
      if (!setting.confidence) continue;
      const confidences = "confidencesOf" in tagger ? tagger.confidencesOf(words, sentence.tags, fixed) : undefined;
      sentence.confidences = confidences ?? noConfidence("tag", "PerceptronTagger");
    }
  };
}

export function lemmaStep(model: ModelFor<"lemma"> | SentenceLemmatizer): Step {
  const lemmasOf = ({ words, tags }: Draft): Column => {
    if ("lemmasOf" in model) return model.lemmasOf(words, tags!);
    return words.map((word, i) => ("lemmatize" in model ? model.lemmatize(word, tags![i] ?? null) : model.stem(word)));
  };
  return (sentences) => {
    for (const sentence of sentences) sentence.lemmas = lemmasOf(sentence);
  };
}

/** The spans of a chunker's tree keep their subtrees, from which chunks inside chunks can be had. */
function spansOf(chunker: ModelFor<"chunk"> | PerceptronChunker, sentence: Draft): readonly ChunkSpan[] {
  if ("spansOf" in chunker) return chunker.spansOf(sentence.words, sentence.tags!);
  const tree = chunker.parse(taggedTokens(sentence));
  const found = tree instanceof Tree ? outerChunks(tree) : undefined;
  if (found?.tokens.length === sentence.words.length) return found.chunks;
  throw invalidArgument("What a chunker gives", `a Tree of the ${sentence.words.length} tokens that it is given`, tree);
}

export function chunkStep(chunker: ModelFor<"chunk">): Step {
  return (sentences) => {
    for (const sentence of sentences) sentence.chunks = spansOf(chunker, sentence);
  };
}

function namesIn(
  sentence: Draft,
  chunker: ModelFor<"entities"> | PerceptronChunker,
  { names, confidence }: Setting,
): readonly ChunkSpan[] {
  const { words, tags = [] } = sentence;
  const fixed = names?.find(sentence);
  if ("spansOf" in chunker) {
    const spans = chunker.spansOf(words, tags, fixed);
    return confidence ? chunker.withConfidences(words, tags, spans, fixed) : spans;
  }
  if (confidence) noConfidence("entities", "PerceptronChunker");
  const spans = spansOf(chunker, sentence);
  if (fixed === undefined) return spans;
  const others = spans.filter(({ start, end }) => fixed.every((name) => name.end <= start || end <= name.start));
  return [...fixed, ...others].sort((a, b) => a.start - b.start);
}

export function entityStep(chunker: ModelFor<"entities"> | PerceptronChunker, setting: Setting): Step {
  const weigh: Weigh | undefined =
    "spansOf" in chunker && chunker.isCalibrated
      ? (sentence, spans) =>
          chunker.withConfidences(sentence.words, sentence.tags!, spans, setting.names?.find(sentence))
      : undefined;
  return (sentences, notes) => {
    for (const sentence of sentences) sentence.entities = namesIn(sentence, chunker, setting);
    if (weigh !== undefined) agreeOnNames(sentences, notes, weigh, setting);
  };
}

/** A parser that learnt from a treebank reads the tags. One with a grammar has categories of its own. */
export function parseStep(parser: ModelFor<"parse"> | TreebankParser): Step {
  return (sentences) => {
    for (const sentence of sentences) {
      const tree = "withTagger" in parser ? parser.parseOne(taggedTokens(sentence)) : parser.parseOne(sentence.words);
      if (tree !== null) sentence.tree = tree;
    }
  };
}
