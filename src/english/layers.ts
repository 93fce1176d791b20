import type { ChunkSpan } from "../chunk/iob.ts";
import type { Tree } from "../tree/tree.ts";
import { englishChunker, englishEntityChunker } from "./chunker.ts";
import { lemmatize } from "./lemmatizer.ts";
import { parseSentence } from "./parser.ts";
import type { Stage } from "./stages.ts";
import { pennTags, uposTags } from "./tagger.ts";

/** What the stages found in one sentence, by token number. A layer is there if its stage ran. */
export interface Layers {
  tags?: readonly (string | null)[];
  upos?: readonly string[];
  lemmas?: readonly string[];
  chunks?: readonly ChunkSpan[];
  entities?: readonly ChunkSpan[];
  tree?: Tree;
}

/** Runs `stages`, as `resolveStages` gives them, on one sentence. Penn tags that are already known are kept. */
export function findLayers(words: readonly string[], stages: readonly Stage[], known?: Layers["tags"]): Layers {
  if (stages.length === 0) return {};
  const tags = known ?? pennTags(words);
  const layers: Layers = { tags };
  if (stages.includes("upos")) layers.upos = uposTags(words, tags);
  if (stages.includes("chunk")) layers.chunks = englishChunker().spansOf(words, tags);
  if (stages.includes("entities")) layers.entities = englishEntityChunker().spansOf(words, tags);
  if (stages.includes("lemma")) layers.lemmas = words.map((word, i) => lemmatize(word, tags[i]));
  if (stages.includes("parse")) layers.tree = parseSentence(words.map((word, i) => [word, tags[i] ?? null] as const));
  return layers;
}

/** `findLayers` for many sentences. Each stage does them all in turn, while its model is in the processor's cache. */
export function findLayersOfAll(sentences: readonly (readonly string[])[], stages: readonly Stage[]): Layers[] {
  const all = sentences.map((): Layers => ({}));
  for (const stage of stages) {
    const only = [stage];
    all.forEach((layers, i) => void Object.assign(layers, findLayers(sentences[i]!, only, layers.tags)));
  }
  return all;
}
