import { checkChoice, checkOptions, ignoreIndex } from "../core/arguments.ts";
import { SyntagmaError, within } from "../core/errors.ts";
import { fileSource, gather, type Source, textOf } from "../corpus/files.ts";
import { CFG } from "../grammar/cfg.ts";
import { GRAMMAR_FORMATS, type GrammarFormat, guessGrammarFormat } from "../grammar/check.ts";
import { FeatureGrammar } from "../grammar/features/grammar.ts";
import { PCFG } from "../grammar/pcfg.ts";
import { ChartParser } from "../parse/chart-parser.ts";
import { FeatureChartParser, type FeatureChartParserOptions } from "../parse/features/parser.ts";
import { ViterbiParser } from "../parse/viterbi-parser.ts";
import { writeAtomically } from "./atomic-file.ts";
import { loadModel, saveModel } from "./model-files.ts";

/** How to read a grammar file. */
export interface LoadGrammarOptions {
  /** The kind of grammar. By default the extension tells it, or if that is none of the three, the content. */
  readonly format?: GrammarFormat | undefined;
  /** By default UTF-8, UTF-16 or Windows-1252, whichever the bytes are. */
  readonly encoding?: string | undefined;
}

interface Loaded {
  cfg: { grammar: CFG; parser: ChartParser };
  pcfg: { grammar: PCFG; parser: ViterbiParser };
  fcfg: { grammar: FeatureGrammar; parser: FeatureChartParser };
}

/** A grammar of any kind that a file can hold. */
export type LoadedGrammar = Loaded[keyof Loaded]["grammar"];

/** What a path loads as, as far as its type shows its extension. */
type LoadedFrom<Path> = Loaded[[FormatOf<Path>] extends [never] ? keyof Loaded : FormatOf<Path>];
type FormatOf<Path> = { [Format in keyof Loaded]: Path extends `${string}.${Format}` ? Format : never }[keyof Loaded];

/** The kind of grammar that a path's extension stands for, if any. */
export function formatOfPath(path: string): GrammarFormat | undefined {
  return /\.([pf]?cfg)(?:\.gz)?$/i.exec(path)?.[1]?.toLowerCase() as GrammarFormat | undefined;
}

/** Whether a file holds chunk rules, by its extension or else by its first line, which in any other grammar has an arrow. */
export function holdsChunkRules(path: string, text: string): boolean {
  if (/\.chunk(?:\.gz)?$/i.test(path)) return true;
  const line = /^[^\S\r\n]*[^\s#].*/m.exec(text)?.[0] ?? "";
  return /^[^#%]*[:{]/.test(line) && !line.replace(/<[^<>]*>|\s#\s.*/g, "").includes("->");
}

/** A grammar's text, with its kind and the name of its file. */
export interface GrammarFile {
  readonly file: string;
  readonly text: string;
  readonly format: GrammarFormat;
}

/** Reads a grammar's bytes, and tells what kind it is. */
export function readGrammarFile(source: Source, options: LoadGrammarOptions = {}): GrammarFile {
  const { encoding, format: given } = checkOptions(ignoreIndex(options), ["format", "encoding"]);
  const text = gather(source.name, textOf(source, { encoding })).join("");
  const format = given ?? formatOfPath(source.name) ?? guessGrammarFormat(text);
  return { file: source.name, text, format: checkChoice("format", format, GRAMMAR_FORMATS) };
}

/** The grammar that a file holds. */
export function grammarOf({ file, text, format }: GrammarFile): LoadedGrammar {
  if (holdsChunkRules(file, text)) {
    const reason =
      "This is a chunk grammar, which has no productions. Give it to RegexpParser, or to `syntagma chunk`.";
    throw new SyntagmaError("INVALID_GRAMMAR", reason, { file });
  }
  return within({ file }, () => ({ cfg: CFG, pcfg: PCFG, fcfg: FeatureGrammar })[format].fromString(text));
}

/** The grammar in a `.cfg`, `.pcfg` or `.fcfg` file. A fault is an error with its file, line and column. */
export function loadGrammar<Path extends string>(path: Path, options?: LoadGrammarOptions): LoadedFrom<Path>["grammar"];
export function loadGrammar(path: string, options: LoadGrammarOptions = {}): LoadedGrammar {
  return grammarOf(readGrammarFile(fileSource(path), options));
}

/** The parser for a grammar file: a `ChartParser`, a `ViterbiParser` or a `FeatureChartParser`. */
export function loadParser<Path extends string>(
  path: Path,
  options?: LoadGrammarOptions & FeatureChartParserOptions,
): LoadedFrom<Path>["parser"];
export function loadParser(
  path: string,
  options: LoadGrammarOptions & FeatureChartParserOptions = {},
): Loaded[keyof Loaded]["parser"] {
  return parserFor(loadGrammar(path, options), ignoreIndex(options) ?? {});
}

/** The parser that suits a grammar. */
export function parserFor(grammar: LoadedGrammar, options: FeatureChartParserOptions): Loaded[keyof Loaded]["parser"] {
  if (grammar instanceof FeatureGrammar) return new FeatureChartParser(grammar, options);
  return grammar instanceof PCFG ? new ViterbiParser(grammar, options) : new ChartParser(grammar, options);
}

/** Saves a trained model, or if it is a grammar and the path ends in `.pcfg`, its text. */
export function saveModelOrGrammar(path: string, model: object): void {
  if (model instanceof PCFG && isPcfgPath(path)) writeAtomically(path, `${model}\n`);
  else saveModel(path, model);
}

/** Loads what `saveModelOrGrammar` saved. */
export function loadModelOrGrammar(path: string): object {
  return isPcfgPath(path) ? loadGrammar(path) : loadModel<object>(path);
}

const isPcfgPath = (path: string) => /\.pcfg$/i.test(path);
