// The tagged sentences that the bundled tagger learns from.
import { dependencyTreebank } from "./gold.ts";
import { teacherSentences } from "./teacher/labels.ts";
import { type Lesson, withCopies } from "./varied.ts";

const RATES = { names: 0.3, words: 0.5, present: 1, lowerCase: 0.03 };

/**
 * Web text is the hardest and counts double. The copies stand side by side, so that any cut into folds keeps them
 * together. MASC comes with the teacher's tags, since its own follow older guidelines.
 */
export function* taggedText(): Generator<Lesson> {
  yield* withCopies(dependencyTreebank("gum", "train"), RATES);
  yield* withCopies(
    dependencyTreebank("ewt", "train").flatMap((sentence) => [sentence, sentence]),
    RATES,
  );
  yield* withCopies(teacherSentences(), RATES);
}
