import type { Command } from "commander";
import type { Cli } from "../cli.ts";
import { addExamples } from "../options.ts";
import { defineChunker } from "../training/chunker.ts";
import { defineParser } from "../training/parser.ts";
import { defineSentences } from "../training/sentences.ts";
import { defineTagger } from "../training/tagger.ts";

export function define(command: Command, cli: Cli): void {
  defineTagger(command.command("tagger").description("Train a part-of-speech tagger."), cli);
  defineChunker(command.command("chunker").description("Train a chunker, for phrases or for names."), cli);
  defineParser(command.command("parser").description("Train a parser on a treebank."), cli);
  defineSentences(command.command("sentences").description("Train a sentence splitter on raw text."), cli);
  addExamples(command, "syntagma train tagger train.conllu --out tagger.model", "syntagma train tagger --help");
}
