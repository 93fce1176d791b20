// The worker's side of `mapInThreads`.

import { Tinypool } from "tinypool";
import { type ErrorDetails, SyntagmaError } from "../core/errors.ts";

/** What a worker sends back for one input: its results, and the error that cut them short, if one did. */
export interface Reply<Result> {
  readonly results: Result[];
  /** A `SyntagmaError` travels as its fields, which cloning would drop. */
  readonly error?: ErrorDetails & { readonly code: string; readonly reason: string };
}

/** Adds the results for one input to `results`. */
type Work<Input, Result> = (input: Input, results: Result[]) => void;

/** The default export of a worker's entry. `prepare` is called once, with the pool's `setting`. */
export function workerTask<Setting, Input, Result>(
  prepare: (setting: Setting) => Work<Input, Result> | Promise<Work<Input, Result>>,
): (input: Input) => Promise<Reply<Result>> {
  let work: ReturnType<typeof prepare> | undefined;
  return async (input) => {
    const results: Result[] = [];
    try {
      work ??= prepare(Tinypool.workerData);
      (await work)(input, results);
      return { results };
    } catch (error) {
      if (!(error instanceof SyntagmaError)) throw error;
      const { code, reason, file, line, column, value } = error;
      return {
        results,
        error: { code, reason, file, line, column, value: Object(value) === value ? undefined : value },
      };
    }
  };
}
