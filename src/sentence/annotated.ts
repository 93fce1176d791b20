// The JSON view of a sentence: an object for each token and phrase, with its text and its place.

import type { TreeJson } from "../tree/json.ts";
import { Tree } from "../tree/tree.ts";
import { offsetsOf } from "./offsets.ts";
import type { CorpusSentence } from "./sentence.ts";
import type { PhraseValue, ValueSpan } from "./spans.ts";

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
  /** Morphology as CoNLL-U spells it, such as `Number=Plur|Person=3`. */
  features?: string;
  /** The index of its head in the sentence's tokens; `null` for the root. */
  head?: number | null;
  /** What it is to its head, such as `nsubj`. */
  relation?: string;
  /** How sure the tagger is of its tag, from 0 to 1. */
  confidence?: number;
}

/** A chunk or a name, made of its sentence's `tokens.slice(tokenStart, tokenEnd)`. */
export interface AnnotatedPhrase extends TextSpan {
  label: string;
  tokenStart: number;
  tokenEnd: number;
  /** How sure the model that found it is, from 0 to 1. */
  confidence?: number;
}

/** A date, an amount, an address or the like, with what it stands for if that can be known. */
export interface AnnotatedValue extends AnnotatedPhrase {
  value?: PhraseValue;
}

/** A sentence, with what the stages that ran found in it. */
export interface AnnotatedSentence extends TextSpan {
  tokens: AnnotatedToken[];
  chunks?: AnnotatedPhrase[];
  entities?: AnnotatedPhrase[];
  values?: AnnotatedValue[];
  /** The parse, which `Tree.fromJSON` turns into a tree. */
  tree?: TreeJson;
  /** The name that its source gives the sentence. */
  id?: string;
}

/** A sentence as plain JSON. Words that came without their text are placed with one space between them. */
export function toAnnotated(sentence: CorpusSentence): AnnotatedSentence {
  const { words, tags, upos, lemmas, features, heads, relations, confidences } = sentence;
  const { text, starts, ends } = offsetsOf(sentence);
  const origin = starts[0] ?? 0;
  const tokens = words.map((word, i) => {
    const token: AnnotatedToken = { text: word, start: starts[i]!, end: ends[i]! };
    if (typeof tags?.[i] === "string") token.tag = tags[i];
    if (typeof upos?.[i] === "string") token.upos = upos[i];
    if (typeof lemmas?.[i] === "string") token.lemma = lemmas[i];
    if (typeof features?.[i] === "string") token.features = features[i];
    if (heads !== undefined) token.head = heads[i] ?? null;
    if (typeof relations?.[i] === "string") token.relation = relations[i];
    if (confidences !== undefined) token.confidence = confidences[i]!;
    return token;
  });
  const phrase = ({ label, start: tokenStart, end: tokenEnd, confidence, value }: ValueSpan): AnnotatedValue => {
    const start = starts[tokenStart] ?? origin + text.length;
    const end = tokenEnd > tokenStart ? ends[tokenEnd - 1]! : start;
    const written = text.slice(start - origin, end - origin);
    const found: AnnotatedValue = { label, text: written, start, end, tokenStart, tokenEnd };
    if (confidence !== undefined) found.confidence = confidence;
    if (value !== undefined) found.value = value;
    return found;
  };
  const { chunks, entities, values, tree, id } = sentence;
  const annotated: AnnotatedSentence = { text, start: origin, end: origin + text.length, tokens };
  if (chunks !== undefined) annotated.chunks = chunks.map(phrase);
  if (entities !== undefined) annotated.entities = entities.map(phrase);
  if (values !== undefined) annotated.values = values.map(phrase);
  if (tree !== undefined) annotated.tree = tree.toJSON();
  if (id !== undefined) annotated.id = id;
  return annotated;
}

function spanOf({ label, tokenStart, tokenEnd, confidence, value }: AnnotatedValue): ValueSpan {
  return {
    label,
    start: tokenStart,
    end: tokenEnd,
    ...(confidence !== undefined && { confidence }),
    ...(value !== undefined && { value }),
  };
}

/** The sentence that `annotate` or `toAnnotated` described. It has each layer that any of its tokens has. */
export function fromAnnotated({ text, tokens, chunks, entities, values, tree, id }: AnnotatedSentence): CorpusSentence {
  const column = <Key extends keyof AnnotatedToken>(key: Key) =>
    tokens.some((token) => token[key] !== undefined) ? tokens.map((token) => token[key] ?? null) : undefined;
  return {
    words: tokens.map((token) => token.text),
    text,
    starts: tokens.map((token) => token.start),
    ends: tokens.map((token) => token.end),
    tags: column("tag"),
    confidences: column("confidence")?.map((confidence) => confidence ?? 0),
    upos: column("upos"),
    features: column("features"),
    lemmas: column("lemma"),
    heads: column("head"),
    relations: column("relation"),
    chunks: chunks?.map(spanOf),
    entities: entities?.map(spanOf),
    values: values?.map(spanOf),
    tree: tree && Tree.fromJSON(tree),
    id,
  };
}
