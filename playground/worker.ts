// The web worker: it runs one job for each message, and knows nothing of the page.

import { chunkSentences } from "./jobs/chunks.ts";
import { parseSentences } from "./jobs/grammar.ts";
import { readText } from "./jobs/input.ts";
import type { OnProgress, Step } from "./jobs/job.ts";
import { trainTaggers } from "./jobs/taggers.ts";
import { annotatePage, exportText } from "./jobs/text.ts";

const JOBS = { annotatePage, exportText, chunkSentences, parseSentences, trainTaggers, readText };

export type JobName = keyof typeof JOBS;
export type Input<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[0];
export type Output<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>;

/** A job is answered by any number of steps, and then by its output or by what went wrong. */
export type Reply = { readonly step: Step } | { readonly output: unknown } | { readonly failure: string };

const reply = (message: Reply): void => postMessage(message);

addEventListener("message", async ({ data }: MessageEvent<{ name: JobName; input: never }>) => {
  const job: (input: never, onProgress: OnProgress) => unknown = JOBS[data.name];
  try {
    reply({ output: await job(data.input, (step) => reply({ step })) });
  } catch (error) {
    reply({ failure: error instanceof Error ? error.message : String(error) });
  }
});
