import { type Command, Option } from "commander";
import type { Layers } from "../../english/layers.ts";
import { ENGLISH_TAGSETS, type EnglishTagset, pennTags, uposTags } from "../../english/tagger.ts";
import { tagMapper } from "../../tag/tagsets.ts";
import type { AnnotatingFlags, Annotator } from "../annotating/annotator.ts";
import { annotatingCommand } from "../annotating/command.ts";
import { layerWriter } from "../annotating/layer-writer.ts";
import type { UserTagger } from "../annotating/user-tagger.ts";
import type { Cli } from "../cli.ts";
import { addExamples } from "../options.ts";

const FORMATS = ["tagged", "conll", "conllu", "jsonl"] as const;

interface Flags extends AnnotatingFlags<(typeof FORMATS)[number]> {
  readonly model?: string;
  readonly tagset?: EnglishTagset;
}

export function define(command: Command, cli: Cli): void {
  const tagset = new Option("-t, --tagset <name>", "give these tags, if the model's own can be turned into them");
  annotatingCommand(command, cli, FORMATS, createAnnotator)
    .option("-m, --model <file>", "a model from `train tagger`, or NLTK's folder, in place of the bundled one")
    .addOption(tagset.choices(ENGLISH_TAGSETS));
  addExamples(
    command,
    'echo "My dog also likes eating sausage." | syntagma tag',
    "syntagma tag --tagset upos --format conll --jobs 4 --out book.conll book.txt",
  );
}

export async function createAnnotator({ format, model, tagset }: Flags): Promise<Annotator> {
  const tagger: UserTagger =
    model === undefined
      ? { tagset: "penn", tag: pennTags }
      : (await import("../annotating/user-tagger.ts")).loadUserTagger(model, tagset);
  const target = tagset === tagger.tagset ? undefined : tagset;
  const toUniversal = tagMapper(tagger.tagset === "brown" ? "en-brown" : "en-ptb", "universal");
  return layerWriter(format, ({ words }): Layers => {
    const own = tagger.tag(words);
    const tags = target === "universal" ? own.map((tag) => tag && toUniversal(tag)) : own;
    if (format !== "conllu") return { tags: target === "upos" ? uposTags(words, own) : tags };
    // CoNLL-U has a column for UD's tags and one for any others, so it needs no choice between them.
    if (tagger.tagset === "upos") return { upos: own.map((tag) => tag ?? "_") };
    return model === undefined || target === "upos" ? { tags, upos: uposTags(words, own) } : { tags };
  });
}
