import { readFileSync } from "node:fs";
import { join } from "node:path";
import { checkGrammar, FeatureGrammar } from "syntagma/grammar";
import { Interpreter } from "syntagma/semantics";
import { describe, expect, test } from "vitest";
import { syntagma } from "../support/cli.ts";
import { ROOT } from "../support/docs.ts";
import { scratch } from "../support/scratch.ts";

const path = (name: string) => join(ROOT, "examples/assistant", name);
const read = (name: string) => readFileSync(path(name), "utf8");
const file = (name: string, text: string) => join(scratch({ [name]: text }), name);

const COMMANDS = {
  en: {
    "Could you switch the lights off upstairs?": { intent: "TurnOff", domain: "light", floor: "Upstairs" },
    "dim the desk lamp to twenty percent": { intent: "LightSet", name: "light.desk", brightness: 20 },
    "set the study to 19.5°C": { intent: "ClimateSetTemperature", area: "Study", temperature: 19.5 },
    "start a Green Tea timer for 2 and a half minutes": {
      intent: "StartTimer",
      name: "Green Tea",
      minutes: 2,
      seconds: 30,
    },
    "Close the skylight in an hour.": { intent: "StartTimer", hours: 1, conversation_command: "Close the skylight" },
    "Hey, pull the study blinds down": { intent: "TurnOff", domain: "cover", device_class: "blind", area: "Study" },
    "set the desk lamp to half brightness": { intent: "LightSet", name: "light.desk", brightness: 50 },
    "set the heating to nineteen and a half": { intent: "ClimateSetTemperature", temperature: 19.5 },
    "rice timer for 1.5 hours": { intent: "StartTimer", name: "rice", hours: 1.5 },
    "cancel timer for 5 minutes": { intent: "CancelTimer", start_minutes: 5 },
    "open the desk lamp": undefined,
  },
  fr: {
    "Éteins la lampe d’appoint, s'il te plaît": { intent: "TurnOff", name: "light.desk" },
    "baisse les volets du salon a vingt-cinq pour cent": {
      intent: "SetPosition",
      domain: "cover",
      device_class: "shutter",
      area: "salon",
      position: 25,
    },
    "minuteur 1h30": { intent: "StartTimer", hours: 1, minutes: 30 },
    "ajoute de l'huile d'olive à ma liste": { intent: "ShoppingListAddItem", item: "huile d'olive" },
    "je voudrais que tu ouvres la lucarne à moitié": { intent: "SetPosition", name: "cover.skylight", position: 50 },
    "minuteur de 1,5 heure": { intent: "StartTimer", hours: 1.5 },
    "mets la radio en rouge": undefined,
  },
};

test.each(["en", "fr"] as const)(
  "the assistant's grammar for %s is short and sound, and understands commands",
  (language) => {
    const text = read(`${language}.fcfg`);
    expect([checkGrammar(text), text.split("\n").length < 200]).toEqual([[], true]);
    const assistant = new Interpreter(FeatureGrammar.fromString(text), {
      language,
      lists: JSON.parse(read(`${language}-lists.json`)),
    });
    for (const [command, value] of Object.entries(COMMANDS[language]))
      expect(assistant.interpret(command)[0]?.value, command).toEqual(value);
  },
);

describe("the commands", () => {
  const grammar = () =>
    file("g.fcfg", "% list Room\n% number N\nS[SEM=<heat(?r,?n)>] -> 'chauffe' 'la' Room[VALUE=?r] 'à' N[VALUE=?n]");
  const run = (stdin: string, lists: string, ...flags: string[]) =>
    syntagma(
      ["interpret", "-g", grammar(), "--as-typed", "--lists", file("l.json", lists), "--language", "fr", ...flags],
      { stdin },
    );

  test("interpret --as-typed prints readings, and explains a failure", async () => {
    const { code, stdout, stderr } = await run(
      "Chauffe l’entrée à 20,5 !\nchauffe l'entrer à 3\n",
      '{"Room": ["entrée"]}',
    );
    expect([code, stdout]).toEqual([1, 'heat("entrée",20.5)\n\n']);
    expect(stderr).toMatch(/:2: no parse.*Did you mean "entrée"/s);
  });

  test("its JSON has the value, the offsets and the truth", async () => {
    const valuation = file("w.val", "heat => {(cave, 5)}\nroom => {cave hall}");
    const { stdout, stderr } = await run(
      "chauffe la cave à 5",
      '{"Room": ["cave"]}',
      "-f",
      "jsonl",
      "--valuation",
      valuation,
    );
    expect(JSON.parse(stdout)).toMatchObject({
      text: "chauffe la cave à 5",
      readings: [{ value: 'heat("cave",5)', truth: true, start: 0, end: 19 }],
    });
    expect(stderr).toMatch(/warning: .*w\.val:2: "cave hall" is read as one/);
  });

  test.each([
    ['{\n"Room": ["a" "b"]}', /l\.json:2:14: The lists are not JSON/],
    ['{"Rooms": []}', /l\.json: .*Did you mean "Room"/],
  ])("faulty lists are refused: %j", async (lists, message) => {
    expect(await run("chauffe", lists)).toMatchObject({ code: 1, stderr: expect.stringMatching(message) });
  });

  test("grammar generate takes lists", async () => {
    const { stdout } = await syntagma([
      "grammar",
      "generate",
      grammar(),
      "--lists",
      file("l.json", '{"Room": ["cave"]}'),
    ]);
    expect(stdout).toBe("chauffe la cave à 2\n");
  });

  test("parse points to a word with a space, which it cannot find", async () => {
    const { stderr } = await syntagma(["parse", "-g", file("g.cfg", "S -> 'Hue Go 2'")], { stdin: "Hue Go 2" });
    expect(stderr).toMatch(/g\.cfg:1:6: warning: 'Hue Go 2' has a space/);
  });

  test("parse finds a grammar's words on either side of an apostrophe", async () => {
    const path = file("g.cfg", `S -> "l'" 'entrée' | 'I' "don't" '.'`);
    const { stdout } = await syntagma(["parse", "-g", path, "--count"], { stdin: "l’entrée\nI don’t.\n" });
    expect(stdout).toBe("1\n1\n");
  });
});
