import { SyntagmaError } from "../core/errors.ts";
import type { ModelFields, ModelReader } from "../core/model.ts";
import { compareStrings } from "../core/python.ts";
import { SymbolTable } from "../core/symbols.ts";
import type { TagModel } from "./perceptron-model.ts";

/** The three JSON files of NLTK's `averaged_perceptron_tagger_eng`, each as its text or as `JSON.parse` gives it. */
export interface NltkPerceptronFiles {
  readonly weights: string | Readonly<Record<string, Readonly<Record<string, number>>>>;
  readonly tagdict: string | Readonly<Record<string, string>>;
  readonly classes: string | readonly string[];
}

/** Row `i` belongs to `features[i]` and is `labels` and `weights` from `starts[i]` to `starts[i + 1]`. */
type Tables = {
  /** In Python's order, so that the last of equal scores is the one that NLTK picks. */
  readonly tags: readonly string[];
  readonly features: readonly string[];
  readonly starts: Int32Array;
  readonly labels: Int32Array;
  readonly weights: Float64Array;
  /** Words that always get one tag, and those tags. */
  readonly words: readonly string[];
  readonly wordLabels: Int32Array;
};

function badFile(name: string, expected: string): SyntagmaError {
  return new SyntagmaError("MODEL_FOREIGN", `The ${name} of an NLTK tagger must be JSON that holds ${expected}.`, {
    value: name,
  });
}

function parsed(name: string, file: unknown, expected: string): object {
  try {
    const value: unknown = typeof file === "string" ? JSON.parse(file.replace(/^\uFEFF/, "")) : file;
    if (typeof value === "object" && value !== null) return value;
  } catch {
    // Reported below, like any other wrong content.
  }
  throw badFile(name, expected);
}

function importTables(files: NltkPerceptronFiles): Tables {
  const classes = parsed("classes", files?.classes, "a list of tags");
  if (!Array.isArray(classes) || classes.length === 0 || classes.some((tag) => typeof tag !== "string")) {
    throw badFile("classes", "a list of tags");
  }
  const tags = new SymbolTable<unknown>(classes.toSorted(compareStrings));
  const tagdict = Object.entries(parsed("tagdict", files.tagdict, "a tag for each word"));
  if (tagdict.some(([, tag]) => tags.idOf(tag) < 0)) throw badFile("tagdict", "one of the classes for each word");
  const rows = Object.entries(parsed("weights", files.weights, "an object for each feature"));
  const starts = [0];
  const labels: number[] = [];
  const weights: number[] = [];
  for (const [, row] of rows) {
    for (const [tag, weight] of Object.entries(parsed("weights", row, "an object for each feature"))) {
      if (tags.idOf(tag) < 0 || !Number.isFinite(weight)) throw badFile("weights", "numbers for the classes");
      labels.push(tags.idOf(tag));
      weights.push(weight);
    }
    starts.push(labels.length);
  }
  return {
    tags: tags.symbols as string[],
    features: rows.map(([feature]) => feature),
    starts: Int32Array.from(starts),
    labels: Int32Array.from(labels),
    weights: Float64Array.from(weights),
    words: tagdict.map(([word]) => word),
    wordLabels: Int32Array.from(tagdict, ([, tag]) => tags.idOf(tag)),
  };
}

/** Python's `isdigit` takes superscript and circled digits too. */
const DIGIT = "[\\p{Nd}²³¹⁰⁴-⁹₀-₉①-⑨]";
let digitPatterns: { year: RegExp; number: RegExp } | undefined;

function normalize(word: string): string {
  if (word.includes("-") && word[0] !== "-") return "!HYPHEN";
  digitPatterns ??= { year: new RegExp(`^${DIGIT}{4}$`, "u"), number: new RegExp(`^${DIGIT}`, "u") };
  if (!digitPatterns.number.test(word)) return word.toLowerCase();
  return digitPatterns.year.test(word) ? "!YEAR" : "!DIGITS";
}

const ending = (word: string): string => [...word.slice(-6)].slice(-3).join("");

/**
 * The greedy tagger of Honnibal (2013) with NLTK's weights. Its features are the strings that key those weights, and
 * are summed as doubles in NLTK's order, because even ties must fall the same way.
 */
export class NltkTagModel implements TagModel {
  readonly tags: readonly string[];
  readonly #tables: Tables;
  readonly #features: SymbolTable;
  readonly #words: SymbolTable;

  private constructor(tables: Tables) {
    this.tags = tables.tags;
    this.#tables = tables;
    this.#features = new SymbolTable(tables.features);
    this.#words = new SymbolTable(tables.words);
  }

  static import(files: NltkPerceptronFiles): NltkTagModel {
    return new NltkTagModel(importTables(files));
  }

  label(words: readonly string[]): number[] {
    const context = ["-START-", "-START2-", ...words.map(normalize), "-END-", "-END2-"];
    let [previous, beforeThat] = ["-START-", "-START2-"];
    return words.map((word, i) => {
      const label =
        this.#tables.wordLabels[this.#words.idOf(word)] ??
        this.#predict([
          "bias",
          `i suffix ${ending(word)}`,
          `i pref1 ${[...word.slice(0, 2)][0] ?? ""}`,
          `i-1 tag ${previous}`,
          `i-2 tag ${beforeThat}`,
          `i tag+i-2 tag ${previous} ${beforeThat}`,
          `i word ${context[i + 2]}`,
          `i-1 tag+i word ${previous} ${context[i + 2]}`,
          `i-1 word ${context[i + 1]}`,
          `i-1 suffix ${ending(context[i + 1]!)}`,
          `i-2 word ${context[i]}`,
          `i+1 word ${context[i + 3]}`,
          `i+1 suffix ${ending(context[i + 3]!)}`,
          `i+2 word ${context[i + 4]}`,
        ]);
      [previous, beforeThat] = [this.tags[label]!, previous];
      return label;
    });
  }

  #predict(features: readonly string[]): number {
    const { starts, labels, weights } = this.#tables;
    const scores = new Float64Array(this.tags.length);
    for (const feature of features) {
      const row = this.#features.idOf(feature);
      if (row < 0) continue;
      for (let at = starts[row]!; at < starts[row + 1]!; at++) scores[labels[at]!]! += weights[at]!;
    }
    return scores.reduce((best, score, label) => (score >= scores[best]! ? label : best), 0);
  }

  knows(word: string): boolean {
    return this.#words.idOf(word) >= 0 || this.#features.idOf(`i word ${normalize(word)}`) >= 0;
  }

  toFields(): ModelFields {
    return { nltk: this.#tables };
  }

  static fromFields(outer: ModelReader): NltkTagModel {
    const fields = outer.group("nltk");
    const tables = {
      tags: fields.strings("tags"),
      features: fields.strings("features"),
      starts: fields.array("starts", Int32Array),
      labels: fields.array("labels", Int32Array),
      weights: fields.array("weights", Float64Array),
      words: fields.strings("words"),
      wordLabels: fields.array("wordLabels", Int32Array),
    };
    fields.check(
      tables.tags.length > 0 &&
        tables.starts.every((start) => start >= 0 && start <= tables.weights.length) &&
        tables.wordLabels.every((label) => label >= 0 && label < tables.tags.length),
      "its tables of weights do not fit together",
    );
    return new NltkTagModel(tables);
  }
}
