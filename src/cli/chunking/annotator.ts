// What `chunk` and `entities` do to each sentence.

import { ChunkParser } from "../../chunk/chunk-parser.ts";
import { type ChunkTree, chunkTypeTest } from "../../chunk/iob.ts";
import { allChunks, type Chunk, keepChunks, nestedTree } from "../../chunk/outer-chunks.ts";
import { RegexpParser } from "../../chunk/regexp-parser.ts";
import { englishChunker, englishEntityChunker } from "../../english/chunker.ts";
import { type NamedChunker, tagSource } from "../../english/tag-source.ts";
import { taggedTokensOf } from "../../formats/sentence.ts";
import { loadModel } from "../../node/model-files.ts";
import { htmlSentence, textPageFrame } from "../../report/marked-text.ts";
import { onOneLine, textBetween } from "../../sentence/offsets.ts";
import type { AnnotatingFlags, Annotator, InputSentence } from "../annotating/annotator.ts";
import { layerWriter } from "../annotating/layer-writer.ts";
import { UsageError } from "../cli.ts";
import { grammarChunker, loadTagging } from "./chunkers.ts";
import type { GrammarFlags, TaggingFlags } from "./options.ts";

/** `tree` is NLTK's print on one line, and `list` has a line for each chunk: its label, a tab and its text. */
export type ChunkFormat = "tree" | "list" | "chunked" | "conll" | "conllu" | "jsonl" | "html";

export interface ChunkFlags extends AnnotatingFlags<ChunkFormat>, TaggingFlags, GrammarFlags {
  readonly model?: string;
  readonly grammar?: string;
  readonly chunkTypes?: readonly string[];
  readonly trace?: boolean;
  readonly traceLevel?: number;
}

export function chunkAnnotator(stage: "chunk" | "entities", flags: ChunkFlags): Annotator {
  const named = chunkerOf(stage, flags);
  const { chunker } = named;
  // A list of names may bring labels of its own.
  if (stage === "chunk" || flags.names === undefined) checkChunkTypes(chunker.chunkTypes(), flags.chunkTypes);
  const source = tagSource(loadTagging(flags), named);
  const { render, ...writer } = chunkWriter(stage === "chunk" ? "chunks" : stage, flags);
  return {
    ...writer,
    stages: [stage],
    use: { tag: source.named, [stage]: named.isBundled || !source.named ? undefined : chunker },
    bundle: { tag: source.tagger, [stage]: () => chunker },
    keptTags: source.keptTags,
    ...(named.grammar && { begin: source.checkGrammar }),
    render(sentence, report) {
      if (flags.trace && chunker instanceof RegexpParser) {
        chunker.parse(taggedTokensOf(sentence), {
          trace: flags.traceLevel,
          onTrace: (trace) => report.note(String(trace)),
        });
      }
      return render(sentence, report);
    },
  };
}

function chunkWriter(layer: "chunks" | "entities", { format, chunkTypes }: ChunkFlags): Annotator {
  const keeps = chunkTypeTest(chunkTypes);
  const chunksOf = (sentence: InputSentence): readonly Chunk[] =>
    chunkTypes === undefined ? sentence[layer]! : keepChunks(sentence[layer]!, keeps);
  const treeOf = (sentence: InputSentence) => nestedTree(taggedTokensOf(sentence), chunksOf(sentence));

  if (format === "tree") return { render: (sentence) => `${formatTree(treeOf(sentence))}\n` };
  if (format === "list") return { render: (sentence) => formatList(allChunks(chunksOf(sentence)), sentence) };
  if (format === "html") {
    return {
      ...textPageFrame(layer === "chunks" ? "Chunks" : "Names"),
      render: (sentence) => `${htmlSentence(treeOf(sentence), { spaces: spacesOf(sentence) })}\n`,
    };
  }
  const writer = layerWriter(format);
  return {
    ...writer,
    render(sentence, report) {
      const chunks = chunksOf(sentence);
      const isNested = allChunks(chunks).length > chunks.length;
      if (isNested && format !== "jsonl") {
        report.warn(
          `--format ${format} holds only the outermost chunks. Use tree, list or jsonl for all.`,
          {},
          "nesting",
        );
      }
      const tags = format === "chunked" || sentence.tags!.some((tag) => tag !== null) ? sentence.tags : undefined;
      const tree = isNested && format === "jsonl" ? treeOf(sentence).mapLeaves(([word]) => word) : undefined;
      return writer.render({ ...sentence, tags, tree, [layer]: chunks });
    },
  };
}

function chunkerOf(stage: "chunk" | "entities", flags: ChunkFlags): NamedChunker {
  if (flags.grammar !== undefined) return grammarChunker(flags.grammar, flags);
  if (flags.trace || flags.loop !== undefined || flags.maxStates !== undefined) {
    throw new UsageError("--trace, --loop and --max-states are for rules. Give --grammar.");
  }
  if (flags.model !== undefined) return { chunker: loadModel(flags.model, { as: ChunkParser }) };
  return { chunker: stage === "chunk" ? englishChunker() : englishEntityChunker(), isBundled: true };
}

function checkChunkTypes(made: readonly string[], wanted: readonly string[] = []): void {
  const missing = wanted.find((label) => !made.includes(label));
  if (missing === undefined || made.length === 0) return;
  throw new UsageError(`--chunk-types names ${missing}, but the chunks are of ${made.toSorted().join(", ")}.`);
}

function formatTree(tree: ChunkTree): string {
  return tree.mapLeaves(([word, tag]) => (tag === null ? word : `${word}/${tag}`)).pformat({ margin: Infinity });
}

/** What the text has before each word. */
function spacesOf(sentence: InputSentence): string[] {
  const { words, starts, ends } = sentence;
  return words.map((_, i) => textBetween(sentence, ends[i - 1] ?? starts[0]!, starts[i]!));
}

function formatList(chunks: readonly Chunk[], sentence: InputSentence): string {
  const { starts, ends } = sentence;
  const lineOf = ({ label, start, end, confidence }: Chunk) => {
    const text = onOneLine(textBetween(sentence, starts[start]!, ends[end - 1]!));
    return `${label}\t${text}${confidence === undefined ? "" : `\t${confidence.toFixed(3)}`}\n`;
  };
  return chunks.map(lineOf).join("");
}
