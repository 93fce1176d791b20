// The entry of each thread that `annotateStream` and `annotateTexts` start.

import { englishPipeline } from "../english/annotate.ts";
import type { Part } from "../pipeline/context.ts";
import { type Packed, pack } from "./packing.ts";
import { fromPortable, type PortableOptions } from "./portable-options.ts";
import { workerTask } from "./worker-task.ts";

const task: unknown = workerTask(async (options: PortableOptions) => {
  const pipeline = englishPipeline(await fromPortable(options));
  return (parts: readonly Part[], results: Packed[]) => results.push(pack(parts.map((part) => pipeline.read(part))));
});

export default task;
