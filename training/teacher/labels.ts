/*
 * The teacher's labels, without the text. `labels.br` is a model file, compressed with Brotli, that has these columns:
 *
 *   for each source    its name, a checksum of its letters (its text without white space), and its number of sentences
 *   for each sentence  how many letters lie between it and the one before, and its number of words
 *   for each word      its length, the distance to its head (0 for the root), and a number in each list of symbols
 */
import { readFileSync, writeFileSync } from "node:fs";
import { brotliCompressSync, brotliDecompressSync, constants } from "node:zlib";
import { decodeSpans, encodeSpans } from "../../src/chunk/iobes.ts";
import { hashString } from "../../src/core/hash.ts";
import { writeModelFile } from "../../src/core/model-file.ts";
import { SymbolTable } from "../../src/core/symbols.ts";
import type { ChunkSpan, CorpusSentence } from "../../src/sentence/sentence.ts";
import { Tree } from "../../src/tree/tree.ts";
import { fieldsIn } from "../cache.ts";
import { anonymous } from "../harmonise.ts";
import { chunksOfTree } from "../tree-chunks.ts";
import { lettersOf, sourceNames } from "./texts.ts";

const FILE = new URL("labels.br", import.meta.url);
const NAME_TYPES = ["PER", "LOC", "ORG"];

/** A sentence as `label.py` writes it. It starts at `offset` in the letters of its source. */
export interface Labelled {
  readonly source: string;
  readonly offset: number;
  readonly words: string[];
  readonly tags: string[];
  readonly upos: string[];
  readonly features: string[];
  readonly heads: (number | null)[];
  readonly relations: string[];
  readonly entities: ChunkSpan[];
  readonly brackets: ChunkSpan[];
}

/** For each word, the labels of the phrases that open before it, and then how many close after it: "S NP 1". */
function bracketings({ words, brackets }: Labelled): string[] {
  const phrases = brackets.flatMap((bracket) => bracket.label.split("+").map((label) => ({ ...bracket, label })));
  return words.map((_, i) =>
    [
      ...phrases.filter(({ start }) => start === i).map(({ label }) => label),
      phrases.filter(({ end }) => end === i + 1).length,
    ].join(" "),
  );
}

function treeOf(words: readonly string[], tags: readonly string[], bracketing: (i: number) => readonly string[]): Tree {
  const open = [{ label: "", children: [] as Tree[] }];
  words.forEach((word, i) => {
    for (const label of bracketing(i).slice(0, -1)) open.push({ label, children: [] });
    open.at(-1)!.children.push(new Tree(tags[i]!, [word]));
    for (let closing = Number(bracketing(i).at(-1)); closing > 0; closing--) {
      const { label, children } = open.pop()!;
      open.at(-1)!.children.push(new Tree(label, children));
    }
  });
  return open[0]!.children[0]!;
}

export function saveLabels(labelled: readonly Labelled[]): void {
  const bySource = sourceNames().map((name) => ({
    name,
    own: labelled.filter(({ source }) => source === name).sort((a, b) => a.offset - b.offset),
  }));
  const sentences = bySource.flatMap(({ own }) => own);
  const symbols = (column: (sentence: Labelled) => string[]) => {
    const table = new SymbolTable();
    const numbers = Uint16Array.from(sentences.flatMap(column), (symbol) => table.intern(symbol));
    return { symbols: table.symbols, numbers };
  };
  const endOf = (sentence: Labelled | undefined): number =>
    sentence ? sentence.offset + sentence.words.join("").length : 0;
  const fields = {
    sources: bySource.map(({ name, own }) => ({ name, checksum: hashString(lettersOf(name)), count: own.length })),
    gaps: Int32Array.from(bySource.flatMap(({ own }) => own.map(({ offset }, i) => offset - endOf(own[i - 1])))),
    sizes: Uint8Array.from(sentences, ({ words }) => words.length),
    lengths: Uint8Array.from(sentences.flatMap(({ words }) => words.map(({ length }) => length))),
    heads: Int8Array.from(sentences.flatMap(({ heads }) => heads.map((head, i) => (head ?? i) - i))),
    entities: Uint8Array.from(
      sentences.flatMap((s) => encodeSpans(s.entities, s.words.length, new SymbolTable(NAME_TYPES))),
    ),
    // What goes together is one symbol, which compresses better than its parts would.
    grammar: symbols((s) => s.tags.map((tag, i) => `${tag} ${s.upos[i]} ${s.features[i]} ${s.relations[i]}`)),
    brackets: symbols(bracketings),
  };
  const params = { [constants.BROTLI_PARAM_LGWIN]: 24 };
  writeFileSync(FILE, brotliCompressSync(writeModelFile({ kind: "labels", version: 1, fields }), { params }));
}

/**
 * The model-labelled sentences, source by source, or one in `every` so many. Trees and their chunks take most of the
 * time, and so are optional.
 */
export function* teacherSentences({ trees = false, every = 1 } = {}): Generator<CorpusSentence> {
  const fields = fieldsIn(brotliDecompressSync(readFileSync(FILE)));
  const symbols = (name: string): ((at: number) => string[]) => {
    const parts = fields
      .group(name)
      .strings("symbols")
      .map((symbol) => symbol.split(" "));
    const numbers = fields.group(name).array("numbers", Uint16Array);
    return (at) => parts[numbers[at]!]!;
  };
  const [grammar, bracketing] = [symbols("grammar"), symbols("brackets")];
  const [gaps, sizes] = [fields.array("gaps", Int32Array), fields.array("sizes", Uint8Array)];
  const [lengths, heads] = [fields.array("lengths", Uint8Array), fields.array("heads", Int8Array)];
  const entities = Uint16Array.from(fields.array("entities", Uint8Array));
  let [sentence, first] = [0, 0];
  for (const source of fields.groups("sources")) {
    const file = source.string("name");
    const letters = lettersOf(file);
    if (hashString(letters) !== source.number("checksum")) {
      throw new Error(`The text "${file}" is not the one that the teacher labelled. Restore it, or label it again.`);
    }
    for (let left = source.integer("count"), at = 0; left > 0; left--, first += sizes[sentence++]!) {
      at += gaps[sentence]!;
      const words = Array.from(lengths.subarray(first, first + sizes[sentence]!), (length) => {
        at += length;
        return anonymous(letters.slice(at - length, at));
      });
      if (sentence % every !== 0) continue;
      const column = (part: number): string[] => words.map((_, i) => grammar(first + i)[part]!);
      const tags = column(0);
      const tree = trees ? treeOf(words, tags, (i) => bracketing(first + i)) : undefined;
      yield {
        file,
        words,
        tags,
        upos: column(1),
        features: column(2).map((features) => (features === "_" ? null : features)),
        relations: column(3),
        heads: words.map((_, i) => (heads[first + i] === 0 ? null : i + heads[first + i]!)),
        entities: decodeSpans(entities.subarray(first), words.length, NAME_TYPES),
        tree,
        chunks: tree && chunksOfTree(tree),
      };
    }
  }
}
