import { Command } from "commander";
import { Cli } from "../../src/cli/cli.ts";
import { COMMANDS } from "../../src/cli/command-table.ts";
import { processIo } from "../../src/cli/io.ts";

/** A line for each command, for each spelling of its flags, and for each of their choices and defaults. */
export async function commandSurface(): Promise<string[]> {
  const lines: string[] = [];
  for (const { name, load } of COMMANDS) {
    const command = new Command(name);
    (await load()).define(command, new Cli(processIo()));
    lines.push(...linesOf(command, name));
  }
  return lines;
}

function linesOf(command: Command, path: string): string[] {
  const flags = command.options.flatMap(({ long, short, required, argChoices = [], defaultValue }) => [
    `${path} ${long}${required ? " VALUE" : ""}`,
    ...(short === undefined ? [] : [`${path} ${long} is ${short}`]),
    ...argChoices.map((choice) => `${path} ${long} takes ${choice}`),
    ...(defaultValue === undefined ? [] : [`${path} ${long} defaults to ${JSON.stringify(defaultValue)}`]),
  ]);
  return [
    path,
    ...command.registeredArguments.flatMap(({ argChoices = [] }) => argChoices.map((choice) => `${path} ${choice}`)),
    ...flags,
    ...command.commands.flatMap((inner) => linesOf(inner, `${path} ${inner.name()}`)),
  ];
}
