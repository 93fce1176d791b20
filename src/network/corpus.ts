import { encodeSpans } from "../chunk/iobes.ts";
import { invalidArgument } from "../core/arguments.ts";
import { SyntagmaError } from "../core/errors.ts";
import { SymbolTable } from "../core/symbols.ts";
import { noTrainingData } from "../core/training.ts";
import type { WordKnowledge } from "../learn/word-knowledge.ts";
import type { CorpusSentence } from "../sentence/sentence.ts";
import { checkLayers, malformedSentence } from "./check.ts";
import { bitOf, COLUMNS, type ColumnName, columnOf, type Example } from "./example.ts";
import {
  BELOW,
  CLASS_LAYERS,
  contextAfter,
  FLAT_LAYERS,
  type LabelledLayer,
  LabelSet,
  type Labels,
  NEURAL_LAYERS,
  type NeuralLayer,
  TOP,
  UNKNOWN,
} from "./labels.ts";
import { LABEL_JOINER, type Phrase, type Span, takeApart } from "./phrases.ts";
import { piecesOf } from "./pieces.ts";

/** The class of a word that has no features. */
export const NO_FEATURES = "";

/**
 * A sentence as a network should give it, with its phrases. If it has a tree, that loses its function tags and its empty
 * elements, and gives the tags that the sentence lacks.
 */
export function goldOf(given: CorpusSentence): { sentence: CorpusSentence; phrases: Phrase[] } {
  if (checkLayers(given).tree === undefined) return { sentence: given, phrases: [] };
  const tree = given.tree!.stripFunctionTags().stripEmptyElements();
  const { words, tags, phrases } = takeApart(tree);
  if (words.length === given.words.length) return { sentence: { ...given, tags: given.tags ?? tags, tree }, phrases };
  if (given.tree!.leaves().length === given.words.length) return { sentence: { words, tags, tree }, phrases };
  throw malformedSentence(given, `has ${given.words.length} words, but its tree has ${words.length}`);
}

type Columns = { [Name in ColumnName]?: ArrayLike<number> };

/** Training sentences as numbers. They are read once, and not kept. */
export class Corpus {
  readonly examples: Example[] = [];
  readonly words: SymbolTable = new SymbolTable();
  /** How often each of `words` occurs. */
  readonly counts: number[] = [];
  readonly layers: readonly NeuralLayer[];
  readonly labels: Labels;
  tokens = 0;
  readonly #sets = new Map<LabelledLayer, LabelSet>();

  constructor(sentences: Iterable<CorpusSentence>, knowledge: WordKnowledge | undefined) {
    if (typeof sentences !== "object" || typeof sentences?.[Symbol.iterator] !== "function") {
      throw invalidArgument("sentences", "an array or another iterable", sentences);
    }
    let hasWords = false;
    for (const given of sentences) {
      const { sentence, phrases } = goldOf(given);
      hasWords ||= sentence.words.length > 0;
      if (sentence.words.length > 0) this.#add(sentence, phrases, knowledge);
    }
    if (!hasWords) throw noTrainingData("sentences");
    // A layer that never had a label, such as entities in a corpus with none, cannot be learnt.
    const labelled = [...this.#sets].filter(([, { names }]) => names.symbols.some((name) => name !== NO_FEATURES));
    this.labels = Object.fromEntries(labelled);
    const seen = this.examples.reduce((bits, { layers }) => bits | layers, 0);
    this.layers = NEURAL_LAYERS.filter((layer) => seen & bitOf(layer) && (layer === "heads" || layer in this.labels));
    if (this.layers.length === 0) {
      const reason = "The sentences have only words, so there is nothing to learn. Give a corpus with some of: ";
      throw new SyntagmaError("MISSING_LAYER", `${reason}${NEURAL_LAYERS.join(", ")}.`);
    }
  }

  #set(layer: LabelledLayer): LabelSet {
    if (!this.#sets.has(layer)) this.#sets.set(layer, new LabelSet());
    return this.#sets.get(layer)!;
  }

  #labelColumns(sentence: CorpusSentence): Columns {
    const { words, heads, relations } = sentence;
    const columns: Columns = {};
    const contexts = new Int32Array(words.length);
    for (const layer of CLASS_LAYERS) {
      const labels = sentence[layer]?.map((given, i) => {
        const name = given ?? (layer === "features" ? NO_FEATURES : null);
        return name === null ? UNKNOWN : this.#set(layer).note(name, contexts[i]!);
      });
      if (labels?.some((label) => label !== UNKNOWN)) columns[layer] = labels;
      for (let i = 0; i < words.length; i++) contexts[i] = contextAfter(contexts[i]!, labels?.[i] ?? UNKNOWN);
    }
    for (const layer of FLAT_LAYERS) {
      const spans = sentence[layer];
      if (spans !== undefined) columns[layer] = encodeSpans(spans, words.length, this.#set(layer).names);
    }
    if (heads === undefined) return columns;
    columns.heads = heads.map((head, i) => head ?? i);
    if (relations?.some((name) => name !== null)) {
      const set = this.#set("relations");
      columns.relations = relations.map((name, i) =>
        name === null ? UNKNOWN : set.note(name, heads[i] === null ? TOP : BELOW),
      );
    }
    return columns;
  }

  #add(sentence: CorpusSentence, phrases: readonly Phrase[], knowledge: WordKnowledge | undefined): void {
    const columns = this.#labelColumns(sentence);
    let layers = phrases.length > 0 ? bitOf("tree") : 0;
    for (const layer of Object.keys(columns)) layers |= bitOf(layer as NeuralLayer);
    if (layers === 0) return;

    columns.words = sentence.words.map((word) => {
      const number = this.words.intern(word);
      this.counts[number] = (this.counts[number] ?? 0) + 1;
      return number;
    });
    const nameLists = new Int32Array(sentence.words.length);
    knowledge?.matchNames(sentence.words, nameLists);
    columns.nameLists = nameLists;
    const labelled = phrases.map(({ start, end, labels }, i) => {
      return { start, end, label: this.#set("tree").note(labels.join(LABEL_JOINER), i === 0 ? TOP : BELOW) };
    });
    for (const piece of piecesOf(sentence.words, sentence.entities)) {
      this.examples.push(exampleOf(piece, layers, columns, labelled));
    }
    this.tokens += sentence.words.length;
  }
}

/** A piece of a sentence, without the arcs and phrases that leave it. */
function exampleOf(piece: Span, layers: number, columns: Columns, phrases: (Span & { label: number })[]): Example {
  const { start } = piece;
  const length = piece.end - start;
  const inside = phrases
    .filter((phrase) => phrase.start >= start && phrase.end <= piece.end)
    .flatMap((phrase) => [phrase.start - start, phrase.end - start, phrase.label]);
  const cells = new Int32Array(COLUMNS.length * length + inside.length).fill(UNKNOWN);
  for (const [place, name] of COLUMNS.entries()) {
    const column = columns[name];
    if (column !== undefined) for (let i = 0; i < length; i++) cells[place * length + i] = column[start + i]!;
  }
  cells.set(inside, COLUMNS.length * length);
  const example = { length, layers, cells };
  const heads = columnOf(example, "heads");
  for (const [i, head] of heads.entries()) heads[i] = head >= start && head < piece.end ? head - start : UNKNOWN;
  return example;
}
