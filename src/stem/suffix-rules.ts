/** Turns a word into its lemma: `strip` characters go from its end, and `append` takes their place. */
export type Edit = { readonly strip: number; readonly append: string };

/** The shortest edit from `word` to `lemma`. */
export function editBetween(word: string, lemma: string): Edit {
  let shared = 0;
  while (shared < word.length && word[shared] === lemma[shared]) shared++;
  return { strip: word.length - shared, append: lemma.slice(shared) };
}

export function applyEdit(word: string, { strip, append }: Edit): string {
  return word.slice(0, word.length - strip) + append;
}

export const NO_EDIT: Edit = { strip: 0, append: "" };

export type Example = readonly [word: string, edit: Edit];

const MAX_SUFFIX = 6;
/** How many words' worth of weight a suffix gives to what the next shorter one says. */
const SMOOTHING = 3;
/** The fewest characters that an edit must leave. */
const MIN_STEM = 2;
/** An edit that fewer words have is irregular, and must lead to a known lemma: "underwent" follows "went", "anthem" not "them". */
const MIN_REGULAR = 3;

/** The words that end in one suffix: how many there are, and how many have each edit that stays within it. */
interface Ending {
  words: number;
  readonly edits: Map<Edit, number>;
}

/**
 * The shortest suffix of `word` that `edit` can be said of. One that only appends needs the letter that it follows, and
 * one that undoes a doubling, as in "hopped", needs both letters.
 */
function reachOf(word: string, edit: Edit): number {
  const cut = word.length - edit.strip;
  return edit !== NO_EDIT && (edit.strip === 0 || word[cut] === word[cut - 1]) ? edit.strip + 1 : edit.strip;
}

/** Guesses the edit of a new word from known words that end as it does, by successive abstraction (Samuelsson 1996). */
export class SuffixRules {
  readonly #endings = new Map<string, Ending>();
  readonly #support = new Map<Edit, number>();
  /** The examples by their last character. Each group is learnt when a word first needs it. */
  readonly #unlearnt = new Map<string, Example[]>();

  /** Equal edits must be the same object. */
  constructor(examples: readonly Example[]) {
    for (const [, edit] of examples) this.#support.set(edit, (this.#support.get(edit) ?? 0) + 1);
    // Words such as singular nouns are their own lemmas but for a few, and their endings need no table.
    if (![...this.#support].some(([edit, words]) => edit !== NO_EDIT && words >= MIN_REGULAR)) return;
    this.#endings.set("", { words: examples.length, edits: new Map([[NO_EDIT, this.#support.get(NO_EDIT) ?? 0]]) });
    for (const [word, edit] of examples) if (edit !== NO_EDIT) this.#unlearnt.set(word.slice(-1), []);
    for (const example of examples) this.#unlearnt.get(example[0].slice(-1))?.push(example);
  }

  #learn(word: string, edit: Edit): void {
    const reach = reachOf(word, edit);
    for (let length = 1; length <= MAX_SUFFIX && length <= word.length; length++) {
      const suffix = word.slice(word.length - length);
      let ending = this.#endings.get(suffix);
      if (ending === undefined) {
        ending = { words: 0, edits: new Map() };
        this.#endings.set(suffix, ending);
      }
      ending.words++;
      if (reach <= length) ending.edits.set(edit, (ending.edits.get(edit) ?? 0) + 1);
    }
  }

  /** The likeliest edit for `word`. `oddsOf` says how much likelier than any unknown string a result is to be a lemma. */
  guess(word: string, oddsOf: (lemma: string) => number): Edit {
    const last = word.slice(-1);
    for (const [known, edit] of this.#unlearnt.get(last) ?? []) this.#learn(known, edit);
    this.#unlearnt.delete(last);
    if (!this.#endings.has(last)) return NO_EDIT;
    let best = NO_EDIT;
    let bestScore = 0;
    for (const [edit, probability] of this.#probabilities(word)) {
      if (edit.strip > 0 && word.length - edit.strip < MIN_STEM) continue;
      const odds = oddsOf(applyEdit(word, edit));
      const isPossible = odds > 1 || edit === NO_EDIT || this.#support.get(edit)! >= MIN_REGULAR;
      if (isPossible && probability * odds > bestScore) [best, bestScore] = [edit, probability * odds];
    }
    return best;
  }

  #probabilities(word: string): Map<Edit, number> {
    const probabilities = new Map<Edit, number>();
    for (let length = 0; length <= MAX_SUFFIX && length <= word.length; length++) {
      const ending = this.#endings.get(word.slice(word.length - length));
      if (ending === undefined) break;
      const total = ending.words + SMOOTHING;
      for (const [edit, probability] of probabilities) probabilities.set(edit, (SMOOTHING * probability) / total);
      for (const [edit, words] of ending.edits) probabilities.set(edit, (probabilities.get(edit) ?? 0) + words / total);
    }
    return probabilities;
  }
}
