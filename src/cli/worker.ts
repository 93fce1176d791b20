// The entry of each thread that `--jobs` starts.

import { workerTask } from "../node/worker-task.ts";
import { Processor } from "./annotating/processor.ts";
import { type Job, recording } from "./annotating/threads.ts";
import { COMMANDS } from "./command-table.ts";

const task: unknown = workerTask(async ({ command, flags, lists }: Job) => {
  const { createAnnotator } = await COMMANDS.find(({ name }) => name === command)!.load();
  return recording(await Processor.create(await createAnnotator!(flags as never), flags, lists));
});

export default task;
