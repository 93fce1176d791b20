// A chunk grammar, rule by rule, and its scores against a gold file.

import exampleGold from "../../examples/chunking/gold.txt?raw";
import { button, card, checkbox, hint, labelled, menu, notice, pager, textArea } from "../controls.ts";
import { box, type Child, fill, h, libraryMarkup } from "../dom.ts";
import { CHUNK_TOKENS, Editor } from "../editor.ts";
import { Engine } from "../engine.ts";
import { acceptDrops, dropZone, filePicker } from "../files.ts";
import type { ChunkResult, GoldFile, GoldResult } from "../jobs/chunks.ts";
import { count } from "../wording.ts";
import { openInto, type View, workbench } from "./view.ts";

const GRAMMAR = `NP:
  {<.*>+}             # chunk all
  }<VB.*|IN|RB|\\.>+{  # strip these
  <NN.*>}{<DT>        # split here
`;

const SENTENCES = `The farmer gave the little owl a box in the barn.
Her/PRP$ dogs/NNS watch/VBP the/DT noisy/JJ geese/NNS ./.`;

const PASSES = ["1", "2", "3", "4"];

export function chunksView(edited: () => void): View {
  const engine = new Engine(refresh);
  const state = { applied: Infinity, sentencePage: 0, mistakePage: 0 };
  const change = (changes: Partial<typeof state>) => {
    Object.assign(state, changes);
    refresh();
  };
  const grammarEdited = () => {
    state.applied = Infinity;
    edited();
  };
  const grammar = new Editor("Chunk grammar", GRAMMAR, CHUNK_TOKENS, grammarEdited);
  const passes = menu(new Map(PASSES.map((times) => [times, times])), grammarEdited);
  const sentences = textArea("Sentences", SENTENCES, 4, edited);
  const ownLabelsOnly = checkbox("Score only the grammar's labels", true, refresh);
  const stepper = new Stepper((applied) => change({ applied }));
  const [chunked, scores, goldName] = [box("lines"), box("stack"), h("small")];
  const results = box("stack", card("Chunks", false, stepper.element, chunked), scores);
  let gold: GoldFile = { file: new File([exampleGold], "gold.txt"), serial: 0 };

  function refresh(): void {
    const texts = { grammar: grammar.value, sentences: sentences.value };
    const options = { passes: Number(passes.value), ownLabelsOnly: ownLabelsOnly.control.checked };
    engine.run("chunkSentences", { ...texts, ...options, ...state, gold }, ({ problems, result }) => {
      grammar.showProblems(problems);
      results.classList.toggle("stale", result === undefined);
      if (result !== undefined) show(result);
    });
  }

  function show(result: ChunkResult): void {
    const { turns, applied, sentencesHtml, paging } = result;
    stepper.show(result, grammar.value);
    grammar.spotlight(state.applied === Infinity ? undefined : turns[applied - 1]);
    const lines = sentencesHtml.map((markup) => libraryMarkup("chunks", markup));
    fill(
      chunked,
      lines,
      pager(paging, (sentencePage) => change({ sentencePage })),
    );
    goldName.textContent = `Now: ${gold.file.name}${gold.serial === 0 ? ", an example" : ""}`;
    if ("failure" in result.gold) fill(scores, card("Scores", false, notice("error", result.gold.failure)));
    else
      fill(
        scores,
        scoreCard(result.gold),
        mistakeCard(result.gold, (mistakePage) => change({ mistakePage })),
      );
  }

  function openGold(file: File): void {
    gold = { file, serial: gold.serial + 1 };
    change({ mistakePage: 0 });
  }

  const openGrammar = openInto(grammar, engine, grammarEdited);
  const tools = [labelled("Passes", passes), filePicker("Open file", openGrammar)];
  const inputs = [
    acceptDrops(card("Rules", tools, grammar.element, ruleForms()), openGrammar),
    card("Sentences", false, sentences, hint("One a line: plain English, which is tagged for you, or word/TAG.")),
    card("Gold data", false, dropZone("Gold file", goldName, openGold), ownLabelsOnly),
  ];
  const element = workbench(engine, inputs, results);
  return { element, fields: { grammar, sentences, passes }, refresh, open: openGold };
}

/** Chooses how many rules are applied. */
class Stepper {
  readonly element: HTMLElement;
  readonly #range = h("input", { type: "range", min: "0", ariaLabel: "Rules applied" });
  readonly #caption = h("p", { ariaLive: "polite" });

  constructor(choose: (applied: number) => void) {
    const step = (by: number) => {
      this.#range.stepUp(by);
      choose(this.#range.valueAsNumber);
    };
    this.#range.oninput = () => step(0);
    const [back, forward] = [button("Previous rule", () => step(-1)), button("Next rule", () => step(1))];
    this.element = box("stepper", back, this.#range, forward, this.#caption);
  }

  show({ turns, applied }: ChunkResult, grammar: string): void {
    Object.assign(this.#range, { max: turns.length, value: applied });
    const turn = turns[applied - 1];
    if (turn === undefined) {
      fill(this.#caption, "Before any rule.");
      return;
    }
    const pass = turns.at(-1)!.pass > 1 ? `, in pass ${turn.pass}` : "";
    const rule = h("code", {}, `${turn.label}: ${grammar.slice(turn.start, turn.end)}`);
    fill(this.#caption, `After rule ${applied} of ${turns.length}${pass}: `, rule);
  }
}

function ruleForms(): HTMLElement {
  const forms = [
    ["{<DT><NN>}", "makes a chunk of these tags"],
    ["}<IN>{", "strips them out of a chunk"],
    ["<NN>}{<DT>", "splits a chunk between them"],
    ["<JJ>{}<NN>", "merges two chunks"],
    ["<DT>{<NN>}<VBZ>", "makes a chunk in this context"],
  ];
  const items = forms.map(([form, meaning]) => [h("dt", {}, form), h("dd", {}, meaning)]);
  return h("details", {}, h("summary", {}, "The kinds of rule"), h("dl", { className: "legend" }, items));
}

function scoreCard({ score, leftOut }: GoldResult): HTMLElement {
  const figure = (name: string, share: number, detail: string) =>
    box("figure", h("span", {}, name), h("output", { ariaLabel: name }, `${(100 * share).toFixed(2)}%`), hint(detail));
  const figures = box(
    "figures",
    figure("Precision", score.precision, `${score.hits} of ${score.guessed} found are right`),
    figure("Recall", score.recall, `${score.hits} of ${score.gold} gold are found`),
    figure("F-measure", score.fMeasure, `in ${count(score.sentences, "sentence")}`),
  );
  const remark = leftOut.length > 0 && hint(`Not scored, as the grammar makes none: ${leftOut.join(", ")}.`);
  return card("Scores", false, figures, remark);
}

function mistakeCard({ score, mistakes, paging }: GoldResult, turnTo: (page: number) => void): Child {
  const key = [
    h("span", { className: "key missed" }, `${score.gold - score.hits} missed`),
    h("span", { className: "key wrong" }, `${score.guessed - score.hits} wrong`),
  ];
  const items = mistakes.map(({ number, html }) =>
    box("", h("h3", {}, `Sentence ${number}`), libraryMarkup("chunks", html)),
  );
  const list = items.length > 0 ? box("lines", items) : hint("There are none.");
  return card("Mistakes", key, pager(paging, turnTo), list);
}
