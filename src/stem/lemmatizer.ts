import { checkList, checkOptions, checkString, invalidArgument } from "../core/arguments.ts";
import { type ModelReader, type ModelRecord, modelRecord } from "../core/model.ts";
import { noTrainingData } from "../core/training.ts";
import {
  isCapitalized,
  isTag,
  type LemmaTable,
  type LemmatizedToken,
  learnTable,
  readTable,
  tableFields,
  tableForm,
} from "./lemma-table.ts";
import { applyEdit, type Edit, NO_EDIT, SuffixRules } from "./suffix-rules.ts";

/** How to train a `Lemmatizer`. */
export interface LemmatizerOptions {
  /**
   * Names for groups of tags, such as `["VERB", ["VB", "VBD"]]`. A name can then be given in place of a tag, and a
   * tag's lemmas are looked for among those of its first group.
   */
  readonly classes?: Iterable<readonly [name: string, tags: readonly string[]]> | undefined;
}

type Classes = readonly (readonly [name: string, tags: readonly string[]])[];

/** The entries that count when a word has some tag or class, or none. */
interface View {
  /** By the numbers of the tags: those that were asked for, and those of the same class. */
  readonly asked: readonly boolean[];
  readonly related: readonly boolean[];
  readonly keepsCase: boolean;
  rules?: SuffixRules;
  lemmas?: ReadonlySet<string>;
}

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
  static readonly modelVersion = 1;

  readonly #table: LemmaTable;
  readonly #classes: Classes;
  /** The entries of a word are a linked list, from its most common down. */
  readonly #firstEntry = new Map<string, number>();
  readonly #nextEntry: Int32Array;
  readonly #views = new Map<string | null, View>();
  readonly #anyTag: View;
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
    };
  }

  /** Learns from sentences of `[word, tag, lemma]`, in any language that inflects at the ends of its words. */
  static train(sentences: Iterable<Iterable<LemmatizedToken>>, options: LemmatizerOptions = {}): Lemmatizer {
    const { classes = [] } = checkOptions(options, ["classes"]);
    const tokens = checkList("sentences", sentences).flatMap((sentence) => checkList("Each sentence", sentence));
    for (const token of tokens) {
      if (Array.isArray(token) && typeof token[0] === "string" && isTag(token[1]) && typeof token[2] === "string")
        continue;
      throw invalidArgument("Each token", "a [word, tag, lemma] triple", token);
    }
    if (tokens.length === 0) throw noTrainingData("sentences");
    const groups = checkList("classes", classes).map((group) => {
      if (!isClass(group)) throw invalidArgument("Each class", "a [name, tags] pair", group);
      return [group[0], [...group[1]]] as const;
    });
    return new Lemmatizer(learnTable(tokens), groups);
  }

  /** The lemma of a word with a tag or class. Without one that it knows, it goes by the word's most common use. */
  lemmatize(word: string, tag: string | null = null): string {
    const form = tableForm(checkString("word", word));
    if (!isTag(tag)) throw invalidArgument("tag", "a string or null", tag);
    const view = this.#views.get(tag) ?? this.#anyTag;
    const { tagIds, keepsCase } = this.#table;
    const entry = this.#find(form, view.asked);
    if (entry !== NONE) return inflect(word, form, this.#editOf(entry)!, keepsCase[tagIds[entry]!]!);
    return inflect(word, form, this.#guess(form, view), view.keepsCase || hasInnerCapital(word));
  }

  #find(form: string, tags: readonly boolean[]): number {
    let entry = this.#firstEntry.get(form) ?? NONE;
    while (entry !== NONE && !tags[this.#table.tagIds[entry]!]) entry = this.#nextEntry[entry]!;
    return entry;
  }

  #guess(form: string, view: View): Edit {
    view.rules ??= new SuffixRules(this.#examples(view.asked));
    const guess = view.rules.guess(form, (lemma) => this.#oddsOf(lemma, view));
    // An irregular form may come with a tag that is only nearly right, such as "mice" as a singular.
    const related = view.keepsCase ? undefined : this.#editOf(this.#find(form, view.related));
    return related === undefined || this.#isLemma(applyEdit(form, guess), view) ? guess : related;
  }

  #oddsOf(lemma: string, view: View): number {
    if (this.#isLemma(lemma, view)) return ODDS.sameClass;
    if (this.#editOf(this.#firstEntry.get(lemma) ?? NONE) === NO_EDIT) return ODDS.anyClass;
    if (NO_SYLLABLE.test(lemma)) return ODDS.noSyllable;
    this.#endings ??= new Set(this.#table.words.map(endingOf));
    return this.#endings.has(endingOf(lemma)) ? 1 : ODDS.strangeEnding;
  }

  #isLemma(lemma: string, view: View): boolean {
    view.lemmas ??= new Set(this.#examples(view.related).map(([word, edit]) => applyEdit(word, edit)));
    return view.lemmas.has(lemma);
  }

  #editOf(entry: number): Edit | undefined {
    return entry === NONE ? undefined : this.#table.edits[this.#table.editIds[entry]!];
  }

  #examples(tags: readonly boolean[]): [word: string, edit: Edit][] {
    const { words, tagIds } = this.#table;
    const examples: [string, Edit][] = [];
    for (let i = 0; i < words.length; i++) if (tags[tagIds[i]!]) examples.push([words[i]!, this.#editOf(i)!]);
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
const hasInnerCapital = (word: string): boolean => /\p{Ll}\p{Lu}|\p{Lu}{2}\p{Ll}/u.test(word);

/** Applies an edit of `form`, which is `word` in lower case. */
function inflect(word: string, form: string, edit: Edit, keepsCase: boolean): string {
  if (edit === NO_EDIT) return keepsCase ? word : form;
  const lemma = applyEdit(form, edit);
  if (!keepsCase) return lemma;
  if (word === word.toUpperCase()) return lemma.toUpperCase();
  if (edit.strip < word.length && word.length === form.length) return applyEdit(word, edit);
  return isCapitalized(word) ? lemma.charAt(0).toUpperCase() + lemma.slice(1) : lemma;
}
