// One pass over the gold data, in which each system is scored on each sentence as it comes.

import { checkInteger, checkOptions, invalidArgument } from "../core/arguments.ts";
import { lookAhead } from "../formats/blocks.ts";
import { type SentenceLike, toCorpusSentence } from "../formats/sentence-like.ts";
import { checkSameWords } from "../metrics/aligned.ts";
import type { CorpusSentence } from "../sentence/sentence.ts";
import { unnamed } from "../tag/conventions.ts";
import { noGoldData } from "../tag/gold.ts";
import { Notes } from "./notes.ts";
import type { Scores, ScoringOptions, System, Task } from "./task.ts";
import { chooseTask, possibleTasks } from "./tasks.ts";

/** Where a system's annotation came from, and what reports call it. */
export interface SystemLabel {
  readonly kind: "bundled" | "model" | "grammar" | "predicted";
  readonly name: string;
}

/** Systems scored on the same gold data. */
export interface Trial {
  readonly task: Task;
  readonly results: readonly { readonly system: SystemLabel; readonly scores: Scores }[];
  readonly notes: readonly string[];
}

/** How many sentences are looked at to choose between tasks. */
const SAMPLE_LENGTH = 1000;

const OPTION_NAMES = [
  ...(["task", "top", "examples", "onNote", "resamples", "confidence", "seed", "tagset", "literal", "matrix"] as const),
  ...(["chunkTypes", "tagger", "retag", "conlleval", "maxLength", "useTags", "unlabelled", "maxChartSize"] as const),
];

const DEFAULT_NAMES = {
  bundled: "the bundled English model",
  model: "the model",
  grammar: "the grammar",
  predicted: "the predictions",
};

function labelOf({ model, predicted, grammar, name }: System): SystemLabel {
  const kind = predicted ? "predicted" : grammar ? "grammar" : model ? "model" : "bundled";
  return { kind, name: name ?? DEFAULT_NAMES[kind] };
}

const SYSTEM_KEYS = ["model", "predicted", "name", "grammar"];

/** A bare model or a misspelt key would otherwise pass for a system that names none, and the bundled one be scored in its place. */
function checkSystem(system: System): void {
  const keys = system?.constructor === Object ? Object.keys(system) : ["a model"];
  if (keys.every((key) => SYSTEM_KEYS.includes(key)) && !(system.model && system.predicted)) return;
  throw invalidArgument("A system", "{ model }, { predicted }, or {} for the bundled English model", system);
}

function* checked(name: string, sentences: Iterable<SentenceLike>): Generator<CorpusSentence> {
  if (typeof sentences !== "object" || !sentences?.[Symbol.iterator])
    throw invalidArgument(name, "a list of sentences", sentences);
  for (const sentence of sentences) yield toCorpusSentence(sentence);
}

/** Another tool's sentences, taken in step with the gold ones. */
class Predictions {
  readonly #sentences: Iterator<CorpusSentence, undefined>;
  #count = 0;
  #last: CorpusSentence | undefined;

  constructor(sentences: Iterable<CorpusSentence>) {
    this.#sentences = sentences[Symbol.iterator]();
  }

  /** The next one, which must have the gold sentence's words, however it spells brackets. With none, it must have ended. */
  next(gold: CorpusSentence | undefined): CorpusSentence | undefined {
    const spelled = (each?: CorpusSentence) =>
      each && { words: each.words.map(unnamed), file: each.file, line: each.line };
    const { value: predicted } = this.#sentences.next();
    checkSameWords(this.#count++, spelled(predicted), spelled(gold), this.#last);
    this.#last = predicted ?? this.#last;
    return gold && { ...predicted, words: gold.words };
  }

  close(): void {
    this.#sentences.return?.();
  }
}

/** Scores the systems, holding no more of the gold data or the predictions than their first sentences. */
export function runTrial(gold: Iterable<SentenceLike>, systems: readonly System[], options: ScoringOptions): Trial {
  for (const system of systems) checkSystem(system);
  checkOptions(options, OPTION_NAMES);
  for (const name of ["top", "examples", "maxLength"] as const) checkInteger(name, options[name] ?? 0);
  const notes = new Notes(options.onNote);
  const setting = { options, notes };
  const tasks = possibleTasks(options.task, systems);
  const sample = (name: string, sentences: Iterable<SentenceLike>) => {
    let count = 0;
    return lookAhead(checked(name, sentences), () => tasks.length === 1 || ++count === SAMPLE_LENGTH);
  };
  const samples = systems.map(({ predicted }) => predicted && sample("predicted", predicted));
  const { head, all } = sample("gold", gold);
  if (head.length === 0) throw noGoldData();
  const task = chooseTask(
    tasks,
    head,
    samples.flatMap((each) => (each ? [each.head] : [])),
    notes,
  );

  const entrants = systems.map((system, i) => ({
    predictions: samples[i] && new Predictions(task.prepare(samples[i].all, setting)),
    predict: samples[i] ? undefined : task.predictor(system, setting),
    scorer: task.scorer(system, setting),
  }));
  try {
    for (const sentence of task.prepare(all, setting)) {
      for (const { predictions, predict, scorer } of entrants) {
        const predicted = predictions?.next(sentence);
        if (!task.skips?.(sentence, options)) scorer.add(sentence, predicted ?? predict!(sentence));
      }
    }
    for (const { predictions } of entrants) predictions?.next(undefined);
  } finally {
    for (const { predictions } of entrants) predictions?.close();
  }
  const results = entrants.map(({ scorer }, i) => ({ system: labelOf(systems[i]!), scores: scorer.finish() }));
  return { task, results, notes: notes.all() };
}
