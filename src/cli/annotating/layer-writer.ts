import { joinRows, NO_VALUE } from "../../chunk/conll-text.ts";
import { spansToTags } from "../../chunk/iob.ts";
import type { Layers } from "../../english/layers.ts";
import { conlluWords, formatConllu, toConllu } from "../../formats/conllu.ts";
import { formatSentence } from "../../formats/write.ts";
import { toAnnotated } from "../../sentence/annotated.ts";
import type { ConlluSentence } from "../../sentence/conllu-rows.ts";
import { placeIn } from "../../sentence/offsets.ts";
import type { Annotator, InputSentence } from "./annotator.ts";

/** The formats in which the layers of a sentence can be written. */
export type LayerFormat = "tokens" | "tagged" | "chunked" | "conll" | "conllu" | "penn" | "jsonl";

/** The comment that `finish` completes with a sentence's number. */
const UNNUMBERED = "# sent_id =";

/** An annotator that writes each sentence with the layers that `layersOf` finds in it. */
export function layerWriter(format: LayerFormat, layersOf: (sentence: InputSentence) => Layers): Annotator {
  if (format === "conllu") {
    let count = 0;
    return {
      render: (sentence) => formatConllu([conlluOf(sentence, layersOf(sentence))]),
      finish: (text) => text.replace(/^# sent_id =$/gm, (comment) => `${comment} ${++count}`),
    };
  }
  if (format === "jsonl") {
    return {
      render: (sentence) => `${JSON.stringify(toAnnotated({ ...placeIn(sentence), ...layersOf(sentence) }))}\n`,
    };
  }
  if (format === "conll") return { render: (sentence) => conllOf(sentence.words, layersOf(sentence)) };
  return { render: (sentence) => formatSentence({ words: sentence.words, ...layersOf(sentence) }, format) };
}

/** A sentence as it was written, with one space for each run of white space. */
export function textOnOneLine({ text, starts, ends }: InputSentence): string {
  return text.slice(starts[0], ends[ends.length - 1]).replace(/[\s\x85]{2,}|[^\S ]|\x85/g, " ");
}

/** A row for each word, and a column for each layer: tag, chunk and entity as in the CoNLL tasks, then UPOS and lemma. */
function conllOf(words: readonly string[], { tags, upos, lemmas, chunks, entities }: Layers): string {
  if (!upos && !lemmas) return formatSentence({ words, tags, chunks, entities }, "conll");
  const phrases = [chunks, entities].map((spans) => spans && spansToTags(spans, words.length));
  const columns = [words, tags, ...phrases, upos, lemmas].filter((column) => column !== undefined);
  return `${joinRows(
    words.map((_, i) => columns.map((column) => column[i] ?? NO_VALUE)),
    " ",
  )}\n\n`;
}

/** A sentence that was read from CoNLL-U keeps its comments, its other rows, and the columns that no layer fills. */
function conlluOf(sentence: InputSentence, { tags, upos, lemmas, chunks, entities, tree }: Layers): ConlluSentence {
  const { words } = sentence;
  const fresh = toConllu({ words, chunks, entities }).tokens;
  const source = sentence.conllu ?? {
    comments: [UNNUMBERED, `# text = ${textOnOneLine(sentence)}`],
    tokens: fresh.map((token, i) => ({ ...token, misc: isAttachedToNext(sentence, i) ? "SpaceAfter=No" : NO_VALUE })),
  };
  const numbers = new Map(conlluWords(source).map((token, i) => [token, i]));
  const tokens = source.tokens.map((token) => {
    const i = numbers.get(token);
    if (i === undefined) return token;
    return {
      ...token,
      lemma: lemmas?.[i] ?? token.lemma,
      upos: upos?.[i] ?? token.upos,
      xpos: tags ? (tags[i] ?? NO_VALUE) : token.xpos,
      misc: mergeMisc(token.misc, fresh[i]!.misc),
    };
  });
  const parse = tree ? [`# constituency = ${tree.pformat({ margin: Infinity })}`] : [];
  return { comments: [...source.comments, ...parse], tokens };
}

function isAttachedToNext({ starts, ends }: InputSentence, token: number): boolean {
  return starts[token + 1] === ends[token];
}

/** The attributes of `added`, then those of `old` that have other names. */
function mergeMisc(old: string, added: string): string {
  if (added === NO_VALUE) return old;
  if (old === NO_VALUE) return added;
  const nameOf = (attribute: string) => attribute.split("=")[0];
  const names = added.split("|").map(nameOf);
  return [added, ...old.split("|").filter((attribute) => !names.includes(nameOf(attribute)))].join("|");
}
