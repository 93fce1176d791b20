import type { Command } from "commander";
import { compareStrings } from "../../core/python.ts";
import type { DataPackage } from "../../corpus/catalogue.ts";
import { download, listPackages } from "../../corpus/download.ts";
import { type Cli, UsageError } from "../cli.ts";
import { addExamples, wholeNumber } from "../options.ts";

interface Flags {
  readonly index?: string;
  readonly dir?: string;
  readonly force?: boolean;
  readonly list?: boolean;
  readonly maxUnpackedBytes?: number;
}

export function define(command: Command, cli: Cli): void {
  command
    .argument("[names...]", "packages, such as brown, or collections, such as book")
    .option("-d, --dir <folder>", "the nltk_data folder (default: the first on NLTK_DATA, else ~/nltk_data)")
    .option("--index <address>", "the address or path of a mirror's index.xml")
    .option("--force", "fetch a package even if it is up to date")
    .option("--list", "list the packages of the catalogue")
    .option("--max-unpacked-bytes <n>", "refuse a zip that unpacks to more (default: 2 GiB)", wholeNumber())
    .action((names: string[], flags: Flags) => (flags.list ? list(flags, cli) : fetchAll(names, flags, cli)));
  addExamples(command, "syntagma download brown conll2000", "syntagma download --list");
}

function sizeOf({ size }: DataPackage): string {
  if (size === null) return "size unknown";
  return size < 1e6 ? `${Math.ceil(size / 1e3)} kB` : `${(size / 1e6).toFixed(1)} MB`;
}

async function list({ index }: Flags, cli: Cli): Promise<void> {
  const items = (await listPackages({ index })).sort((a, b) => compareStrings(a.id, b.id));
  const width = items.reduce((widest, { id }) => Math.max(widest, id.length), 0);
  for (const item of items) cli.stdout.line(`${item.id.padEnd(width)}  ${sizeOf(item).padStart(8)}  ${item.name}`);
}

function describe(item: DataPackage): string {
  const license = item.license ?? `not stated; see ${item.webpage ?? "the package's README"}`;
  const copyright = item.copyright === null ? "" : `\n  Copyright: ${item.copyright}`;
  return `${item.id}: ${item.name} (${sizeOf(item)})\n  License: ${license}${copyright}`;
}

/** Holds an interrupt back until the event loop next turns, so that it never falls while a package is half unpacked. */
async function withSignalsDeferred<T>(work: () => Promise<T>): Promise<T> {
  const signals = ["SIGINT", "SIGTERM"] as const;
  const resend = (signal: NodeJS.Signals) => process.kill(process.pid, signal);
  for (const signal of signals) process.once(signal, resend);
  try {
    return await work();
  } finally {
    for (const signal of signals) process.off(signal, resend);
  }
}

async function fetchAll(names: readonly string[], { dir, ...flags }: Flags, cli: Cli): Promise<void> {
  if (names.length === 0) throw new UsageError("Name a package to download. --list shows them all.");
  const bar = cli.progress("download");
  const installed = await withSignalsDeferred(() =>
    download(names, {
      ...flags,
      downloadDir: dir,
      onPackage: (item) => cli.note(describe(item)),
      onProgress: (progress) => bar.update(progress, `${(progress.done / 1e6).toFixed(1)} MB`),
    }),
  );
  bar.stop();
  for (const { id, path, wasUpToDate } of installed) {
    cli.stdout.line(`${id} is ${wasUpToDate ? "already up to date" : "installed"} in ${path}`);
  }
}
