import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { Interpreter } from "syntagma/semantics";
import {
  assistantOf,
  type Command,
  commandsOf,
  isRight,
  LANGUAGES,
  type Language,
  listsOf,
  treebankSentences,
} from "../../scripts/assistant-data.ts";
import { time } from "../measure.ts";
import type { Row } from "../row.ts";

/** The interpreter of a virtual environment that has hassil and home-assistant-intents. */
const PEER_PYTHON = process.env.SYNTAGMA_PEER_PYTHON;
const WARM_UP_PASSES = 5;

function hassil(language: Language, commands: readonly Command[]): { intents: unknown[]; seconds: number } | undefined {
  if (PEER_PYTHON === undefined) return undefined;
  const input = JSON.stringify({ language, lists: listsOf(language), texts: commands.map(({ text }) => text) });
  const script = fileURLToPath(new URL("../hassil_peer.py", import.meta.url));
  return JSON.parse(
    execFileSync(PEER_PYTHON, [script], { input, encoding: "utf8", env: { ...process.env, PYTHONUTF8: "1" } }),
  );
}

/** The milliseconds that a job takes for each text, once it has met them all. */
function millisecondsEach(texts: readonly string[], job: (text: string) => unknown): number {
  const pass = () => {
    for (const text of texts) job(text);
  };
  for (let count = 0; count < WARM_UP_PASSES; count++) pass();
  return (1000 * time(pass)) / texts.length;
}

function* grammar(language: Language): Generator<Row> {
  const name = LANGUAGES[language];
  const commands = commandsOf(language);
  const texts = commands.map(({ text }) => text);
  const peer = hassil(language, commands);
  const share = (test: (command: Command, index: number) => boolean) =>
    (100 * commands.filter(test).length) / commands.length;

  let assistant!: Interpreter;
  let meanings: unknown[] = [];
  const load = time(() => (assistant = assistantOf(language)), 1);
  const firstPass = time(() => (meanings = texts.map((text) => assistant.interpret(text)[0]?.value)), 1);
  yield {
    measure: `${name}: ${commands.length} commands exactly right`,
    unit: "%",
    ours: share((command, index) => isRight(meanings[index], command)),
  };
  yield {
    measure: `${name}: the right intent`,
    unit: "%",
    ours: share(({ intent }, index) => (meanings[index] as Command | undefined)?.intent === intent),
    ...(peer && { peers: { hassil: share(({ intent }, index) => peer.intents[index] === intent) } }),
  };
  yield {
    measure: `${name}: \`interpret\`, a command`,
    unit: "ms",
    ours: millisecondsEach(texts, (text) => assistant.interpret(text)),
    ...(peer && { peers: { hassil: (1000 * peer.seconds) / texts.length } }),
  };
  yield { measure: `${name}: the same in the first pass`, unit: "ms", ours: (1000 * firstPass) / texts.length };
  yield { measure: `${name}: loading the grammar and the lists`, unit: "ms", ours: 1000 * load };

  const beginnings = texts.map((text, index) => text.slice(0, index % text.length));
  yield { measure: `${name}: the first \`complete\``, unit: "ms", ours: 1000 * time(() => assistant.complete(""), 1) };
  yield {
    measure: `${name}: \`complete\`, a command cut short`,
    unit: "ms",
    ours: millisecondsEach(beginnings, (text) => assistant.complete(text)),
  };

  const sentences = treebankSentences(language);
  const accepted = sentences.filter((text) => assistant.interpret(text, { max: 1 }).length > 0);
  const measure = `${name}: ${sentences.length.toLocaleString("en-US")} treebank sentences taken for commands`;
  yield { measure, unit: "%", ours: (100 * accepted.length) / sentences.length };
}

function* listSizes(): Generator<Row> {
  const base = assistantOf("en");
  for (const size of [10, 100_000]) {
    const Device = Array.from({ length: size }, (_, index) => ({
      text: `Lamp ${index}`,
      features: { DOMAIN: "light" },
    }));
    let assistant = base;
    const seconds = time(() => (assistant = base.withLists({ Device })), 1);
    const texts = Array.from({ length: 500 }, (_, index) => `set lamp ${(index * 7919) % size} to ${index % 100}%`);
    const devices = `${size.toLocaleString("en-US")} devices`;
    yield {
      measure: `\`interpret\` with ${devices}`,
      unit: "ms",
      ours: millisecondsEach(texts, (text) => assistant.interpret(text)),
    };
    if (size > 10) yield { measure: `\`withLists\` with ${devices}`, unit: "ms", ours: 1000 * seconds };
  }
}

export default function* commandGrammars(): Generator<Row> {
  if (PEER_PYTHON === undefined) console.error("hassil is left out. To include it, set SYNTAGMA_PEER_PYTHON.");
  yield* grammar("en");
  yield* grammar("fr");
  yield* listSizes();
}
