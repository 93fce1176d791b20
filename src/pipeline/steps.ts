// How each stage gets its layer from a model. The library's own models have a quicker way in than their public one.

import { outerChunks } from "../chunk/outer-chunks.ts";
import type { PerceptronChunker } from "../chunk/perceptron-chunker.ts";
import { invalidArgument } from "../core/arguments.ts";
import { type TaggedToken, taggedToken } from "../core/tokens.ts";
import type { TreebankParser } from "../parse/treebank/parser.ts";
import type { Column, CorpusSentence } from "../sentence/sentence.ts";
import type { ChunkSpan } from "../sentence/spans.ts";
import type { PerceptronTagger } from "../tag/perceptron.ts";
import { Tree } from "../tree/tree.ts";
import type { ModelFor } from "./models.ts";

/** A sentence that the stages are still adding to. */
export type Draft = { -readonly [Key in keyof CorpusSentence]: CorpusSentence[Key] };

/** What a stage has noted in the earlier paragraphs of a section, such as the label that it gave a name. */
export type Notes = Map<string, string>;

/** Adds a layer to some sentences. A stage that reads context is given one paragraph at a time; any other, many. */
export type Step = (sentences: readonly Draft[], notes: Notes) => void;

/** What the user asks of the stages. */
export interface Setting {
  readonly confidence: boolean;
}

function taggedTokens({ words, tags }: Draft): TaggedToken[] {
  return words.map((word, i) => taggedToken(word, tags![i] ?? null));
}

export function tagStep(tagger: ModelFor<"tag"> | PerceptronTagger): Step {
  const tagsOf = (words: readonly string[]): Column => {
    if ("tagsOf" in tagger) return tagger.tagsOf(words);
    const tagged = tagger.tag(words);
    if (tagged?.length === words.length && tagged.every(Array.isArray)) return tagged.map(([, tag]) => tag);
    throw invalidArgument("What use.tag gives", `${words.length} [word, tag] pairs, one for each word`, tagged);
  };
  return (sentences) => {
    for (const sentence of sentences) sentence.tags = tagsOf(sentence.words);
  };
}

export function lemmaStep(model: ModelFor<"lemma">): Step {
  const lemmasOf = ({ words, tags }: Draft): Column =>
    words.map((word, i) => ("lemmatize" in model ? model.lemmatize(word, tags![i] ?? null) : model.stem(word)));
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

export function entityStep(chunker: ModelFor<"entities">): Step {
  return (sentences) => {
    for (const sentence of sentences) sentence.entities = spansOf(chunker, sentence);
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
