import { formatPlace, SyntagmaError, show } from "../core/errors.ts";

/** The words of a sentence, and where it was read if it came from a file. */
interface Sentence {
  readonly words: readonly string[];
  readonly file?: string | undefined;
  readonly line?: number | undefined;
}

/** Refuses predictions that do not have the gold data's words in its sentences, at the first token that differs. */
export function checkAligned(predicted: readonly Sentence[], gold: readonly Sentence[]): void {
  for (let sentence = 0; sentence < Math.max(predicted.length, gold.length); sentence++) {
    checkSameWords(sentence, predicted[sentence], gold[sentence], predicted.at(-1));
  }
}

/** `checkAligned` for the pair of one number. If the predictions have ended, the fault is placed at the `last` of them. */
export function checkSameWords(sentence: number, predicted?: Sentence, gold?: Sentence, last?: Sentence): void {
  const found = predicted?.words ?? [];
  const expected = gold?.words ?? [];
  for (let token = 0; token < Math.max(found.length, expected.length); token++) {
    if (found[token] === expected[token]) continue;
    const { file, line } = predicted ?? last ?? {};
    const goldPlace = formatPlace(gold ?? {}).replace(/^(.+): $/, " ($1)");
    throw new SyntagmaError(
      "MISALIGNED",
      `At token ${token + 1} of sentence ${sentence + 1}, the predictions have ${wordAt(predicted, token)} ` +
        `but the gold data${goldPlace} has ${wordAt(gold, token)}. ` +
        "Both must hold the same words in the same sentences.",
      { value: { sentence, token }, file, line },
    );
  }
}

function wordAt(sentence: Sentence | undefined, token: number): string {
  if (sentence === undefined) return "no more sentences";
  return token < sentence.words.length ? show(sentence.words[token]) : "the end of the sentence";
}
