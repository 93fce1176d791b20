// The English contractions that stand for more than one word, and which of them is meant.
import { tableForm } from "./lemma-table.ts";
import type { Lemmatizer } from "./lemmatizer.ts";

const setOf = (words: string): ReadonlySet<string> => new Set(words.split(/\s+/));

/** Verbs that have no passive, or hardly one with a person or "it" as its subject. */
const NEVER_PASSIVE = setOf(`be have get go come become arrive happen occur die live stay remain exist appear disappear
  vanish seem fall rise arise emerge grow belong last sleep sit stand wait talk walk swim fly travel laugh cry smile rain
  snow fail succeed manage try want decide agree refuse promise begin start stop learn forget escape behave suffer
  struggle result respond react change improve expire listen look work`);

/** Verbs whose passive is followed by a noun phrase: "she's called Ada", "it's considered a weed". */
const NAMING = setOf(
  "call name consider deem title entitle label nickname dub term spell pronounce rate rank price date",
);

/** Verbs that are perfect after a person and passive after a thing: "she's eaten", "it's eaten raw". */
const PERFECT_OF_PEOPLE = setOf(
  "say see hear write think find win leave speak eat read move play retire graduate resign quit",
);

/** Nouns whose phrases follow a verb without being its object. */
const TIME_OR_WAY = setOf("way time day night week weekend month year morning afternoon evening same");

/** The verbs of "How's that sound?" and "What's it mean?", which a tagger tends to take for nouns. */
const ASKED_OF_THINGS = setOf("mean look sound work cost matter feel taste smell fit help");

/** Pronouns and question words, which have no possessive in "'s". */
const NO_POSSESSIVE = setOf("he she it that there here what where when why how who");
const QUESTION_WORDS = setOf("what where when why how who");

/** The first halves of "can't", "won't" and "shan't". */
const BEFORE_NOT = new Map([
  ["ca", "can"],
  ["wo", "will"],
  ["sha", "shall"],
]);

/** The pieces of "gonna", "lemme", "'tis" and their like, by the two together, as `wordTokenize` cuts them. */
const PAIRS = new Map([
  ["gon na", ["go", "to"]],
  ["wan na", ["want", "to"]],
  ["got ta", ["get", "to"]],
  ["out ta", ["out", "of"]],
  ["gim me", ["give", "I"]],
  ["lem me", ["let", "I"]],
  ["let 's", ["let", "we"]],
  ["'t is", ["it", "be"]],
  ["'t was", ["it", "be"]],
  ["d 'ye", ["do", "you"]],
  ["more 'n", ["more", "than"]],
]);

/** The pieces that are no common words, by which a contraction is noticed. */
const PIECE = /^(?:['’](?:s|d|t|n|ye|em)|[sd]|ai|ca|wo|sha|gon|wan|[nt]a|gim|lem|let)$/i;

/** The lemma of the word at `at` if it is a piece of a contraction that the words around it decide. */
export function contractionLemma(
  words: readonly string[],
  tags: readonly (string | null)[],
  at: number,
  lemmatizer: Lemmatizer,
): string | undefined {
  const word = words[at]!;
  return word.length <= 3 && PIECE.test(word) ? new Surroundings(words, tags, at, lemmatizer).lemma() : undefined;
}

/** A contraction in its sentence. Places count from the contraction: -1 is the word that it leans on. */
class Surroundings {
  readonly #words: readonly string[];
  readonly #tags: readonly (string | null)[];
  readonly #at: number;
  readonly #lemmatizer: Lemmatizer;

  constructor(words: readonly string[], tags: readonly (string | null)[], at: number, lemmatizer: Lemmatizer) {
    this.#words = words;
    this.#tags = tags;
    this.#at = at;
    this.#lemmatizer = lemmatizer;
  }

  lemma(): string | undefined {
    const [before, word, after] = [this.#word(-1), this.#word(0), this.#word(1)];
    const paired = PAIRS.get(`${word} ${after}`)?.[0] ?? PAIRS.get(`${before} ${word}`)?.[1];
    if (paired !== undefined) return paired;
    if (/^n'?t$/.test(after)) return word === "ai" ? this.#beOrHave() : BEFORE_NOT.get(word);
    if (word === "'em") return "they";
    // Without its apostrophe, a letter is a contraction only if it is tagged as one.
    const isVerb = /^(VB|MD)/.test(this.#tag(0));
    if (word === "'d" || (word === "d" && isVerb)) return this.#wouldHadOrDid();
    if (!(word === "'s" || (word === "s" && isVerb))) return undefined;
    if (!isVerb && !this.#mustBeVerb()) return undefined;
    return this.#isDoes() ? "do" : this.#beOrHave();
  }

  /** Whether "'s" cannot be the possessive that it is tagged as. "It's tail" is one, misspelt. */
  #mustBeVerb(): boolean {
    // With a capital they start a title: "Melville's The Whale".
    if (/^(been|got|not|never|ever|a|an|the)$/.test(this.#words[this.#at + 1] ?? "")) return true;
    return NO_POSSESSIVE.has(this.#word(-1)) && !this.#tag(1).startsWith("NN");
  }

  /** "What's it mean?", "Where's your sister live?" */
  #isDoes(): boolean {
    const verb = this.#verbAfterSubject();
    if (verb === undefined || this.#word(verb) === "like") return false;
    if (/^(it|this|that)$/.test(this.#word(verb - 1)) && ASKED_OF_THINGS.has(this.#word(verb))) return true;
    return /^VBP?$/.test(this.#tag(verb)) && this.#isBaseForm(verb);
  }

  #beOrHave(): string {
    const verb = this.#verbAfterSubject() ?? this.#skipAdverbs(1);
    const isParticiple =
      /^VB[DN]$/.test(this.#tag(verb)) || /^(been|got|gotten|had|become|come)$/.test(this.#word(verb));
    return isParticiple && this.#isPerfect(verb) ? "have" : "be";
  }

  /** Whether a participle is that of a perfect, as in "she's sold it", rather than of a passive, as in "it's sold". */
  #isPerfect(verb: number): boolean {
    const lemma = this.#lemmatizer.lemmatize(this.#word(verb), "VBN");
    if (NAMING.has(lemma)) return /^(me|you|him|her|us|them|it)$/.test(this.#word(verb + 1));
    if (this.#word(verb + 1) === "by") return lemma === "be" || lemma === "go" || lemma === "come";
    if (NEVER_PASSIVE.has(lemma) || this.#hasObject(verb)) return true;
    if (/^(say|see|think)$/.test(lemma) && /^(to|as)$/.test(this.#word(verb + 1))) return false;
    // "What's he sold?" has its object in front.
    if (/^(what|who)$/.test(this.#word(-1)) && /^(he|she)$/.test(this.#word(1))) return lemma !== "suppose";
    return /^(he|she|who|(some|any|no|every)(one|body))$/.test(this.#word(-1)) && PERFECT_OF_PEOPLE.has(lemma);
  }

  #hasObject(verb: number): boolean {
    const next = this.#tag(verb + 1) === "RP" ? verb + 2 : verb + 1;
    // "It's closed every Monday" and "it's used this way" have none.
    if (/^(every|each|next|last|today|tonight|tomorrow)$/.test(this.#word(next))) return false;
    if (/^(this|that|all|the)$/.test(this.#word(next)) && TIME_OR_WAY.has(this.#word(next + 1))) return false;
    return (
      /^(P?DT|PRP|NN|CD|\$)/.test(this.#tag(next)) || (/^JJ/.test(this.#tag(next)) && /^NN/.test(this.#tag(next + 1)))
    );
  }

  #wouldHadOrDid(): string {
    if (/^(better|best)$/.test(this.#word(1))) return "have";
    if (/^(rather|sooner)$/.test(this.#word(1))) return "would";
    const inverted = this.#verbAfterSubject();
    const verb = inverted ?? this.#skipAdverbs(1);
    if (this.#isPast(verb)) return "have";
    if (inverted !== undefined) return this.#isHypothetical(verb) ? "would" : "do";
    // "I'd no idea" has an object where the verb would be.
    return /^(DT|CD|PRP\$)$/.test(this.#tag(verb)) ? "have" : "would";
  }

  /** "How'd you like to come?", "What'd you do if it rained?" */
  #isHypothetical(verb: number): boolean {
    if (/^(be|have|prefer)$/.test(this.#word(verb)) && this.#word(verb + 1) !== "to") return true;
    if (this.#word(verb) === "like" && /^(to|a|some)$/.test(this.#word(verb + 1))) return true;
    return this.#word(verb - 1) === "rather" || this.#words.includes("if", this.#at + verb);
  }

  /** Whether a verb is a participle. Its spelling is surer than its tag, except for such as "put" and "come". */
  #isPast(verb: number): boolean {
    const word = this.#word(verb);
    if (/^(VB|JJ|NN)/.test(this.#tag(verb)) && !/(ing|s)$/.test(word) && !this.#isBaseForm(verb)) return true;
    return /^VB[DN]$/.test(this.#tag(verb)) && /(t|d|come|run)$/.test(word);
  }

  #isBaseForm(verb: number): boolean {
    const word = this.#word(verb);
    return this.#lemmatizer.lemmatize(word, this.#tag(verb) === "VB" ? "VB" : "VERB") === word;
  }

  /** In a question that puts the contraction before its subject, the place of the word that follows the subject. */
  #verbAfterSubject(): number | undefined {
    if (!QUESTION_WORDS.has(this.#word(-1))) return undefined;
    let end = 1;
    if (this.#tag(1) === "PRP" || this.#tag(1) === "EX") end = 2;
    else if (/^(this|that)$/.test(this.#word(1)) && ASKED_OF_THINGS.has(this.#word(2))) end = 2;
    else {
      while (/^(P?DT|PRP\$|JJ|CD|POS|NN)/.test(this.#tag(end)) && !(end > 1 && this.#startsPhrase(end))) end++;
      if (end === 1 && this.#word(1) === "that") end = 2;
      // "Who" and "what" may be the subject themselves.
      if (/^(who|what)$/.test(this.#word(-1)) && !this.#tag(this.#skipAdverbs(end)).startsWith("VB")) return undefined;
    }
    return end === 1 ? undefined : this.#skipAdverbs(end);
  }

  #startsPhrase(place: number): boolean {
    return /^(DT|PRP\$)$/.test(this.#tag(place)) && this.#tag(place - 1) !== "PDT";
  }

  #skipAdverbs(from: number): number {
    let place = from;
    while (/^(RB|``|'')/.test(this.#tag(place)) || /^(n'?t|not|all|both)$/.test(this.#word(place))) place++;
    return place;
  }

  #word(place: number): string {
    return tableForm(this.#words[this.#at + place] ?? "");
  }

  #tag(place: number): string {
    return this.#tags[this.#at + place] ?? "";
  }
}
