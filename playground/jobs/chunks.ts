// The work of the Chunk grammar view.

import { SyntagmaError, type TaggedToken } from "syntagma";
import { ChunkScore, type ChunkScoreJson, type ChunkTree, checkChunkGrammar, RegexpParser } from "syntagma/chunk";
import { posTag } from "syntagma/english";
import { chunkTreeOf, strToTuple } from "syntagma/formats";
import { describeTag, htmlSentence } from "syntagma/report";
import { wordTokenize } from "syntagma/tokenize";
import { Tree } from "syntagma/tree";
import { linesOf, readCorpus } from "./input.ts";
import { loadModels, type OnProgress, type Paging, type Problem, pageOf, type Stretch } from "./job.ts";

const SENTENCES_A_PAGE = 20;
const MISTAKES_A_PAGE = 10;

/** A gold file. Each message holds a new copy of it, so a number tells whether it is still the same. */
export interface GoldFile {
  readonly file: File;
  readonly serial: number;
}

interface ChunkInput {
  readonly grammar: string;
  readonly passes: number;
  /** How many rules to apply, through all passes. */
  readonly applied: number;
  readonly sentences: string;
  readonly sentencePage: number;
  readonly gold: GoldFile;
  readonly ownLabelsOnly: boolean;
  readonly mistakePage: number;
}

/** One rule's turn. */
export interface Turn extends Stretch {
  readonly label: string;
  readonly pass: number;
}

export interface GoldResult {
  readonly score: ChunkScoreJson;
  /** The gold labels that were not scored. */
  readonly leftOut: readonly string[];
  readonly mistakes: readonly { readonly number: number; readonly html: string }[];
  readonly paging: Paging;
}

export interface ChunkResult {
  readonly turns: readonly Turn[];
  readonly applied: number;
  readonly sentencesHtml: readonly string[];
  readonly paging: Paging;
  readonly gold: GoldResult | { readonly failure: string };
}

type Chunker = (tokens: readonly TaggedToken[]) => ChunkTree;

/** The grammar's problems and, unless one is an error, what its first rules do. */
export async function chunkSentences(
  input: ChunkInput,
  onProgress: OnProgress,
): Promise<{ problems: Problem[]; result?: ChunkResult }> {
  const { grammar, passes } = input;
  let whole: RegexpParser;
  try {
    whole = new RegexpParser(grammar, { loop: passes });
  } catch (error) {
    if (error instanceof SyntagmaError) return { problems: [problemOf(error, grammar)] };
    throw error;
  }
  const turns = whole
    .trace([["", null]])
    .stages.flatMap(({ label, pass, steps }) => steps.map(({ place }) => ({ ...place!, label, pass })));
  const applied = Math.min(input.applied, turns.length);
  const chunk = chunkerUpTo(grammar, turns[applied - 1]);

  const [lines, paging] = pageOf(linesOf(input.sentences), input.sentencePage, SENTENCES_A_PAGE);
  const sentences: TaggedToken[][] = [];
  for (const line of lines) sentences.push(givenTags(line) ?? (await tag(wordTokenize(line), onProgress)));
  const sentencesHtml = sentences.map((tokens) => htmlSentence(chunk(tokens), { tags: true }));

  const gold = await goldOf(input.gold, onProgress);
  const tagset = tagsetOf([...sentences, ...(gold instanceof Error ? [] : gold.map((tree) => tree.leaves()))]);
  const warnings = checkChunkGrammar(grammar, { tagset, loop: passes });
  const labels = input.ownLabelsOnly ? whole.chunkTypes() : undefined;
  const scored = gold instanceof Error ? { failure: gold.message } : score(chunk, gold, labels, input.mistakePage);
  return {
    problems: warnings.map((warning) => ({ ...warning, severity: "warning" })),
    result: { turns, applied, sentencesHtml, paging, gold: scored },
  };
}

/** The error's first line. The rest quotes the grammar, which the editor shows anyway. */
function problemOf({ reason, line = 1, column = 1 }: SyntagmaError, grammar: string): Problem {
  const start = grammar.split("\n", line - 1).reduce((offset, text) => offset + text.length + 1, column - 1);
  return { start, end: start + 1, severity: "error", message: reason.split("\n")[0]! };
}

/** Runs the passes before a turn's, and then the grammar as far as its rule. */
function chunkerUpTo(grammar: string, turn: Turn | undefined): Chunker {
  if (turn === undefined) return (tokens) => new Tree("S", tokens);
  const last = new RegexpParser(grammar.slice(0, turn.end));
  const earlier = new RegexpParser(grammar, { loop: turn.pass - 1 });
  return (tokens) => last.parse(turn.pass === 1 ? tokens : earlier.parse(tokens));
}

/** The tokens of a line, if all are written as `word/TAG`. */
function givenTags(line: string): TaggedToken[] | undefined {
  const tokens = line.split(/\s+/).map((token) => strToTuple(token));
  return tokens.every(([word, given]) => word && given) ? tokens : undefined;
}

async function tag(words: readonly string[], onProgress: OnProgress): Promise<TaggedToken[]> {
  await loadModels(["tag"], "Tagging", onProgress);
  return posTag(words);
}

/** The tags that a rule could meet; `undefined`, which stands for all of Penn's, if they are among those. */
function tagsetOf(sentences: readonly (readonly TaggedToken[])[]): string[] | undefined {
  const tags = new Set<string>();
  for (const tokens of sentences) for (const [, given] of tokens) if (given !== null) tags.add(given);
  return [...tags].every(describeTag) ? undefined : [...tags];
}

let lastGold: { readonly serial: number; readonly trees: ChunkTree[] } | undefined;

/** The chunk trees of a gold file, which is read once. One without tags gets the bundled tagger's. */
async function goldOf({ file, serial }: GoldFile, onProgress: OnProgress): Promise<ChunkTree[] | Error> {
  if (lastGold?.serial === serial) return lastGold.trees;
  onProgress({ label: `Reading ${file.name}` });
  try {
    const trees = await readCorpus(file, async (corpus) => {
      const read = corpus.map(chunkTreeOf);
      if (corpus.every(({ tags }) => tags !== undefined)) return read;
      await loadModels(["tag"], `Tagging ${file.name}`, onProgress);
      return read.map((tree, i) => {
        const tagged = posTag(corpus[i]!.words);
        return tree.mapLeaves<TaggedToken>((_, leaf) => tagged[leaf]!);
      });
    });
    lastGold = { serial, trees };
    return trees;
  } catch (error) {
    return error as Error;
  }
}

/** Scores the chunks of `labels`, or of all labels, and draws one page of the sentences that have a mistake. */
function score(chunk: Chunker, gold: readonly ChunkTree[], labels: string[] | undefined, page: number): GoldResult {
  const total = new ChunkScore({ maxTpExamples: 0 });
  const leftOut = new Set<string>();
  const pairs = gold.map((tree) => {
    const children = tree.children.flatMap<TaggedToken | ChunkTree>((child) => {
      if (!(child instanceof Tree) || labels === undefined || labels.includes(child.label)) return [child];
      leftOut.add(child.label);
      return child.leaves();
    });
    const pair = { right: new Tree<string, TaggedToken>("S", children), found: chunk(tree.leaves()) };
    total.score(pair.right, pair.found);
    return pair;
  });
  const [faulty, paging] = pageOf(
    [...new Set(total.mistakes().map(({ sentence }) => sentence))],
    page,
    MISTAKES_A_PAGE,
  );
  const mistakes = faulty.map((index) => {
    const { right, found } = pairs[index]!;
    return { number: index + 1, html: htmlSentence(found, { gold: right, tags: true }) };
  });
  return { score: total.toJSON(), leftOut: [...leftOut].sort(), mistakes, paging };
}
