import type { ChunkSpan } from "../chunk/iob.ts";
import type { TreeJson } from "../tree/json.ts";
import type { Layers } from "./layers.ts";

/** A piece of the annotated text, which is `text.slice(start, end)` of the whole. */
export interface TextSpan {
  text: string;
  start: number;
  end: number;
}

/** A token, with what the stages that ran say of it. */
export interface AnnotatedToken extends TextSpan {
  /** The Penn tag. */
  tag?: string;
  /** The tag of Universal Dependencies. */
  upos?: string;
  lemma?: string;
}

/** A chunk or a name, made of its sentence's `tokens.slice(tokenStart, tokenEnd)`. */
export interface AnnotatedPhrase extends TextSpan {
  label: string;
  tokenStart: number;
  tokenEnd: number;
}

/** A sentence, with what the stages that ran found in it. */
export interface AnnotatedSentence extends TextSpan {
  tokens: AnnotatedToken[];
  chunks?: AnnotatedPhrase[];
  entities?: AnnotatedPhrase[];
  /** The parse, which `Tree.fromJSON` turns into a tree. */
  tree?: TreeJson;
}

/** The tokens of one sentence, not empty, and their places in `text`, which itself starts at `origin` in the whole. */
export interface PlacedTokens {
  readonly text: string;
  readonly origin: number;
  readonly words: readonly string[];
  readonly starts: ArrayLike<number>;
  readonly ends: ArrayLike<number>;
}

/** Joins a sentence's layers to their places in the text. */
export function annotatedSentence(placed: PlacedTokens, layers: Layers): AnnotatedSentence {
  const { text, origin, words, starts, ends } = placed;
  const { tags, upos, lemmas, chunks, entities, tree } = layers;
  const span = (from: number, to: number): TextSpan => ({
    text: text.slice(starts[from], ends[to - 1]),
    start: origin + starts[from]!,
    end: origin + ends[to - 1]!,
  });
  const phrase = ({ label, start, end }: ChunkSpan): AnnotatedPhrase => {
    const place = span(start, end);
    return { label, text: place.text, start: place.start, end: place.end, tokenStart: start, tokenEnd: end };
  };
  const tokens = words.map((word, i) => {
    const token: AnnotatedToken = { text: word, start: origin + starts[i]!, end: origin + ends[i]! };
    const tag = tags?.[i];
    if (typeof tag === "string") token.tag = tag;
    if (upos !== undefined) token.upos = upos[i]!;
    if (lemmas !== undefined) token.lemma = lemmas[i]!;
    return token;
  });
  const sentence: AnnotatedSentence = Object.assign(span(0, words.length), { tokens });
  if (chunks !== undefined) sentence.chunks = chunks.map(phrase);
  if (entities !== undefined) sentence.entities = entities.map(phrase);
  if (tree !== undefined) sentence.tree = tree.toJSON();
  return sentence;
}
