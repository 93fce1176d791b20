// The work of the Grammar and logic view.

import { SyntagmaError, type TaggedToken } from "syntagma";
import type { ChunkTree } from "syntagma/chunk";
import {
  CFG,
  checkGrammar,
  type FeatStruct,
  FeatureGrammar,
  type GrammarFormat,
  guessGrammarFormat,
  PCFG,
} from "syntagma/grammar";
import {
  type Ambiguity,
  ChartParser,
  type Constituent,
  FeatureChartParser,
  type Forest,
  formatDiagnosis,
  ViterbiParser,
} from "syntagma/parse";
import { htmlSentence } from "syntagma/report";
import { interpret } from "syntagma/semantics";
import { wordTokenize } from "syntagma/tokenize";
import { Tree } from "syntagma/tree";
import { linesOf } from "./input.ts";
import { type OnProgress, type Paging, type Problem, pageOf } from "./job.ts";

const PAGE_SIZE = 10;
const MOST_PARTINGS = 5;

interface GrammarInput {
  readonly grammar: string;
  readonly sentences: string;
  readonly page: number;
  /** The most readings to draw of one sentence. */
  readonly most: number;
  readonly withFeatures: boolean;
}

export interface ShownReading {
  readonly treeSvg: string;
  readonly formula?: string;
  readonly probability?: number;
  readonly warning?: string | null;
}

/** A place where readings part, with each way to divide its words. */
export interface Parting extends Pick<Ambiguity, "symbol" | "text"> {
  readonly ways: readonly { readonly rule: string; readonly html: string; readonly formula: string | undefined }[];
}

export interface ParsedSentence {
  readonly text: string;
  readonly trees: bigint;
  readonly readings: readonly ShownReading[];
  readonly hasMore: boolean;
  readonly partings: readonly Parting[];
  /** Why there is no reading. */
  readonly reasons: readonly string[];
}

export interface GrammarResult {
  readonly format: GrammarFormat;
  readonly rules: number;
  readonly sentences: readonly ParsedSentence[];
  readonly paging: Paging;
}

/** A grammar of any kind, ready for use. */
interface Reader {
  readonly grammar: CFG | FeatureGrammar;
  forest(tokens: readonly string[]): Forest<unknown>;
  readings(tokens: readonly string[], most: number): ShownReading[];
}

/** The grammar's problems and, if it can be read, one page of the sentences' readings. */
export function parseSentences(
  input: GrammarInput,
  onProgress: OnProgress,
): { problems: Problem[]; result?: GrammarResult } {
  const format = guessGrammarFormat(input.grammar);
  const problems = checkGrammar(input.grammar, { format });
  let reader: Reader;
  try {
    reader = READERS[format](input);
  } catch (error) {
    if (error instanceof SyntagmaError && problems.some(({ severity }) => severity === "error")) return { problems };
    throw error;
  }
  const productions = reader.grammar.productions();
  const words = new Set(productions.flatMap((production): readonly unknown[] => production.rhs()));
  const [lines, paging] = pageOf(linesOf(input.sentences), input.page, PAGE_SIZE);
  const sentences = lines.map((text, done) => {
    onProgress({ label: "Parsing", share: done / lines.length });
    // What the grammar has as one word, such as `don't`, is left whole.
    const tokens = text.split(/\s+/).flatMap((piece) => (words.has(piece) ? [piece] : wordTokenize(piece)));
    return { text, ...parse(reader, tokens, input.most) };
  });
  return { problems, result: { format, rules: productions.length, sentences, paging } };
}

const draw = (tree: Tree<unknown>): string => tree.toSvg({ fontSize: 14 });

function firstTrees<Label>(forest: Forest<Label>, most: number): Tree<Label>[] {
  const trees: Tree<Label>[] = [];
  for (const tree of forest) if (trees.push(tree) === most) break;
  return trees;
}

const READERS: Record<GrammarFormat, (input: GrammarInput) => Reader> = {
  cfg(input) {
    const parser = new ChartParser(CFG.fromString(input.grammar));
    return {
      grammar: parser.grammar(),
      forest: (tokens) => parser.parse(tokens),
      readings: (tokens, most) => firstTrees(parser.parse(tokens), most).map((tree) => ({ treeSvg: draw(tree) })),
    };
  },

  pcfg(input) {
    const grammar = PCFG.fromString(input.grammar);
    const [all, best] = [new ChartParser(grammar), new ViterbiParser(grammar)];
    return {
      grammar,
      forest: (tokens) => all.parse(tokens),
      readings(tokens, most) {
        const trees = best.parse(tokens).kBest(most);
        return trees.map((tree) => ({ treeSvg: draw(tree), probability: tree.prob() }));
      },
    };
  },

  fcfg(input) {
    const grammar = FeatureGrammar.fromString(input.grammar);
    const parser = new FeatureChartParser(grammar);
    const drawn = (tree: Tree<FeatStruct>) => draw(input.withFeatures ? tree : tree.mapLabels((label) => label.type));
    return {
      grammar,
      forest: (tokens) => parser.parse(tokens),
      readings(tokens, most) {
        const trees = firstTrees(parser.parse(tokens), most);
        const hasMeanings = trees.every(({ label }) => label.has("SEM") || label.has("sem"));
        if (!hasMeanings) return trees.map((tree) => ({ treeSvg: drawn(tree) }));
        return interpret(grammar, tokens, { max: most }).map(({ tree, meaning, warning }) => {
          return { treeSvg: drawn(tree), formula: String(meaning), warning };
        });
      },
    };
  },
};

function parse(reader: Reader, tokens: readonly string[], most: number): Omit<ParsedSentence, "text"> {
  const nothing = { trees: 0n, readings: [], hasMore: false, partings: [] };
  try {
    const forest = reader.forest(tokens);
    const diagnosis = forest.diagnosis();
    if (diagnosis !== null) return { ...nothing, reasons: formatDiagnosis(diagnosis).split("\n") };
    const readings = reader.readings(tokens, most + 1);
    const ambiguities = readings.length > 1 ? forest.ambiguities({ max: MOST_PARTINGS }) : [];
    return {
      trees: forest.count(),
      readings: readings.slice(0, most),
      hasMore: readings.length > most,
      partings: ambiguities.map((ambiguity) => partingOf(ambiguity, tokens)),
      reasons: [],
    };
  } catch (error) {
    if (error instanceof SyntagmaError) return { ...nothing, reasons: [error.reason] };
    throw error;
  }
}

function partingOf({ symbol, text, alternatives }: Ambiguity, tokens: readonly string[]): Parting {
  const untagged = (word: string): TaggedToken => [word, null];
  const pieceOf = (child: Constituent | string): TaggedToken | ChunkTree =>
    typeof child === "string"
      ? untagged(child)
      : new Tree(child.symbol, tokens.slice(child.start, child.end).map(untagged));
  const ways = alternatives.map(({ rule, children, meaning }) => {
    return { rule, html: htmlSentence(new Tree<string, TaggedToken>(symbol, children.map(pieceOf))), formula: meaning };
  });
  return { symbol, text, ways };
}
