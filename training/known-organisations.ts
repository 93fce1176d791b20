import type { CorpusSentence } from "../src/sentence/sentence.ts";
import type { ChunkSpan } from "../src/sentence/spans.ts";
import { once } from "./cache.ts";
import { nameLists } from "./knowledge/names.ts";
import { wordKnowledge } from "./knowledge/table.ts";

/** The well-known organisations, but for those whose names are more often common words. */
const knownOrganisations = once(() => {
  const isName = (name: string): boolean => name.includes(" ") || wordKnowledge().factsOf(name).capital > 2;
  return new Set(nameLists().organisations.filter(isName));
});

/**
 * Universal NER leaves a company unmarked as often as not where its name is also that of its web site or product, and
 * the teacher follows it. Users expect the company, so a run of proper nouns that is just such a name becomes one.
 */
export function withKnownOrganisations(sentence: CorpusSentence): CorpusSentence {
  const { words, tags, entities = [] } = sentence;
  const isUnmarked = (at: number): boolean =>
    !!tags![at]?.startsWith("NNP") && entities.every(({ start, end }) => at < start || at >= end);
  const added: ChunkSpan[] = [];
  for (let start = 0, end = 0; start < words.length; start = ++end) {
    while (isUnmarked(end)) end++;
    if (end > start && knownOrganisations().has(words.slice(start, end).join(" ")))
      added.push({ label: "ORG", start, end });
  }
  return added.length === 0
    ? sentence
    : { ...sentence, entities: [...entities, ...added].sort((a, b) => a.start - b.start) };
}
