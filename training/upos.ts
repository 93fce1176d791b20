import { UposConverter } from "../src/english/upos.ts";
import { heldOutTags } from "./held-out-tags.ts";
import { udTraining } from "./tagged-text.ts";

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
  const examples = [...udTraining("gum"), ...udTraining("ewt")].map((tokens) => {
    const words = tokens.map(({ word }) => word);
    return { words, tags: heldOutTags(words), upos: tokens.map(({ upos }) => upos) };
  });
  return UposConverter.train(examples, {
    templates: TEMPLATES,
    closedAfter: 100,
    margin: 60,
    beam: 60,
    prune: 3,
    iterations: 8,
  });
}
