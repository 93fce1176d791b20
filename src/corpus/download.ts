import { appendFileSync, cpSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { checkOptions } from "../core/arguments.ts";
import { SyntagmaError } from "../core/errors.ts";
import type { Progress } from "../core/training.ts";
import { Catalogue, type CatalogueOptions, type DataPackage, fetchBytes } from "./catalogue.ts";
import { dataFolders } from "./data-folders.ts";
import { listOf, type Names } from "./file-ids.ts";
import { fileSource, statOf } from "./files.ts";
import { rootsAt } from "./root.ts";
import type { ZipOptions } from "./zip.ts";

/** Where packages go, and who is told of them. */
export interface DownloadOptions extends CatalogueOptions, ZipOptions {
  /** The `nltk_data` folder. By default the first on `NLTK_DATA`, or else the one in the home folder. */
  readonly downloadDir?: string | undefined;
  /** Fetches a package even if it is up to date. */
  readonly force?: boolean | undefined;
  /** Told of each package, with its licence, before it is fetched or found up to date. */
  readonly onPackage?: ((item: DataPackage) => void) | undefined;
  /** Told how many bytes of the current package have come. */
  readonly onProgress?: ((progress: Progress) => void) | undefined;
}

/** A package that is in place. */
export interface InstalledPackage extends DataPackage {
  /** Its folder, or its zip if it is not unpacked. */
  readonly path: string;
  /** Whether it was there already. */
  readonly wasUpToDate: boolean;
}

const MAX_PACKAGE_BYTES = 2 ** 31;

function hasChecksum(pieces: Iterable<Uint8Array>, checksum: string): boolean {
  const hash = process.getBuiltinModule("node:crypto").createHash(checksum.length === 32 ? "md5" : "sha256");
  for (const piece of pieces) hash.update(piece);
  return hash.digest("hex") === checksum;
}

/** Checks and unpacks a zip in a hidden folder beside its place, and only then moves it there. */
function install(bytes: Uint8Array, { id, unzip }: DataPackage, folder: string, options: ZipOptions): void {
  let staging: string | undefined;
  try {
    mkdirSync(folder, { recursive: true });
    staging = mkdtempSync(join(folder, `.${id}.partial-`));
    const [zip, unpacked] = [join(staging, `${id}.zip`), join(staging, id)];
    writeFileSync(zip, bytes);
    const [root] = rootsAt(zip, options);
    if (unzip) {
      mkdirSync(unpacked);
      for (const file of root.ids()) {
        const path = join(unpacked, file);
        mkdirSync(dirname(path), { recursive: true });
        writeFileSync(path, "");
        for (const piece of root.source(file).bytes()) appendFileSync(path, piece);
      }
      // Files of the user's own in an older folder stay.
      if (statOf(join(folder, id))) cpSync(unpacked, join(folder, id), { recursive: true });
      else renameSync(unpacked, join(folder, id));
    }
    renameSync(zip, join(folder, `${id}.zip`));
  } catch (cause) {
    const [code, fault] =
      cause instanceof SyntagmaError
        ? [cause.code, cause.reason]
        : ["CANNOT_WRITE", `${(cause as Error).message}. Choose another folder with downloadDir.`];
    throw new SyntagmaError(code, `${id} is not installed. ${fault}`, { value: id, cause });
  } finally {
    if (staging !== undefined) rmSync(staging, { recursive: true, force: true });
  }
}

async function fetchPackage(item: DataPackage, options: DownloadOptions): Promise<Uint8Array> {
  const total = item.size ?? Infinity;
  const report = (done: number) => options.onProgress?.({ done, total });
  const bytes = await fetchBytes(new URL(item.url), Math.min(total, MAX_PACKAGE_BYTES), options, report);
  if (hasChecksum([bytes], item.checksum)) return bytes;
  const reason = `What came from ${item.url} does not match the catalogue's checksum, so ${item.id} is not installed. Try again, or name a mirror with the option index.`;
  throw new SyntagmaError("BAD_CHECKSUM", reason, { value: item.url });
}

const DOWNLOAD_OPTIONS = [
  "downloadDir",
  "force",
  "onPackage",
  "onProgress",
  "index",
  "timeout",
  "signal",
  "maxUnpackedBytes",
] as const;

/** Fetches packages or collections of NLTK's data into an `nltk_data` folder. Each appears whole or not at all. */
export async function download(names: Names, options: DownloadOptions = {}): Promise<InstalledPackage[]> {
  checkOptions(options, DOWNLOAD_OPTIONS);
  const wanted = listOf("names", names);
  const installed: InstalledPackage[] = [];
  for (const item of (await Catalogue.fetch(options)).resolve(wanted)) {
    options.onPackage?.(item);
    const folder = resolve(options.downloadDir ?? dataFolders()[0]!, item.subdir);
    const zip = join(folder, `${item.id}.zip`);
    const path = item.unzip ? join(folder, item.id) : zip;
    const isPresent = statOf(zip) !== undefined && statOf(path) !== undefined;
    const wasUpToDate = !options.force && isPresent && hasChecksum(fileSource(zip).bytes(), item.checksum);
    if (!wasUpToDate) install(await fetchPackage(item, options), item, folder, options);
    installed.push({ ...item, path, wasUpToDate });
  }
  return installed;
}

/** The packages of the catalogue. */
export async function listPackages(options: CatalogueOptions = {}): Promise<DataPackage[]> {
  return (await Catalogue.fetch(checkOptions(options, ["index", "timeout", "signal"]))).packages();
}
