import { SyntagmaError } from "../core/errors.ts";

/** A browser cannot load code while a caller waits, so the caller has to name the class. */
export function laterKind(name: string): never {
  const reason = `The file holds a ${name}. In a browser, give that class: { as: ${name} }. If there is none, upgrade syntagma.`;
  throw new SyntagmaError("MODEL_NEEDS_CODE", reason, { value: name });
}
