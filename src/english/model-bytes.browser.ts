import { SyntagmaError } from "../core/errors.ts";
import { declaredLength, isModelFile } from "../core/model-file.ts";
import type { Progress } from "../core/training.ts";
import type { FetchOptions, ModelName, ModelSource } from "./model-source.ts";

/** Each address is spelt out, since that is how a bundler knows to copy the file and rewrite the address. */
function bundledUrl(name: ModelName): URL {
  switch (name) {
    case "tagger":
      return new URL("../../models/english-tagger.model", import.meta.url);
    case "upos":
      return new URL("../../models/english-upos.model", import.meta.url);
    case "lemmatizer":
      return new URL("../../models/english-lemmatizer.model", import.meta.url);
    case "chunker":
      return new URL("../../models/english-chunker.model", import.meta.url);
    case "entities":
      return new URL("../../models/english-entities.model", import.meta.url);
    case "parser":
      return new URL("../../models/english-parser.model", import.meta.url);
  }
}

function addressOf(name: ModelName, baseUrl: FetchOptions["baseUrl"]): string {
  if (baseUrl === undefined) return bundledUrl(name).href;
  return `${String(baseUrl).replace(/(?<=[^/])$/, "/")}english-${name}.model`;
}

function fetchFailed(address: string, why: string, cause?: unknown): SyntagmaError {
  return new SyntagmaError(
    "MODEL_NOT_FOUND",
    `Cannot load ${address}: ${why}. Serve the package's models folder, and give its address as baseUrl.`,
    { value: address, cause },
  );
}

/** The total comes from the file's own header: `Content-Length` counts compressed bytes, if it is sent at all. */
async function download(address: string, onProgress: (progress: Progress) => void): Promise<Uint8Array> {
  const pieces: Uint8Array<ArrayBuffer>[] = [];
  try {
    const response = await fetch(address);
    if (!response.ok || response.body === null) throw new Error(`the server answered ${response.status}`);
    const reader = response.body.getReader();
    for (let done = 0, piece = await reader.read(); !piece.done; piece = await reader.read()) {
      pieces.push(piece.value);
      done += piece.value.length;
      onProgress({ done, total: Math.max(done, declaredLength(pieces[0]!)) });
    }
  } catch (cause) {
    throw fetchFailed(address, (cause as Error).message, cause);
  }
  const bytes = new Uint8Array(await new Blob(pieces).arrayBuffer());
  if (!isModelFile(bytes)) throw fetchFailed(address, "the server sent something other than a model");
  if (bytes.length < declaredLength(bytes)) throw fetchFailed(address, "the file is cut short");
  return bytes;
}

const downloads = new Map<ModelName, Promise<void>>();
const files = new Map<ModelName, Uint8Array>();

/** A browser fetches each model once, ahead of its use. A failed download can be tried again. */
export const modelSource: ModelSource = {
  async prepare(names, { baseUrl, onProgress }) {
    const fresh = names.filter((name) => !downloads.has(name));
    const shares = new Map<ModelName, Progress>();
    const sum = (field: keyof Progress): number =>
      [...shares.values()].reduce((total, share) => total + share[field], 0);
    for (const name of fresh) {
      const report = (share: Progress): void => {
        // Until every file has begun to arrive the total is not known.
        if (shares.set(name, share).size === fresh.length) onProgress?.({ done: sum("done"), total: sum("total") });
      };
      const finished = download(addressOf(name, baseUrl), report).then((bytes) => void files.set(name, bytes));
      finished.catch(() => downloads.delete(name));
      downloads.set(name, finished);
    }
    await Promise.all(names.map((name) => downloads.get(name)));
  },
  read: (name) => files.get(name),
};
