import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { type Command, InvalidArgumentError } from "commander";
import type { Cli } from "../cli.ts";
import { addExamples, wholeNumber } from "../options.ts";
import { servePlayground, USUAL_PORT } from "../playground-server.ts";

const HIGHEST_PORT = 65_535;

function portNumber(text: string): number {
  const port = wholeNumber()(text);
  if (port > HIGHEST_PORT) throw new InvalidArgumentError(`It must be at most ${HIGHEST_PORT}.`);
  return port;
}

export function define(command: Command, cli: Cli): void {
  command.option("-p, --port <n>", `the port; 0 takes any free one (default: ${USUAL_PORT} if it is free)`, portNumber);
  addExamples(command, "syntagma playground", "syntagma playground --port 8080");
  command.action(async ({ port }: { readonly port?: number }) => {
    const server = await servePlayground(port);
    const bound = server.address() as AddressInfo;
    cli.stdout.line(`http://${bound.address}:${bound.port}/`);
    cli.note("Open that address in a browser. Ctrl-C stops the server.");
    await once(server, "close");
  });
}
