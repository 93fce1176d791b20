// A global set-up: packs the package and installs the tarball in a folder outside the checkout, as a user would.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { TestProject } from "vitest/node";

declare module "vitest" {
  interface ProvidedContext {
    /** A project that depends on the tarball. */
    app: string;
    tarball: string;
  }
}

/** Makes `folder` a project with one dependency. */
export function install(folder: string, dependency: string): void {
  writeFileSync(join(folder, "package.json"), JSON.stringify({ private: true, type: "module" }));
  execFileSync("npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", dependency], { cwd: folder });
}

export default function setup(project: TestProject) {
  const app = mkdtempSync(join(tmpdir(), "syntagma-app-"));
  const root = fileURLToPath(new URL("../..", import.meta.url));
  execFileSync("npm", ["pack", "--silent", "--pack-destination", app], { cwd: root });
  const tarball = join(app, readdirSync(app)[0]);
  install(app, tarball);
  project.provide("app", app);
  project.provide("tarball", tarball);
  return () => rmSync(app, { recursive: true });
}
