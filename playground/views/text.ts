// Running text with all that the bundled English models find in it.

import type { AnnotatedToken } from "syntagma/english";
import { describeTag } from "syntagma/report";
import { button, card, checkbox, hint, pager, textArea, treeFigure } from "../controls.ts";
import { box, fill, h, libraryMarkup } from "../dom.ts";
import { Engine } from "../engine.ts";
import { filePicker, saveFile } from "../files.ts";
import type { Paging } from "../jobs/job.ts";
import type { ShownSentence } from "../jobs/text.ts";
import { count } from "../wording.ts";
import { openInto, type View, workbench } from "./view.ts";

const EXAMPLE = `Maria Lopez watched a barn owl near Oxford. \
She didn't disturb it, because the bird was hunting.`;

export function textView(edited: () => void): View {
  const engine = new Engine(refresh);
  const text = textArea("Text", EXAMPLE, 5, edited);
  const trees = checkbox("Trees", true, refresh);
  const legend = h("dl", { className: "legend" });
  const results = box("stack");
  let page = 0;

  function refresh(): void {
    const input = { text: text.value, page, withTrees: trees.control.checked };
    // The first tags do not wait for the parser, whose model is much the largest.
    const tagsFirst = input.withTrees && results.querySelector(".tree") === null;
    engine.run("annotatePage", { ...input, withTrees: input.withTrees && !tagsFirst }, show);
    if (tagsFirst) engine.add("annotatePage", input, show);
  }

  function show({ sentences, paging }: { sentences: ShownSentence[]; paging: Paging }): void {
    page = paging.page;
    const turnTo = (to: number) => {
      page = to;
      refresh();
    };
    const cards = sentences.map((sentence, i) => sentenceCard(sentence, paging.page * paging.size + i + 1));
    fill(results, pager(paging, turnTo), cards.length > 0 ? cards : hint("Type, paste or drop some English text."));
    fill(legend, legendItems(sentences.flatMap(({ tokens }) => tokens)));
  }

  const saver = (label: string, format: "json" | "conllu") =>
    button(label, () => {
      const input = { text: text.value, withTrees: trees.control.checked, format };
      engine.add("exportText", input, (content) => saveFile(`annotated.${format}`, content));
    });
  const open = openInto(text, engine, () => {
    page = 0;
    edited();
  });
  const inputs = [
    card(
      "Text",
      filePicker("Open file", open),
      text,
      box("row", trees, saver("Save JSON", "json"), saver("Save CoNLL-U", "conllu")),
    ),
    box("after-results", card("The tags on this page", false, legend)),
  ];
  return { element: workbench(engine, inputs, results), fields: { text }, refresh, open };
}

function sentenceCard({ tokens, namesHtml, chunksHtml, treeSvg }: ShownSentence, number: number): HTMLElement {
  return h(
    "article",
    { className: "card", ariaLabel: `Sentence ${number}` },
    libraryMarkup("names", namesHtml),
    h("h3", {}, "Tags and chunks"),
    libraryMarkup("chunks", chunksHtml),
    treeSvg && treeFigure(treeSvg, `sentence-${number}.svg`, h("h3", {}, "Tree")),
    h("details", {}, h("summary", {}, `${count(tokens.length, "token")}, one by one`), tokenTable(tokens)),
  );
}

function tokenTable(tokens: readonly AnnotatedToken[]): HTMLElement {
  const row = (cell: "th" | "td", texts: (string | undefined)[]) =>
    h(
      "tr",
      {},
      texts.map((text) => h(cell, {}, text)),
    );
  const rows = tokens.map(({ text, lemma, upos, tag = "" }) => row("td", [text, lemma, upos, tag, describeTag(tag)]));
  const head = h("thead", {}, row("th", ["Token", "Lemma", "UPOS", "Tag", "Meaning"]));
  return box("scroll", h("table", {}, head, h("tbody", {}, rows)));
}

/** Each tag with its meaning and the first word that has it. */
function legendItems(tokens: readonly AnnotatedToken[]): HTMLElement[] {
  const firstWords = new Map(tokens.toReversed().map(({ tag = "", text }) => [tag, text]));
  const isMark = (tag: string) => Number(!/^[A-Z]/.test(tag));
  return [...firstWords]
    .sort(([a], [b]) => isMark(a) - isMark(b) || a.localeCompare(b))
    .flatMap(([tag, word]) => [h("dt", {}, tag), h("dd", {}, describeTag(tag), " ", !isMark(tag) && h("i", {}, word))]);
}
