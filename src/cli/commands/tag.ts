import { type Command, Option } from "commander";
import type { Layers } from "../../english/layers.ts";
import { ENGLISH_TAGSETS, type EnglishTagset, pennTags, uposTags } from "../../english/tagger.ts";
import { tagMapper } from "../../tag/tagsets.ts";
import type { AnnotatingFlags, Annotator } from "../annotating/annotator.ts";
import { annotatingCommand } from "../annotating/command.ts";
import { layerWriter } from "../annotating/layer-writer.ts";
import type { Cli } from "../cli.ts";
import { addExamples } from "../options.ts";

const FORMATS = ["tagged", "conll", "conllu", "jsonl"] as const;

interface Flags extends AnnotatingFlags<(typeof FORMATS)[number]> {
  readonly model?: string;
  readonly tagset?: EnglishTagset;
}

type TagWords = (words: readonly string[]) => readonly (string | null)[];

export function define(command: Command, cli: Cli): void {
  const tagset = new Option("-t, --tagset <name>", "give these tags; a --model must then give Penn tags");
  annotatingCommand(command, cli, FORMATS, createAnnotator)
    .option("-m, --model <file>", "a model from `train tagger`, in place of the bundled English one")
    .addOption(tagset.choices(ENGLISH_TAGSETS));
  addExamples(
    command,
    'echo "My dog also likes eating sausage." | syntagma tag',
    "syntagma tag --tagset upos --format conll --jobs 4 --out book.conll book.txt",
  );
}

export async function createAnnotator({ format, model, tagset }: Flags): Promise<Annotator> {
  const tag = model === undefined ? pennTags : await loadTagger(model);
  return layerWriter(format, ({ words }): Layers => {
    const tags = tag(words);
    // CoNLL-U has a column for each kind of tag, so it needs no choice between them.
    if (format === "conllu" && (tagset === "upos" || model === undefined)) {
      return { tags: convert(words, tags, tagset === "upos" ? "penn" : tagset), upos: uposTags(words, tags) };
    }
    return { tags: convert(words, tags, tagset) };
  });
}

function convert(
  words: readonly string[],
  tags: ReturnType<TagWords>,
  tagset: EnglishTagset = "penn",
): ReturnType<TagWords> {
  if (tagset === "penn") return tags;
  if (tagset === "upos") return uposTags(words, tags);
  const universal = tagMapper("en-ptb", tagset);
  return tags.map((tag) => tag && universal(tag));
}

async function loadTagger(path: string): Promise<TagWords> {
  const [{ loadModel }, { Tagger }] = await Promise.all([
    import("../../node/model-files.ts"),
    import("../../tag/tagger.ts"),
  ]);
  const tagger = loadModel(path, { as: Tagger });
  return (words) => tagger.tag(words).map(([, tag]) => tag);
}
