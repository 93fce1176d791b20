import { checkChoice } from "../core/arguments.ts";
import { SyntagmaError } from "../core/errors.ts";
import type { CorpusSentence } from "../sentence/sentence.ts";
import type { Notes } from "./notes.ts";
import { chunkTask, entitiesTask } from "./spans.ts";
import { tagTask } from "./tags.ts";
import type { System, Task, TaskName } from "./task.ts";
import { parseTask } from "./trees.ts";

/** Every task, from the shallowest annotation to the deepest. */
const TASKS: readonly Task[] = [tagTask, chunkTask, entitiesTask, parseTask];

export const TASK_NAMES: readonly TaskName[] = TASKS.map(({ name }) => name);

type Sample = readonly CorpusSentence[];

const names = (tasks: readonly Task[]): string => tasks.map((task) => `"${task.name}"`).join(" or ");

const hasLayer = (task: Task, sentences: Sample): boolean =>
  sentences.some((sentence) => task.layerOf(sentence) !== undefined);

/** The task that is `named`, or else all those that the systems' models can do. */
export function possibleTasks(named: TaskName | undefined, systems: readonly System[]): readonly Task[] {
  if (named !== undefined) checkChoice("task", named, TASK_NAMES);
  let tasks = TASKS.filter((task) => named === undefined || task.name === named);
  for (const { model, name } of systems) {
    if (model === undefined) continue;
    const owner = TASKS.find((task) => task.owns(model));
    if (owner === undefined) {
      const reason = `A ${model?.constructor?.name} cannot be scored. Give a tagger, a chunker or a parser.`;
      throw new SyntagmaError("MODEL_WRONG_KIND", reason, { file: name });
    }
    if (!tasks.includes(owner)) {
      throw new SyntagmaError("WRONG_TASK", `${name ?? "The model"} is for ${names([owner])}, not ${names(tasks)}.`);
    }
    tasks = [owner];
  }
  return tasks;
}

/** Of several tasks, the one that the first sentences of the gold data and of any predictions show. */
export function chooseTask(tasks: readonly Task[], gold: Sample, predicted: readonly Sample[], notes: Notes): Task {
  const annotated = tasks.filter((task) => hasLayer(task, gold));
  // Without the annotation the first task says best what is missing.
  if (annotated.length <= 1) return annotated[0] ?? tasks[0]!;
  const task = predictedTask(annotated, predicted, gold) ?? annotated[0]!;
  const others = annotated.filter((other) => other !== task);
  notes.note(`Scoring the task "${task.name}". With the option task, this corpus can also score ${names(others)}.`);
  return task;
}

/** A tool copies the columns that it does not predict, so its task is the deepest in which it departs from the gold. */
function predictedTask(tasks: readonly Task[], predicted: readonly Sample[], gold: Sample): Task | undefined {
  if (predicted.length === 0) return undefined;
  const shared = tasks.filter((task) => predicted.every((sentences) => hasLayer(task, sentences)));
  const departs = (task: Task): boolean => {
    const layer = (sentence?: CorpusSentence) => sentence && JSON.stringify(task.layerOf(sentence));
    return predicted.some((sentences) => sentences.some((sentence, i) => layer(sentence) !== layer(gold[i])));
  };
  return shared.findLast(departs) ?? shared.at(-1);
}
