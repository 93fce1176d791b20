// The work that `mapInThreads` shares out, as each thread does it.

import { Tinypool } from "tinypool";
import { type ErrorDetails, SyntagmaError } from "../core/errors.ts";

/** What comes of one input: its results, and the error that cut them short, if one did. */
export interface Reply<Result> {
  readonly results: Result[];
  /** A `SyntagmaError` travels as its fields, which cloning would drop. */
  readonly error?: ErrorDetails & { readonly code: string; readonly reason: string };
}

/** Adds the results for one input to `results`. */
export type Work<Input, Result> = (input: Input, results: Result[]) => void;

/** Does the work on one input. It may fail while it is still being prepared. */
export async function replyTo<Input, Result>(
  input: Input,
  work: Work<Input, Result> | Promise<Work<Input, Result>>,
): Promise<Reply<Result>> {
  const results: Result[] = [];
  try {
    (await work)(input, results);
    return { results };
  } catch (error) {
    if (!(error instanceof SyntagmaError)) throw error;
    const { code, reason, file, line, column, value } = error;
    return { results, error: { code, reason, file, line, column, value: Object(value) === value ? undefined : value } };
  }
}

/** The default export of a worker's entry. `prepare` is called once, with the pool's `setting`. */
export function workerTask<Setting, Input, Result>(
  prepare: (setting: Setting) => Work<Input, Result> | Promise<Work<Input, Result>>,
): (input: Input) => Promise<Reply<Result>> {
  let work: Promise<Work<Input, Result>> | undefined;
  return (input) => {
    work ??= Promise.resolve(Tinypool.workerData).then(prepare);
    return replyTo(input, work);
  };
}
