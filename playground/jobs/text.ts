// The work of the Text view.

import { conllTagsToTree } from "syntagma/chunk";
import { type AnnotatedPhrase, type AnnotatedSentence, annotate, type Stage } from "syntagma/english";
import { formatCorpus } from "syntagma/formats";
import { htmlSentence } from "syntagma/report";
import { sentSpans } from "syntagma/tokenize";
import { Tree } from "syntagma/tree";
import { loadModels, type OnProgress, type Paging, pageOf } from "./job.ts";

const PAGE_SIZE = 20;

/** A sentence with its parts drawn. */
export interface ShownSentence extends Pick<AnnotatedSentence, "tokens"> {
  readonly namesHtml: string;
  readonly chunksHtml: string;
  readonly treeSvg: string | undefined;
}

interface TextInput {
  readonly text: string;
  readonly withTrees: boolean;
}

async function annotateWith({ text, withTrees }: TextInput, onProgress: OnProgress): Promise<AnnotatedSentence[]> {
  if (text.trim() === "") return [];
  const stages: Stage[] = ["upos", "lemma", "chunk", "entities"];
  if (withTrees) stages.push("parse");
  await loadModels(stages, withTrees ? "Parsing" : "Tagging", onProgress);
  return annotate(text, { stages });
}

/** One page of a text's sentences. The others are only counted. */
export async function annotatePage(
  { text, withTrees, page }: TextInput & { readonly page: number },
  onProgress: OnProgress,
): Promise<{ sentences: ShownSentence[]; paging: Paging }> {
  const [spans, paging] = pageOf(sentSpans(text), page, PAGE_SIZE);
  const sentences = await annotateWith({ text: text.slice(spans[0]?.[0], spans.at(-1)?.[1]), withTrees }, onProgress);
  return { sentences: sentences.map(show), paging };
}

function show({ tokens, chunks, entities, tree }: AnnotatedSentence): ShownSentence {
  const treeOf = (phrases?: AnnotatedPhrase[]) =>
    conllTagsToTree(
      iobTags(tokens.length, phrases).map((iob, i) => [tokens[i]!.text, tokens[i]!.tag ?? null, iob] as const),
    );
  const spaces = tokens.map(({ start }, i) => (start === tokens[i - 1]?.end ? "" : " "));
  return {
    tokens,
    namesHtml: htmlSentence(treeOf(entities), { spaces }),
    chunksHtml: htmlSentence(treeOf(chunks), { tags: true }),
    treeSvg: tree && Tree.fromJSON(tree).toSvg({ fontSize: 14 }),
  };
}

function iobTags(length: number, phrases: readonly AnnotatedPhrase[] = []): string[] {
  const tags = new Array<string>(length).fill("O");
  for (const { label, tokenStart, tokenEnd } of phrases) {
    tags.fill(`I-${label}`, tokenStart, tokenEnd)[tokenStart] = `B-${label}`;
  }
  return tags;
}

/** The whole text's annotation, as the content of a file. */
export async function exportText(
  { format, ...input }: TextInput & { readonly format: "json" | "conllu" },
  onProgress: OnProgress,
): Promise<string> {
  const sentences = await annotateWith(input, onProgress);
  return format === "json"
    ? `${JSON.stringify(sentences)}\n`
    : formatCorpus(sentences, "conllu", { exactSpacing: false });
}
