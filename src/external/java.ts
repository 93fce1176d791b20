import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Readable } from "node:stream";
import { checkOptions } from "../core/arguments.ts";
import { SyntagmaError } from "../core/errors.ts";
import { readFileBytes } from "../corpus/files.ts";
import { findBinary } from "./find.ts";
import { pathDelimiter, strings } from "./places.ts";
import { ExitError, JavaProcess, type ProcessOptions, tailOf } from "./process.ts";

/** Which JVM to start, and how. */
export interface JavaOptions extends ProcessOptions {
  /** The `java` program, or a JDK's folder. By default it is found by `JAVA_HOME`, `JAVAHOME` and `PATH`. */
  readonly bin?: string | undefined;
  /** The JVM's own options, such as `-Xmx512m`. */
  readonly options?: Iterable<string> | undefined;
  /** Jars and folders, as a list or already joined. */
  readonly classpath?: string | Iterable<string> | undefined;
}

const JAVA_OPTIONS = [
  "classpath",
  "bin",
  "options",
  "cwd",
  "env",
  "timeout",
  "signal",
  "stdin",
  "stdout",
  "stderr",
] as const;

/** What a JVM wrote, as UTF-8. A stream that was not captured is empty. */
export interface JavaOutput {
  readonly stdout: string;
  readonly stderr: string;
}

/** Before Java 18 the default depends on the locale. A caller's own options come later, and win. */
const UTF8 = ["file", "stdout", "stderr"].map((stream) => `-D${stream}.encoding=UTF-8`);
const MAX_CAPTURED_BYTES = 500_000_000;

type Environment = NonNullable<JavaOptions["env"]>;

/** On Linux the JVM reads arguments and file names by the locale, and in the default one garbles all but ASCII. */
function withUtf8Locale(env: Environment): Environment {
  const locale = env.LC_ALL || env.LC_CTYPE || env.LANG || "C";
  if (process.platform !== "linux" || (locale !== "C" && locale !== "POSIX")) return env;
  return { ...env, [env.LC_ALL ? "LC_ALL" : "LC_CTYPE"]: "C.UTF-8" };
}

/** Starts a JVM and gives the running process. Its standard input, unless one is given, is yours to write and end. */
export function spawnJava(args: Iterable<string> & object, settings: JavaOptions = {}): JavaProcess {
  const { bin, classpath, env = process.env } = checkOptions(settings, JAVA_OPTIONS);
  const command = [...UTF8, ...strings("options", settings.options)];
  if (classpath !== undefined) {
    command.push(
      "-cp",
      typeof classpath === "string" ? classpath : strings("classpath", classpath).join(pathDelimiter()),
    );
  }
  command.push(...strings("args", args));
  const search = { pathToBin: bin, envVars: ["JAVA_HOME", "JAVAHOME"], env, url: "https://adoptium.net" };
  return new JavaProcess(findBinary("java", search), command, { ...settings, env: withUtf8Locale(env) });
}

async function capture(stream: Readable | null): Promise<string> {
  const pieces: Buffer[] = [];
  let length = 0;
  for await (const piece of stream ?? []) {
    length += piece.length;
    pieces.push(piece);
    if (length > MAX_CAPTURED_BYTES) {
      throw new SyntagmaError("LIMIT_EXCEEDED", "Java wrote over 500 MB. Send its output to a file, or use spawnJava.");
    }
  }
  return Buffer.concat(pieces).toString();
}

/** Two pipes cannot tell which was written first, but one file that takes both streams keeps their order. */
async function captureMerged(args: Iterable<string> & object, settings: JavaOptions): Promise<JavaOutput> {
  const folder = mkdtempSync(join(tmpdir(), "syntagma-"));
  const file = join(folder, "output");
  try {
    await java(args, { ...settings, stdout: { file } });
    return { stdout: new TextDecoder().decode(readFileBytes(file)), stderr: "" };
  } catch (error) {
    if (!(error instanceof ExitError) || error.exitCode === null) throw error;
    throw new ExitError(error.exitCode, null, tailOf(readFileBytes(file)));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Runs a JVM to its end and gives its output. `args` are a main class (or `-jar` and a jar) and its arguments. */
export async function java(args: Iterable<string> & object, settings: JavaOptions = {}): Promise<JavaOutput> {
  checkOptions(settings, JAVA_OPTIONS);
  if (settings.stderr === "stdout" && (settings.stdout ?? "pipe") === "pipe") return captureMerged(args, settings);
  const running = spawnJava(args, { ...settings, stdin: settings.stdin ?? "" });
  try {
    const [stdout, stderr] = await Promise.all([capture(running.stdout), capture(running.stderr), running.finished]);
    return { stdout, stderr };
  } finally {
    running.kill();
  }
}

/** Settings for many runs, in place of NLTK's global `config_java`. Those of a call replace the object's. */
export class Java {
  readonly #settings: JavaOptions;

  constructor(settings: JavaOptions = {}) {
    const { options, classpath } = checkOptions(settings, JAVA_OPTIONS);
    // An iterator could be read only once.
    const paths = typeof classpath === "object" ? strings("classpath", classpath) : classpath;
    this.#settings = { ...settings, options: strings("options", options), classpath: paths };
  }

  /** `java` with these settings. */
  async run(args: Iterable<string> & object, settings: JavaOptions = {}): Promise<JavaOutput> {
    return java(args, this.#with(settings));
  }

  /** `spawnJava` with these settings. */
  spawn(args: Iterable<string> & object, settings: JavaOptions = {}): JavaProcess {
    return spawnJava(args, this.#with(settings));
  }

  #with(settings: JavaOptions): JavaOptions {
    const given = Object.entries(checkOptions(settings, JAVA_OPTIONS)).filter(([, value]) => value !== undefined);
    return { ...this.#settings, ...Object.fromEntries(given) };
  }
}
