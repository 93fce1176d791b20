// The flags that mean the same on every command, and parsers for the values of a command's own.

import { type Command, InvalidArgumentError, Option } from "commander";

/** Ends a command's help with examples of its use. */
export function addExamples(command: Command, ...lines: string[]): Command {
  const title = lines.length === 1 ? "Example" : "Examples";
  return command.addHelpText("after", `\n${title}:\n${lines.map((line) => `  ${line}`).join("\n")}`);
}

/** `--format`. The first of `formats` is the default. */
export function formatOption(formats: readonly string[]): Option {
  return new Option("-f, --format <format>", "the form of the output").choices(formats).default(formats[0]);
}

/** `--out`, for `cli.output`. */
export function outOption(): Option {
  return new Option("-o, --out <file>", "write to this file, whole or not at all; a .gz name is compressed");
}

/** A parser for a whole number of at least `min`. */
export function wholeNumber(min = 0): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number.isSafeInteger(Number(text))) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number of at least ${min}.`);
  };
}

/** Parses a number from 0 to 1. */
export function fraction(text: string): number {
  if (text.trim() !== "" && Number(text) >= 0 && Number(text) <= 1) return Number(text);
  throw new InvalidArgumentError("It must be a number from 0 to 1.");
}

/** A parser for a list with commas between its items, which must be among `choices` if those are given. */
export function commaList<T extends string = string>(choices?: readonly T[]): (text: string) => T[] {
  return (text) => {
    const items = text.split(",").map((item) => item.trim() as T);
    const wrong = choices && items.find((item) => item !== "" && !choices.includes(item));
    if (wrong) throw new InvalidArgumentError(`"${wrong}" is none of ${choices.join(", ")}.`);
    return items.filter((item) => item !== "");
  };
}

/** `--abbreviations`. */
export function abbreviationsOption(): Option {
  return new Option("--abbreviations <words>", "your own abbreviations, such as approx,dept").argParser((text) => {
    const words = commaList()(text);
    if (words.every((word) => word !== "." && !/\s/.test(word))) return words;
    throw new InvalidArgumentError("Each must be one word, with commas between them.");
  });
}
