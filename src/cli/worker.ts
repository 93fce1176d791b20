// The entry of each thread that `--jobs` starts.

import { workerTask } from "../node/worker-task.ts";
import type { Batch } from "./annotating/batches.ts";
import { Processor } from "./annotating/processor.ts";
import type { Job, SinkCall } from "./annotating/threads.ts";
import { COMMANDS } from "./command-table.ts";

/** Writes are joined up to this length, since one long string is sent much faster than many short ones. */
const WRITE_LENGTH = 1 << 16;

const task: unknown = workerTask(async ({ command, flags }: Job) => {
  const { createAnnotator } = await COMMANDS.find(({ name }) => name === command)!.load();
  const processor = await Processor.create(await createAnnotator!(flags as never), flags);
  return (batch: Batch, calls: SinkCall[]) =>
    processor.process(batch, {
      write(text) {
        const last = calls.at(-1);
        if (last?.[0] === "write" && last[1].length < WRITE_LENGTH) last[1] += text;
        else calls.push(["write", text]);
      },
      note: (text) => calls.push(["note", text]),
      warn: (message, { file, line, column } = {}) => calls.push(["warn", message, { file, line, column }]),
      fail: () => calls.push(["fail"]),
    });
});

export default task;
