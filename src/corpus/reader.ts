import { resolve } from "node:path";
import { checkOptions, checkString, invalidArgument } from "../core/arguments.ts";
import { SyntagmaError, show } from "../core/errors.ts";
import { compareStrings } from "../core/python.ts";
import type { DecodeOptions } from "../formats/decode.ts";
import { afterSkipping } from "../formats/read.ts";
import type { FormatOptions } from "../formats/sentence.ts";
import {
  type CategoryOptions,
  completeId,
  type FileIds,
  findFiles,
  idTest,
  listOf,
  type Names,
  readCategories,
} from "./file-ids.ts";
import { gather, inFile, notFound, type Source, textOf } from "./files.ts";
import { CHOICE_OPTIONS, READER_OPTIONS } from "./option-names.ts";
import { type Root, rootsAt } from "./root.ts";
import { TextStream } from "./text-stream.ts";
import { CorpusView } from "./view.ts";
import type { ZipOptions } from "./zip.ts";

/** What every reader can be told. */
export interface CorpusReaderOptions
  extends CategoryOptions,
    ZipOptions,
    Pick<DecodeOptions, "onWarning">,
    Pick<FormatOptions, "skipLines"> {
  /** One encoding, or pairs of a pattern of file ids and an encoding. By default, each file's is told from its bytes. */
  readonly encoding?: string | Iterable<readonly [fileids: string | RegExp, encoding: string]> | undefined;
  /** Keeps only the files whose names end so, and lets file ids leave it out. */
  readonly extension?: string | undefined;
}

/** A part of a corpus: the named files, those in the named categories, or those in both. By default, all of it. */
export interface FileSelection {
  readonly fileids?: Names | undefined;
  readonly categories?: Names | undefined;
}

/** The arguments of a reader's method: one object of options, or file ids and then the other options. */
export type Choice<Options = unknown> =
  [options?: FileSelection & Options] | [fileids: Names | undefined, options?: FileSelection & Options];

/** A method's arguments as one object. */
export function optionsOf<Options>([first, second = {} as FileSelection & Options]: Choice<Options>): FileSelection &
  Partial<Options> {
  const isOptions =
    typeof first === "object" && first !== null && !(Symbol.iterator in first || first instanceof RegExp);
  const chosen = isOptions ? first : { fileids: first ?? second.fileids };
  const options = { ...checkOptions<FileSelection, string>(second, CHOICE_OPTIONS), ...chosen } as FileSelection;
  return checkOptions(options, CHOICE_OPTIONS) as FileSelection & Partial<Options>;
}

function encodingTable(encoding: CorpusReaderOptions["encoding"] = []): [(id: string) => boolean, string][] {
  if (typeof encoding === "string") return [[() => true, encoding]];
  const pairs = Symbol.iterator in Object(encoding) ? [...encoding] : undefined;
  if (pairs?.every((pair) => Array.isArray(pair) && typeof pair[1] === "string")) {
    return pairs.map(([ids, name]) => [idTest(ids), name]);
  }
  throw invalidArgument("encoding", "a name, or a list of [pattern of file ids, name] pairs", encoding);
}

/** The files of a corpus. Its subclasses read what is in them. */
export class CorpusReader {
  /** The absolute path of the folder that holds the corpus, which may lie inside a zip. */
  readonly root: string;
  readonly #root: Root;
  readonly #ids: readonly string[];
  readonly #options: CorpusReaderOptions;
  readonly #encodings: readonly (readonly [matches: (id: string) => boolean, encoding: string])[];
  #categories: ReadonlyMap<string, readonly string[]> | undefined;

  /** `root` is a folder or a zip. Without `fileids`, the corpus is every file but its README, licence and the like. */
  constructor(root: string, fileids?: FileIds, options: CorpusReaderOptions = {}) {
    const { encoding, extension = "" } = checkOptions(options, READER_OPTIONS);
    const found = findFiles(rootsAt(resolve(checkString("root", root)), options), fileids, extension);
    this.root = found.root.path;
    this.#root = found.root;
    this.#ids = found.ids;
    this.#options = options;
    this.#encodings = encodingTable(encoding);
  }

  /** The ids of the corpus's files, or of those in some categories. */
  fileids(categories?: Names | Pick<FileSelection, "categories">): string[] {
    const options = optionsOf([categories] as Choice);
    return this.select([{ categories: options.categories ?? options.fileids }]);
  }

  /** The categories of the corpus, or of some of its files, sorted. */
  categories(...choice: Choice): string[] {
    const table = this.#categoryTable();
    return [...new Set(this.select(choice).flatMap((id) => table.get(id) ?? []))].sort(compareStrings);
  }

  /** The text of the files, one after another. */
  raw(...choice: Choice): string {
    return gather(
      this.root,
      this.view(choice, (pieces) => blocksOf(pieces, (piece) => [piece]), 0),
    ).join("");
  }

  /** The text of the corpus's `README`. */
  readme(): string {
    return this.#description("README", /^readme(?:\.\w+)?$/i);
  }

  /** The text of the corpus's `LICENSE`. */
  license(): string {
    return this.#description("LICENSE", /^licen[cs]e(?:\.\w+)?$/i);
  }

  /** The text of the corpus's `citation.bib`. */
  citation(): string {
    return this.#description("citation.bib", /^citation\.bib$/i);
  }

  /** The absolute path of a file. */
  abspath(fileid: string): string {
    return this.#root.source(this.#complete(fileid)).name;
  }

  /** The absolute paths of the files. */
  abspaths(...choice: Choice): string[] {
    return this.select(choice).map((id) => this.abspath(id));
  }

  /** The encoding of a file: the one that was named, or the one that its bytes show. */
  encoding(fileid: string): string {
    const id = this.#complete(fileid);
    let found = this.namedEncoding(id);
    if (found !== undefined) return found;
    const onEncoding = (encoding: string) => {
      found = encoding;
    };
    for (const _ of textOf(this.#root.source(id), { onEncoding, onWarning: this.#options.onWarning }));
    return found ?? "utf-8";
  }

  /** A file's text, to be read whole or by lines. */
  open(fileid: string): TextStream {
    return new TextStream(this.text(fileid), this.abspath(fileid));
  }

  /** The kind of reader and its root. */
  toString(): string {
    return `<${this.constructor.name} in '${this.root}'>`;
  }

  /** @internal The encoding that the options give for a file, if any. */
  namedEncoding(id: string): string | undefined {
    return this.#encodings.find(([matches]) => matches(id))?.[1];
  }

  /** @internal The decoded text of a file, in pieces. */
  text(fileid: string): Iterable<string> {
    const id = this.#complete(fileid);
    return this.#decode(id, this.#root.source(id));
  }

  /** @internal The ids of the files that a method's arguments choose. */
  protected select(choice: Choice): string[] {
    const { fileids, categories } = optionsOf(choice);
    const ids = fileids === undefined ? [...this.#ids] : listOf("fileids", fileids).map((id) => this.#complete(id));
    if (categories === undefined) return ids;
    const [wanted, known] = [listOf("categories", categories), this.categories()];
    const unknown = wanted.find((name) => !known.includes(name));
    if (unknown !== undefined) {
      const remedy =
        known.length > 0 ? `It has ${known.join(", ")}.` : "Give it some with catPattern, catMap or catFile.";
      throw new SyntagmaError("UNKNOWN_CATEGORY", `The corpus has no category ${show(unknown)}. ${remedy}`, {
        value: unknown,
      });
    }
    return ids.filter((id) =>
      this.#categoryTable()
        .get(id)
        ?.some((name) => wanted.includes(name)),
    );
  }

  /** @internal A view of the chosen files. `read` takes a file's text in pieces and its path, and gives its items in blocks. */
  protected view<T>(
    choice: Choice,
    read: (pieces: Iterable<string>, file: string) => Iterable<readonly T[]>,
    skipLines: number | undefined = this.#options.skipLines,
  ): CorpusView<T> {
    const parts = this.select(choice).map((id) => {
      const source = this.#root.source(id);
      const text = () => afterSkipping(this.#decode(id, source), skipLines);
      return () => inFile(source.name, { [Symbol.iterator]: () => read(text(), source.name)[Symbol.iterator]() });
    });
    return CorpusView.of(parts);
  }

  #decode(id: string, source: Source): Iterable<string> {
    return textOf(source, { encoding: this.namedEncoding(id), onWarning: this.#options.onWarning });
  }

  #complete(id: string): string {
    return completeId(this.#root, checkString("fileid", id), this.#options.extension ?? "");
  }

  #categoryTable(): ReadonlyMap<string, readonly string[]> {
    this.#categories ??= readCategories(this.#root, this.#ids, this.#options);
    return this.#categories;
  }

  #description(name: string, pattern: RegExp): string {
    const id = this.#root.ids().find((each) => pattern.test(each));
    if (id === undefined) throw notFound(resolve(this.root, name), `This corpus has no ${name}.`);
    return gather(id, textOf(this.#root.source(id))).join("");
  }
}

/** The block that `convert` makes of each item. */
export function* blocksOf<T, Item>(
  items: Iterable<T>,
  convert: (item: T) => readonly Item[],
): Generator<readonly Item[]> {
  for (const item of items) yield convert(item);
}
