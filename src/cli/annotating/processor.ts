import { SyntagmaError, within } from "../../core/errors.ts";
import type { CorpusSentence } from "../../formats/sentence.ts";
import type { Passage } from "../../tokenize/passages.ts";
import { SentenceCutter } from "../../tokenize/sentence-cutter.ts";
import { linesOf, type PlacedText, placeWords, SentenceReader } from "../../tokenize/sentence-reader.ts";
import type { AnnotatingFlags, Annotator, InputSentence, Sink } from "./annotator.ts";
import type { Batch } from "./batches.ts";
import { RecordWriter, readRecord } from "./records.ts";

/** Turns batches into output. Each thread has one. */
export class Processor {
  readonly reader: SentenceReader;
  readonly #annotator: Annotator;
  readonly #flags: AnnotatingFlags;

  private constructor(annotator: Annotator, flags: AnnotatingFlags, reader: SentenceReader) {
    this.#annotator = annotator;
    this.#flags = flags;
    this.reader = reader;
  }

  static async create(annotator: Annotator, flags: AnnotatingFlags): Promise<Processor> {
    const { abbreviations, sentenceModel: path } = flags;
    const splitter =
      path === undefined ? undefined : (await import("./sentence-model.ts")).loadSentenceModel(path, abbreviations);
    return new Processor(annotator, flags, new SentenceReader({ abbreviations, splitter }));
  }

  process(batch: Batch, sink: Sink): void {
    const { file } = batch;
    if (batch.form === "sentences") {
      for (const sentence of batch.sentences) this.#render(this.#given(sentence), sink);
    } else if (batch.form === "text") {
      if (batch.passage.isCutShort) this.#warnOfCut(file, batch.passage.line, sink);
      for (const sentence of this.reader.sentences(batch.passage))
        this.#render(Object.assign(sentence, { file }), sink);
    } else {
      for (const line of linesOf(batch.passage)) {
        if (batch.form === "jsonl") this.#record(line, file, sink);
        else this.#line(line, file, sink);
      }
    }
  }

  #render(sentence: InputSentence, sink: Sink, write = (text: string) => sink.write(text)): void {
    within({ file: sentence.file, line: sentence.line ?? 1 }, () => {
      const rendered = this.#annotator.render(sentence, sink);
      if (typeof rendered === "string") write(rendered);
      else for (const part of rendered) write(part);
    });
  }

  #line(line: PlacedText, file: string, sink: Sink): void {
    for (const sentence of this.reader.oneSentence(line)) this.#render(this.#checkLength({ file, ...sentence }), sink);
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
        this.#render(sentence, sink, writer && ((part) => parts.push(part)));
        writer?.add(parts.join(""));
      }
      writer?.end();
    } catch (error) {
      if (!(error instanceof SyntagmaError && keepGoing) || error.code === "CANNOT_WRITE") throw error;
      sink.warn(error.reason, { file, line });
      writer?.fail(line, error);
    }
  }

  *#sentencesOfRecord(text: string, file: string, line: number, sink: Sink): Generator<InputSentence> {
    const content = within({ file, line }, () => readRecord(text, this.#flags));
    if (typeof content !== "string") {
      if (content.words.length > 0) yield this.#given({ ...content, file, line });
      return;
    }
    for (const passage of this.#passagesOf(content)) {
      if (passage.isCutShort) this.#warnOfCut(file, line, sink);
      for (const sentence of this.reader.sentences(passage)) yield { ...sentence, file, line };
    }
  }

  #passagesOf(text: string): Iterable<Passage> {
    const { maxSentence } = this.#flags;
    if (text.length <= maxSentence) return [{ text, origin: 0, line: 1, isCutShort: false }];
    return new SentenceCutter(this.reader, maxSentence).all([text]);
  }

  #warnOfCut(file: string, line: number, sink: Sink): void {
    const advice = "If each line is a sentence, give --input lines; else raise --max-sentence.";
    sink.warn(`A sentence of over ${this.#flags.maxSentence} tokens was cut. ${advice}`, { file, line });
  }

  #given(sentence: CorpusSentence): InputSentence {
    return { ...this.#checkLength(sentence), ...placeWords(sentence.words) };
  }

  /** A sentence whose ends the input gave is not ours to cut. */
  #checkLength<Sentence extends CorpusSentence>(sentence: Sentence): Sentence {
    const { words, file, line } = sentence;
    if (words.length <= this.#flags.maxSentence) return sentence;
    const fault = `This sentence has ${words.length} tokens, and the limit is ${this.#flags.maxSentence}.`;
    const remedy = "If it is running text, give --input text; else raise --max-sentence.";
    throw new SyntagmaError("LIMIT_EXCEEDED", `${fault} ${remedy}`, { file, line, value: words.length });
  }
}
