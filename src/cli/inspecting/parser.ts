import { TreebankParser } from "../../parse/treebank/parser.ts";
import type { Description } from "./description.ts";

export function describeParser(parser: object): Description | undefined {
  if (!(parser instanceof TreebankParser)) return undefined;
  const { actions, weights, width } = parser.model.guide;
  const { phrases, chains } = actions.labels;
  return {
    facts: { phrases: [...new Set([...phrases, ...chains.flat()])].sort(), beam: width, weights: weights.cells.length },
    parts: { tagger: parser.tagger },
  };
}
