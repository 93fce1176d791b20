import { checkChoice, checkList, invalidArgument } from "../core/arguments.ts";
import type { TreebankParser } from "../parse/treebank/parser.ts";
import type { Column } from "../sentence/sentence.ts";
import type { PunktSentenceTokenizer } from "../tokenize/punkt/tokenizer.ts";
import { linesOf, SentenceReader } from "../tokenize/sentence-reader.ts";
import type { Span } from "../tokenize/tokenizer.ts";
import { type Paragraph, Paragraphs, type Part } from "./context.ts";
import type { StageModels } from "./models.ts";
import { indexNames, indexWords, type Names, type Words } from "./own-lists.ts";
import { checkGivesPenn, checkModels, checkReadsPenn } from "./own-models.ts";
import { DEFAULT_STAGES, type Models, resolveStages, STAGE_TABLE, STAGES, type Stage } from "./stages.ts";
import type { Draft, Setting, Step } from "./steps.ts";

/** How a text is laid out: as running `text`, with a sentence on each of its `lines`, or so with spaces between `tokens`. */
export type TextForm = "text" | "lines" | "tokens";

/** What to work out for a text, and with which models. */
export interface PipelineOptions {
  /** The default is all but `parse`, and that too if `use` has a parser. With none, there are sentences and tokens alone. */
  readonly stages?: Iterable<Stage> | undefined;
  /** Your own models. */
  readonly use?: StageModels | undefined;
  /** The default is `text`. */
  readonly input?: TextForm | undefined;
  /** Abbreviations besides the built-in ones, in any case, with or without the final period. */
  readonly abbreviations?: Iterable<string> | undefined;
  /** Your own names by label, which overrule the models. A long list is read once: to change it, give a new one. */
  readonly names?: Names | undefined;
  /** Your own tags by word, which overrule the tagger. A long list is read once: to change it, give a new one. */
  readonly words?: Words | undefined;
  /** Adds `confidence`, from 0 to 1, to each token, for its tag, and to each entity. */
  readonly confidence?: boolean | undefined;
}

export const PIPELINE_OPTIONS = ["stages", "use", "input", "abbreviations", "names", "words", "confidence"] as const;

/** What loads the model of each stage for which the user has none. Those that read tags read Penn's. */
export type Bundle = { readonly [Name in Stage]?: () => Models[Name] };

type OwnModels = { readonly [Name in Stage]?: Models[Name] | undefined };

const NO_MODELS: OwnModels = {};

const AT_SPACES = {
  spanTokenize: (text: string) =>
    Array.from(text.matchAll(/\S+/g), (word): Span => [word.index, word.index + word[0].length]),
};

/** A model that is given for a stage is meant to run. */
function defaultStages(own: OwnModels): readonly Stage[] {
  return own === NO_MODELS
    ? DEFAULT_STAGES
    : resolveStages([...DEFAULT_STAGES, ...STAGES.filter((stage) => own[stage])]);
}

function readerFor({ use: { sentences, tokens } = {}, input, abbreviations: given }: PipelineOptions): SentenceReader {
  const abbreviations = given === undefined ? undefined : checkList("abbreviations", given);
  const punkt = sentences as Partial<PunktSentenceTokenizer> | undefined;
  return new SentenceReader({
    abbreviations,
    sentences: (abbreviations && punkt?.withAbbreviations?.(abbreviations)) ?? sentences,
    tokens: input === "tokens" ? AT_SPACES : tokens,
  });
}

/** Runs stages on text or on sentences. A model is loaded when the first sentence needs it. */
export class Pipeline {
  readonly stages: readonly Stage[];
  readonly input: TextForm;
  readonly reader: SentenceReader;
  /** Whether what is found in a sentence depends on those around it. */
  readonly readsContext: boolean;
  readonly #own: OwnModels;
  readonly #bundle: Bundle;
  readonly #setting: Setting;
  readonly #checkTags: ((tags: Column) => void) | undefined;
  readonly #steps = new Map<Stage, Step>();
  readonly #paragraphs = new Paragraphs();

  constructor(options: PipelineOptions, bundle: Bundle) {
    const { stages, use, input = "text", names, words, confidence = false } = options;
    const own: OwnModels = use === undefined ? NO_MODELS : checkModels(use);
    this.stages = stages === undefined ? defaultStages(own) : resolveStages(stages);
    this.input = checkChoice("input", input, ["text", "lines", "tokens"]);
    this.reader = readerFor(options);
    this.readsContext = input === "text" && this.stages.some((stage) => STAGE_TABLE[stage].readsContext);
    // A parser is best served by the tagger that it learnt with.
    const parser = this.stages.includes("parse") ? (own.parse as Partial<TreebankParser> | undefined) : undefined;
    const tag = own.tag ?? parser?.tagger ?? undefined;
    this.#own = tag === own.tag ? own : { ...own, tag };
    this.#bundle = bundle;
    if (typeof confidence !== "boolean") throw invalidArgument("confidence", "true or false", confidence);
    this.#setting = {
      names: names === undefined ? undefined : indexNames(names),
      words: words === undefined ? undefined : indexWords(words),
      confidence,
    };
    const bundled = tag && this.stages.find((stage) => this.#own[stage] === undefined);
    this.#checkTags = bundled && checkGivesPenn(tag, bundled);
  }

  /** The sentences of a part of a text, with their layers. Those that wait for their context come with a later part. */
  read(part: Part): Draft[] {
    if (this.input !== "text")
      return this.annotate([...linesOf(part)].flatMap((line) => this.reader.oneSentence(line)));
    const sentences = this.reader.sentences(part);
    if (!this.readsContext) return this.annotate(sentences);
    const paragraphs = this.#paragraphs.add(sentences, part);
    const complete: Draft[] = [];
    for (const paragraph of paragraphs) for (const sentence of paragraph.sentences) complete.push(sentence);
    return this.#run(complete, paragraphs);
  }

  /** Adds to each sentence, as a text of its own, those of the stages' layers that it lacks. */
  annotate(sentences: Draft[]): Draft[] {
    return this.#run(sentences);
  }

  /** Each stage does all the sentences in turn, while its model is in the processor's cache. */
  #run(sentences: Draft[], paragraphs?: readonly Paragraph[]): Draft[] {
    const whole = [{ sentences, notes: new Map() }];
    for (const stage of this.stages) {
      const { gives, readsContext } = STAGE_TABLE[stage];
      const groups = readsContext
        ? (paragraphs ?? sentences.map((one) => ({ sentences: [one], notes: new Map() })))
        : whole;
      for (const { sentences, notes } of groups) {
        const lacking = sentences.filter((sentence) => sentence[gives] === undefined);
        if (lacking.length > 0) this.#stepOf(stage)(lacking, notes);
      }
      if (stage === "tag" && this.#checkTags) for (const { tags } of sentences) this.#checkTags(tags!);
    }
    return sentences;
  }

  #stepOf<Name extends Stage>(stage: Name): Step {
    const known = this.#steps.get(stage);
    if (known !== undefined) return known;
    const own = this.#own;
    if (stage === "tag" && own.tag === undefined && own !== NO_MODELS) {
      for (const name of ["chunk", "entities"] as const) {
        if (this.stages.includes(name)) checkReadsPenn(own[name], "Give its tagger as use.tag.");
      }
    }
    const step = STAGE_TABLE[stage].step(own[stage] ?? this.#bundle[stage]!(), this.#setting);
    this.#steps.set(stage, step);
    return step;
  }
}
