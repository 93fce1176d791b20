// The chunkers that the command line can name, and the tags that they are given.

import { checkChunkGrammar, PENN_TAGS } from "../../chunk/check.ts";
import type { ChunkParser } from "../../chunk/chunk-parser.ts";
import { PerceptronChunker } from "../../chunk/perceptron-chunker.ts";
import { RegexpParser } from "../../chunk/regexp-parser.ts";
import { foreignTag } from "../../chunk/token-columns.ts";
import { SyntagmaError, show, within } from "../../core/errors.ts";
import type { TaggedToken } from "../../core/tokens.ts";
import { readTextFile } from "../../corpus/files.ts";
import { pennTags } from "../../english/tagger.ts";
import type { CorpusSentence } from "../../formats/sentence.ts";
import type { GrammarProblem } from "../../grammar/problems.ts";
import { holdsChunkRules } from "../../node/grammar-files.ts";
import { loadModel } from "../../node/model-files.ts";
import { Tagger } from "../../tag/tagger.ts";
import { tagsetOf } from "../annotating/user-tagger.ts";
import type { Reporter } from "../cli.ts";
import type { GrammarFlags, TaggingFlags } from "./options.ts";

/** A chunker, with what the commands need to know of where it came from. */
export interface NamedChunker {
  readonly chunker: ChunkParser;
  readonly isBundled?: boolean;
  /** What is wrong with its grammar, if it has one, for input of these tags. */
  readonly grammar?: { readonly file: string; check(tagset: readonly string[]): GrammarProblem[] };
}

/** The chunker of a grammar file. A fault is an error with its file, line and column. */
export function grammarChunker(file: string, { loop, maxStates }: GrammarFlags): NamedChunker {
  const grammar = readTextFile(file);
  if (!holdsChunkRules(file, grammar) && grammar.includes("->")) {
    const reason = "This grammar has productions, not chunk rules such as NP: {<DT><NN>}. Give it to `syntagma parse`.";
    throw new SyntagmaError("CHUNK_GRAMMAR_SYNTAX", reason, { file });
  }
  const chunker = within({ file }, () => new RegexpParser(grammar, { loop, maxStates }));
  if (chunker.chunkTypes().length === 0) {
    throw new SyntagmaError("CHUNK_GRAMMAR_SYNTAX", "The grammar has no rules. Write one: NP: {<DT><NN>}", { file });
  }
  return { chunker, grammar: { file, check: (tagset) => checkChunkGrammar(grammar, { tagset, loop, maxStates }) } };
}

type Sentence = Pick<CorpusSentence, "words" | "tags" | "file" | "line">;

/** A sentence shorter than this can be all rare tags, and so says nothing of its tagset. */
const TELLING_LENGTH = 4;

/** The tags that treebanks have added to Penn's since. The bundled tagger gives none of them. */
const LATER_PENN_TAGS = ["HYPH", "NFP", "ADD", "AFX", "GW", "XX"];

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
    const tokens = sentence.words.map((word, i): TaggedToken => [word, tags?.[i] ?? null]);
    if (!this.#hasChecked) this.#checkGrammar(sentence, tokens, reporter);
    this.#hasChecked = true;
    return tokens;
  }

  #tagsOf({ words, tags, file, line }: Sentence, reporter: Reporter): Sentence["tags"] {
    const needsTags = this.#named !== undefined && this.#expected?.size !== 0;
    if (this.#retags || (tags === undefined && needsTags)) return this.#tag(words);
    const isTelling = words.length >= TELLING_LENGTH || this.#hasWarned;
    const stranger = needsTags && isTelling && this.#expected ? foreignTag(tags!, this.#expected) : undefined;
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

  /** A grammar is checked against the tagger's tags. The input's own are known only if the first sentence's are Penn's. */
  #checkGrammar({ tags, file, line }: Sentence, tokens: readonly TaggedToken[], reporter: Reporter): void {
    const { chunker, grammar } = this.#named ?? {};
    if (grammar === undefined) return;
    const ownTags = this.#retags ? undefined : tags;
    const tagset = this.#tagger?.tagset() ?? (ownTags ? [...PENN_TAGS, ...LATER_PENN_TAGS] : PENN_TAGS);
    if (tagset.length === 0) return;
    const problems = grammar.check(tagset);
    const known = new Set(tagset);
    if (ownTags === undefined || ownTags.every((tag) => known.has(tag!))) {
      for (const problem of problems) reporter.warn(problem.message, { ...problem, file: grammar.file });
      return;
    }
    const stranger = foreignTag(ownTags, known);
    if (stranger === undefined || problems.length > 0 || chunker!.parse(tokens).height() > 2) return;
    const reason = `The grammar seems to be for Penn tags, but the input has tags such as ${show(stranger)}.`;
    reporter.warn(`${reason} To use the bundled tagger's, give --retag.`, { file, line });
  }
}
