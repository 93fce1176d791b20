// NLTK's catalogue of data packages, and fetching from it or from a mirror.

import { fileURLToPath, pathToFileURL } from "node:url";
import { invalidArgument } from "../core/arguments.ts";
import { SyntagmaError, show, within } from "../core/errors.ts";
import { concatBytes, decodeText } from "../formats/decode.ts";
import { didYouMean } from "../metrics/spelling.ts";
import { fileSource } from "./files.ts";
import { XmlElement } from "./xml/element.ts";

/** A package of data, as the catalogue describes it. */
export interface DataPackage {
  readonly id: string;
  readonly name: string;
  /** The folder of `nltk_data` that it belongs in, such as `corpora`. */
  readonly subdir: string;
  readonly url: string;
  /** The size of its zip in bytes, if that is stated. */
  readonly size: number | null;
  /** The SHA-256 of its zip in hexadecimal, or else its MD5. */
  readonly checksum: string;
  /** Whether it is meant to be unpacked. */
  readonly unzip: boolean;
  readonly license: string | null;
  readonly copyright: string | null;
  readonly webpage: string | null;
}

/** Where the catalogue is, and how long to wait for it. */
export interface CatalogueOptions {
  /** The address or path of an `index.xml`. By default, NLTK's. */
  readonly index?: string | undefined;
  /** How long a server may be silent, in milliseconds. By default, 30,000. */
  readonly timeout?: number | undefined;
  readonly signal?: AbortSignal | undefined;
}

const NLTK_INDEX = "https://raw.githubusercontent.com/nltk/nltk_data/gh-pages/index.xml";
const TIMEOUT_MS = 30_000;
const MAX_INDEX_BYTES = 1 << 26;
/** A name that is safe as part of a path. */
const PLAIN_NAME = /^\w[\w.+-]*$/;

async function* overHttp(url: URL, { timeout = TIMEOUT_MS, signal }: CatalogueOptions): AsyncGenerator<Uint8Array> {
  const silence = new AbortController();
  const timer = setTimeout(() => silence.abort(new Error(`the server was silent for ${timeout / 1000} s`)), timeout);
  try {
    const response = await fetch(url, { signal: AbortSignal.any([silence.signal, ...(signal ? [signal] : [])]) });
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    for await (const piece of response.body ?? []) {
      timer.refresh();
      yield piece;
    }
  } catch (cause) {
    signal?.throwIfAborted();
    const { message, cause: detail } = cause as Error;
    const fault = (detail instanceof Error && detail.message) || message;
    const remedy = "Check the connection and try again, or name a mirror with the option index.";
    throw new SyntagmaError("DOWNLOAD_FAILED", `Cannot fetch ${url}: ${fault}. ${remedy}`, { value: url.href, cause });
  } finally {
    clearTimeout(timer);
    silence.abort();
  }
}

/** The bytes at an address. `onBytes` is told how many have come. */
export async function fetchBytes(
  url: URL,
  maxBytes: number,
  options: CatalogueOptions,
  onBytes?: (count: number) => void,
): Promise<Uint8Array> {
  const pieces: Uint8Array[] = [];
  let count = 0;
  for await (const piece of url.protocol === "file:"
    ? fileSource(fileURLToPath(url)).bytes()
    : overHttp(url, options)) {
    pieces.push(piece);
    count += piece.length;
    if (count > maxBytes) {
      throw new SyntagmaError("DOWNLOAD_FAILED", `${url} is longer than the ${maxBytes} bytes expected.`, {
        value: url.href,
      });
    }
    onBytes?.(count);
  }
  return concatBytes(pieces);
}

/** The packages and collections of an `index.xml`. */
export class Catalogue {
  readonly #address: URL;
  readonly #packages: ReadonlyMap<string, XmlElement>;
  readonly #collections: ReadonlyMap<string, XmlElement>;

  private constructor(address: URL, root: XmlElement) {
    const byId = (tag: string) => new Map(root.iter(tag).map((element) => [element.get("id") ?? "", element]));
    this.#address = address;
    this.#packages = byId("package");
    this.#collections = byId("collection");
    if (this.#packages.size === 0) throw this.#fault("it lists no packages");
  }

  static async fetch(options: CatalogueOptions): Promise<Catalogue> {
    const { index = NLTK_INDEX } = options;
    const isAddress = /^[a-z][\w+.-]+:\/\//i.test(index);
    if (isAddress && !(/^(?:https?|file):/i.test(index) && URL.canParse(index))) {
      throw invalidArgument("index", "an http or https address, or a path", index);
    }
    const address = isAddress ? new URL(index) : pathToFileURL(index);
    const bytes = await fetchBytes(address, MAX_INDEX_BYTES, options);
    return new Catalogue(
      address,
      within({ file: index }, () => XmlElement.fromString(decodeText(bytes))),
    );
  }

  /** Every package. */
  packages(): DataPackage[] {
    return Array.from(this.#packages.values(), (element) => this.#describe(element));
  }

  /** The packages that some names stand for, each once. A collection stands for all that it holds. */
  resolve(names: readonly string[]): DataPackage[] {
    const found: DataPackage[] = [];
    const wanted = new Set(names);
    for (const name of wanted) {
      const [element, collection] = [this.#packages.get(name), this.#collections.get(name)];
      if (element !== undefined) found.push(this.#describe(element));
      else if (collection !== undefined) for (const item of collection.iter("item")) wanted.add(item.get("ref") ?? "");
      else {
        const hint = didYouMean(name, [...this.#packages.keys(), ...this.#collections.keys()]);
        const reason = `The catalogue has no package ${show(name)}.${hint} \`syntagma download --list\` shows them all.`;
        throw new SyntagmaError("UNKNOWN_PACKAGE", reason, { value: name });
      }
    }
    return found;
  }

  #fault(fault: string): SyntagmaError {
    return new SyntagmaError("BAD_CATALOGUE", `The catalogue ${this.#address} cannot be used: ${fault}.`);
  }

  #describe(element: XmlElement): DataPackage {
    // The text is a stranger's, and may be shown on a terminal.
    const field = (name: string) =>
      element
        .get(name)
        ?.replace(/[\p{Cc}\s]+/gu, " ")
        .trim() || null;
    const [id, subdir, link] = [field("id") ?? "", field("subdir") ?? "corpora", field("url") ?? ""];
    const checksum = (field("sha256_checksum") ?? field("checksum") ?? "").toLowerCase();
    const url = link !== "" && URL.canParse(link, this.#address.href) ? new URL(link, this.#address) : undefined;
    if (![id, ...subdir.split("/")].every((part) => PLAIN_NAME.test(part))) {
      throw this.#fault(`${show(`${subdir}/${id}`)} is not a place inside nltk_data`);
    }
    // Only a catalogue on this machine may point at this machine's files.
    if (url === undefined || !["http:", "https:", this.#address.protocol].includes(url.protocol)) {
      throw this.#fault(`${id} has no http or https address`);
    }
    if (!/^(?:[\da-f]{32}){1,2}$/.test(checksum)) throw this.#fault(`${id} has no checksum`);
    return {
      id,
      name: field("name") ?? id,
      subdir,
      url: url.href,
      size: /^\d+$/.test(field("size") ?? "") ? Number(field("size")) : null,
      checksum,
      unzip: field("unzip") !== "0",
      license: [field("license"), field("licenseurl")].filter(Boolean).join(" ") || null,
      copyright: field("copyright"),
      webpage: field("webpage"),
    };
  }
}
