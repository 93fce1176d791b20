import { checkList } from "./arguments.ts";
import { SyntagmaError } from "./errors.ts";
import { checkTaggedTokens, type TaggedToken, type TaggedTokens } from "./tokens.ts";

/** How far a long job has come: `done` of `total` steps. */
export interface Progress {
  readonly done: number;
  readonly total: number;
}

/** The error for a trainer that was given nothing to learn from. `what` is a plural, such as "sentences". */
export function noTrainingData(what: string): SyntagmaError {
  return new SyntagmaError("NO_TRAINING_DATA", `There are no training ${what}. Give at least one that is not empty.`);
}

/** A tagged corpus as arrays, checked, without its empty sentences. A corpus with no others is an error. */
export function trainingSentences(sentences: Iterable<TaggedTokens>): (readonly TaggedToken[])[] {
  const kept = checkList("sentences", sentences)
    .map((sentence) => checkTaggedTokens(sentence))
    .filter((sentence) => sentence.length > 0);
  if (kept.length === 0) throw noTrainingData("sentences");
  return kept;
}
