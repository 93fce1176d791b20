import { SyntagmaError } from "../../core/errors.ts";
import type { CorpusSentence } from "../../formats/sentence.ts";
import { type Reporter, UsageError } from "../cli.ts";
import { chunkTask, entitiesTask } from "./chunk.ts";
import { parseTask } from "./parse.ts";
import { tagTask } from "./tag.ts";
import type { System, Task } from "./task.ts";

/** Every task, from the shallowest annotation to the deepest. */
export const TASKS: readonly Task[] = [tagTask, chunkTask, entitiesTask, parseTask];

/** The task that `--task` names, or else the one that the systems, and failing them the gold data, show. */
export function chooseTask(
  named: string | undefined,
  systems: readonly System[],
  gold: readonly CorpusSentence[],
  reporter: Reporter,
): Task {
  let tasks = TASKS.filter((task) => named === undefined || task.name === named);
  for (const system of systems) {
    const able = ownersOf(system);
    const shared = tasks.filter((task) => able.includes(task));
    if (shared.length === 0) throw new UsageError(`${system.name} is for ${names(able)}, not ${names(tasks)}.`);
    tasks = shared;
  }
  const annotated = tasks.filter((task) => hasLayer(task, gold));
  // Without the annotation the first task says best what is missing.
  if (annotated.length <= 1) return annotated[0] ?? tasks[0]!;

  const predicted = systems.flatMap((system) => (system.kind === "predicted" ? [system.sentences] : []));
  const task = predictedTask(annotated, predicted, gold) ?? annotated[0]!;
  const others = annotated.filter((other) => other !== task);
  reporter.note(`Scoring the task "${task.name}". With --task, this corpus can also score ${names(others)}.`);
  return task;
}

const names = (tasks: readonly Task[]): string => tasks.map((task) => `"${task.name}"`).join(" or ");

const hasLayer = (task: Task, sentences: readonly CorpusSentence[]): boolean =>
  sentences.some((sentence) => task.layerOf(sentence) !== undefined);

function ownersOf(system: System): readonly Task[] {
  if (system.kind === "bundled" || system.kind === "predicted") return TASKS;
  const owner = TASKS.find((task) =>
    system.kind === "model" ? task.ownsModel(system.model) : task.ownsGrammar?.(system.name),
  );
  if (owner !== undefined) return [owner];
  const found = system.kind === "model" ? `a ${system.model.constructor.name}` : "no grammar";
  const reason = `The file holds ${found} that can be scored. Give a tagger, a chunker or a parser.`;
  throw new SyntagmaError("MODEL_WRONG_KIND", reason, { file: system.name });
}

/** A tool copies the columns that it does not predict, so its task is the deepest in which it departs from the gold. */
function predictedTask(
  tasks: readonly Task[],
  predicted: readonly (readonly CorpusSentence[])[],
  gold: readonly CorpusSentence[],
): Task | undefined {
  if (predicted.length === 0) return undefined;
  const shared = tasks.filter((task) => predicted.every((sentences) => hasLayer(task, sentences)));
  const departs = (task: Task): boolean => {
    const layer = (sentence?: CorpusSentence) => sentence && JSON.stringify(task.layerOf(sentence));
    return predicted.some((sentences) => sentences.some((sentence, i) => layer(sentence) !== layer(gold[i])));
  };
  return shared.findLast(departs) ?? shared.at(-1);
}
