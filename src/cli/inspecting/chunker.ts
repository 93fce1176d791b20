import { ChunkParser } from "../../chunk/chunk-parser.ts";
import { PerceptronChunker } from "../../chunk/perceptron-chunker.ts";
import { TaggerChunker } from "../../chunk/tagger-chunker.ts";
import type { Description } from "./description.ts";

export function describeChunker(model: object): Description | undefined {
  if (!(model instanceof ChunkParser)) return undefined;
  const facts = { "chunk types": model.chunkTypes().sort() };
  if (model instanceof PerceptronChunker) return { facts: { ...facts, "tags read": model.tagset().sort() } };
  return model instanceof TaggerChunker ? { facts, parts: { tagger: model.tagger } } : { facts };
}
