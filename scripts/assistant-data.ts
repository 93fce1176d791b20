// The grammars of examples/assistant, and the data that they are measured on.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { Lists } from "syntagma/grammar";
import { loadGrammar } from "syntagma/node";
import { Interpreter } from "syntagma/semantics";
import { dataPath } from "./data.ts";

export const LANGUAGES = { en: "English", fr: "French" } as const;
export type Language = keyof typeof LANGUAGES;

/** A command of Home Assistant's test suite. */
export interface Command {
  readonly text: string;
  readonly intent: string;
  readonly slots: Readonly<Record<string, unknown>>;
}

const TREEBANKS = { en: "english/ewt/en_ewt", fr: "other-languages/french-rhapsodie/fr_rhapsodie" };

const read = (path: string) => readFileSync(dataPath(path), "utf8");

export function commandsOf(language: Language): Command[] {
  const lines = read(`commands/home-assistant/${language}.jsonl`).trimEnd().split("\n");
  return lines.map((line) => JSON.parse(line) as Command);
}

export function listsOf(language: Language): Lists {
  return JSON.parse(read(`commands/home-assistant/${language}-lists.json`)) as Lists;
}

export function assistantOf(language: Language): Interpreter {
  const folder = fileURLToPath(new URL("../examples/assistant", import.meta.url));
  return new Interpreter(loadGrammar(`${folder}/${language}.fcfg`), { language, lists: listsOf(language) });
}

/** Whether a meaning has just the intent and the slots of a command, but for case and the spaces around a text. */
export function isRight(meaning: unknown, { intent, slots }: Command): boolean {
  const plain = (value: unknown) => (typeof value === "string" ? value.trim().toLowerCase() : value);
  const key = (frame: unknown) =>
    JSON.stringify(
      Object.entries(frame ?? {})
        .map(([name, value]) => [name, plain(value)])
        .sort(),
    );
  return key(meaning) === key({ intent, ...slots });
}

/** The text of every sentence of a treebank, hardly any of which is a command for a house. */
export function treebankSentences(language: Language): string[] {
  return ["train", "dev", "test"].flatMap((part) => {
    const text = read(`${TREEBANKS[language]}-ud-${part}.conllu`);
    return Array.from(text.matchAll(/^# text = (.+)$/gm), (match) => match[1]!);
  });
}
