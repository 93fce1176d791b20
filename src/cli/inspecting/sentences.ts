import { PunktSentenceTokenizer } from "../../tokenize/punkt/tokenizer.ts";
import type { Description } from "./description.ts";

export function describeSentenceModel(model: object): Description | undefined {
  if (!(model instanceof PunktSentenceTokenizer)) return undefined;
  const { abbreviations, collocations, sentenceStarters, orthography } = model.parameters;
  return {
    facts: {
      words: orthography.size,
      abbreviations: [...abbreviations].sort(),
      "sentence starters": [...sentenceStarters].sort(),
      collocations: collocations.size,
    },
  };
}
