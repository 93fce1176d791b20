// A transcript is a series of calls. Each is a line `$ ARGUMENTS`, then its standard output, then `[exit N]` unless N is 0.
import { existsSync, readFileSync } from "node:fs";

export interface Call {
  readonly line: string;
  readonly output: string;
}

export function readTranscript(text: string): Call[] {
  return Array.from(text.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm), ([, line, output]) => ({ line, output }));
}

/** Runs a call in the current folder. The command line is loaded only now, so that a test can first swap the models. */
export async function outputOf(line: string): Promise<string> {
  const { syntagma } = await import("../support/cli.ts");
  const argv = Array.from(line.matchAll(/"(.*?)"|\S+/g), ([word, quoted]) => quoted ?? word);
  const { stdout, code } = await syntagma(argv);
  return code === 0 ? stdout : `${stdout}[exit ${code}]\n`;
}

/** Makes the files in `folder` pass for the bundled models of the same names, in modules that have not yet read those. */
export async function useAsBundled(folder: string): Promise<void> {
  const { modelSource } = await import("#model-bytes");
  const { read } = modelSource;
  modelSource.read = (name) => {
    const path = `${folder}/english-${name}.model`;
    return existsSync(path) ? readFileSync(path) : read(name);
  };
}
