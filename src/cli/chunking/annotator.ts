// What `chunk` and `entities` do to each sentence.

import { ChunkParser } from "../../chunk/chunk-parser.ts";
import { type ChunkTree, chunkTypeTest } from "../../chunk/iob.ts";
import { outerChunks } from "../../chunk/outer-chunks.ts";
import { RegexpParser } from "../../chunk/regexp-parser.ts";
import type { TaggedToken } from "../../core/tokens.ts";
import { englishChunker, englishEntityChunker } from "../../english/chunker.ts";
import type { Layers } from "../../english/layers.ts";
import { loadModel } from "../../node/model-files.ts";
import { htmlSentence, textPageFrame } from "../../report/marked-text.ts";
import { Tree } from "../../tree/tree.ts";
import { fold } from "../../tree/walk.ts";
import type { AnnotatingFlags, Annotator, InputSentence } from "../annotating/annotator.ts";
import { layerWriter, textOnOneLine } from "../annotating/layer-writer.ts";
import { type Reporter, UsageError } from "../cli.ts";
import { grammarChunker, type NamedChunker, TagSupply } from "./chunkers.ts";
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

export function chunkAnnotator(layer: "chunks" | "entities", flags: ChunkFlags): Annotator {
  const named = chunkerOf(layer, flags);
  const { chunker } = named;
  checkChunkTypes(chunker.chunkTypes(), flags.chunkTypes);
  const supply = new TagSupply(flags, named);
  const keeps = chunkTypeTest(flags.chunkTypes);

  function treeOf(sentence: InputSentence, report: Reporter): ChunkTree {
    const tokens = supply.tokensOf(sentence, report);
    const tree =
      chunker instanceof RegexpParser && flags.trace
        ? chunker.parse(tokens, { trace: flags.traceLevel, onTrace: (trace) => report.note(String(trace)) })
        : chunker.parse(tokens);
    return flags.chunkTypes === undefined ? tree : withOnly(keeps, tree);
  }

  const { format } = flags;
  if (format === "tree") return { render: (sentence, report) => `${formatTree(treeOf(sentence, report))}\n` };
  if (format === "list") return { render: (sentence, report) => formatList(treeOf(sentence, report), sentence) };
  if (format === "html") {
    return {
      ...textPageFrame(layer === "chunks" ? "Chunks" : "Names"),
      render: (sentence, report) => `${htmlSentence(treeOf(sentence, report), { spaces: spacesOf(sentence) })}\n`,
    };
  }

  let found: Layers = {};
  let hasWarned = false;
  const writer = layerWriter(format, () => found);
  return {
    ...writer,
    render(sentence, report) {
      const tree = treeOf(sentence, report);
      const { tokens, chunks } = outerChunks(tree);
      const tags =
        tokens.some(([, tag]) => tag !== null) || format === "chunked" ? tokens.map(([, tag]) => tag) : undefined;
      found = { ...(tags && { tags }), [layer]: chunks };
      if (chunks.some(({ tree }) => tree!.children.some((child) => child instanceof Tree))) {
        if (format === "jsonl") found.tree = tree.mapLeaves(([word]) => word);
        else if (!hasWarned)
          report.warn(`--format ${format} holds only the outermost chunks. Use tree, list or jsonl for all.`);
        hasWarned = true;
      }
      return writer.render(sentence, report);
    },
  };
}

function chunkerOf(layer: "chunks" | "entities", flags: ChunkFlags): NamedChunker {
  if (flags.grammar !== undefined) return grammarChunker(flags.grammar, flags);
  if (flags.trace || flags.loop !== undefined || flags.maxStates !== undefined) {
    throw new UsageError("--trace, --loop and --max-states are for rules. Give --grammar.");
  }
  if (flags.model !== undefined) return { chunker: loadModel(flags.model, { as: ChunkParser }) };
  return { chunker: layer === "chunks" ? englishChunker() : englishEntityChunker(), isBundled: true };
}

function checkChunkTypes(made: readonly string[], wanted: readonly string[] = []): void {
  const missing = wanted.find((label) => !made.includes(label));
  if (missing === undefined || made.length === 0) return;
  throw new UsageError(`--chunk-types names ${missing}, but the chunks are of ${made.toSorted().join(", ")}.`);
}

/** The tree without the chunks of other labels. What was inside them stays. */
function withOnly(keeps: (label: string) => boolean, tree: ChunkTree): ChunkTree {
  type Pieces = (TaggedToken | ChunkTree)[];
  const [root] = fold<string, TaggedToken, Pieces, Pieces>(
    tree,
    (token) => [token],
    (node, below) => (node === tree || keeps(node.label) ? [new Tree(node.label, below.flat())] : below.flat()),
  );
  return root as ChunkTree;
}

function formatTree(tree: ChunkTree): string {
  return tree.mapLeaves(([word, tag]) => (tag === null ? word : `${word}/${tag}`)).pformat({ margin: Infinity });
}

/** What the text has before each word. */
function spacesOf({ words, text, starts, ends }: InputSentence): string[] {
  return words.map((_, i) => text.slice(ends[i - 1] ?? starts[0], starts[i]));
}

function formatList(tree: ChunkTree, sentence: InputSentence): string {
  const { starts, ends } = sentence;
  return Array.from(tree.spans(), ({ tree: { label }, parent, start, end }) =>
    parent === null
      ? ""
      : `${label}\t${textOnOneLine({ ...sentence, starts: [starts[start]!], ends: [ends[end - 1]!] })}\n`,
  ).join("");
}
