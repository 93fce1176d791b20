import { SyntagmaError, within } from "../../core/errors.ts";
import type { CorpusSentence } from "../../formats/sentence.ts";
import type { Passage } from "../../tokenize/passages.ts";
import { linesOf, placeWords, SentenceReader } from "../../tokenize/sentence-reader.ts";
import { Tokenizer } from "../../tokenize/tokenizer.ts";
import type { AnnotatingFlags, Annotator, InputSentence, Sink } from "./annotator.ts";
import type { Batch } from "./batches.ts";
import { failedRecord, readRecord, withField } from "./records.ts";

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
      path === undefined ? undefined : (await import("../../node/model-files.ts")).loadModel(path, { as: Tokenizer });
    return new Processor(annotator, flags, new SentenceReader({ abbreviations, splitter }));
  }

  process(batch: Batch, sink: Sink): void {
    const { file } = batch;
    if (batch.form === "sentences") {
      for (const sentence of batch.sentences) this.#render(placed(sentence), sink);
    } else if (batch.form === "text") {
      this.#text(batch.passage, file, sink);
    } else {
      for (const line of linesOf(batch.passage)) {
        if (batch.form === "jsonl") this.#record(line.text, file, line.line, sink);
        else for (const sentence of this.reader.oneSentence(line)) this.#render({ file, ...sentence }, sink);
      }
    }
  }

  #text(passage: Passage, file: string, sink: Sink): void {
    if (passage.isCutShort) {
      const advice = "If each line is a sentence, give --input lines; else raise --max-sentence.";
      sink.warn(`A sentence of over ${this.#flags.maxSentence} tokens was cut. ${advice}`, {
        file,
        line: passage.line,
      });
    }
    for (const sentence of this.reader.sentences(passage)) this.#render({ file, ...sentence }, sink);
  }

  #render(sentence: InputSentence, sink: Sink, write = (text: string) => sink.write(text)): void {
    try {
      const rendered = this.#annotator.render(sentence, sink);
      if (typeof rendered === "string") write(rendered);
      else for (const part of rendered) write(part);
    } catch (error) {
      within({ file: sentence.file, line: sentence.line ?? 1 }, () => {
        throw error;
      });
    }
  }

  /** One line of JSON Lines. In that format it is written out again, as one line, with its sentences in a new field. */
  #record(text: string, file: string, line: number, sink: Sink): void {
    const { format, outField, keepGoing } = this.#flags;
    const keepsRecords = format === "jsonl";
    if (text.trim() === "") {
      if (keepsRecords) sink.write("\n");
      return;
    }
    try {
      let values = "";
      const collect = keepsRecords ? (part: string) => (values += part) : undefined;
      for (const sentence of this.#sentencesOfRecord(text, file, line)) this.#render(sentence, sink, collect);
      if (keepsRecords) sink.write(`${withField(text, outField, `[${values.trimEnd().replaceAll("\n", ",")}]`)}\n`);
    } catch (error) {
      if (!(error instanceof SyntagmaError && keepGoing)) throw error;
      sink.warn(error.reason, { file, line });
      if (keepsRecords) sink.write(`${failedRecord(text, line, error)}\n`);
    }
  }

  *#sentencesOfRecord(text: string, file: string, line: number): Generator<InputSentence> {
    const content = within({ file, line }, () => readRecord(text, this.#flags));
    if (typeof content !== "string") {
      if (content.words.length > 0) yield placed({ ...content, file, line });
      return;
    }
    for (const sentence of this.reader.sentences({ text: content, origin: 0, line })) yield { ...sentence, file, line };
  }
}

function placed(sentence: CorpusSentence): InputSentence {
  return { ...sentence, ...placeWords(sentence.words) };
}
