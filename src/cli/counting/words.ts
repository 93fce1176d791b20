// What the commands that count or search words have in common: their input, and what they take a word to be.

import { type Command, Option } from "commander";
import { readTextFile } from "../../corpus/files.ts";
import { readSentences } from "../../corpus/inputs.ts";
import { englishLemmatizer } from "../../english/lemmatizer.ts";
import { pennTags } from "../../english/tagger.ts";
import type { CorpusSentence } from "../../sentence/sentence.ts";
import { PorterStemmer } from "../../stem/porter.ts";
import { englishStopwords } from "../../text/stopwords.ts";
import type { Cli } from "../cli.ts";
import { addInputOptions, type InputFlags, inputOptions } from "../input-options.ts";
import { formatOption, outOption } from "../options.ts";

const UNITS = ["word", "lemma", "stem", "tag"] as const;

/** The values of the flags that `wordCommand` and `addFilterOptions` add. */
export interface WordFlags<Format extends string = string> extends InputFlags {
  readonly format: Format;
  readonly out?: string;
  readonly by: (typeof UNITS)[number];
  readonly keepCase?: boolean;
  readonly keepPunctuation?: boolean;
  readonly skipStopwords?: boolean;
  readonly stoplist?: string;
}

/** Gives a command its files and the flags of `WordFlags` that do not filter. The first of `formats` is the default. */
export function wordCommand(command: Command, formats: readonly string[]): Command {
  const by = new Option("-b, --by <unit>", "go by the word itself, its lemma, its English stem, or its part of speech");
  command
    .argument("[files...]", "files, folders or corpus names; standard input if there are none")
    .addOption(formatOption(formats))
    .addOption(outOption())
    .addOption(by.choices(UNITS).default("word"))
    .option("--keep-case", 'tell "The" from "the"');
  return addInputOptions(command);
}

/** Adds the flags that say which tokens are left out. */
export function addFilterOptions(command: Command): Command {
  return command
    .option("--keep-punctuation", "count the tokens that have no letter or digit too")
    .option("-s, --skip-stopwords", 'leave out English function words, such as "the" and "of"')
    .option("--stoplist <file>", "leave out the words of this file, which has one on each line");
}

/** The sentences of the input, with a count of them on a terminal while they are read. */
function* sentencesOf(files: readonly string[], flags: WordFlags, cli: Cli): Generator<CorpusSentence> {
  const bar = cli.progress("reading");
  let done = 0;
  for (const sentence of readSentences(files, inputOptions(flags, cli))) {
    if (++done % 1024 === 0) bar.update({ done, total: Infinity }, `${done} sentences`);
    yield sentence;
  }
  cli.clearProgress();
}

/** A function that gives what each word of a sentence counts as. Its own tags and lemmas are counted, if it has any. */
export function unitFinder({ by, keepCase }: WordFlags): (sentence: CorpusSentence) => readonly string[] {
  // An accent may be part of its letter or follow it, and the word is the same.
  const fold = (word: string): string => (keepCase ? word : word.toLowerCase()).normalize();
  switch (by) {
    case "word":
      return ({ words }) => words.map(fold);
    case "stem": {
      const stemmer = new PorterStemmer();
      return ({ words }) => words.map((word) => stemmer.stem(fold(word), { toLowercase: false }));
    }
    case "lemma":
      return ({ words, lemmas }) =>
        // A corpus's tags may be of any tagset, and the English lemmatizer needs Penn's.
        (lemmas ?? englishLemmatizer().lemmasOf(words, pennTags(words))).map((lemma, i) => fold(lemma ?? words[i]!));
    case "tag":
      return ({ words, tags }) => (tags ?? pennTags(words)).map((tag) => tag ?? "None");
  }
}

/** A function that says whether the flags leave a token out. */
function skipFinder({ keepPunctuation, skipStopwords, stoplist }: WordFlags): (token: string) => boolean {
  const listed = stoplist === undefined ? [] : readTextFile(stoplist).toLowerCase().normalize().split(/\s+/);
  const stopwords = new Set([...(skipStopwords ? englishStopwords() : []), ...listed]);
  return (token) =>
    (!keepPunctuation && !/[\p{L}\p{N}]/u.test(token)) ||
    (stopwords.size > 0 && stopwords.has(token.toLowerCase().normalize()));
}

/** The units of each sentence, with `null` for each token that is left out, so that no n-gram closes the gap. */
export function* unitsOf(files: readonly string[], flags: WordFlags, cli: Cli): Generator<(string | null)[]> {
  const findUnits = unitFinder(flags);
  const isSkipped = skipFinder(flags);
  for (const sentence of sentencesOf(files, flags, cli)) {
    yield findUnits(sentence).map((unit, i) => (isSkipped(sentence.words[i]!) ? null : unit));
  }
}
