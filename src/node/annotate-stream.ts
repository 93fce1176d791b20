import { checkInteger, checkList, checkOptions, checkString } from "../core/arguments.ts";
import { formatPlace, SyntagmaError } from "../core/errors.ts";
import { type AnnotateOptions, englishPipeline } from "../english/annotate.ts";
import type { AnnotatedBy, DefaultStages, KnownOptions } from "../pipeline/annotated.ts";
import { type Part, wholeText } from "../pipeline/context.ts";
import type { StageModels } from "../pipeline/models.ts";
import { PIPELINE_OPTIONS, type Pipeline } from "../pipeline/pipeline.ts";
import type { Stage } from "../pipeline/stages.ts";
import type { Draft } from "../pipeline/steps.ts";
import { type AnnotatedSentence, toAnnotated } from "../sentence/annotated.ts";
import { MAX_SENTENCE_TOKENS } from "../tokenize/sentence-cutter.ts";
import { Batcher } from "./batcher.ts";
import { type Packed, unpack } from "./packing.ts";
import { toPortable } from "./portable-options.ts";
import { OpenSource, type Source } from "./source.ts";

/** What to work out for each text, and in how many threads. */
export interface AnnotateTextsOptions extends AnnotateOptions {
  /** The most threads to work in, this one included. The default is 1. The results are the same. */
  readonly jobs?: number | undefined;
}

/** What to work out for a stream, and what to do about a sentence without end. */
export interface AnnotateStreamOptions extends AnnotateTextsOptions {
  /** A sentence that runs past this many tokens is cut, to bound the memory. The default is 100,000. */
  readonly maxSentence?: number | undefined;
  /** Told of each such cut. */
  readonly onWarning?: ((message: string) => void) | undefined;
}

/**
 * `annotate` for one text of any length that arrives in pieces, as strings or as bytes of UTF-8. Offsets count from the
 * start of the whole text. The source is read only as fast as the sentences are, and is closed if their reader stops.
 */
export function annotateStream<const List extends readonly Stage[] = DefaultStages, Use extends StageModels = object>(
  source: Source<string | Uint8Array>,
  options?: KnownOptions<AnnotateStreamOptions, List, Use>,
): AsyncGenerator<AnnotatedBy<List, Use>>;
/** With stages that are known only when the program runs, every layer is optional. */
export function annotateStream(
  source: Source<string | Uint8Array>,
  options?: AnnotateStreamOptions,
): AsyncGenerator<AnnotatedSentence>;
export async function* annotateStream(
  source: Source<string | Uint8Array>,
  options: AnnotateStreamOptions = {},
): AsyncGenerator<AnnotatedSentence> {
  const pieces = new OpenSource("source", source);
  try {
    const run = new Run(options);
    for await (const sentences of run.sentences(partsOfStream(pieces, run, options))) {
      for (const sentence of sentences) yield toAnnotated(sentence);
    }
  } finally {
    await pieces.close();
  }
}

/** `annotate` for each of many separate texts, in their order. They are read only as fast as the results are. */
export function annotateTexts<const List extends readonly Stage[] = DefaultStages, Use extends StageModels = object>(
  texts: Source<string>,
  options?: KnownOptions<AnnotateTextsOptions, List, Use>,
): AsyncGenerator<AnnotatedBy<List, Use>[]>;
/** With stages that are known only when the program runs, every layer is optional. */
export function annotateTexts(
  texts: Source<string>,
  options?: AnnotateTextsOptions,
): AsyncGenerator<AnnotatedSentence[]>;
export async function* annotateTexts(
  texts: Source<string>,
  options: AnnotateTextsOptions = {},
): AsyncGenerator<AnnotatedSentence[]> {
  const source = new OpenSource("texts", texts);
  async function* parts(): AsyncGenerator<Part> {
    for await (const text of source) yield wholeText(checkString("Each text", text));
  }
  try {
    for await (const sentences of new Run(options).sentences(parts())) yield Array.from(sentences, toAnnotated);
  } finally {
    await source.close();
  }
}

/** One call of a stream: its pipeline, and the threads that have copies of that. */
class Run {
  readonly pipeline: Pipeline;
  readonly batcher: Batcher;
  readonly #options: AnnotateOptions;
  readonly #jobs: number;

  constructor(options: AnnotateStreamOptions) {
    const { jobs = 1, abbreviations } = checkOptions(options, [
      ...PIPELINE_OPTIONS,
      "jobs",
      "maxSentence",
      "onWarning",
    ]);
    this.#jobs = checkInteger("jobs", jobs, 1);
    this.#options = { ...options, abbreviations: abbreviations && checkList("abbreviations", abbreviations) };
    this.pipeline = englishPipeline(this.#options);
    this.batcher = new Batcher(jobs);
  }

  /** The sentences that each part completes. */
  async *sentences(parts: AsyncIterable<Part>): AsyncGenerator<Iterable<Draft>> {
    const { pipeline } = this;
    if (this.#jobs === 1) {
      for await (const part of parts) yield pipeline.read(part);
      return;
    }
    const setting = await toPortable(this.#options, pipeline.stages);
    const work = (batch: readonly Part[], results: (Draft[] | Packed)[]): void => {
      for (const part of batch) results.push(pipeline.read(part));
    };
    const { mapInThreads } = await import("./pool.ts");
    const pool = { entry: "#worker", setting, work, threads: this.#jobs };
    for await (const results of mapInThreads(this.batcher.batches(parts), pool)) {
      for (const result of results) yield* Array.isArray(result) ? [result] : unpack(result);
    }
  }
}

async function* partsOfStream(
  pieces: Source<string | Uint8Array>,
  { pipeline, batcher }: Run,
  { maxSentence = MAX_SENTENCE_TOKENS, onWarning }: AnnotateStreamOptions,
): AsyncGenerator<Part> {
  checkInteger("maxSentence", maxSentence, 1);
  const cutter = batcher.cutter(pipeline.input === "text" ? pipeline : undefined, maxSentence);
  for await (const piece of decoded(pieces)) {
    for (const part of cutter.push(piece)) {
      if (part.isCutShort) {
        const place = formatPlace({ line: part.line });
        onWarning?.(`${place}A sentence of over ${maxSentence} tokens was cut. To keep it whole, raise maxSentence.`);
      }
      yield part;
    }
  }
  yield cutter.end();
}

async function* decoded(source: Source<string | Uint8Array>): AsyncGenerator<string> {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  const decode = (bytes?: Uint8Array): string => {
    try {
      return decoder.decode(bytes, { stream: bytes !== undefined });
    } catch (cause) {
      const reason = 'The stream is not UTF-8. Decode it first, as with stream.setEncoding("utf16le").';
      throw new SyntagmaError("BAD_ENCODING", reason, { cause });
    }
  };
  for await (const piece of source)
    yield piece instanceof Uint8Array ? decode(piece) : checkString("Each piece", piece);
  yield decode();
}
