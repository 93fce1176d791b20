import { dirname, join, resolve } from "node:path";
import { checkList, checkOptions, checkString, invalidArgument } from "../core/arguments.ts";
import { SyntagmaError, show } from "../core/errors.ts";
import { checkTokens, type Tokens } from "../core/tokens.ts";
import { notFound } from "../corpus/files.ts";
import { findJar } from "./jars.ts";
import { Java, type JavaOptions } from "./java.ts";
import { isFile, namesIn } from "./places.ts";

/** Where OpenNLP is, and how to run it. Without a `classpath` it is found by `OPENNLP_HOME`, or where Debian puts it. */
export type OpenNlpOptions = Omit<JavaOptions, "stdin" | "stdout" | "stderr" | "cwd">;

/** The class behind the `opennlp` command. */
export const OPENNLP_MAIN = "opennlp.tools.cmdline.CLI";

/** OpenNLP's jar, and the logging interface that releases since 2.2 keep beside it. */
export function openNlpClasspath(env?: JavaOptions["env"]): string[] {
  const jar = findJar(/^opennlp-tools.*\.jar$/, {
    envVars: ["OPENNLP_HOME"],
    searchpath: ["/usr/share/java"],
    url: "https://opennlp.apache.org",
    env,
  });
  const logging = namesIn(dirname(jar)).filter((name) => name.startsWith("slf4j-api"));
  return [jar, ...logging.map((name) => join(dirname(jar), name))];
}

/** A token as OpenNLP can take it: it splits at white space, and reads only what UTF-8 can spell. */
function passable(word: string, sentence: number, position: number): string {
  if (word === "") throw invalidArgument(`For OpenNLP, token ${position} of sentence ${sentence}`, "not empty", word);
  return word.replace(/[\s\p{Z}\p{Cc}\p{Cs}]/gu, "_");
}

/** The tags in a line of `word_TAG`, if its words are `words`. Either part may hold more underscores. */
function tagsIn(line: string, words: readonly string[]): string[] | undefined {
  const tokens = line.split(" ");
  if (tokens.length !== words.length || tokens.some((token, i) => !token.startsWith(`${words[i]}_`))) return undefined;
  return tokens.map((token, i) => token.slice(words[i]!.length + 1));
}

/** Apache OpenNLP's part-of-speech tagger. Its results suit `evaluateTags` and `compareTaggers` as they are. */
export class OpenNlpTagger {
  readonly #model: string;
  readonly #java: Java;

  /** `model` is the path of one of OpenNLP's model files. */
  constructor(model: string, options: OpenNlpOptions = {}) {
    checkOptions(options, ["classpath", "bin", "options", "env", "timeout", "signal"]);
    if (!isFile(checkString("model", model))) throw notFound(model, "Give an OpenNLP part-of-speech model.");
    this.#model = resolve(model);
    this.#java = new Java({ ...options, classpath: options.classpath ?? openNlpClasspath(options.env) });
  }

  /** Tags one sentence. Each call starts a JVM, so prefer `tagSents`. */
  async tag(
    tokens: Tokens,
    limits: Pick<JavaOptions, "timeout" | "signal"> = {},
  ): Promise<[word: string, tag: string][]> {
    return (await this.tagSents([tokens], limits))[0]!;
  }

  /** Tags all the sentences in one JVM. Each token comes back as it was given. */
  async tagSents(
    sentences: Iterable<Tokens>,
    options: Pick<JavaOptions, "timeout" | "signal"> = {},
  ): Promise<[word: string, tag: string][][]> {
    const { timeout, signal } = checkOptions(options, ["timeout", "signal"]);
    const given = checkList("sentences", sentences).map((tokens) => checkTokens(tokens));
    const sent = given.map((words, sentence) => words.map((word, i) => passable(word, sentence, i)));
    const stdin = sent.flatMap((words) => (words.length === 0 ? [] : [`${words.join(" ")}\n`])).join("");
    const output =
      stdin === ""
        ? ""
        : (await this.#java.run([OPENNLP_MAIN, "POSTagger", this.#model], { stdin, timeout, signal })).stdout;
    // Some releases log to standard output, so a line that is not the next sentence is passed over.
    const lines = output.split(/\r?\n/).values();
    return sent.map((words, sentence) => {
      if (words.length === 0) return [];
      for (const line of lines) {
        const tags = tagsIn(line, words);
        if (tags !== undefined) return given[sentence]!.map((word, i) => [word, tags[i]!]);
      }
      const reason = `OpenNLP did not give back sentence ${sentence}, ${show(words.join(" "))}, token for token.`;
      throw new SyntagmaError("LENGTH_MISMATCH", `${reason} Is this a part-of-speech model?`, {
        value: given[sentence],
      });
    });
  }
}
