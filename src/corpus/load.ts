// NLTK's usual corpora: the package that holds each, and how it is read.

import { checkOptions, checkString } from "../core/arguments.ts";
import { SyntagmaError, show } from "../core/errors.ts";
import { PARAGRAPH_RULE } from "../formats/tagged.ts";
import { type DataOptions, findPackage, inPackage } from "./data-folders.ts";
import { READER_OPTIONS } from "./option-names.ts";
import type { CorpusReaderOptions } from "./reader.ts";
import { BracketParseCorpusReader } from "./readers/bracket-parse.ts";
import { ChunkedCorpusReader } from "./readers/chunked.ts";
import { ConllChunkCorpusReader } from "./readers/conll.ts";
import { IEERCorpusReader } from "./readers/ieer.ts";
import type { LayeredReaderOptions } from "./readers/layered.ts";
import { PlaintextCorpusReader, type PlaintextReaderOptions } from "./readers/plaintext.ts";
import { TaggedCorpusReader } from "./readers/tagged.ts";
import { WordListCorpusReader } from "./readers/word-list.ts";
import { XmlCorpusReader } from "./readers/xml.ts";
import type { TextStream } from "./text-stream.ts";

/** The reader that `loadCorpus` gives for each name. */
export interface KnownCorpora {
  abc: PlaintextCorpusReader;
  brown: TaggedCorpusReader;
  conll2000: ConllChunkCorpusReader;
  conll2002: ConllChunkCorpusReader;
  genesis: PlaintextCorpusReader;
  gutenberg: PlaintextCorpusReader;
  ieer: IEERCorpusReader;
  inaugural: PlaintextCorpusReader;
  movie_reviews: PlaintextCorpusReader;
  names: WordListCorpusReader;
  reuters: PlaintextCorpusReader;
  shakespeare: XmlCorpusReader;
  state_union: PlaintextCorpusReader;
  stopwords: WordListCorpusReader;
  treebank: BracketParseCorpusReader;
  treebank_chunk: ChunkedCorpusReader;
  treebank_raw: PlaintextCorpusReader;
  webtext: PlaintextCorpusReader;
  words: WordListCorpusReader;
}

/** Where to look for a corpus, and options for its reader in place of the usual ones. */
export interface LoadCorpusOptions extends DataOptions, PlaintextReaderOptions, LayeredReaderOptions {}

interface Entry<Reader> {
  readonly Reader: new (root: string, fileids: string | string[] | undefined, options: LoadCorpusOptions) => Reader;
  readonly fileids?: string | string[];
  readonly options?: LoadCorpusOptions;
  /** The package and the folder in it, where they are not just the corpus's name. */
  readonly place?: readonly [name: string, folder: string];
}

const TEXT_FILES = String.raw`.*\.txt`;

function plaintext(options: CorpusReaderOptions = {}, fileids = TEXT_FILES): Entry<PlaintextCorpusReader> {
  return { Reader: PlaintextCorpusReader, fileids, options };
}

/** In the Treebank's tagged files, rules of equals signs divide the paragraphs. */
function readRuledBlock(stream: TextStream): string[] {
  let text = "";
  for (const line of stream) {
    if (PARAGRAPH_RULE.test(line)) break;
    text += line;
  }
  return [text];
}

/** A sentence there ends after a word that is tagged as a full stop, unless that is inside a chunk. */
function splitAtStops(paragraph: string): string[] {
  return paragraph.split(/(?<=\/\.)(?![^[]*\])/);
}

// The addresses that are said to be in Big5 are English, with that encoding's dashes and curly quotes.
const CORPORA: { readonly [Name in keyof KnownCorpora]: Entry<KnownCorpora[Name]> } = {
  abc: plaintext({ encoding: [["science.txt", "latin1"]] }),
  brown: {
    Reader: TaggedCorpusReader,
    fileids: String.raw`c[a-z]\d\d`,
    options: { catFile: "cats.txt", tagset: "brown", upperCaseTags: true },
  },
  conll2000: { Reader: ConllChunkCorpusReader, fileids: ["train.txt", "test.txt"], options: { tagset: "wsj" } },
  conll2002: { Reader: ConllChunkCorpusReader, fileids: String.raw`.*\.(test|train).*` },
  genesis: plaintext({
    encoding: [
      ["swedish.txt", "cp865"],
      ["(finnish|french|german).txt", "latin1"],
    ],
  }),
  gutenberg: plaintext({ encoding: "latin1" }),
  ieer: { Reader: IEERCorpusReader },
  inaugural: plaintext({ encoding: [["2005-Bush.txt", "big5"]] }),
  movie_reviews: plaintext({ catPattern: "(neg|pos)/" }),
  names: { Reader: WordListCorpusReader, fileids: TEXT_FILES },
  reuters: plaintext({ catFile: "cats.txt", encoding: "latin1" }, "(training|test)/.*"),
  shakespeare: { Reader: XmlCorpusReader, fileids: String.raw`.*\.xml` },
  state_union: plaintext({ encoding: [["197[0-4]-Nixon.txt", "big5"]] }),
  stopwords: { Reader: WordListCorpusReader },
  treebank: {
    Reader: BracketParseCorpusReader,
    place: ["treebank", "combined"],
    fileids: String.raw`wsj_.*\.mrg`,
    options: { tagset: "wsj" },
  },
  treebank_chunk: {
    Reader: ChunkedCorpusReader,
    place: ["treebank", "tagged"],
    fileids: String.raw`wsj_.*\.pos`,
    options: { tagset: "wsj", paraBlockReader: readRuledBlock, sentTokenizer: splitAtStops },
  },
  treebank_raw: { ...plaintext({ encoding: "iso-8859-2" }, "wsj_.*"), place: ["treebank", "raw"] },
  webtext: plaintext({ encoding: "latin1" }),
  words: { Reader: WordListCorpusReader },
};

/** Whether `loadCorpus` knows a name. */
export function isKnownCorpus(name: string): name is keyof KnownCorpora {
  return Object.hasOwn(CORPORA, name);
}

/** One of NLTK's corpora, from an `nltk_data` folder, zipped or not. */
export function loadCorpus<Name extends keyof KnownCorpora>(
  name: Name,
  options: LoadCorpusOptions = {},
): KnownCorpora[Name] {
  if (!isKnownCorpus(checkString("name", name))) {
    const known = `loadCorpus knows ${Object.keys(CORPORA).join(", ")}.`;
    const remedy = `Get another with \`npx --no-install syntagma download NAME\`, and read it with openCorpus(path) or a reader.`;
    throw new SyntagmaError("CORPUS_NOT_FOUND", `No corpus is called ${show(name)}. ${known} ${remedy}`, {
      value: name,
    });
  }
  const { Reader, fileids, options: usual, place: [holder, folder] = [name, ""] } = CORPORA[name];
  const path = findPackage("corpora", holder, options);
  return new Reader(folder === "" ? path : inPackage(path, holder, folder), fileids, {
    ...usual,
    ...checkOptions(options, ["paths", ...READER_OPTIONS]),
  });
}
