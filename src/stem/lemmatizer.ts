import { checkList, checkOptions, checkString, invalidArgument } from "../core/arguments.ts";
import { type ModelReader, type ModelRecord, modelRecord } from "../core/model.ts";
import { noTrainingData } from "../core/training.ts";
import {
  capitalize,
  isCapitalized,
  isTag,
  type LemmaTable,
  type LemmatizedToken,
  learnTable,
  readTable,
  tableFields,
  tableForm,
} from "./lemma-table.ts";
import { plainLetters } from "./plain-letters.ts";
import { applyEdit, type Edit, type Example, NO_EDIT, SuffixRules } from "./suffix-rules.ts";

/** How to train a `Lemmatizer`. */
export interface LemmatizerOptions {
  /**
   * Names for groups of tags, such as `["VERB", ["VB", "VBD"]]`. A name can then be given in place of a tag, and a
   * tag's lemmas are looked for among those of its first group.
   */
  readonly classes?: Iterable<readonly [name: string, tags: readonly string[]]> | undefined;
  /**
   * Further words, the likeliest reading of each first. They are looked up after those of the sentences, and a guess
   * that leads to one of their lemmas is preferred, but their endings teach nothing.
   */
  readonly dictionary?: Iterable<LemmatizedToken> | undefined;
}

type Classes = readonly (readonly [name: string, tags: readonly string[]])[];

/** The entries that count when a word has some tag or class, or none. */
interface View {
  /** By the numbers of the tags: those that were asked for, and those of the same class. */
  readonly asked: readonly boolean[];
  readonly related: readonly boolean[];
  readonly keepsCase: boolean;
  /** The lemmas of the words last asked for, as they were written. */
  readonly recent: Map<string, string>;
  rules?: SuffixRules;
}

/** A longer word may be a slice that keeps its whole text in memory, and is seldom asked for twice. */
const RECENT = { words: 4096, length: 12 };

const NONE = -1;

/** How much likelier a guess is for leading to a known lemma, and how much less for one that looks like no word. */
const ODDS = { sameClass: 100, anyClass: 10, strangeEnding: 0.1, noSyllable: 0.001 };

/** What would be left of "shred" or "bling" if its one syllable were taken for an ending. */
const NO_SYLLABLE = /^[b-df-hj-np-tv-xz]+e?$/;

/** The last letters of a word, by which "emb", cut from "embed", is no English. */
const endingOf = (word: string): string => word.slice(-3);

/** Gives the dictionary form of a word: by look-up if it was seen in training, else from words that end as it does. */
export class Lemmatizer {
  /** @internal */
  static readonly modelKind = "Lemmatizer";
  /** @internal */
  static readonly modelVersion = 2;

  readonly #table: LemmaTable;
  readonly #classes: Classes;
  /** The entries of a word are a linked list, from its most common down. */
  readonly #firstEntry = new Map<string, number>();
  readonly #nextEntry: Int32Array;
  readonly #views = new Map<string | null, View>();
  readonly #anyTag: View;
  /** The entries that lead to each lemma from another word. */
  #inflections: ReadonlyMap<string, readonly number[]> | undefined;
  #endings: ReadonlySet<string> | undefined;

  private constructor(table: LemmaTable, classes: Classes) {
    this.#table = table;
    this.#classes = classes;
    const { words, tags } = table;
    this.#nextEntry = new Int32Array(words.length);
    for (let entry = words.length - 1; entry >= 0; entry--) {
      this.#nextEntry[entry] = this.#firstEntry.get(words[entry]!) ?? NONE;
      this.#firstEntry.set(words[entry]!, entry);
    }
    this.#anyTag = this.#view(tags, tags);
    for (const [name, members] of classes) this.#views.set(name, this.#view(members, members));
    for (const tag of tags) {
      const related = classes.find(([, members]) => members.includes(tag!))?.[1] ?? tags;
      if (tag !== null) this.#views.set(tag, this.#view([tag], related));
    }
  }

  #view(asked: readonly (string | null)[], related: readonly (string | null)[]): View {
    const { tags, keepsCase } = this.#table;
    return {
      asked: tags.map((tag) => asked.includes(tag)),
      related: tags.map((tag) => related.includes(tag)),
      keepsCase: tags.every((tag, id) => keepsCase[id] || !asked.includes(tag)),
      recent: new Map(),
    };
  }

  /** Learns from sentences of `[word, tag, lemma]`, in any language that inflects at the ends of its words. */
  static train(sentences: Iterable<Iterable<LemmatizedToken>>, options: LemmatizerOptions = {}): Lemmatizer {
    const { classes = [], dictionary = [] } = checkOptions(options, ["classes", "dictionary"]);
    const tokens = checkList("sentences", sentences).flatMap((sentence) => checkList("Each sentence", sentence));
    const entries = checkList("dictionary", dictionary);
    for (const token of [...tokens, ...entries]) {
      if (Array.isArray(token) && typeof token[0] === "string" && isTag(token[1]) && typeof token[2] === "string")
        continue;
      throw invalidArgument("Each token", "a [word, tag, lemma] triple", token);
    }
    if (tokens.length === 0) throw noTrainingData("sentences");
    const groups = checkList("classes", classes).map((group) => {
      if (!isClass(group)) throw invalidArgument("Each class", "a [name, tags] pair", group);
      return [group[0], [...group[1]]] as const;
    });
    return new Lemmatizer(learnTable(tokens, entries), groups);
  }

  /** The lemma of a word with a tag or class. Without one that it knows, it goes by the word's most common use. */
  lemmatize(word: string, tag: string | null = null): string {
    checkString("word", word);
    if (!isTag(tag)) throw invalidArgument("tag", "a string or null", tag);
    const view = this.#views.get(tag) ?? this.#anyTag;
    let lemma = view.recent.get(word);
    if (lemma === undefined) {
      lemma = this.#lemmaOf(word, view);
      if (view.recent.size === RECENT.words) view.recent.clear();
      if (word.length <= RECENT.length) view.recent.set(word, lemma);
    }
    return lemma;
  }

  #lemmaOf(word: string, view: View): string {
    const form = tableForm(word);
    const { tagIds, keepsCase, capitals } = this.#table;
    const entry = this.#find(form, view.asked);
    if (entry !== NONE) {
      const lemma = inflect(word, form, this.#editOf(entry)!, keepsCase[tagIds[entry]!]!);
      return capitals[entry] ? capitalize(lemma) : lemma;
    }
    const plain = plainLetters(word);
    if (plain !== word) return this.#lemmaOf(plain, view);
    const [edit, hasCapital] = this.#guess(form, view);
    const lemma = inflect(word, form, edit, view.keepsCase || hasInnerCapital(word));
    return hasCapital ? capitalize(lemma) : lemma;
  }

  #find(form: string, tags: readonly boolean[]): number {
    let entry = this.#firstEntry.get(form) ?? NONE;
    while (entry !== NONE && !tags[this.#table.tagIds[entry]!]) entry = this.#nextEntry[entry]!;
    return entry;
  }

  #guess(form: string, view: View): [edit: Edit, hasCapital: boolean] {
    view.rules ??= new SuffixRules(this.#examples(view.asked));
    const guess = view.rules.guess(form, (lemma) => this.#oddsOf(lemma, view));
    if (view.keepsCase) return [guess, false];
    const { capitals } = this.#table;
    const lemma = applyEdit(form, guess);
    // An irregular form may come with a tag that is only nearly right, such as "mice" as a singular.
    const related = this.#find(form, view.related);
    if (related !== NONE && !this.#isLemma(lemma, view)) return [this.#editOf(related)!, capitals[related] === 1];
    return [guess, capitals[this.#find(lemma, view.related)] === 1];
  }

  #oddsOf(lemma: string, view: View): number {
    if (this.#isLemma(lemma, view)) return ODDS.sameClass;
    if (this.#editOf(this.#firstEntry.get(lemma) ?? NONE) === NO_EDIT) return ODDS.anyClass;
    if (NO_SYLLABLE.test(lemma)) return ODDS.noSyllable;
    this.#endings ??= new Set(this.#table.words.slice(0, this.#table.attested).map(endingOf));
    return this.#endings.has(endingOf(lemma)) ? 1 : ODDS.strangeEnding;
  }

  #isLemma(lemma: string, view: View): boolean {
    const isRelated = (entry: number): boolean => view.related[this.#table.tagIds[entry]!]!;
    for (let entry = this.#firstEntry.get(lemma) ?? NONE; entry !== NONE; entry = this.#nextEntry[entry]!)
      if (isRelated(entry) && this.#editOf(entry) === NO_EDIT) return true;
    this.#inflections ??= this.#findInflections();
    return this.#inflections.get(lemma)?.some(isRelated) ?? false;
  }

  #findInflections(): Map<string, number[]> {
    const inflections = new Map<string, number[]>();
    this.#table.words.forEach((word, entry) => {
      const edit = this.#editOf(entry)!;
      if (edit === NO_EDIT) return;
      const lemma = applyEdit(word, edit);
      const entries = inflections.get(lemma);
      if (entries) entries.push(entry);
      else inflections.set(lemma, [entry]);
    });
    return inflections;
  }

  #editOf(entry: number): Edit | undefined {
    return entry === NONE ? undefined : this.#table.edits[this.#table.editIds[entry]!];
  }

  #examples(tags: readonly boolean[]): Example[] {
    const { words, tagIds, attested } = this.#table;
    const examples: Example[] = [];
    for (let i = 0; i < attested; i++) if (tags[tagIds[i]!]) examples.push([words[i]!, this.#editOf(i)!]);
    return examples;
  }

  /** @internal What training saw. */
  summary(): { words: number; tags: string[]; classes: string[] } {
    const tags = this.#table.tags.filter((tag) => tag !== null);
    return { words: this.#firstEntry.size, tags, classes: this.#classes.map(([name]) => name) };
  }

  /** @internal */
  toModel(): ModelRecord {
    return modelRecord(Lemmatizer, { ...tableFields(this.#table), classes: this.#classes });
  }

  /** @internal */
  static fromModel(fields: ModelReader): Lemmatizer {
    return new Lemmatizer(readTable(fields), fields.list("classes", isClass));
  }
}

function isClass(group: unknown): group is Classes[number] {
  return (
    Array.isArray(group) &&
    typeof group[0] === "string" &&
    Array.isArray(group[1]) &&
    group[1].every((tag) => typeof tag === "string")
  );
}

/** As in "iPhones" and "DVDs", whose capitals are not there for the start of a sentence or for emphasis. */
export const hasInnerCapital = (word: string): boolean => /\p{Ll}\p{Lu}|\p{Lu}{2}\p{Ll}/u.test(word);

/** Applies an edit of `form`, which is `word` in lower case. */
function inflect(word: string, form: string, edit: Edit, keepsCase: boolean): string {
  if (edit === NO_EDIT) return keepsCase ? word : form;
  const lemma = applyEdit(form, edit);
  if (!keepsCase) return lemma;
  if (word === word.toUpperCase()) return lemma.toUpperCase();
  if (edit.strip < word.length && word.length === form.length) return applyEdit(word, edit);
  return isCapitalized(word) ? capitalize(lemma) : lemma;
}
