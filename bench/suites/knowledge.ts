// What the bundled models know beyond their treebanks, how sure they are, and what a user's own names cost.

import { annotate } from "syntagma/english";
import { dataPath } from "../../scripts/data.ts";
import { readUdSentences } from "../../training/dependencies.ts";
import { iobSentences } from "../../training/named-sentences.ts";
import { isRightTag } from "../../training/word-accuracy.ts";
import { expectedCalibrationError, type Verdict } from "../calibration.ts";
import { scoreEverydayNames, scoreEverydayTags } from "../everyday.ts";
import { timeInTurns } from "../measure.ts";
import { sizeRow } from "../model-size.ts";
import type { Row } from "../row.ts";
import { readSpeeches } from "../speeches.ts";

const withConfidence = (words: readonly string[]) =>
  annotate(words.join(" "), { input: "tokens", stages: ["entities"], confidence: true })[0]!;

function* calibration(): Generator<Row> {
  const tags = readUdSentences(dataPath("english/unseen-genres/test.conllu")).flatMap((gold) =>
    withConfidence(gold.map(({ word }) => word)).tokens.flatMap(({ tag, confidence }, i): Verdict[] => {
      const isRight = isRightTag(gold[i]!, tag);
      return isRight === undefined ? [] : [[confidence!, isRight]];
    }),
  );
  yield {
    measure: "Expected calibration error of tags, unseen genres",
    unit: "%",
    ours: 100 * expectedCalibrationError(tags),
  };
  const names = iobSentences("uner-ewt", "test").flatMap(({ words, entities: gold }) =>
    withConfidence(words).entities.map(
      ({ label, tokenStart, tokenEnd, confidence }): Verdict => [
        confidence!,
        gold!.some((name) => name.label === label && name.start === tokenStart && name.end === tokenEnd),
      ],
    ),
  );
  yield {
    measure: "Expected calibration error of entities, Universal NER",
    unit: "%",
    ours: 100 * expectedCalibrationError(names),
  };
}

function costOfNames(): Row {
  const withNames = (count: number) => {
    const names = { ORG: Array.from({ length: count }, (_, i) => `Firm${i.toString(36)} and Sons`) };
    return (text: string) => annotate(text, { stages: ["entities"], names });
  };
  const [many, few] = [withNames(100_000), withNames(10)];
  timeInTurns(readSpeeches(), many, few);
  const [slow, quick] = timeInTurns(readSpeeches(), many, few);
  return { measure: "Time with 100,000 names of the user's over the time with ten", unit: "×", ours: slow / quick };
}

export default function* knowledge(): Generator<Row> {
  for (const [kind, score] of [
    ["tags", scoreEverydayTags],
    ["names", scoreEverydayNames],
  ] as const) {
    for (const [group, ours] of Object.entries(score((text) => annotate(text)).shares)) {
      yield { measure: `Everyday ${kind}: ${group}`, unit: "%", ours };
    }
  }
  yield* calibration();
  yield costOfNames();
  yield sizeRow("The tagger, gzipped", ["tagger"]);
  yield sizeRow("The models of the default stages, gzipped", ["tagger", "upos", "lemmatizer", "chunker", "entities"]);
}
