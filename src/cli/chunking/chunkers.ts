// The chunkers and taggers that the command line can name.

import { checkChunkGrammar } from "../../chunk/check.ts";
import { RegexpParser } from "../../chunk/regexp-parser.ts";
import { SyntagmaError, within } from "../../core/errors.ts";
import { readTextFile } from "../../corpus/files.ts";
import type { NamedChunker, TaggingOptions } from "../../english/tag-source.ts";
import { holdsChunkRules } from "../../node/grammar-files.ts";
import { loadModel } from "../../node/model-files.ts";
import { Tagger } from "../../tag/tagger.ts";
import type { GrammarFlags, TaggingFlags } from "./options.ts";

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

/** The flags' tagger, loaded. */
export function loadTagging({ tagger, retag }: TaggingFlags): Required<TaggingOptions> {
  return { retag, tagger: tagger === undefined ? undefined : loadModel(tagger, { as: Tagger }) };
}
