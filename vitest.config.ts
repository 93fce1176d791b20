import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const source = (path: string): string => fileURLToPath(new URL(`src/${path}`, import.meta.url));

/** Suites that need more than `npm ci`, each in the folder of its name. */
const SLOW_SUITES = ["reference", "package", "browser"];

export default defineConfig({
  resolve: {
    alias: [
      { find: /^syntagma$/, replacement: source("index.ts") },
      { find: /^syntagma\/snowball$/, replacement: source("stem/snowball.ts") },
      { find: /^syntagma\/(\w+)$/, replacement: source("$1/index.ts") },
      { find: "#later-kinds", replacement: source("persist/later-kinds.ts") },
      { find: "#model-bytes", replacement: source("english/model-bytes.node.ts") },
    ],
  },
  test: {
    projects: [
      {
        extends: true,
        test: {
          name: "unit",
          include: ["test/**/*.test.ts"],
          exclude: SLOW_SUITES.map((name) => `test/${name}/**`),
          setupFiles: ["test/support/setup.ts"],
          isolate: false,
          testTimeout: 60_000,
        },
      },
      ...SLOW_SUITES.map((name) => ({
        extends: true as const,
        test: {
          name,
          include: [`test/${name}/**/*.test.ts`],
          setupFiles: ["test/support/setup.ts"],
          globalSetup: name === "reference" ? [] : ["test/support/installed.ts"],
          maxWorkers: "100%",
          testTimeout: 600_000,
          hookTimeout: 600_000,
        },
      })),
    ],
  },
});
