// Writes the declarations into dist/: one file for each source file that a public name leads to.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import ts from "typescript";
import { declarationFiles } from "./manifest.ts";

const RELATIVE_IMPORT = /(?<=from |import\()"(\.[^"]*)\.ts"/g;
const compilerOptions = { stripInternal: true, target: ts.ScriptTarget.ES2023, module: ts.ModuleKind.ESNext };

// A set's iterator also visits what is added on the way.
const modules = new Set([...declarationFiles.values()].map((path) => relative("dist", path).replace(/\.d\.ts$/, "")));
for (const name of modules) {
  const fileName = join("src", `${name}.ts`);
  const { outputText, diagnostics = [] } = ts.transpileDeclaration(ts.sys.readFile(fileName)!, {
    fileName,
    compilerOptions,
  });
  if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({})));
  for (const [, path] of outputText.matchAll(RELATIVE_IMPORT)) modules.add(join(dirname(name), path!));
  mkdirSync(join("dist", dirname(name)), { recursive: true });
  writeFileSync(join("dist", `${name}.d.ts`), outputText.replace(RELATIVE_IMPORT, '"$1.js"'));
}
