// A context-free, probabilistic or feature grammar, and what it makes of some sentences.

import type { GrammarFormat } from "syntagma/grammar";
import { button, card, checkbox, hint, menu, notice, pager, textArea, treeFigure } from "../controls.ts";
import { box, fill, h, libraryMarkup } from "../dom.ts";
import { Editor, GRAMMAR_TOKENS } from "../editor.ts";
import { Engine } from "../engine.ts";
import { acceptDrops, filePicker } from "../files.ts";
import type { GrammarResult, ParsedSentence, Parting, ShownReading } from "../jobs/grammar.ts";
import { count } from "../wording.ts";
import { GRAMMAR_EXAMPLES } from "./grammar-examples.ts";
import { openInto, type View, workbench } from "./view.ts";

const FIRST_READINGS = 6;

const KINDS: Record<GrammarFormat, string> = {
  cfg: "A context-free grammar",
  pcfg: "A probabilistic grammar",
  fcfg: "A feature grammar",
};

export function grammarView(edited: () => void): View {
  const engine = new Engine(refresh);
  const state = { page: 0, most: FIRST_READINGS };
  const change = (changes: Partial<typeof state>) => {
    Object.assign(state, changes);
    refresh();
  };
  const grammar = new Editor("Grammar", GRAMMAR_EXAMPLES[0]!.grammar, GRAMMAR_TOKENS, edited);
  const sentences = textArea("Sentences", GRAMMAR_EXAMPLES[0]!.sentences, 4, edited);
  const features = checkbox("Features in trees", false, refresh);
  const [kind, results] = [hint(), box("stack")];

  const choices = GRAMMAR_EXAMPLES.map(({ title }) => [title, title] as const);
  const examples = menu([["", "Examples"], ...choices], () => {
    const example = GRAMMAR_EXAMPLES.find(({ title }) => title === examples.value)!;
    [grammar.value, sentences.value, examples.value] = [example.grammar, example.sentences, ""];
    edited();
  });
  examples.ariaLabel = "Examples";

  function refresh(): void {
    const input = { grammar: grammar.value, sentences: sentences.value, withFeatures: features.control.checked };
    engine.run("parseSentences", { ...input, ...state }, ({ problems, result }) => {
      grammar.showProblems(problems);
      results.classList.toggle("stale", result === undefined);
      if (result === undefined) kind.textContent = "The grammar cannot be used until its errors are mended.";
      else show(result);
    });
  }

  function show({ format, rules, sentences: parsed, paging }: GrammarResult): void {
    kind.textContent = `${KINDS[format]} of ${count(rules, "rule")}.`;
    features.hidden = format !== "fcfg";
    const cards = parsed.map((sentence) => sentenceCard(sentence, () => change({ most: 2 * state.most })));
    const turnTo = (page: number) => change({ page, most: FIRST_READINGS });
    fill(results, pager(paging, turnTo), cards.length > 0 ? cards : hint("Write some sentences, one a line."));
  }

  const [openGrammar, openSentences] = [openInto(grammar, engine, edited), openInto(sentences, engine, edited)];
  const inputs = [
    card("Grammar", [examples, filePicker("Open file", openGrammar)], grammar.element, box("row", kind, features)),
    acceptDrops(card("Sentences", hint("One a line"), sentences), openSentences),
  ];
  return { element: workbench(engine, inputs, results), fields: { grammar, sentences }, refresh, open: openGrammar };
}

function sentenceCard(sentence: ParsedSentence, showMore: () => void): HTMLElement {
  const { text, trees, readings, hasMore, partings, reasons } = sentence;
  const tally =
    readings.length === 0 ? "No reading" : hasMore ? count(trees, "tree") : count(readings.length, "reading");
  return card(
    text,
    h("span", { className: readings.length === 0 ? "key wrong" : "key" }, tally),
    reasons.length > 0 && notice("error", reasons.join("\n")),
    readings.length > 0 && box("readings", readings.map(readingFigure)),
    hasMore && button("Show more readings", showMore),
    partings.map(partingList),
  );
}

function readingFigure({ treeSvg, formula, probability, warning }: ShownReading, index: number): HTMLElement {
  const chance = probability !== undefined && hint(`probability ${probability.toPrecision(3)}`);
  const figure = treeFigure(treeSvg, `reading-${index + 1}.svg`, h("h3", {}, `Reading ${index + 1}`), chance);
  if (formula !== undefined) figure.append(h("code", { className: "formula" }, formula));
  if (warning) figure.append(notice("warning", warning));
  return figure;
}

function partingList({ symbol, text, ways }: Parting): HTMLElement {
  const items = ways.map(({ rule, html, formula }) =>
    h("li", { title: formula ?? "" }, libraryMarkup("chunks", html), h("code", {}, rule)),
  );
  return box(
    "parting",
    h("p", {}, "Readings part at ", h("b", {}, symbol), ", ", h("q", {}, text)),
    h("ul", {}, items),
  );
}
