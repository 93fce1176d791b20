// Two taggers trained on the user's corpus, and the report that compares them.

import exampleTest from "../../examples/tagging/test.tagged?raw";
import exampleTraining from "../../examples/tagging/train.tagged?raw";
import { button, card, hint, labelled, menu } from "../controls.ts";
import { box, fill, h } from "../dom.ts";
import { Engine } from "../engine.ts";
import { dropZone, saveFile } from "../files.ts";
import { ALGORITHM_NAMES, type Algorithm } from "../jobs/algorithms.ts";
import type { TaggersResult } from "../jobs/taggers.ts";
import type { View } from "./view.ts";

export function taggersView(edited: () => void): View {
  const engine = new Engine(refresh);
  const algorithmMenu = (value: Algorithm) => Object.assign(menu(Object.entries(ALGORITHM_NAMES), edited), { value });
  const [first, second] = [algorithmMenu("unigram"), algorithmMenu("brill")];
  const [trainingName, testName, saving, report] = [h("small"), h("small"), box("row"), box("report")];
  const examples = {
    training: new File([exampleTraining], "train.tagged"),
    test: new File([exampleTest], "test.tagged"),
  };
  const own: { training?: File; test?: File } = {};

  function refresh(): void {
    const training = own.training ?? examples.training;
    const test = own.test ?? (own.training ? undefined : examples.test);
    trainingName.textContent = `Now: ${training.name}${own.training ? "" : ", an example"}`;
    testName.textContent = `Now: ${test?.name ?? "the last tenth of the training corpus"}`;
    // Nothing of an earlier corpus may be saved under the name of this one.
    fill(saving);
    report.classList.add("stale");
    const algorithms = [first.value as Algorithm, second.value as Algorithm] as const;
    engine.run("trainTaggers", { training, test, algorithms }, show);
  }

  function show({ report: page, models }: TaggersResult): void {
    const savers = models.map(({ algorithm, bytes }, i) =>
      button(`Save model ${"AB"[i]}`, () => saveFile(`${algorithm}-tagger.model`, bytes)),
    );
    fill(
      saving,
      savers,
      button("Save report", () => saveFile("report.html", page)),
    );
    fill(report, frameOf(page));
    report.classList.remove("stale");
  }

  function openTraining(file: File): void {
    own.training = file;
    // A test corpus belongs to the training corpus that it was chosen for.
    delete own.test;
    refresh();
  }

  function openTest(file: File): void {
    own.test = file;
    refresh();
  }

  const corpora = card(
    "Corpora",
    hint("word/TAG, CoNLL, CoNLL-U or a treebank"),
    box("pair", dropZone("Training corpus", trainingName, openTraining), dropZone("Test corpus", testName, openTest)),
  );
  const choices = box("row", labelled("Tagger A", first), labelled("Tagger B", second));
  const inputs = box("pair", corpora, card("Taggers", button("Train", refresh, "quiet"), choices, saving));
  const element = box("stack", inputs, engine.status.element, report);
  return { element, fields: { first, second }, refresh, open: openTraining };
}

/** The report just as it is saved, in a frame that grows with it. */
function frameOf(page: string): HTMLElement {
  const frame = h("iframe", { title: "Report", srcdoc: page });
  frame.onload = () => {
    const { body } = frame.contentDocument!;
    body.style.cssText = "max-width: none; padding: 1rem 0";
    new ResizeObserver(() => {
      frame.style.height = `${body.offsetHeight + 1}px`;
    }).observe(body);
  };
  return frame;
}
