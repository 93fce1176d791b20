import { SyntagmaError, within } from "../../core/errors.ts";
import { Batcher } from "../../node/batcher.ts";
import { type Part, wholeText } from "../../pipeline/context.ts";
import { Pipeline } from "../../pipeline/pipeline.ts";
import type { Draft } from "../../pipeline/steps.ts";
import { offsetsOf } from "../../sentence/offsets.ts";
import type { CorpusSentence } from "../../sentence/sentence.ts";
import { linesOf, type PlacedText } from "../../tokenize/sentence-reader.ts";
import type { AnnotatingFlags, Annotator, InputSentence, Sink } from "./annotator.ts";
import type { Lists } from "./list-options.ts";
import { RecordWriter, readRecord } from "./records.ts";

/** A piece of the input: a part of a text, or a sentence of a corpus. */
export type Piece =
  | (Part & { readonly form: "text" | "lines" | "jsonl"; readonly file: string })
  | (CorpusSentence & { readonly form: "sentence" });

/** Turns input into output. Each thread has one. */
export class Processor {
  readonly pipeline: Pipeline;
  /** Whether the annotator has still to be shown the first sentence. */
  awaitsFirst = false;
  readonly #annotator: Annotator;
  readonly #flags: AnnotatingFlags;

  private constructor(annotator: Annotator, flags: AnnotatingFlags, pipeline: Pipeline) {
    this.#annotator = annotator;
    this.#flags = flags;
    this.pipeline = pipeline;
  }

  static async create(annotator: Annotator, flags: AnnotatingFlags, lists: Lists): Promise<Processor> {
    const { stages = [], use, bundle = {} } = annotator;
    const { abbreviations, confidence, sentenceModel: path } = flags;
    const sentences = path === undefined ? undefined : (await import("./model-files.ts")).loadSentenceModel(path);
    const options = { stages, use: { ...use, sentences }, abbreviations, confidence, ...lists };
    return new Processor(annotator, flags, new Pipeline(options, bundle));
  }

  process(piece: Piece, sink: Sink): void {
    if (piece.form === "sentence") {
      this.#render(this.#given(piece, sink), sink);
      return;
    }
    const { form, file } = piece;
    if (form === "text") {
      for (const sentence of this.#read(piece, file, piece.line, sink)) this.#render(sentence, sink);
      return;
    }
    for (const line of linesOf(piece)) {
      if (form === "jsonl") this.#record(line, file, sink);
      else {
        for (const sentence of this.pipeline.reader.oneSentence(line))
          this.#render(this.#whole(Object.assign(sentence, { file })), sink);
      }
    }
  }

  #render(sentence: Draft, sink: Sink, write = (text: string) => sink.write(text)): void {
    within({ file: sentence.file, line: sentence.line ?? 1 }, () => {
      if (this.awaitsFirst) this.#begin({ ...sentence, tags: undefined }, sink);
      const rendered = this.#annotator.render(sentence as InputSentence, sink);
      if (typeof rendered === "string") write(rendered);
      else for (const part of rendered) write(part);
    });
  }

  #begin(sentence: CorpusSentence, sink: Sink): void {
    if (this.awaitsFirst) this.#annotator.begin?.(sentence, sink);
    this.awaitsFirst = false;
  }

  /** One line of JSON Lines. In that format it is written out again, as one line, with its sentences in a new field. */
  #record({ text, line }: PlacedText, file: string, sink: Sink): void {
    const { format, outField, keepGoing } = this.#flags;
    const writer = format === "jsonl" ? new RecordWriter(text, outField, sink) : undefined;
    if (text.trim() === "") {
      if (writer !== undefined) sink.write("\n");
      return;
    }
    try {
      for (const sentence of this.#sentencesOfRecord(text, file, line, sink)) {
        const parts: string[] = [];
        this.#render(Object.assign(sentence, { line }), sink, writer && ((part) => parts.push(part)));
        writer?.add(parts.join(""));
      }
      writer?.end();
    } catch (error) {
      if (!(error instanceof SyntagmaError && keepGoing) || error.code === "CANNOT_WRITE") throw error;
      sink.warn(error.reason, { file, line });
      writer?.fail(line, error);
    }
  }

  *#sentencesOfRecord(record: string, file: string, line: number, sink: Sink): Generator<Draft> {
    const { maxSentence } = this.#flags;
    const text = within({ file, line }, () => readRecord(record, this.#flags));
    if (typeof text !== "string") {
      if (text.words.length > 0) yield this.#given({ ...text, file, line }, sink);
      return;
    }
    const parts =
      text.length <= maxSentence ? [wholeText(text)] : new Batcher(1).parts([text], this.pipeline, maxSentence);
    for (const part of parts) yield* this.#read(part, file, line, sink);
  }

  /** The sentences of running text, whose ends we find. */
  #read(part: Part, file: string, line: number, sink: Sink): Draft[] {
    if (part.isCutShort) {
      const advice = "If each line is a sentence, give --input lines; else raise --max-sentence.";
      sink.warn(`A sentence of over ${this.#flags.maxSentence} tokens was cut. ${advice}`, { file, line });
    }
    const sentences = within({ file, line }, () => this.pipeline.read(part));
    for (const sentence of sentences) sentence.file = file;
    return sentences;
  }

  /** A sentence that came as its words. */
  #given(sentence: CorpusSentence, sink: Sink): Draft {
    const { words, conllu, file, line } = sentence;
    this.#begin(sentence, sink);
    const tags = this.#annotator.keptTags?.(sentence, sink);
    return this.#whole({ words, conllu, file, line, tags, ...offsetsOf({ words }) });
  }

  /** A sentence whose ends the input gave is not ours to cut. */
  #whole(sentence: Draft): Draft {
    const { words, file, line = 1 } = sentence;
    if (words.length <= this.#flags.maxSentence)
      return within({ file, line }, () => this.pipeline.annotate([sentence])[0]!);
    const fault = `This sentence has ${words.length} tokens, and the limit is ${this.#flags.maxSentence}.`;
    const remedy = "If it is running text, give --input text; else raise --max-sentence.";
    throw new SyntagmaError("LIMIT_EXCEEDED", `${fault} ${remedy}`, { file, line, value: words.length });
  }
}
