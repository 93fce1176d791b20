import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { evaluateTags, type TaggedToken, untag } from "syntagma";
import { OpenNlpTagger } from "syntagma/external";
import { trainOpenNlp } from "../scripts/opennlp.ts";

type Corpus = readonly (readonly TaggedToken[])[];

/** The seconds that OpenNLP takes to train, its JVM's start included, and its accuracy. */
export async function timeOpenNlp(train: Corpus, test: Corpus): Promise<{ seconds: number; accuracy: number }> {
  const folder = mkdtempSync(join(tmpdir(), "syntagma-"));
  try {
    const start = performance.now();
    const model = await trainOpenNlp(train, folder);
    const seconds = (performance.now() - start) / 1000;
    const tagged = await new OpenNlpTagger(model).tagSents(test.map(untag));
    return { seconds, accuracy: evaluateTags(tagged, test).accuracy() };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
