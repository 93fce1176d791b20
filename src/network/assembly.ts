// A sentence goes to the network as pieces, and is put together from what is found in them.
import type { Column, CorpusSentence } from "../sentence/sentence.ts";
import type { ChunkSpan } from "../sentence/spans.ts";
import type { Findings, Piece } from "./decoder.ts";
import { givenNameKey } from "./keys.ts";
import { CLASS_LAYERS, FLAT_LAYERS, type Labels, type NeuralLayer } from "./labels.ts";
import { putTogether, type Span } from "./phrases.ts";
import { piecesOf } from "./pieces.ts";

/** What is already settled in a sentence. It is kept as it is, and the other layers heed it. */
export interface FixedLayers {
  /** One for each word; `null` leaves a word to the model. */
  readonly tags?: Column | undefined;
  /** Names with any label, in order. The model looks for others among the remaining words. */
  readonly entities?: readonly ChunkSpan[] | undefined;
}

/** How the root of a later piece hangs from that of the first: by the first of these that the model knows. */
const LOOSE_RELATIONS = ["parataxis", "dep"];

export function cut(words: readonly string[], { tags, entities = [] }: FixedLayers): Piece[] {
  const nameKeys = entities.length === 0 ? undefined : new Int32Array(words.length);
  for (const { start, end } of entities) {
    for (let i = start; i < end; i++) nameKeys![i] = givenNameKey(i === start, i === end - 1);
  }
  return piecesOf(words, entities).map(({ start, end }) => ({
    words: end - start === words.length ? words : words.slice(start, end),
    tags: tags?.slice(start, end),
    nameKeys: nameKeys?.subarray(start, end),
    found: {},
  }));
}

/** The findings of a sentence, from those of its pieces. */
function join(pieces: readonly Piece[], labels: Labels): Findings {
  if (pieces.length === 1) return pieces[0]!.found;
  const first = pieces[0]?.found;
  const root = first?.heads?.findIndex((head, word) => head === word) ?? 0;
  const loose = LOOSE_RELATIONS.find((name) => labels.relations?.names.symbols.includes(name)) ?? "dep";
  const all: Required<Findings> = {
    tags: [],
    confidences: [],
    upos: [],
    features: [],
    chunks: [],
    entities: [],
    heads: [],
    relations: [],
    phrases: [],
  };
  let offset = 0;
  const moved = <T extends Span>(span: T): T => ({ ...span, start: span.start + offset, end: span.end + offset });
  for (const { words, found } of pieces) {
    const isLoose = (word: number): boolean => offset > 0 && found.heads![word] === word;
    for (const layer of CLASS_LAYERS) all[layer].push(...(found[layer] ?? []));
    for (const layer of FLAT_LAYERS) all[layer].push(...(found[layer] ?? []).map(moved));
    all.confidences.push(...(found.confidences ?? []));
    all.heads.push(...(found.heads ?? []).map((head, word) => (isLoose(word) ? root : head + offset)));
    all.relations.push(...(found.relations ?? []).map((relation, word) => (isLoose(word) ? loose : relation)));
    // The pieces share their outermost phrase.
    const phrases = found.phrases?.map((phrase, i) => (i > 0 ? phrase : { ...phrase, labels: phrase.labels.slice(1) }));
    all.phrases.push(...(phrases ?? []).filter((phrase) => phrase.labels.length > 0).map(moved));
    offset += words.length;
  }
  if (first?.phrases) all.phrases.unshift({ start: 0, end: offset, labels: first.phrases[0]!.labels.slice(0, 1) });
  return all;
}

/** What is wanted of a model, and the labels that it has. */
export interface Order {
  readonly layers: readonly NeuralLayer[];
  readonly confidence: boolean;
  readonly labels: Labels;
}

/** The sentence with the layers that were found in its pieces. One without words has no tree. */
export function assemble(
  sentence: CorpusSentence,
  pieces: readonly Piece[],
  fixed: FixedLayers,
  { layers, confidence, labels }: Order,
): CorpusSentence {
  const found = join(pieces, labels);
  const result: { -readonly [Key in keyof CorpusSentence]: CorpusSentence[Key] } = { ...sentence };
  for (const layer of layers) {
    if (layer === "heads") result.heads = found.heads!.map((head, word) => (head === word ? null : head));
    else if (layer !== "tree") Object.assign(result, { [layer]: found[layer] });
    else if (pieces.length > 0) result.tree = putTogether(sentence.words, found.tags ?? [], found.phrases!);
  }
  if (layers.includes("tags") && (confidence || result.confidences !== undefined)) {
    result.confidences = confidence ? found.confidences : undefined;
  }
  if (layers.includes("entities") && fixed.entities !== undefined) {
    const given = confidence ? fixed.entities.map((span) => ({ confidence: 1, ...span })) : fixed.entities;
    result.entities = [...found.entities!, ...given].sort((a, b) => a.start - b.start);
  }
  return result;
}
