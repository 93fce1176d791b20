// The chunkers that the command line can name, and the tags that they are given.

import { Option } from "commander";
import { checkChunkGrammar, PENN_TAGS } from "../../chunk/check.ts";
import type { ChunkParser } from "../../chunk/chunk-parser.ts";
import { PerceptronChunker } from "../../chunk/perceptron-chunker.ts";
import { RegexpParser } from "../../chunk/regexp-parser.ts";
import { SyntagmaError, show, within } from "../../core/errors.ts";
import type { TaggedToken } from "../../core/tokens.ts";
import { readTextFile } from "../../corpus/files.ts";
import { pennTags } from "../../english/tagger.ts";
import type { CorpusSentence } from "../../formats/sentence.ts";
import { loadModel } from "../../node/model-files.ts";
import { Tagger } from "../../tag/tagger.ts";
import { tagsetOf } from "../annotating/user-tagger.ts";
import type { Reporter } from "../cli.ts";
import { commaList, wholeNumber } from "../options.ts";

/** The values of the flags that `taggingOptions` makes. */
export interface TaggingFlags {
  readonly tagger?: string | undefined;
  readonly retag?: boolean | undefined;
}

/** The values of the flags that `grammarOptions` makes. */
export interface GrammarFlags {
  readonly loop?: number | undefined;
  readonly maxStates?: number | undefined;
}

export function taggingOptions(): Option[] {
  return [
    new Option("--retag", "ignore the input's tags, and use the bundled English tagger's"),
    new Option("--tagger <file>", "ignore the input's tags, and use those of a model from `train tagger`"),
  ];
}

export function grammarOptions(): Option[] {
  return [
    new Option("--loop <n>", "run through a chunk grammar's stages this many times").argParser(wholeNumber(1)),
    new Option("--max-states <n>", "the largest automaton for one pattern (default: 100000)").argParser(wholeNumber(1)),
  ];
}

export function chunkTypesOption(): Option {
  return new Option("--chunk-types <labels>", "keep only chunks of these types, such as NP,VP").argParser(commaList());
}

/** A chunker, with what the commands need to know of where it came from. */
export interface NamedChunker {
  readonly chunker: ChunkParser;
  readonly isBundled?: boolean;
  /** Warns of the patterns of a grammar that these tags, by default Penn's, can never match. */
  check?(tagset: readonly string[] | undefined, reporter: Reporter): void;
}

/** The chunker of a grammar file. A fault is an error with its file, line and column. */
export function grammarChunker(file: string, { loop, maxStates }: GrammarFlags): NamedChunker {
  const grammar = readTextFile(file);
  const chunker = within({ file }, () => new RegexpParser(grammar, { loop, maxStates }));
  if (chunker.chunkTypes().length === 0) {
    throw new SyntagmaError("CHUNK_GRAMMAR_SYNTAX", "The grammar has no rules. Write one: NP: {<DT><NN>}", { file });
  }
  return {
    chunker,
    check(tagset, reporter) {
      for (const { message, line, column } of checkChunkGrammar(grammar, { tagset, loop, maxStates })) {
        reporter.warn(message, { file, line, column });
      }
    },
  };
}

type Sentence = Pick<CorpusSentence, "words" | "tags" | "file" | "line">;

/** A sentence shorter than this can be all rare tags, and so says nothing of its tagset. */
const TELLING_LENGTH = 4;

/** Finds the tags for a chunker: the input's own if it has any, unless the flags name a tagger. */
export class TagSupply {
  readonly #named: NamedChunker | undefined;
  readonly #tagger: Tagger | undefined;
  readonly #retags: boolean;
  /** The tags that the chunker was trained on, if it can tell. */
  readonly #expected: ReadonlySet<string> | undefined;
  #hasChecked = false;
  #hasWarned = false;

  /** Without a chunker, as for training, input that has no tags gets none unless the flags ask for them. */
  constructor({ tagger, retag }: TaggingFlags, named?: NamedChunker) {
    this.#named = named;
    this.#tagger = tagger === undefined ? undefined : loadModel(tagger, { as: Tagger });
    this.#retags = retag === true || tagger !== undefined;
    this.#expected = named?.chunker instanceof PerceptronChunker ? new Set(named.chunker.tagset()) : undefined;
  }

  tokensOf(sentence: Sentence, reporter: Reporter): TaggedToken[] {
    const tags = this.#tagsOf(sentence, reporter);
    if (!this.#hasChecked) this.#checkGrammar(tags === sentence.tags ? tags : undefined, reporter);
    return sentence.words.map((word, i) => [word, tags?.[i] ?? null]);
  }

  #tagsOf({ words, tags, file, line }: Sentence, reporter: Reporter): Sentence["tags"] {
    const needsTags = this.#named !== undefined && this.#expected?.size !== 0;
    if (this.#retags || (tags === undefined && needsTags)) return this.#tag(words);
    const stranger = needsTags ? this.#foreignTag(tags!) : undefined;
    if (stranger === undefined) return tags;
    const isBundled = this.#named!.isBundled;
    if (!this.#hasWarned) {
      const remedy = isBundled ? "Such sentences are tagged anew." : "Name a tagger that gives its tags with --tagger.";
      reporter.warn(`The model was not trained on tags such as ${show(stranger)}. ${remedy}`, { file, line });
    }
    this.#hasWarned = true;
    return isBundled ? pennTags(words) : tags;
  }

  #tag(words: readonly string[]): Sentence["tags"] {
    if (this.#tagger !== undefined) return this.#tagger.tag(words).map(([, tag]) => tag);
    const expected = [...(this.#expected ?? [])];
    if (this.#hasChecked || tagsetOf(expected) === "penn") return pennTags(words);
    throw new SyntagmaError(
      "UNKNOWN_TAGSET",
      `The model needs tags such as ${expected.slice(0, 3).join(", ")}, which the bundled tagger does not give. ` +
        "Give tagged input, or name a tagger with --tagger.",
    );
  }

  /** One of a sentence's tags that the chunker does not know, if most of them are such. */
  #foreignTag(tags: readonly (string | null)[]): string | null | undefined {
    const expected = this.#expected;
    if (expected === undefined || (tags.length < TELLING_LENGTH && !this.#hasWarned)) return undefined;
    const unknown = tags.filter((tag) => tag === null || !expected.has(tag));
    return 2 * unknown.length > tags.length ? unknown[0] : undefined;
  }

  /** A grammar is checked once, against the tagger's tags. The input's own are known only if they look like Penn's. */
  #checkGrammar(ownTags: Sentence["tags"], reporter: Reporter): void {
    this.#hasChecked = true;
    const listed = this.#tagger?.tagset();
    const isKnown = listed ? listed.length > 0 : (ownTags ?? []).every((tag) => PENN_TAGS.includes(tag!));
    if (isKnown) this.#named?.check?.(listed, reporter);
  }
}
