import { type Command, Option } from "commander";
import { ENGLISH_TAGSETS, type EnglishTagset, englishTagger, englishUposConverter } from "../../english/tagger.ts";
import { tagsetOf } from "../../tag/tagset-of.ts";
import { tagMapper } from "../../tag/tagsets.ts";
import type { AnnotatingFlags, Annotator } from "../annotating/annotator.ts";
import { annotatingCommand } from "../annotating/command.ts";
import { layerWriter } from "../annotating/layer-writer.ts";
import { addConfidenceOption, addListOptions } from "../annotating/list-options.ts";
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
  addConfidenceOption(addListOptions(command), "jsonl");
  addExamples(
    command,
    'echo "My dog also likes eating sausage." | syntagma tag',
    "syntagma tag --tagset upos --format conll --jobs 4 --out book.conll book.txt",
  );
}

export async function createAnnotator({ format, model, tagset }: Flags): Promise<Annotator> {
  const tag =
    model === undefined ? undefined : (await import("../annotating/model-files.ts")).loadTagger(model, tagset);
  const own = tag === undefined ? "penn" : tagsetOf(tag.tagset());
  const target = tagset === own ? undefined : tagset;
  // CoNLL-U has a column for UD's tags and one for any others, so it needs no choice between them.
  const hasBoth = format === "conllu";
  const toUniversal = tagMapper(own === "brown" ? "en-brown" : "en-ptb", "universal");
  const writer = layerWriter(format);
  return {
    ...writer,
    stages: target === "upos" || (hasBoth && tag === undefined) ? ["upos"] : ["tag"],
    use: { tag },
    bundle: { tag: englishTagger, upos: englishUposConverter },
    render(sentence) {
      const { tags, upos } = sentence;
      if (hasBoth && own === "upos") return writer.render({ ...sentence, tags: undefined, upos: tags });
      if (target === "upos" && !hasBoth) return writer.render({ ...sentence, tags: upos, upos: undefined });
      return writer.render(
        target === "universal" ? { ...sentence, tags: tags!.map((each) => each && toUniversal(each)) } : sentence,
      );
    },
  };
}
