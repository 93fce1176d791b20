// Runs the assistant in a browser: npx vite examples/assistant
import { SyntagmaError } from "syntagma";
import { FeatureGrammar } from "syntagma/grammar";
import { formatDiagnosis } from "syntagma/parse";
import { Interpreter, type Suggestion, type TypedReading } from "syntagma/semantics";
import english from "./en.fcfg?raw";
import englishLists from "./en-lists.json" with { type: "json" };
import french from "./fr.fcfg?raw";
import frenchLists from "./fr-lists.json" with { type: "json" };

const LANGUAGES = {
  en: { grammar: english, lists: englishLists, example: "Please set the hue go 2 to thirty-five percent." },
  fr: { grammar: french, lists: frenchLists, example: "Mets le chauffage de l’entrée à 20,5°" },
};
const MOST_SUGGESTIONS = 16;

const command = document.querySelector<HTMLInputElement>("#command")!;
const menu = document.querySelector<HTMLSelectElement>("#language")!;
const show = (id: string, ...content: (Node | string)[]) => document.getElementById(id)!.replaceChildren(...content);

let assistant: Interpreter;

function chooseLanguage(): void {
  const language = menu.value as keyof typeof LANGUAGES;
  const { grammar, lists, example } = LANGUAGES[language];
  assistant = new Interpreter(FeatureGrammar.fromString(grammar), { lists, language });
  const devices = lists.Device.map(({ text }) => text);
  show("house", `Areas: ${lists.Area.join(", ")}\nFloors: ${lists.Floor.join(", ")}\nDevices: ${devices.join(", ")}`);
  command.lang = language;
  command.value = example;
  update();
}

/** The command, with its numbers, names and free words marked. */
function marked(text: string, { parts }: TypedReading): (Node | string)[] {
  const nodes: (Node | string)[] = [];
  let done = 0;
  for (const part of parts.filter(({ value }) => value !== undefined)) {
    const mark = Object.assign(document.createElement("mark"), { textContent: part.text, title: part.symbol });
    nodes.push(text.slice(done, part.start), mark);
    done = part.end;
  }
  return [...nodes, text.slice(done)];
}

function button({ text, start }: Suggestion): HTMLButtonElement {
  const element = Object.assign(document.createElement("button"), { textContent: text });
  element.addEventListener("click", () => {
    const before = command.value.slice(0, start).replace(/(?<=[^\s'’])$/, " ");
    command.value = `${before}${text}${text.endsWith("'") ? "" : " "}`;
    command.focus();
    update();
  });
  return element;
}

function answer(text: string): void {
  const [reading] = assistant.interpret(text, { max: 1 });
  const suggestions = assistant.suggest(text);
  const rest = suggestions.length - MOST_SUGGESTIONS;
  show("suggestions", ...suggestions.slice(0, MOST_SUGGESTIONS).map(button), rest > 0 ? `and ${rest} more` : "");
  if (reading === undefined) {
    show("result", formatDiagnosis(assistant.diagnose(text)!));
    return;
  }
  show("verdict", "Meaning");
  show("parts", ...marked(text, reading));
  show("result", JSON.stringify(reading.value, null, 2));
}

function update(): void {
  show("verdict", "Not understood yet");
  show("parts");
  show("suggestions");
  try {
    answer(command.value);
  } catch (error) {
    if (!(error instanceof SyntagmaError)) throw error;
    show("result", error.message);
  }
}

command.addEventListener("input", update);
command.form!.addEventListener("submit", (event) => event.preventDefault());
menu.addEventListener("change", chooseLanguage);
chooseLanguage();
command.focus();
