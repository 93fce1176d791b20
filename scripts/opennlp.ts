import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { TaggedToken } from "../src/core/tokens.ts";
import { java } from "../src/external/java.ts";
import { OPENNLP_MAIN, openNlpClasspath } from "../src/external/opennlp.ts";

/** Trains OpenNLP's tagger with its default settings, and gives the path of the model, which is in `folder`. */
export async function trainOpenNlp(sentences: readonly (readonly TaggedToken[])[], folder: string): Promise<string> {
  const [data, model] = [join(folder, "train.txt"), join(folder, "tagger.bin")];
  writeFileSync(data, sentences.map((tokens) => `${tokens.map((token) => token.join("_")).join(" ")}\n`).join(""));
  const args = ["POSTaggerTrainer", "-lang", "en", "-encoding", "UTF-8", "-data", data, "-model", model];
  await java([OPENNLP_MAIN, ...args], { classpath: openNlpClasspath() });
  return model;
}
