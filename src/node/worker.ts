// The entry of each thread that `annotateStream` and `annotateTexts` start.

import type { PlacedText } from "../tokenize/sentence-reader.ts";
import { type Analysis, type AnalysisSetting, analyser } from "./passage-analysis.ts";
import { workerTask } from "./worker-task.ts";

const task: unknown = workerTask((setting: AnalysisSetting) => {
  const analyse = analyser(setting);
  return (passages: readonly PlacedText[], results: Analysis<string>[]) => {
    for (const analysis of passages.map(analyse)) {
      // JSON text crosses between threads faster than the objects that it describes.
      results.push({ ...analysis, sentences: JSON.stringify(analysis.sentences) });
    }
  };
});

export default task;
