import { run } from "../../src/cli/main.ts";

export interface CliResult {
  readonly code: number;
  readonly stdout: string;
  readonly stderr: string;
}

export interface CliSetting {
  /** Standard input: text, bytes, or the chunks in which they arrive. */
  readonly stdin?: string | Uint8Array | Iterable<Uint8Array>;
  /** The streams that pass for a terminal. */
  readonly terminal?: readonly ("stdin" | "stdout" | "stderr")[];
}

/** Runs the command line in this process. */
export async function syntagma(
  argv: readonly string[],
  { stdin = "", terminal = [] }: CliSetting = {},
): Promise<CliResult> {
  const written = { stdout: "", stderr: "" };
  const channel = (name: "stdout" | "stderr") => ({
    isTerminal: terminal.includes(name),
    write(data: string | Uint8Array) {
      written[name] += Buffer.from(data).toString();
    },
  });
  const chunks = typeof stdin === "string" || stdin instanceof Uint8Array ? [Buffer.from(stdin)] : stdin;
  const code = await run(argv, {
    stdin: { isTerminal: terminal.includes("stdin"), chunks },
    stdout: channel("stdout"),
    stderr: channel("stderr"),
  });
  return { code, ...written };
}
