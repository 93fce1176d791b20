import { readFileSync } from "node:fs";
import { SyntagmaError } from "../core/errors.ts";
import type { ModelSource } from "./model-source.ts";

/** Node reads a model from the package when it is first needed. */
export const modelSource: ModelSource = {
  prepare: async () => {},
  read(name) {
    const file = `models/english-${name}.model`;
    try {
      return readFileSync(new URL(`../../${file}`, import.meta.url));
    } catch (cause) {
      throw new SyntagmaError(
        "MODEL_NOT_FOUND",
        `The bundled model ${file} cannot be read. Install syntagma again, and if you bundle a program for Node, ` +
          "mark syntagma as external so that it keeps its files.",
        { value: file, cause },
      );
    }
  },
};
