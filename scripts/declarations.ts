// Writes the declarations into dist/: one file for each source file that a public name leads to.
import { dirname, join, relative } from "node:path";
import ts from "typescript";
import { declarationFiles } from "./manifest.ts";

const RELATIVE_IMPORT = /(?<=from |import\()"(\.[^"]*)\.ts"/g;

const { config } = ts.readConfigFile("tsconfig.build.json", ts.sys.readFile);
const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, process.cwd());
const program = ts.createProgram(fileNames, { ...options, emitDeclarationOnly: true, noCheck: true });

// A set's iterator also visits what is added on the way.
const modules = new Set([...declarationFiles.values()].map((path) => relative("dist", path).replace(/\.d\.ts$/, "")));
for (const name of modules) {
  const { diagnostics } = program.emit(program.getSourceFile(join("src", `${name}.ts`))!, (path, text) => {
    for (const [, imported] of text.matchAll(RELATIVE_IMPORT)) modules.add(join(dirname(name), imported!));
    ts.sys.writeFile(path, text.replace(RELATIVE_IMPORT, '"$1.js"'));
  });
  if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({})));
}
