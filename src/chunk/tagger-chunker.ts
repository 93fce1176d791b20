import { invalidArgument } from "../core/arguments.ts";
import { SyntagmaError } from "../core/errors.ts";
import { type ModelReader, type ModelRecord, modelRecord, partRecord } from "../core/model.ts";
import { checkTaggedTokens, type TaggedToken, type TaggedTokens } from "../core/tokens.ts";
import { checkTagger, isTagger, runTagger, type TaggerLike } from "../tag/tagging.ts";
import { ChunkParser } from "./chunk-parser.ts";
import { type ChunkTree, spansToTags, spansToTree, tagsToSpans } from "./iob.ts";
import { type ChunkedSentences, chunkedSentences } from "./training-data.ts";

/** A chunker made of a tagger whose words are parts of speech and whose tags are chunk tags (Ramshaw and Marcus 1995). */
export class TaggerChunker extends ChunkParser {
  /** @internal */
  static readonly modelKind = "TaggerChunker";
  /** @internal */
  static readonly modelVersion = 1;

  /** The tagger, from `DT NN` to `B-NP I-NP`. */
  readonly tagger: TaggerLike;

  /** Where `tagger` gives `null`, the token is outside the chunks. An `I-` tag with nothing to continue begins one. */
  constructor(tagger: TaggerLike) {
    super();
    this.tagger = checkTagger("tagger", tagger);
  }

  /** Hands `trainTagger` the sentences as `[tag, chunkTag]` pairs: `(pairs) => BigramTagger.train(pairs)`, say. */
  static train(sentences: ChunkedSentences, trainTagger: (pairs: TaggedToken[][]) => TaggerLike): TaggerChunker {
    if (typeof trainTagger !== "function" || "train" in trainTagger) {
      throw invalidArgument("trainTagger", "a function such as (pairs) => UnigramTagger.train(pairs)", trainTagger);
    }
    const checked = chunkedSentences(sentences);
    if (checked.every(({ tokens }) => tokens.every(([, tag]) => tag === null))) {
      throw new SyntagmaError(
        "NO_TRAINING_DATA",
        "The training sentences have no tags to chunk by. Tag them first, or train a PerceptronChunker.",
      );
    }
    const pairs = checked.map(({ tokens, spans }) =>
      spansToTags(spans, tokens.length).map((chunkTag, i): TaggedToken => [tokens[i]![1] ?? "", chunkTag]),
    );
    return new TaggerChunker(trainTagger(pairs));
  }

  override parse(tokens: TaggedTokens): ChunkTree {
    const tagged = checkTaggedTokens(tokens);
    const pairs = runTagger(
      this.tagger,
      tagged.map(([, tag]) => tag ?? ""),
    );
    return spansToTree(tagged, tagsToSpans(pairs.map(([, chunkTag], i) => (tagged[i]![1] === null ? null : chunkTag))));
  }

  override chunkTypes(): string[] {
    const chunkTags = this.tagger.tagset?.() ?? [];
    return [...new Set([...chunkTags].filter((tag) => tag !== "O").map((tag) => tag.slice(2)))];
  }

  /** @internal */
  toModel(): ModelRecord {
    return modelRecord(TaggerChunker, { tagger: partRecord(this.tagger) });
  }

  /** @internal */
  static fromModel(fields: ModelReader): TaggerChunker {
    return new TaggerChunker(fields.part("tagger", isTagger));
  }
}
