import { type ChunkTree, type ChunkTreeOptions, chunkTypeTest, spansToTree } from "../chunk/iob.ts";
import { PerceptronChunker } from "../chunk/perceptron-chunker.ts";
import {
  checkEnglish,
  checkList,
  checkOptions,
  checkString,
  ignoreIndex,
  invalidArgument,
  type OrIndex,
} from "../core/arguments.ts";
import { checkTaggedTokens, type TaggedTokens } from "../core/tokens.ts";
import { Tree } from "../tree/tree.ts";
import { bundledModel } from "./bundled.ts";
import { pennTags } from "./tagger.ts";

/** Which names to keep, and what to call them. */
export interface NeChunkOptions extends ChunkTreeOptions {
  /** Labels every name `NE`, in place of `PER`, `LOC` or `ORG`. */
  readonly binary?: boolean | undefined;
}

/** The bundled English chunker, which reads Penn tags and finds the phrases of CoNLL-2000. */
export function englishChunker(): PerceptronChunker {
  return bundledModel("chunk", PerceptronChunker);
}

/** The bundled English entity recogniser, which reads Penn tags and finds `PER`, `LOC` and `ORG`. */
export function englishEntityChunker(): PerceptronChunker {
  return bundledModel("entities", PerceptronChunker);
}

/** Groups the Penn-tagged words of an English sentence into `NP`, `VP`, `PP` and the other phrases of CoNLL-2000. */
export function chunk(tagged: TaggedTokens, options?: OrIndex<ChunkTreeOptions>): ChunkTree {
  return chunkWith(englishChunker, tagged, checkOptions(ignoreIndex(options), ["chunkTypes", "rootLabel"]));
}

/** `chunk` for each of several sentences. */
export function chunkSents(sentences: Iterable<TaggedTokens>, options?: ChunkTreeOptions): ChunkTree[] {
  return checkList("sentences", sentences).map((sentence) => chunk(sentence, options));
}

/** Finds the names of people (`PER`), places (`LOC`) and organisations (`ORG`) in a Penn-tagged English sentence. */
export function neChunk(tagged: TaggedTokens, options?: OrIndex<NeChunkOptions>): ChunkTree {
  const chosen = checkOptions(ignoreIndex(options), ["chunkTypes", "rootLabel", "binary"]);
  return chunkWith(englishEntityChunker, tagged, chosen, chosen.binary ? "NE" : undefined);
}

/** `neChunk` for each of several sentences. */
export function neChunkSents(sentences: Iterable<TaggedTokens>, options?: NeChunkOptions): ChunkTree[] {
  return checkList("sentences", sentences).map((sentence) => neChunk(sentence, options));
}

function chunkWith(
  chunker: () => PerceptronChunker,
  tagged: TaggedTokens,
  options: ChunkTreeOptions,
  soleLabel?: string,
): ChunkTree {
  const { chunkTypes, rootLabel = "S" } = options;
  checkEnglish(options, "For another, train a PerceptronChunker on a corpus of it.");
  if (tagged instanceof Tree) throw invalidArgument("tagged", "tagged words, such as a tree's leaves()", tagged);
  const model = chunker();
  const tokens = checkTaggedTokens(tagged);
  const words = tokens.map((token) => token[0]);
  const given = tokens.map((token) => token[1]);
  // A corpus of names often has no tags, or another tagset's, and from those nothing sensible would be found.
  const tags = model.foreignTag(given) === undefined ? given : pennTags(words);
  const keeps = chunkTypeTest(chunkTypes, model);
  const spans = model.spansOf(words, tags).filter(({ label }) => keeps(label));
  const labelled = soleLabel === undefined ? spans : spans.map((span) => ({ ...span, label: soleLabel }));
  return spansToTree(tokens, labelled, checkString("rootLabel", rootLabel));
}
