// The tags that a chunker is given: the input's own, or those of a tagger.

import type { ChunkParser } from "../chunk/chunk-parser.ts";
import { PerceptronChunker } from "../chunk/perceptron-chunker.ts";
import { foreignTag } from "../chunk/token-columns.ts";
import { type ErrorDetails, show } from "../core/errors.ts";
import type { TaggedToken } from "../core/tokens.ts";
import { taggedTokensOf } from "../formats/sentence.ts";
import type { GrammarProblem } from "../grammar/problems.ts";
import type { ModelFor } from "../pipeline/models.ts";
import { checkReadsPenn } from "../pipeline/own-models.ts";
import type { Column, CorpusSentence } from "../sentence/sentence.ts";
import type { Tagger } from "../tag/tagger.ts";
import { LATER_PENN_TAGS, PENN_TAGS } from "../tag/tagset-of.ts";
import { englishTagger } from "./tagger.ts";

/** Which tags a chunker reads, in place of the input's own. */
export interface TaggingOptions {
  /** Chunks and names: tags the words anew with this tagger. */
  readonly tagger?: Tagger | undefined;
  /** Chunks and names: tags them anew with the bundled one. */
  readonly retag?: boolean | undefined;
}

/** What hears warnings. Of those on one `topic`, it passes on only the first. */
interface Reporter {
  warn(message: string, place?: ErrorDetails, topic?: string): void;
}

/** A chunker, with what is known of where it came from. */
export interface NamedChunker {
  readonly chunker: ChunkParser;
  readonly isBundled?: boolean;
  /** What is wrong with its grammar, if it has one, for input of these tags. */
  readonly grammar?: { readonly file: string; check(tagset: readonly string[]): GrammarProblem[] };
}

/** A sentence shorter than this can be all rare tags, and so says nothing of its tagset. */
const TELLING_LENGTH = 4;

/** Where a chunker's tags come from. What is done with a sentence never depends on those before it. */
export interface TagSource {
  /** The one that the options name. */
  readonly named: Tagger | undefined;
  /** The sentence's own tags, if those are to be used. */
  keptTags(sentence: CorpusSentence, reporter: Reporter): Column | undefined;
  /** What tags the other sentences. */
  tagger(): ModelFor<"tag">;
  /** The words of a sentence with whichever of the two applies. */
  tokensOf(sentence: CorpusSentence, reporter: Reporter): readonly TaggedToken[];
  /** Warns of what is wrong with the chunker's grammar, for input that begins with this sentence. */
  checkGrammar(first: CorpusSentence, reporter: Reporter): void;
}

/** The input's own tags are used unless the options name a tagger. Without a chunker, as for training, none are needed. */
export function tagSource(
  options: TaggingOptions,
  { chunker, isBundled, grammar }: Partial<NamedChunker> = {},
): TagSource {
  const named = options.tagger;
  const retags = options.retag === true || named !== undefined;
  const expected = chunker instanceof PerceptronChunker ? new Set(chunker.tagset()) : undefined;
  const needsTags = chunker !== undefined && expected?.size !== 0;
  let chosen: ModelFor<"tag"> | undefined = named;
  if (!retags && !needsTags) chosen = { tag: (words) => words.map((word) => [word, null]) };

  function tagger(): ModelFor<"tag"> {
    if (chosen === undefined) checkReadsPenn(chunker, "Give tagged input, or name a tagger with the option tagger.");
    chosen ??= englishTagger();
    return chosen;
  }

  function keptTags({ tags, file, line }: CorpusSentence, reporter: Reporter): Column | undefined {
    if (retags || tags === undefined) return undefined;
    const stranger = needsTags && expected ? foreignTag(tags, expected) : undefined;
    if (stranger === undefined) return tags;
    if (tags.length < TELLING_LENGTH && (!isBundled || LATER_PENN_TAGS.includes(stranger!))) return tags;
    const remedy = isBundled
      ? "Such sentences are tagged anew."
      : "Name a tagger that gives its tags with the option tagger.";
    reporter.warn(`The model was not trained on tags such as ${show(stranger)}. ${remedy}`, { file, line }, "tagset");
    return isBundled ? undefined : tags;
  }

  function tokensOf(sentence: CorpusSentence, reporter: Reporter): readonly TaggedToken[] {
    return keptTags(sentence, reporter) ? taggedTokensOf(sentence) : tagger().tag(sentence.words);
  }

  /** A grammar is checked against the tagger's tags. The input's own are known only if the first sentence's are Penn's. */
  function checkGrammar(first: CorpusSentence, reporter: Reporter): void {
    const ownTags = retags ? undefined : first.tags;
    const tagset = named?.tagset() ?? (ownTags ? [...PENN_TAGS, ...LATER_PENN_TAGS] : PENN_TAGS);
    if (grammar === undefined || tagset.length === 0) return;
    const problems = grammar.check(tagset);
    const known = new Set(tagset);
    if (ownTags === undefined || ownTags.every((tag) => known.has(tag!))) {
      for (const problem of problems) reporter.warn(problem.message, { ...problem, file: grammar.file });
      return;
    }
    const stranger = foreignTag(ownTags, known);
    if (stranger === undefined || problems.length > 0 || chunker!.parse(taggedTokensOf(first)).height() > 2) return;
    const reason = `The grammar seems to be for Penn tags, but the input has tags such as ${show(stranger)}.`;
    reporter.warn(`${reason} To use the bundled tagger's, give the option retag.`, {
      file: first.file,
      line: first.line,
    });
  }

  return { named, keptTags, tagger, tokensOf, checkGrammar };
}
