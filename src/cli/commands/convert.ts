import { extname } from "node:path";
import { type Command, Option } from "commander";
import { CHUNK_SCHEMES, type ChunkScheme } from "../../chunk/iob.ts";
import { within } from "../../core/errors.ts";
import { loadTagMap } from "../../corpus/data-folders.ts";
import { readSentences } from "../../corpus/inputs.ts";
import { JSON_DIALECTS, type JsonDialect } from "../../formats/jsonl.ts";
import { treeToSentence } from "../../formats/penn.ts";
import { retagger } from "../../formats/retag.ts";
import { WRITABLE_COLUMNS } from "../../formats/table-writing.ts";
import { sentenceWriter, WRITABLE_FORMATS, type WritableFormat } from "../../formats/write.ts";
import type { CorpusSentence } from "../../sentence/sentence.ts";
import { isBuiltInTagset } from "../../tag/tagsets.ts";
import { type Cli, UsageError } from "../cli.ts";
import { addInputOptions, type InputFlags, inputOptions } from "../input-options.ts";
import { addExamples, commaList, outOption } from "../options.ts";

interface Flags extends InputFlags {
  readonly format?: WritableFormat;
  readonly out?: string;
  readonly scheme?: ChunkScheme;
  readonly chunkTypes?: string[];
  readonly outSep?: string;
  readonly outColumns?: string[];
  readonly dialect?: JsonDialect;
  readonly tagset?: string;
  readonly sourceTagset?: string;
  readonly plainTrees?: boolean;
}

const OTHER_EXTENSIONS = new Map<string, WritableFormat>([
  ["iob", "conll"],
  ["iob2", "conll"],
  ["mrg", "penn"],
]);

export function define(command: Command, cli: Cli): void {
  const format = "the form of the output (default: what the name of --out says, else jsonl)";
  command
    .argument("[files...]", "files, folders or corpus names; standard input if there are none")
    .addOption(new Option("-f, --format <format>", format).choices(WRITABLE_FORMATS))
    .addOption(outOption())
    .addOption(new Option("--scheme <name>", "how chunk tags are spelled (default: iob2)").choices(CHUNK_SCHEMES))
    .option("--chunk-types <types>", "keep only these chunks and entities, such as NP,PP", commaList())
    .option("--out-sep <text>", "what joins word and tag in the output (default: /)")
    .option(
      "--out-columns <names>",
      `the columns of conll or csv: all, or some of ${WRITABLE_COLUMNS}`,
      commaList(["all", ...WRITABLE_COLUMNS]),
    )
    .addOption(new Option("--dialect <name>", "the shape of a line of jsonl (default: words)").choices(JSON_DIALECTS))
    .addOption(new Option("--tagset <name>", "map the tags to this tagset").choices(["universal"]))
    .option("--source-tagset <name>", "the tagset to map from: en-ptb, en-brown or a .map file")
    .option("--plain-trees", "remove function tags and empty elements from trees");
  addInputOptions(command).action((files: string[], flags: Flags) => convert(files, flags, cli));
  addExamples(
    command,
    "syntagma convert train.conllu --format tagged",
    "syntagma convert labels.csv --scheme iobes --out labels.conll",
  );
}

function formatOfName(path = ""): WritableFormat {
  const extension = extname(path.replace(/\.gz$/i, "")).slice(1).toLowerCase();
  return WRITABLE_FORMATS.find((format) => format === extension) ?? OTHER_EXTENSIONS.get(extension) ?? "jsonl";
}

function withPlainTree(sentence: CorpusSentence): CorpusSentence {
  const tree = sentence.tree?.stripEmptyElements().stripFunctionTags();
  if (tree === undefined) return sentence;
  // Spans count words, so they hold only while no word is gone.
  const plain = treeToSentence(tree, sentence.line);
  return plain.words.length === sentence.words.length ? { ...sentence, tree } : { ...plain, file: sentence.file };
}

async function convert(files: readonly string[], flags: Flags, cli: Cli): Promise<void> {
  const { format = formatOfName(flags.out), scheme, chunkTypes, outSep, tagColumn, tagset, sourceTagset } = flags;
  if (sourceTagset !== undefined && tagset === undefined) throw new UsageError("--source-tagset needs --tagset.");
  const source = sourceTagset === undefined || isBuiltInTagset(sourceTagset) ? sourceTagset : loadTagMap(sourceTagset);
  const retag = retagger({ source, target: tagset });
  const columns = flags.outColumns?.includes("all") ? "all" : flags.outColumns;
  const write = sentenceWriter(format, { scheme, chunkTypes, sep: outSep, tagColumn, columns, dialect: flags.dialect });
  await cli.output(flags.out, (out) => {
    for (const sentence of readSentences(files, inputOptions(flags, cli))) {
      const plain = flags.plainTrees ? withPlainTree(sentence) : sentence;
      out.write(write(within({ file: sentence.file }, () => retag(plain))));
    }
  });
}
