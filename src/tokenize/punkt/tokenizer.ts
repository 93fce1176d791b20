import { checkOptions, checkString, ignoreIndex, invalidArgument } from "../../core/arguments.ts";
import { type ModelReader, type ModelRecord, modelRecord } from "../../core/model.ts";
import { abbreviationKeys } from "../abbreviations.ts";
import { isSpaceAt } from "../characters.ts";
import { BlanklineTokenizer } from "../regexp.ts";
import { type Span, Tokenizer } from "../tokenizer.ts";
import { sentenceEnds } from "./boundaries.ts";
import {
  type NltkPunktFiles,
  type PunktParameters,
  parametersFromFields,
  parametersToFields,
  readNltkParameters,
} from "./parameters.ts";
import { type PunktTrainingOptions, trainPunkt } from "./trainer.ts";

/** How a `PunktSentenceTokenizer` splits. */
export interface PunktOptions {
  /** Whether closing quotes and brackets after an end mark stay with their sentence. The default is `true`. */
  readonly realignBoundaries?: boolean | undefined;
  /** Whether a blank line ends a sentence. The default is `true`; in NLTK it never does. */
  readonly splitAtBlankLines?: boolean | undefined;
}

let paragraphs: BlanklineTokenizer | undefined;

const TRAINING_OPTIONS = [
  "abbreviations",
  "abbreviationThreshold",
  "ignoreAbbreviationPenalty",
  "abbreviationBackoff",
  "collocationThreshold",
  "collocationsAfter",
  "minCollocationFrequency",
  "sentenceStarterThreshold",
] as const;

/** Kiss and Strunk's sentence splitter, which learns a language's abbreviations and habits from its raw text. */
export class PunktSentenceTokenizer extends Tokenizer {
  /** @internal */
  static readonly modelKind = "PunktSentenceTokenizer";
  /** @internal */
  static readonly modelVersion = 1;

  /** What it knows. */
  readonly parameters: PunktParameters;

  /** A tokenizer that knows only what it is given. `train` and `fromNltk` are the usual ways to one. */
  constructor(parameters: Partial<PunktParameters> = {}) {
    super();
    if (typeof parameters !== "object") {
      throw invalidArgument("parameters", "an object (PunktSentenceTokenizer.train learns from text)", parameters);
    }
    checkOptions(parameters, ["abbreviations", "collocations", "sentenceStarters", "orthography"]);
    this.parameters = {
      abbreviations: new Set(parameters.abbreviations),
      collocations: new Set(parameters.collocations),
      sentenceStarters: new Set(parameters.sentenceStarters),
      orthography: new Map(parameters.orthography),
    };
  }

  /** Learns from one raw text or several. They need no marks of where their sentences end. */
  static train(texts: string | Iterable<string>, options: PunktTrainingOptions = {}): PunktSentenceTokenizer {
    if (typeof texts?.[Symbol.iterator] !== "function") throw invalidArgument("texts", "a string or strings", texts);
    return new PunktSentenceTokenizer(
      trainPunkt(typeof texts === "string" ? [texts] : texts, checkOptions(options, TRAINING_OPTIONS)),
    );
  }

  /** Imports one language of NLTK's `punkt_tab`. In Node, `loadPunkt` reads the folder. */
  static fromNltk(files: NltkPunktFiles): PunktSentenceTokenizer {
    const read = (file: keyof NltkPunktFiles) => ({ file, text: checkString(`The file ${file}`, files?.[file]) });
    return new PunktSentenceTokenizer(readNltkParameters(read));
  }

  /** A tokenizer that knows these abbreviations as well. They may be in any case, with or without the final period. */
  withAbbreviations(abbreviations: Iterable<string>): PunktSentenceTokenizer {
    const all = new Set([...this.parameters.abbreviations, ...abbreviationKeys(abbreviations)]);
    return new PunktSentenceTokenizer({ ...this.parameters, abbreviations: all });
  }

  /** Where each sentence lies in `text`, without the white space around it. */
  spanTokenize(text: string, options: PunktOptions = {}): Span[] {
    checkString("text", text);
    const { realignBoundaries = true, splitAtBlankLines = true } = checkOptions(ignoreIndex(options), [
      "realignBoundaries",
      "splitAtBlankLines",
    ]);
    paragraphs ??= new BlanklineTokenizer();
    const sentences: Span[] = [];
    for (const [from, to] of splitAtBlankLines ? paragraphs.spanTokenize(text) : [[0, text.length] as const]) {
      let start = from;
      for (const end of [...sentenceEnds(text.slice(from, to), this.parameters, realignBoundaries), to - from]) {
        const span = trimmed(text, start, from + end);
        if (span[0] < span[1]) sentences.push(span);
        start = from + end;
      }
    }
    return sentences;
  }

  /** The sentences of `text`. */
  override tokenize(text: string, options?: PunktOptions): string[] {
    return this.spanTokenize(text, options).map(([start, end]) => text.slice(start, end));
  }

  /** @internal */
  toModel(): ModelRecord {
    return modelRecord(PunktSentenceTokenizer, parametersToFields(this.parameters));
  }

  /** @internal */
  static fromModel(fields: ModelReader): PunktSentenceTokenizer {
    return new PunktSentenceTokenizer(parametersFromFields(fields));
  }
}

function trimmed(text: string, start: number, end: number): Span {
  while (start < end && isSpaceAt(text, start)) start++;
  while (start < end && isSpaceAt(text, end - 1)) end--;
  return [start, end];
}
