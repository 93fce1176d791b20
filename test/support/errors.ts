import { SyntagmaError } from "../../src/core/index.ts";

/** The `SyntagmaError` that `action` throws. Anything else, or nothing, fails the test. */
export function errorOf(action: () => unknown): SyntagmaError {
  try {
    action();
  } catch (error) {
    if (error instanceof SyntagmaError) return error;
    throw error;
  }
  throw new Error("Expected a SyntagmaError, but nothing was thrown.");
}
