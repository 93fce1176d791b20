/** The folders of src/. Each imports only from its own row and the rows before it. */
const ROWS = [
  ["core"],
  ["tokenize", "tree", "sentence", "metrics", "probability", "stem", "logic", "learn", "neural"],
  ["tag", "chunk", "grammar", "classify", "text", "dependency"],
  ["parse", "formats", "network"],
  ["semantics", "pipeline", "english", "persist", "report", "scoring"],
  ["corpus", "external", "node"],
  ["cli"],
];
const BROWSER_ROWS = 5;

const inRows = (rows) => `^src/(${rows.flat().join("|")})/`;

export default {
  forbidden: [
    ...ROWS.slice(0, -1).map((row, i) => ({
      name: `row-${i + 1}-imports-a-later-row`,
      from: { path: inRows([row]) },
      to: { path: inRows(ROWS.slice(i + 1)) },
    })),
    { name: "folder-in-no-row", from: { path: "^src/[^/]+/", pathNot: inRows(ROWS) }, to: {} },
    {
      name: "cycle",
      from: {},
      to: { circular: true, viaOnly: { dependencyTypesNot: ["type-only", "dynamic-import"] } },
    },
    {
      name: "node-in-browser-code",
      from: { path: inRows(ROWS.slice(0, BROWSER_ROWS)), pathNot: "\\.node\\.ts$" },
      to: { dependencyTypes: ["core"] },
    },
    { name: "development-package-in-source", from: { path: "^src/" }, to: { dependencyTypes: ["npm-dev"] } },
  ].map((rule) => ({ severity: "error", ...rule })),
  options: {
    doNotFollow: { path: "node_modules" },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: "tsconfig.json" },
  },
};
