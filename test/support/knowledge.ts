// Tiny models that learn with a table of word knowledge, as the bundled ones do. Their saved files are fixtures.
import { PerceptronChunker, PerceptronTagger } from "syntagma";
import { defaultSettings } from "../../src/chunk/perceptron-features.ts";
import { FACTS } from "../../src/learn/spelling.ts";
import { WordKnowledge } from "../../src/learn/word-knowledge.ts";

const NOUNS = "owl fox hen cow bat ram eel yak".split(" ");
const VERBS = "hunts sings waits digs naps hides runs eats".split(" ");
const FIRMS = ["Acme", "Globex", "Initech", "Hooli", "Vandelay"];
const TOWNS = ["Arles", "Bergen", "Cork", "Derby", "Essen"];

const facts = (n, verb, capital) => ({ parts: n, lean: n, kind: n, listed: n, cluster: n, capital, verb });

/** The last word of each list is in the table, and in no training sentence. */
const KNOWLEDGE = WordKnowledge.of(
  new Map([
    ...NOUNS.map((word) => [word, facts(1, 0, 1)]),
    ...VERBS.map((word) => [word, facts(2, 3, 1)]),
    ...FIRMS.map((word) => [word, facts(3, 0, 4)]),
    ...TOWNS.map((word) => [word, facts(4, 0, 4)]),
    ["and", facts(5, 4, 1)],
  ]),
  ["Red Hill", "Long Lane", "Old Ford"].map((name) => ({ words: name.split(" "), types: 2 })),
);

const TEMPLATES = ["", ...FACTS.map((fact) => `${fact}[0]`), "casing[0]", "parts[0] verbBefore[0] verbAfter[0]"];

export function knowingTagger() {
  const examples = NOUNS.slice(0, -1).flatMap((noun, i) => [
    { words: [noun, VERBS[i], "and", TOWNS[i % 4]], tags: ["NN", "VBZ", "CC", "NNP"] },
    { words: [VERBS[i], noun], tags: ["VBZ", "NN"] },
  ]);
  return PerceptronTagger.trainWith(examples, { templates: TEMPLATES, knowledge: KNOWLEDGE, temperature: 8 });
}

export function knowingChunker() {
  const sentences = [...FIRMS.slice(0, -1), ...TOWNS.slice(0, -1), "Red Hill", "Long Lane", "Big Mess"].map((name) => {
    const words = ["see", ...name.split(" ")];
    const spans =
      name === "Big Mess" ? [] : [{ label: FIRMS.includes(name) ? "ORG" : "LOC", start: 1, end: words.length }];
    return { tokens: words.map((word) => [word, null]), spans };
  });
  const templates = [...TEMPLATES, "name[0]"];
  return PerceptronChunker.trainWith(sentences, { ...defaultSettings("entities"), templates, knowledge: KNOWLEDGE });
}
