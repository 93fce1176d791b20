// The layers of a sentence, from its rows and comments of CoNLL-U.

import { NO_VALUE } from "../chunk/conll-text.ts";
import { tagsToSpans } from "../chunk/iob.ts";
import { checkChoice } from "../core/arguments.ts";
import { within } from "../core/errors.ts";
import type { ConlluSentence, ConlluToken } from "../sentence/conllu-rows.ts";
import type { Column, CorpusSentence } from "../sentence/sentence.ts";
import type { ChunkSpan } from "../sentence/spans.ts";
import { Tree } from "../tree/tree.ts";
import { lookAhead, type TextPieces } from "./blocks.ts";
import { cellValue, readHeads } from "./cells.ts";
import { commentValue, conlluWords, type LocatedConllu, scanConllu } from "./conllu.ts";
import { readSpacing } from "./conllu-spacing.ts";
import { type FormatOptions, ifWellFormed } from "./sentence.ts";

/** How many sentences are searched for a value before a file is taken to have none in that column. */
const SEARCH_LENGTH = 200;

/** CoNLL-U has no column for chunks or entities, so they travel in MISC. */
const SPANS_IN_MISC = {
  chunks: /(?:^|\|)Chunk=(O|[BIESLU]-[^|]+)(?:\||$)/,
  entities: /(?:^|\|)(?:NE|NER|ner)=(O|[BIESLU]-[^|]+)(?:\||$)/,
};

/** The spans of one layer, if any word's MISC speaks of it. */
export function spansInMisc(words: readonly ConlluToken[], layer: "chunks" | "entities"): ChunkSpan[] | undefined {
  const pattern = SPANS_IN_MISC[layer];
  if (!words.some(({ misc }) => misc.length > 1 && pattern.test(misc))) return undefined;
  return tagsToSpans(words.map(({ misc }) => pattern.exec(misc)?.[1] ?? null));
}

/** The tree of a `# constituency` comment. Comments are free text, so one that is no tree of the words is passed over. */
function treeInComments(sentence: ConlluSentence, length: number): Tree | undefined {
  const brackets = commentValue(sentence, "constituency");
  if (brackets === undefined) return undefined;
  const tree = ifWellFormed(() => Tree.fromString(brackets, { removeEmptyTopBracketing: true }));
  return tree?.leaves().length === length ? tree : undefined;
}

type Field = "xpos" | "upos" | "feats" | "lemma" | "deprel";

/** Reads the columns of one file. A column is a layer from the first sentence that has a value in it, or soon will. */
class ColumnReader {
  readonly #filled: Set<Field>;

  constructor(first: readonly LocatedConllu[]) {
    const hasValue = (field: Field) =>
      first.some(({ sentence }) => sentence.tokens.some((token) => token[field] !== NO_VALUE));
    this.#filled = new Set((["xpos", "upos", "feats", "lemma", "deprel"] as const).filter(hasValue));
    // A treebank's first sentence may well have no features, though the rest have.
    if (this.has("deprel") && this.has("lemma")) this.#filled.add("feats");
  }

  has(field: Field): boolean {
    return this.#filled.has(field);
  }

  layer(field: Field, values: Column): Column | undefined {
    if (!this.has(field) && values.every((value) => value === null)) return undefined;
    this.#filled.add(field);
    return values;
  }
}

/** The sentences of CoNLL-U text, with the tags of one column. */
export function* readConllu(pieces: TextPieces, { tagColumn }: FormatOptions = {}): Generator<CorpusSentence> {
  const hasXpos = ({ sentence }: LocatedConllu) => sentence.tokens.some(({ xpos }) => xpos !== NO_VALUE);
  let searched = 0;
  const { head: first, all } = lookAhead(scanConllu(pieces), (item) => hasXpos(item) || ++searched === SEARCH_LENGTH);
  const columns = new ColumnReader(first);
  const column = checkChoice("tagColumn", tagColumn ?? (columns.has("xpos") ? "xpos" : "upos"), ["xpos", "upos"]);
  for (const { sentence, line } of all) {
    const rows = conlluWords(sentence);
    if (rows.length === 0) continue;
    const words = rows.map(({ form }) => form);
    const upos = rows.map((row) => cellValue(row.upos));
    const spacing = readSpacing(sentence, words);
    yield within({ line }, () => ({
      words,
      text: spacing?.text,
      starts: spacing?.starts,
      ends: spacing?.ends,
      tags: columns.layer(column, column === "upos" ? upos.slice() : rows.map((row) => cellValue(row.xpos))),
      upos: columns.layer("upos", upos),
      features: columns.layer(
        "feats",
        rows.map((row) => cellValue(row.feats)),
      ),
      lemmas: columns.layer(
        "lemma",
        rows.map((row) => cellValue(row.lemma)),
      ),
      heads: readHeads(rows.map((row) => row.head)),
      relations: columns.layer(
        "deprel",
        rows.map((row) => cellValue(row.deprel)),
      ),
      chunks: spansInMisc(rows, "chunks"),
      entities: spansInMisc(rows, "entities"),
      tree: treeInComments(sentence, words.length),
      conllu: sentence,
      line,
      id: commentValue(sentence, "sent_id"),
    }));
  }
}
