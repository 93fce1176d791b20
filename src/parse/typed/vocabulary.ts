import { SyntagmaError, show } from "../../core/errors.ts";
import { type OpenKind, TRAITS, traitsOf, VALUE } from "../../grammar/directives.ts";
import type { FeatStruct } from "../../grammar/features/feat-struct.ts";
import type { FeatureGrammar } from "../../grammar/features/grammar.ts";
import { checkLists, type Entry, type Lists, matchCategory } from "../../grammar/features/lists.ts";
import { valueKey } from "../../grammar/features/print.ts";
import type { FeatValue } from "../../grammar/features/value.ts";
import { Language } from "./language.ts";
import { PhraseTable } from "./phrase-table.ts";
import { Segmenter, type Segments } from "./segmenter.ts";

/** A word or several that can be found in a text. */
export interface Phrase {
  readonly key: string;
  readonly text: string;
  /** The text in pieces, once a match has needed them. */
  segments?: Segments;
}

/** One of the grammar's words. */
export interface Terminal extends Phrase {
  /** The complement of its number. */
  readonly symbol: number;
  /** Whether it is a form that the grammar does not have itself, as `l'` may be of `le`. */
  readonly isElided: boolean;
}

export interface ListPhrase extends Phrase, Entry {
  readonly shape: FeatStruct;
}

/** A category that is declared open, and that some rule uses. */
export class OpenCategory {
  readonly name: string;
  readonly kind: OpenKind;
  readonly symbol: number;
  readonly entries: PhraseTable<ListPhrase>;
  /** The features that decide whether a rule applies, and all that rules ask for. */
  readonly #tested: ReadonlySet<string>;
  readonly #asked: ReadonlySet<string>;
  readonly #shapes = new Map<string, FeatStruct>();
  #byShape: Map<FeatStruct, PhraseTable<ListPhrase>> | undefined;

  constructor(grammar: FeatureGrammar, name: string, entries: readonly Entry[], segmenter: Segmenter) {
    this.name = name;
    this.kind = grammar.directives.open.get(name)!;
    this.symbol = grammar.numbered.names.idOf(name);
    ({ tested: this.#tested, asked: this.#asked } = grammar.featuresOf(name));
    this.entries = new PhraseTable(
      entries.map(({ text, value, features }, index) => {
        const key = segmenter.keyOf(text);
        if (key !== "") return { key, text, value, features, shape: this.shapeOf(features) };
        const reason = `Entry ${index + 1} of the list ${name}, ${show(text)}, has no letter or digit to be found by.`;
        throw new SyntagmaError("INVALID_ARGUMENT", reason, { value: text });
      }),
    );
    if (this.kind === "list") return;
    const traits = TRAITS[this.kind];
    for (let bits = 0; bits < 2 ** traits.length; bits++) {
      this.shapeOf(new Map(traits.map((trait, bit) => [trait, (bits & (1 << bit)) > 0])));
    }
  }

  /** Whether matches with different values may fit different rules. */
  get testsValue(): boolean {
    return this.#tested.has(VALUE);
  }

  /** The shapes that its matches have. */
  get shapes(): FeatStruct[] {
    return [...this.#shapes.values()];
  }

  /** The category with only the tested features of a match. Matches share these, so a list's size costs a chart nothing. */
  shapeOf(features: Entry["features"]): FeatStruct {
    const kept = [...this.#tested].filter((name) => features.has(name));
    const key = kept.map((name) => `${name}=${valueKey(features.get(name)!)}`).join();
    if (!this.#shapes.has(key)) {
      this.#shapes.set(
        key,
        matchCategory(
          this.name,
          kept.map((name) => [name, features.get(name)!]),
        ),
      );
    }
    return this.#shapes.get(key)!;
  }

  /** A shape with the value of a match, if the rules test that. */
  testedPart(shape: FeatStruct, value: FeatValue): FeatStruct {
    return this.testsValue ? matchCategory(this.name, [...shape, [VALUE, value]]) : shape;
  }

  /** Those traits of a number or of free words that the rules ask for. */
  askedTraits(value: number | string, text: string): Entry["features"] {
    return new Map(traitsOf(value, text).filter(([trait]) => this.#asked.has(trait)));
  }

  /** The entries of each shape. */
  entriesByShape(): ReadonlyMap<FeatStruct, PhraseTable<ListPhrase>> {
    if (this.#byShape === undefined) {
      const groups = new Map<FeatStruct, ListPhrase[]>();
      for (const entry of this.entries.items)
        if (!groups.get(entry.shape)?.push(entry)) groups.set(entry.shape, [entry]);
      this.#byShape = new Map(Array.from(groups, ([shape, entries]) => [shape, new PhraseTable(entries)]));
    }
    return this.#byShape;
  }
}

/** All that a grammar can find in a text: its words, its fillers and its open categories. It is immutable. */
export interface Vocabulary {
  readonly grammar: FeatureGrammar;
  readonly segmenter: Segmenter;
  readonly terminals: PhraseTable<Terminal>;
  readonly fillers: PhraseTable<Phrase>;
  readonly open: readonly OpenCategory[];
}

/** A grammar's vocabulary in a language, with empty lists. */
export function vocabularyOf(grammar: FeatureGrammar, language: string): Vocabulary {
  const { words, names } = grammar.numbered;
  const { open, ignored } = grammar.directives;
  const segmenter = new Segmenter(new Language(language), words.symbols);
  const phrase = (text: string) => ({ key: segmenter.keyOf(text), text });
  const own = words.symbols.map((text, word) => ({ ...phrase(text), symbol: ~word, isElided: false }));
  const elided = own.flatMap(({ key, symbol }) => {
    const text = segmenter.language.elided(key);
    return text === undefined || grammar.numbered.wordOf(text) >= 0
      ? []
      : [{ ...phrase(text), symbol, isElided: true }];
  });
  const used = [...open.keys()].filter((name) => names.idOf(name) >= 0);
  return {
    grammar,
    segmenter,
    terminals: new PhraseTable([...own, ...elided].filter(({ key }) => key !== "")),
    fillers: new PhraseTable(ignored.map(phrase)),
    open: used.map((name) => new OpenCategory(grammar, name, [], segmenter)),
  };
}

/** A vocabulary in which the lists that are named have these entries. It shares all else. */
export function withLists(vocabulary: Vocabulary, lists: Lists): Vocabulary {
  const { grammar, segmenter } = vocabulary;
  const entries = checkLists(lists, grammar);
  const open = vocabulary.open.map((category) => {
    const { name } = category;
    return entries.has(name) ? new OpenCategory(grammar, name, entries.get(name)!, segmenter) : category;
  });
  return { ...vocabulary, open };
}
