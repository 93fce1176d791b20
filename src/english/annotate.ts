import { checkEnglish, checkOptions, checkString, ignoreIndex, type OrIndex } from "../core/arguments.ts";
import type { AnnotatedBy, DefaultStages, KnownOptions } from "../pipeline/annotated.ts";
import { wholeText } from "../pipeline/context.ts";
import type { StageModels } from "../pipeline/models.ts";
import { type Bundle, PIPELINE_OPTIONS, Pipeline, type PipelineOptions } from "../pipeline/pipeline.ts";
import type { Stage } from "../pipeline/stages.ts";
import { type AnnotatedSentence, toAnnotated } from "../sentence/annotated.ts";
import { englishChunker, englishEntityChunker } from "./chunker.ts";
import { englishLemmatizer } from "./lemmatizer.ts";
import { englishParser } from "./parser.ts";
import { englishTagger, englishUposConverter } from "./tagger.ts";

/** What `annotate` works out, with which models, and how it finds sentences. */
export interface AnnotateOptions extends PipelineOptions {}

/** The bundled model of each stage. */
export const ENGLISH: Required<Bundle> = {
  tag: englishTagger,
  upos: englishUposConverter,
  lemma: englishLemmatizer,
  chunk: englishChunker,
  entities: englishEntityChunker,
  parse: englishParser,
};

/** A pipeline in which the bundled models do whatever the user's own do not. */
export function englishPipeline(options: AnnotateOptions): Pipeline {
  if (options.use === undefined) checkEnglish(options, "For another, give your own models in the option use.");
  return new Pipeline(options, ENGLISH);
}

/**
 * The sentences of a text with their tokens, offsets, tags, lemmas, chunks and names, as plain JSON. The models are the
 * bundled English ones, but for those in `use`.
 */
export function annotate<const List extends readonly Stage[] = DefaultStages, Use extends StageModels = object>(
  text: string,
  options?: OrIndex<KnownOptions<AnnotateOptions, List, Use>>,
): AnnotatedBy<List, Use>[];
/** With stages that are known only when the program runs, every layer is optional. */
export function annotate(text: string, options?: OrIndex<AnnotateOptions>): AnnotatedSentence[];
export function annotate(text: string, options?: OrIndex<AnnotateOptions>): AnnotatedSentence[] {
  checkString("text", text);
  const chosen = checkOptions(ignoreIndex(options), PIPELINE_OPTIONS);
  return englishPipeline(chosen).read(wholeText(text)).map(toAnnotated);
}
