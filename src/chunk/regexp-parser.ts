import { checkInteger, checkList, checkOptions, checkString, invalidArgument } from "../core/arguments.ts";
import { SymbolTable } from "../core/symbols.ts";
import { ChunkParser } from "./chunk-parser.ts";
import { type Chunkable, ChunkString } from "./chunk-string.ts";
import type { ChunkTree } from "./iob.ts";
import { type Excerpt, placeOf } from "./pattern/excerpt.ts";
import type { TagPatternOptions } from "./rule-search.ts";
import { readStages } from "./rule-syntax.ts";
import { buildRule, type RegexpChunkRule } from "./rules.ts";
import { ChunkTrace, type ChunkTraceStage } from "./trace.ts";

/** Tracing, for a parser or for one call. */
export interface ChunkTraceOptions {
  /** The level: 0 for no trace, 1 for each rule's description and result, 2 for the rule too. With `onTrace`, 1 by default. */
  readonly trace?: number | undefined;
  /** Receives the trace of each sentence that `parse` chunks at a level above 0. The library itself never prints. */
  readonly onTrace?: ((trace: ChunkTrace) => void) | undefined;
}

/** The settings of a `RegexpChunkParser`. */
export interface RegexpChunkParserOptions extends ChunkTraceOptions {
  /** The label of the chunks. By default, `NP`. */
  readonly chunkLabel?: string | undefined;
  /** The label of the root, unless the input is a tree and has its own. By default, `S`. */
  readonly rootLabel?: string | undefined;
}

/** The settings of a `RegexpParser`. */
export interface RegexpParserOptions extends Omit<RegexpChunkParserOptions, "chunkLabel">, TagPatternOptions {
  /** How many times to run through the stages, so that a rule can see the chunks of a later one. By default, 1. */
  readonly loop?: number | undefined;
}

interface Stage {
  readonly label: string;
  readonly rules: readonly RegexpChunkRule[];
  /** Where each rule stands in its grammar, if it has one. */
  readonly excerpts?: readonly Excerpt[];
}

/** A tagger has far fewer tags than this. Words given as tags must not make the table grow for ever. */
const MAX_REMEMBERED_TAGS = 4096;

/** A chunker that runs stages of rules in turn, each over the chunks of those before (Abney 1996). */
export abstract class RuleChunkParser extends ChunkParser {
  /** @internal */
  readonly cascade: readonly Stage[];
  /** The label of the root of the trees. */
  readonly rootLabel: string;
  readonly #loop: number;
  readonly #tracing: ChunkTraceOptions;
  #tagTable = new SymbolTable<string | null>();

  /** @internal */
  constructor(cascade: readonly Stage[], { rootLabel = "S", loop = 1, trace, onTrace }: RegexpParserOptions) {
    super();
    if (loop === Infinity) throw invalidArgument("loop", "finite", loop);
    this.cascade = cascade;
    this.rootLabel = checkString("rootLabel", rootLabel);
    this.#loop = checkInteger("loop", loop);
    this.#tracing = checkTracing({ trace, onTrace });
  }

  /** Chunks tagged tokens, or a tree whose chunks then count as tokens. The input is not changed. */
  override parse(sentence: Chunkable, options?: ChunkTraceOptions): ChunkTree {
    const { trace: level = 1, onTrace } = this.#tracingWith(options);
    if (onTrace === undefined || level === 0) return this.#run(sentence);
    const trace = this.trace(sentence, options);
    onTrace(trace);
    return trace.tree;
  }

  /** Chunks a sentence, and keeps what each rule did. */
  trace(sentence: Chunkable, options?: Pick<ChunkTraceOptions, "trace">): ChunkTrace {
    const level = this.#tracingWith(options).trace || 1;
    const stages: ChunkTraceStage[] = [];
    const tree = this.#run(sentence, stages);
    return new ChunkTrace(stages, tree, level);
  }

  override chunkTypes(): string[] {
    return [...new Set(this.cascade.map(({ label }) => label))];
  }

  #tracingWith(options: ChunkTraceOptions | undefined): ChunkTraceOptions {
    if (options === undefined) return this.#tracing;
    const { trace = this.#tracing.trace, onTrace = this.#tracing.onTrace } = checkOptions(options, [
      "trace",
      "onTrace",
    ]);
    return checkTracing({ trace, onTrace });
  }

  #run(sentence: Chunkable, record?: ChunkTraceStage[]): ChunkTree {
    if (this.#tagTable.size > MAX_REMEMBERED_TAGS) this.#tagTable = new SymbolTable();
    const chunks = new ChunkString(sentence, this, this.#tagTable);
    // A pass that finds nothing would be repeated by every later one, which only a trace has reason to show.
    for (let pass = 1, again = chunks.length > 0; pass <= this.#loop && again; pass++) {
      again = record !== undefined;
      for (const stage of this.cascade) {
        if (record !== undefined) record.push(traceStage(stage, pass, chunks));
        else for (const rule of stage.rules) rule.apply(chunks);
        if (chunks.collapse(stage.label)) again = true;
      }
    }
    return chunks.toTree();
  }
}

function checkTracing(tracing: ChunkTraceOptions): ChunkTraceOptions {
  const { trace, onTrace } = tracing;
  if (trace !== undefined) checkInteger("trace", trace);
  if (onTrace !== undefined && typeof onTrace !== "function") throw invalidArgument("onTrace", "a function", onTrace);
  return tracing;
}

function traceStage({ label, rules, excerpts }: Stage, pass: number, chunks: ChunkString): ChunkTraceStage {
  const steps = rules.map((rule, index) => {
    rule.apply(chunks);
    const place = excerpts && placeOf(excerpts[index]!);
    return { rule: String(rule), description: rule.descr(), place, chunks: chunks.chunks() };
  });
  return { label, pass, words: chunks.words(), tags: chunks.tags(), steps };
}

/** Descriptions of this length go on a line of their own. */
const LONG_DESCRIPTION = 35;

function formatStage({ rules }: Stage): string {
  const width = (rule: RegexpChunkRule) => [...rule.descr()].length;
  const margin = rules.reduce((widest, rule) => Math.max(widest, width(rule)), 0);
  const gap = (rule: RegexpChunkRule) =>
    margin < LONG_DESCRIPTION ? " ".repeat(margin + 3 - width(rule)) : "\n      ";
  const lines = rules.map((rule) => `\n    ${rule.descr()}${gap(rule)}${rule}`);
  return `RegexpChunkParser with ${rules.length} rules:${lines.join("")}`;
}

/** Finds chunks of one type by applying rules in turn. */
export class RegexpChunkParser extends RuleChunkParser {
  constructor(rules: Iterable<RegexpChunkRule>, options: RegexpChunkParserOptions = {}) {
    const checked = checkList("rules", rules).map((rule) => {
      if (typeof rule?.apply === "function" && typeof rule.descr === "function") return rule;
      throw invalidArgument("Each rule", "a RegexpChunkRule, such as RegexpChunkRule.fromString(text) gives", rule);
    });
    const { chunkLabel = "NP" } = checkOptions(options, ["chunkLabel", "rootLabel", "trace", "onTrace"]);
    super([{ label: checkString("chunkLabel", chunkLabel), rules: checked }], { ...options, loop: 1 });
  }

  /** The label of the chunks. */
  get chunkLabel(): string {
    return this.cascade[0]!.label;
  }

  /** The rules, in the order that they are applied. */
  rules(): RegexpChunkRule[] {
    return [...this.cascade[0]!.rules];
  }

  /** A table of the rules and their descriptions. */
  override toString(): string {
    return formatStage(this.cascade[0]!);
  }
}

/** Chunks by a grammar such as `NP: {<DT>?<JJ>*<NN.*>+}`, or by a list of stages. */
export class RegexpParser extends RuleChunkParser {
  constructor(grammar: string | Iterable<RegexpChunkParser>, options: RegexpParserOptions = {}) {
    checkOptions(options, ["loop", "rootLabel", "trace", "onTrace", "maxStates"]);
    const parsers = typeof grammar === "string" ? [] : checkStages(grammar);
    const stages =
      typeof grammar === "string" ? readGrammar(grammar, options) : parsers.flatMap(({ cascade }) => cascade);
    super(stages, { ...options, rootLabel: options.rootLabel ?? parsers[0]?.rootLabel });
  }

  /** The stages, each as a chunker of its own. */
  stages(): RegexpChunkParser[] {
    const { rootLabel } = this;
    return this.cascade.map(({ label, rules }) => new RegexpChunkParser(rules, { chunkLabel: label, rootLabel }));
  }

  /** A table of the rules of each stage. */
  override toString(): string {
    return [`chunk.RegexpParser with ${this.cascade.length} stages:`, ...this.cascade.map(formatStage)].join("\n");
  }
}

function checkStages(grammar: Iterable<RegexpChunkParser>): RegexpChunkParser[] {
  const stages = typeof grammar?.[Symbol.iterator] === "function" ? [...grammar] : undefined;
  if (stages?.every((stage) => stage instanceof RegexpChunkParser)) return stages;
  throw invalidArgument("grammar", "a string such as NP: {<DT><NN>}, or a list of RegexpChunkParsers", grammar);
}

function readGrammar(grammar: string, options: TagPatternOptions): Stage[] {
  return readStages(grammar).map(({ label, rules }) => ({
    label,
    rules: rules.map((rule) => buildRule(rule, options)),
    excerpts: rules,
  }));
}
