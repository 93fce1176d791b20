// The entry of each thread that `annotateStream` and `annotateTexts` start.

import type { PlacedText } from "../tokenize/sentence-reader.ts";
import { type Analysis, type AnalysisSetting, analyser } from "./passage-analysis.ts";
import { workerTask } from "./worker-task.ts";

const task: unknown = workerTask((setting: AnalysisSetting) => {
  const analyse = analyser(setting);
  return (passages: readonly PlacedText[], results: Analysis[]) => results.push(analyse(passages));
});

export default task;
