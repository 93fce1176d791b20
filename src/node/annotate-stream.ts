import { checkInteger, checkString, invalidArgument } from "../core/arguments.ts";
import { formatPlace, SyntagmaError } from "../core/errors.ts";
import type { AnnotateOptions } from "../english/annotate.ts";
import { resolveStages } from "../english/stages.ts";
import type { AnnotatedSentence } from "../sentence/annotated.ts";
import { abbreviationKeys } from "../tokenize/abbreviations.ts";
import { MAX_SENTENCE_TOKENS, SentenceCutter } from "../tokenize/sentence-cutter.ts";
import { type PlacedText, SentenceReader } from "../tokenize/sentence-reader.ts";
import { inReadyGroups } from "./in-order.ts";
import { type Analysis, type AnalysisSetting, analyser, annotatedPassages } from "./passage-analysis.ts";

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

type Source<T> = AsyncIterable<T> | (Iterable<T> & object);

/** Enough characters to be worth a message to another thread. */
const BATCH_LENGTH = 1 << 15;
/** Counted for each text beside its length, so that empty ones fill a batch too. */
const COST_OF_A_TEXT = 32;

/**
 * `annotate` for one text of any length that arrives in pieces, as strings or as bytes of UTF-8. Offsets count from the
 * start of the whole text. The source is read only as fast as the sentences are, and is closed if their reader stops.
 */
export async function* annotateStream(
  source: Source<string | Uint8Array>,
  options: AnnotateStreamOptions = {},
): AsyncGenerator<AnnotatedSentence> {
  const setting = settingOf(options);
  const maxSentence = checkInteger("maxSentence", options.maxSentence ?? MAX_SENTENCE_TOKENS, 1);
  const cutter = new SentenceCutter(new SentenceReader(setting), maxSentence);
  async function* passages(): AsyncGenerator<PlacedText> {
    for await (const piece of decoded(checkSource("source", source))) {
      for (const passage of cutter.push(piece)) {
        if (passage.isCutShort) {
          const place = formatPlace({ line: passage.line });
          options.onWarning?.(
            `${place}A sentence of over ${maxSentence} tokens was cut. To keep it whole, raise maxSentence.`,
          );
        }
        yield passage;
      }
    }
    yield* cutter.end();
  }
  for await (const analysis of analyses(passages(), setting, options.jobs)) {
    for (const sentences of annotatedPassages(analysis)) for (const sentence of sentences) yield sentence;
  }
}

/** `annotate` for each of many separate texts, in their order. They are read only as fast as the results are. */
export async function* annotateTexts(
  texts: Source<string>,
  options: AnnotateTextsOptions = {},
): AsyncGenerator<AnnotatedSentence[]> {
  async function* passages(): AsyncGenerator<PlacedText> {
    for await (const text of checkSource("texts", texts))
      yield { text: checkString("Each text", text), origin: 0, line: 1 };
  }
  for await (const analysis of analyses(passages(), settingOf(options), options.jobs)) {
    for (const sentences of annotatedPassages(analysis)) yield [...sentences];
  }
}

async function* analyses(
  passages: AsyncIterable<PlacedText>,
  setting: AnalysisSetting,
  jobs = 1,
): AsyncGenerator<Analysis> {
  const analyse = analyser(setting);
  if (checkInteger("jobs", jobs, 1) === 1) {
    for await (const passage of passages) yield analyse([passage]);
    return;
  }
  const { mapInThreads } = await import("./pool.ts");
  const batches = inReadyGroups(passages, ({ text }) => (text.length + COST_OF_A_TEXT) / BATCH_LENGTH);
  const work = (batch: PlacedText[], results: Analysis[]) => results.push(analyse(batch));
  for await (const results of mapInThreads(batches, { entry: "#worker", setting, work, threads: jobs })) yield* results;
}

function settingOf({ stages, abbreviations = [] }: AnnotateOptions): AnalysisSetting {
  return { stages: resolveStages(stages), abbreviations: [...abbreviationKeys(abbreviations)] };
}

function checkSource<T>(name: string, source: Source<T>): Source<T> {
  if (Object(source) === source && (Symbol.asyncIterator in source || Symbol.iterator in source)) return source;
  throw invalidArgument(name, "a stream, an array or another iterable", source);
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
