import { UposConverter } from "../src/tag/upos.ts";
import { dependencyTreebank } from "./gold.ts";
import { heldOutTags } from "./held-out-tags.ts";
import { teacherSentences } from "./teacher/labels.ts";

/** Chosen on EWT's dev part. The model sees the word too, so it can overrule a doubtful Penn tag. */
const TEMPLATES = [
  "tag[0]",
  "lower[0]",
  "class[0]",
  "shape[0]",
  "suffix3[0]",
  "lower[-1]",
  "lower[1]",
  "lower[0] tag[0]",
  "lowerClass[0] tag[0]",
  "shape[0] tag[0]",
  "tag[-1] tag[0]",
  "tag[0] tag[1]",
  "tag[0] tag[1] tag[2]",
  "tag[-1] lower[0]",
  "lower[0] tag[1]",
  "lower[-1] lower[0]",
  "lower[0] nextVerb[0]",
  "tag[0] tag[1] nextVerb[0]",
];

export default function trainUpos(): UposConverter {
  const sentences = [
    ...dependencyTreebank("gum", "train"),
    ...dependencyTreebank("ewt", "train"),
    ...teacherSentences({ every: 4 }),
  ];
  const examples = sentences.map(({ words, upos }) => ({ words, tags: heldOutTags(words), upos: upos as string[] }));
  return UposConverter.train(examples, {
    templates: TEMPLATES,
    closedAfter: 100,
    margin: 60,
    beam: 60,
    knownAfter: 2,
    prune: 3,
    scale: 2,
    iterations: 5,
  });
}
