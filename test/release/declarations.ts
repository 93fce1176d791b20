// The public declarations as a tree of names, so that a release's can be looked for in today's.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";

/**
 * What can be reached from a type: members by name, `(0)` for a first parameter, `()` for a result, `new(0)` and `new`
 * for a constructor's, `<0>` for the items of an array or the like, and each choice of a string in quotes.
 */
export interface Outline {
  [part: string]: Outline;
}

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** Today's source, compiled together with some programs that use it. */
export class Declarations {
  readonly #program: ts.Program;
  readonly #checker: ts.TypeChecker;
  /** The source file of each name that users can import. */
  readonly #entries = new Map<string, string>();

  constructor(programs: readonly string[] = []) {
    const { exports } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
    for (const [subpath, { types }] of Object.entries<{ types?: string }>(exports)) {
      if (types === undefined) continue;
      this.#entries.set(`syntagma${subpath.slice(1)}`, join(ROOT, types.replace(/dist(.*)\.d\.ts/, "src$1.ts")));
    }
    const { config } = ts.readConfigFile(join(ROOT, "tsconfig.json"), ts.sys.readFile);
    const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
    this.#program = ts.createProgram([...this.#entries.values(), ...programs], {
      ...options,
      noUncheckedIndexedAccess: false,
      noImplicitOverride: false,
    });
    this.#checker = this.#program.getTypeChecker();
  }

  /** The compiler's complaints about one of the programs. */
  errorsIn(path: string): { line: number; message: string }[] {
    const file = this.#program.getSourceFile(path)!;
    return this.#program.getSemanticDiagnostics(file).map(({ start, messageText }) => ({
      line: file.getLineAndCharacterOfPosition(start!).line + 1,
      message: ts.flattenDiagnosticMessageText(messageText, "\n"),
    }));
  }

  /** Every export of every entry point. One that several have is spelt out under the last, which is not the root. */
  outline(): Outline {
    const entries = [...this.#entries.keys()].map((entry) => [entry, this.#exportsOf(entry)] as const);
    const homes = new Map(entries.flatMap(([entry, all]) => [...all.values()].map((types) => [types[0], entry])));
    const named = new Set([...homes.keys()].map((type) => type.aliasSymbol ?? type.symbol));
    const describe = (types: readonly ts.Type[], above: readonly ts.Type[]): Outline => {
      const isNew = (type: ts.Type) => !above.includes(type) && !named.has(type.aliasSymbol ?? type.symbol ?? type);
      const parts = this.#partsOf(types, (type) => above.length === 0 || isNew(type));
      return Object.fromEntries([...parts].map(([name, part]) => [name, describe(part, [...above, ...types])]));
    };
    return Object.fromEntries(
      entries.map(([entry, all]) => [
        entry,
        Object.fromEntries(
          [...all].map(([name, types]) => [name, homes.get(types[0]) === entry ? describe(types, []) : {}]),
        ),
      ]),
    );
  }

  /** The paths of `released` that lead nowhere today. */
  missingFrom(released: Outline): string[] {
    const search = (outline: Outline, parts: ReadonlyMap<string, ts.Type[]>, path: string): string[] =>
      Object.entries(outline).flatMap(([name, rest]) => {
        const types = parts.get(name);
        if (types === undefined) return [`${path} ${name}`];
        return Object.keys(rest).length === 0 ? [] : search(rest, this.#partsOf(types), `${path} ${name}`);
      });
    return Object.entries(released).flatMap(([entry, outline]) =>
      this.#entries.has(entry) ? search(outline, this.#exportsOf(entry), entry) : [entry],
    );
  }

  /** A class is both a value and a type: the first is listed as `Name`, and the second as `type Name`. */
  #exportsOf(entry: string): Map<string, ts.Type[]> {
    const checker = this.#checker;
    const module = checker.getSymbolAtLocation(this.#program.getSourceFile(this.#entries.get(entry)!)!)!;
    const found = new Map<string, ts.Type[]>();
    for (const exported of checker.getExportsOfModule(module)) {
      const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      const isValue = symbol.flags & ts.SymbolFlags.Value && !exported.declarations?.some(isTypeOnly);
      if (isValue) found.set(exported.name, [checker.getTypeOfSymbol(symbol)]);
      if (symbol.flags & ts.SymbolFlags.Type) {
        found.set(`type ${exported.name}`, [checker.getDeclaredTypeOfSymbol(symbol)]);
      }
    }
    return found;
  }

  #partsOf(types: readonly ts.Type[], isWanted = (_: ts.Type) => true): Map<string, ts.Type[]> {
    const checker = this.#checker;
    const parts = new Map<string, ts.Type[]>();
    const add = (name: string, ...found: ts.Type[]) => parts.set(name, [...(parts.get(name) ?? []), ...found]);
    const addSignature = (prefix: string, signature: ts.Signature) => {
      if (signature.declaration !== undefined && !isPublic(signature.declaration)) return;
      for (const i of signature.parameters.keys()) add(`${prefix}(${i})`, signature.getTypeParameterAtPosition(i));
      add(prefix || "()", signature.getReturnType());
    };
    const alternativesOf = (type: ts.Type): ts.Type[] => {
      if (type.isStringLiteral()) return [type];
      if (!isWanted(type)) return [];
      if (type.isUnionOrIntersection()) return type.types.flatMap(alternativesOf);
      const constraint = type.flags & ts.TypeFlags.Instantiable ? checker.getBaseConstraintOfType(type) : type;
      return constraint === undefined || constraint === type ? [type] : alternativesOf(constraint);
    };
    for (const type of types.flatMap(alternativesOf)) {
      if (type.isStringLiteral()) add(JSON.stringify(type.value));
      if (!(type.flags & ts.TypeFlags.Object)) continue;
      for (const signature of type.getCallSignatures()) addSignature("", signature);
      for (const signature of type.getConstructSignatures()) addSignature("new", signature);
      for (const member of type.getProperties()) {
        const declaration = member.declarations?.[0];
        if (declaration === undefined || !isOurs(declaration) || !isPublic(declaration)) continue;
        add(member.name.replace(/^__@(\w+)@\d+$/, "[Symbol.$1]"), checker.getTypeOfSymbol(member));
      }
      const isForeign = !type.symbol?.declarations?.some(isOurs);
      if (isForeign && (type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference) {
        for (const [i, item] of checker.getTypeArguments(type as ts.TypeReference).entries()) {
          if (!(item.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown))) add(`<${i}>`, item);
        }
      }
    }
    return parts;
  }
}

const isOurs = (node: ts.Node): boolean => !node.getSourceFile().fileName.includes("/node_modules/");
const isTypeOnly = (node: ts.Node): boolean => ts.isTypeOnlyExportDeclaration(node);

function isPublic(node: ts.Declaration): boolean {
  const name = ts.getNameOfDeclaration(node);
  if (
    ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private ||
    (name !== undefined && ts.isPrivateIdentifier(name))
  )
    return false;
  return !ts.getJSDocTags(node).some(({ tagName }) => tagName.text === "internal");
}
