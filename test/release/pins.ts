// What each release promised lies in test/fixtures/releases/VERSION, where `npm run pin` wrote it.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const FIXTURES = fileURLToPath(new URL("../fixtures", import.meta.url));

export const pinPath = (version: string, ...parts: string[]): string => join(FIXTURES, "releases", version, ...parts);
export const pinned = (version: string, name: string): string => readFileSync(pinPath(version, name), "utf8");

export const RELEASES = readdirSync(join(FIXTURES, "releases"));
