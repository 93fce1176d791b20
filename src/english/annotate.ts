import { type AnnotatedSentence, toAnnotated } from "../sentence/annotated.ts";
import { placeIn } from "../sentence/offsets.ts";
import { type SentTokenizeOptions, segmentText } from "../tokenize/tokenize.ts";
import { findLayersOfAll } from "./layers.ts";
import { resolveStages, type Stage } from "./stages.ts";

/** What `annotate` works out, and how it finds sentences. */
export interface AnnotateOptions extends Pick<SentTokenizeOptions, "abbreviations"> {
  /** The default is all but `parse`. With none, the result has sentences and tokens alone. */
  readonly stages?: Iterable<Stage> | undefined;
}

/** The sentences of an English text with their tokens, offsets, tags, lemmas, chunks and names, as plain JSON. */
export function annotate(text: string, options: AnnotateOptions = {}): AnnotatedSentence[] {
  const table = segmentText(text, options);
  const stages = resolveStages(options.stages);
  const sentences = Array.from({ length: table.sentenceCount }, (_, sentence) =>
    table.words(table.sentenceStart(sentence), table.sentenceEnds[sentence]!),
  );
  const layers = findLayersOfAll(sentences, stages);
  return sentences.map((words, sentence) => {
    const from = table.sentenceStart(sentence);
    const to = table.sentenceEnds[sentence]!;
    const placed = {
      text,
      origin: 0,
      words,
      starts: table.starts.subarray(from, to),
      ends: table.ends.subarray(from, to),
    };
    return toAnnotated(Object.assign(placeIn(placed), layers[sentence]));
  });
}
