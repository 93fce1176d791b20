import { invalidArgument } from "../core/arguments.ts";
import { SyntagmaError } from "../core/errors.ts";
import { isValidName } from "./lexer.ts";
import { isVariableName } from "./names.ts";
import { render } from "./printer.ts";
import { type Builder, type Expression, type ExpressionJson, isBinder, isName } from "./syntax.ts";
import { walk } from "./walk.ts";

/** `JSON.stringify` recurses, and overflows the stack not far beyond this depth. */
const MAX_DEPTH = 2000;

/** The JSON text of an expression. */
export function formatJson(root: Expression): string {
  return render(root, (e) => {
    const start = `{"kind":"${e.kind}",`;
    if (isName(e)) return [`${start}"name":${JSON.stringify(e.name)}}`];
    if (isBinder(e)) return [`${start}"variable":"${e.variable}","term":`, e.term, "}"];
    if (e.kind === "not") return [`${start}"term":`, e.term, "}"];
    if (e.kind === "application") return [`${start}"function":`, e.function, ',"argument":', e.argument, "}"];
    return [`${start}"first":`, e.first, ',"second":', e.second, "}"];
  });
}

/** An expression as plain data. */
export function toJSON(root: Expression): ExpressionJson {
  let depth = 0;
  const enter = (): void => {
    if (++depth <= MAX_DEPTH) return;
    throw new SyntagmaError(
      "LIMIT_EXCEEDED",
      `The formula nests more than ${MAX_DEPTH} deep, too deep for JSON.stringify. Use formatJson(), which has no limit.`,
    );
  };
  walk(root, enter, () => depth--);
  return JSON.parse(formatJson(root)) as ExpressionJson;
}

/** The parts that an object says it has, once its other fields are checked. */
function checkedParts(data: ExpressionJson): ExpressionJson[] {
  switch (data?.kind) {
    case "variable":
    case "constant": {
      const { kind, name } = data;
      if (typeof name === "string" && isValidName(name) && isVariableName(name) === (kind === "variable")) return [];
      throw invalidArgument("name", `the name of a ${kind}`, name);
    }
    case "lambda":
    case "exists":
    case "all":
    case "iota":
      if (typeof data.variable === "string" && isVariableName(data.variable)) return [data.term];
      throw invalidArgument("variable", "one letter and any digits", data.variable);
    case "not":
      return [data.term];
    case "application":
      return [data.function, data.argument];
    case "and":
    case "or":
    case "implies":
    case "iff":
    case "equals":
      return [data.first, data.second];
    default:
      throw invalidArgument("Each part of an expression", 'an object with a known "kind"', data);
  }
}

function assemble(build: Builder, data: ExpressionJson, parts: Expression[]): Expression {
  switch (data.kind) {
    case "variable":
    case "constant":
      return build.name(data.name);
    case "lambda":
    case "exists":
    case "all":
    case "iota":
      return build.binder(data.kind, data.variable, parts[0]!);
    case "not":
      return build.not(parts[0]!);
    case "application":
      return build.application(parts[0]!, parts[1]!);
    default:
      return build.binary(data.kind, parts[0]!, parts[1]!);
  }
}

/** The expression that plain data describes. Parts that are expressions already are kept as they are. */
export function fromJSON(
  build: Builder,
  root: ExpressionJson,
  isBuilt: (part: unknown) => part is Expression,
): Expression {
  const built = new Map<ExpressionJson, Expression>();
  const entered = new Set<ExpressionJson>();
  const pending = [root];
  while (pending.length > 0) {
    const data = pending.at(-1)!;
    if (isBuilt(data)) built.set(data, data);
    if (built.has(data)) {
      pending.pop();
      continue;
    }
    const parts = checkedParts(data);
    const missing = parts.filter((part) => !built.has(part));
    if (missing.length === 0) {
      const builtParts = parts.map((part) => built.get(part)!);
      built.set(data, assemble(build, data, builtParts));
    } else if (entered.has(data)) {
      throw invalidArgument("An expression", "free of cycles", data);
    }
    entered.add(data);
    pending.push(...missing);
  }
  return built.get(root)!;
}
