import type { Progress } from "../core/training.ts";
import type { Stage } from "../pipeline/stages.ts";

/** The bundled models. Each is the file `models/english-<name>.model`. */
export type ModelName = "tagger" | "upos" | "lemmatizer" | "chunker" | "entities" | "parser";

/** The model that each stage adds. */
export const STAGE_MODELS: Readonly<Record<Stage, ModelName>> = {
  tag: "tagger",
  upos: "upos",
  lemma: "lemmatizer",
  chunk: "chunker",
  entities: "entities",
  parse: "parser",
};

/** Where a browser finds the models, and who hears how the download goes. */
export interface FetchOptions {
  /** The address of a copy of the package's `models` folder. By default the bundler's copy is used. */
  readonly baseUrl?: string | URL | undefined;
  /** Called as bytes arrive, with bytes as the steps. */
  readonly onProgress?: ((progress: Progress) => void) | undefined;
}

/** How a platform gets the bytes of the bundled models. The import `#model-bytes` picks one. */
export interface ModelSource {
  /** Makes `read` possible for these models. */
  prepare(names: readonly ModelName[], options: FetchOptions): Promise<void>;
  /** The bytes of a model, or `undefined` if it needs `prepare` first. */
  read(name: ModelName): Uint8Array | undefined;
}
