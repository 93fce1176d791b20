// The installed package, as the browser tests meet it.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { inject, onTestFinished } from "vitest";

/** The folder that holds the package's `dist` and `models`. */
export function packageFolder(): string {
  return join(inject("app"), "node_modules/syntagma");
}

const commandLine = (argv: readonly string[]) => [join(packageFolder(), "dist/cli/bin.js"), ...argv];

/** Runs a command to its end, and returns its output. */
export function runCommand(...argv: string[]): string {
  return execFileSync(process.execPath, commandLine(argv), { encoding: "utf8", stdio: "pipe" });
}

/** Serves the playground until the test ends, and returns its address. */
export async function startPlayground(): Promise<string> {
  const server = spawn(process.execPath, commandLine(["playground", "--port", "0"]));
  onTestFinished(() => void server.kill());
  const failure = once(server, "exit").then(([code]) => Promise.reject(new Error(`The server exited with ${code}.`)));
  const [address] = await Promise.race([once(server.stdout, "data"), failure]);
  return String(address).trim();
}
