// Prints every public declaration of the built package, without comments. `npm run api` saves the result as
// api-report.md, and CI fails if that file is out of date, so no promise changes unnoticed.
import ts from "typescript";
import { declarationFiles } from "./manifest.ts";

const program = ts.createProgram([...declarationFiles.values()], { module: ts.ModuleKind.NodeNext, types: [] });
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true });

function exportsOf(path: string): ts.Symbol[] {
  return checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path)!)!)
    .map((symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol))
    .sort((a, b) => a.name.localeCompare(b.name, "en"));
}

function declarationOf(symbol: ts.Symbol): string {
  if (symbol.declarations === undefined) throw new Error("An export leads to nothing. Is it marked @internal?");
  if (symbol.getDocumentationComment(checker).length === 0) throw new Error(`${symbol.name} has no doc comment.`);
  return symbol.declarations
    .map((node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node))
    .map((node) => printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()))
    .join("\n")
    .replace(/^export (declare )?|^ +#private;\n/gm, "");
}

const [root, ...subpaths] = [...declarationFiles].map(([name, path]) => ({ name, symbols: exportsOf(path) }));
const atRoot = new Set(root!.symbols);
const inSubpaths = new Set(subpaths.flatMap(({ symbols }) => symbols));

console.log("# Public declarations\n\nWritten by `npm run api`.");
for (const { name, symbols } of [
  { ...root!, symbols: [...atRoot].filter((one) => !inSubpaths.has(one)) },
  ...subpaths,
]) {
  const note = name !== root!.name && symbols.every((symbol) => atRoot.has(symbol)) ? ", and the root" : "";
  console.log(`\n## ${name}${note}\n\n\`\`\`ts\n${symbols.map(declarationOf).join("\n")}\n\`\`\``);
}
