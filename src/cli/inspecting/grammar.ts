import { PCFG } from "../../grammar/pcfg.ts";
import type { Description } from "./description.ts";

export function describeGrammar(model: object): Description | undefined {
  if (!(model instanceof PCFG)) return undefined;
  const { names, words, rules } = model.numbered;
  return {
    facts: {
      start: String(model.start()),
      rules: rules.length,
      words: words.size,
      categories: names.symbols.toSorted(),
    },
  };
}
