// Prints every public declaration of the built package, without comments. `npm run api` saves the result as
// api-report.md, and CI fails if that file is out of date, so no promise changes unnoticed.
import ts from "typescript";
import { declarationFiles } from "./manifest.ts";

const program = ts.createProgram([...declarationFiles.values()], { module: ts.ModuleKind.NodeNext, types: [] });
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true });

const resolved = (symbol: ts.Symbol) =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;

function exportsOf(path: string): ts.Symbol[] {
  return checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path)!)!)
    .map(resolved)
    .sort((a, b) => a.name.localeCompare(b.name, "en"));
}

function declarationOf(symbol: ts.Symbol): string {
  if (symbol.declarations === undefined) throw new Error("An export leads to nothing. Is it marked @internal?");
  return symbol.declarations
    .map((node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node))
    .map((node) => printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()))
    .join("\n")
    .replace(/^export (declare )?|^ +#private;\n/gm, "");
}

const [root, ...subpaths] = [...declarationFiles].map(([name, path]) => ({ name, symbols: exportsOf(path) }));
const atRoot = new Set(root!.symbols);
const inSubpaths = new Set(subpaths.flatMap(({ symbols }) => symbols));

const undocumented = [...atRoot, ...inSubpaths].find((symbol) => symbol.getDocumentationComment(checker).length === 0);
if (undocumented !== undefined) throw new Error(`${undocumented.name} has no doc comment.`);

console.log("# Public declarations\n\nWritten by `npm run api`.");
for (const { name, symbols } of [
  { ...root!, symbols: [...atRoot].filter((one) => !inSubpaths.has(one)) },
  ...subpaths,
]) {
  const note = name !== root!.name && symbols.every((symbol) => atRoot.has(symbol)) ? ", and the root" : "";
  console.log(`\n## ${name}${note}\n\n\`\`\`ts\n${symbols.map(declarationOf).join("\n")}\n\`\`\``);
}

// A type that public declarations mention is promised too, though it has no public name.
const reached = new Set([...atRoot, ...inSubpaths]);
const named = reached.size;
function reach(node: ts.Node): void {
  const found = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node) : undefined;
  const declaration = found && resolved(found).declarations?.[0];
  const statement = declaration && ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  if (statement?.parent && ts.isSourceFile(statement.parent) && !statement.parent.fileName.includes("node_modules")) {
    reached.add(resolved(found!));
  }
  node.forEachChild(reach);
}
for (const symbol of reached) symbol.declarations?.forEach(reach);
console.log(
  `\n## Without a public name\n\n\`\`\`ts\n${[...reached].slice(named).map(declarationOf).join("\n")}\n\`\`\``,
);
