// What the commands that parse with a user's grammar share: how they read sentences, and how they report a failure.

import type { Command } from "commander";
import { fileSource, statOf } from "../../corpus/files.ts";
import { checkGrammar } from "../../grammar/check.ts";
import { readsAsTyped } from "../../grammar/directives.ts";
import type { Grammar } from "../../grammar/generate.ts";
import { formatGrammarProblems } from "../../grammar/problems.ts";
import { type LoadGrammarOptions, readGrammarFile } from "../../node/grammar-files.ts";
import { type Diagnosis, formatDiagnosis, formatFinding } from "../../parse/diagnosis.ts";
import { textBetween } from "../../sentence/offsets.ts";
import type { CorpusSentence } from "../../sentence/sentence.ts";
import type { InputSentence } from "../annotating/annotator.ts";
import type { Reporter } from "../cli.ts";
import { withFlagNames } from "../flag-names.ts";

/** With `--grammar`, the input is one sentence a line unless `--input` says otherwise: it seldom has full stops. */
export function readLinesForGrammar(command: Command): Command {
  return command.hook("preAction", () => {
    const { grammar, input, useTags } = command.opts();
    if (grammar !== undefined && input === undefined && !useTags)
      command.setOptionValueWithSource("input", "lines", "default");
  });
}

/**
 * The tokens of a sentence, but with each stretch that the grammar has as one word, such as `don't`, left whole, and
 * each token that it has as two, such as `l'entrée`, split.
 */
export function wordsFor({ numbered, directives }: Grammar, sentence: InputSentence): string[] {
  // Such a grammar finds its own words.
  if (directives !== undefined && readsAsTyped(directives)) return sentence.text.match(/\S+/g) ?? [];
  const { words, starts, ends } = sentence;
  const result: string[] = [];
  for (let first = 0; first < words.length; first++) {
    let [word, last] = [words[first]!, first];
    const reach = Math.min(words.length, first + MOST_JOINED);
    for (let next = first; next < reach && (next === first || starts[next] === ends[next - 1]); next++) {
      const written = textBetween(sentence, starts[first]!, ends[next]!);
      if (numbered.wordOf(written) >= 0) [word, last] = [written, next];
    }
    result.push(...(numbered.wordOf(word) < 0 ? splitElision(word, numbered) : [word]));
    first = last;
  }
  return result;
}

const MOST_JOINED = 10;

function splitElision(token: string, numbered: Grammar["numbered"]): string[] {
  const parts = token.split(/(?<=['’ʼ])/);
  return parts.every((part) => numbered.wordOf(part) >= 0) ? parts : [token];
}

/** Prints `details` on standard error, under a line with the sentence's place, a finding and the sentence itself. */
export function reportOn(sentence: CorpusSentence, finding: string, details: string, reporter: Reporter): void {
  reporter.note(formatFinding(sentence, finding, withFlagNames(details)));
}

type ReportOptions = LoadGrammarOptions & { readonly isTyped?: boolean | undefined };

/** A function that reports a sentence without a parse, and with it the first error in the grammar file, if it has one. */
export function failureReporter(
  path: string | undefined,
  options: ReportOptions = {},
): (sentence: InputSentence, diagnosis: Diagnosis, reporter: Reporter) => void {
  let advice: string | undefined;
  return (sentence, diagnosis, reporter) => {
    // A pipe cannot be read a second time.
    advice ??= path !== undefined && statOf(path)?.isFile() ? firstError(path, options) : "";
    reportOn(sentence, "no parse", formatDiagnosis(diagnosis) + advice, reporter);
  };
}

/** Unless the text is read as typed, a word with a space is as bad as an error. */
function firstError(file: string, { isTyped, ...options }: ReportOptions): string {
  const { text, format } = readGrammarFile(fileSource(file), options);
  const problems = checkGrammar(text, { format });
  const phrase = isTyped ? undefined : problems.find(({ kind }) => kind === "phrase");
  const error = problems.find(({ severity }) => severity === "error") ?? phrase;
  if (error === undefined) return "";
  return `\nThe grammar check also finds: ${formatGrammarProblems([error], { file })}`;
}
