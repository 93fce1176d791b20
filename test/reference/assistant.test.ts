import { describe, expect, test } from "vitest";
import { assistantOf, commandsOf, isRight, treebankSentences } from "../../scripts/assistant-data.ts";

describe.each([
  ["en", 344, 16_000],
  ["fr", 225, 3000],
] as const)("the assistant's grammar for %s", (language, size, leastSentences) => {
  const assistant = assistantOf(language);
  const commands = commandsOf(language);

  test("gets 97% of Home Assistant's commands exactly right", () => {
    const wrong = commands.filter((command) => !isRight(assistant.interpret(command.text)[0]?.value, command));
    expect(commands).toHaveLength(size);
    expect(wrong.length / size, wrong.map(({ text }) => text).join("\n")).toBeLessThan(0.03);
  });

  test("accepts under 1% of a treebank's sentences", () => {
    const sentences = treebankSentences(language);
    const accepted = sentences.filter((text) => assistant.interpret(text, { max: 1 }).length > 0);
    expect(sentences.length).toBeGreaterThan(leastSentences);
    expect(accepted.length / sentences.length).toBeLessThan(0.01);
  });

  test("offers each name in a command after the words before it", () => {
    for (const { text } of commands.filter((_, index) => index % 10 === 0)) {
      const [reading] = assistant.interpret(text);
      const names = reading.parts.filter(({ symbol }) => ["Area", "Floor", "Device"].includes(symbol));
      for (const { start, value } of names) expect(assistant.complete(text.slice(0, start)), text).toContain(value);
    }
  });
});
