// The entry of each thread that `annotateStream` and `annotateTexts` start.

import type { PlacedText } from "../tokenize/sentence-reader.ts";
import { type AnalysisSetting, analyser } from "./passage-analysis.ts";
import { workerTask } from "./worker-task.ts";

const task: unknown = workerTask((setting: AnalysisSetting) => {
  const analyse = analyser(setting);
  // JSON text crosses between threads several times faster than the arrays that it describes.
  return (passages: readonly PlacedText[], results: string[]) => {
    for (const passage of passages) results.push(JSON.stringify(analyse(passage)));
  };
});

export default task;
