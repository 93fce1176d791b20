// The notation of a feature grammar's categories, as the reader of grammar files needs it.
import { matchAt, ReadError } from "../../core/literals.ts";
import { readsAsTyped } from "../directives.ts";
import { type GrammarSource, readGrammar } from "../reader.ts";
import { FeatStruct, makeStruct } from "./feat-struct.ts";
import { matchCategory } from "./lists.ts";
import { readStruct } from "./reader.ts";
import { FeatureVariable } from "./sequence.ts";
import { CATEGORY_NAME, isCategoryName } from "./spelling.ts";
import { withoutComputed } from "./substitute.ts";
import { variablesIn } from "./value.ts";

/** `(1)NP` is a category with a tag, not a bracket that holds the category `1`. */
const TAGGED = /\(\d+\)/y;

/** Whether a value is a category: a structure with a name. */
export function isNamed(value: unknown): value is FeatStruct {
  return value instanceof FeatStruct && isCategoryName(value.type ?? "");
}

function readCategory(line: string, at: number): [FeatStruct, number] {
  const [category, end] = readStruct(line, at, makeStruct);
  if (isNamed(category)) return [category, end];
  throw new ReadError("a category's name, with no space between it and its features, as in NP[NUM=sg]", at, line);
}

/** A helper has a feature for each variable that it must hand on, named after it. */
function makeHelper(name: string, before: readonly FeatStruct[], after: readonly FeatStruct[]): FeatStruct {
  const needed = new Set([...new Set(after)].flatMap(variablesIn));
  const shared = [...new Set(before)]
    .flatMap(variablesIn)
    .filter((variable) => variable[0] === "?" && needed.has(variable));
  return matchCategory(
    name,
    shared.map((variable) => [variable.slice(1), new FeatureVariable(variable)]),
  );
}

/** Reads the text of a feature grammar to its end, whatever faults it has. */
export function readFeatureGrammar(text: string): GrammarSource<FeatStruct> {
  const unreadable: FeatStruct[] = [];
  const read = readGrammar<FeatStruct>(text, {
    hasDirectives: true,
    nameOf: ({ type }) => type!,
    makeHelper,
    claims: (line, at) => matchAt(TAGGED, line, at) !== null,
    readCategory(line, at, side) {
      try {
        return readCategory(line, at);
      } catch (error) {
        const name = matchAt(CATEGORY_NAME, line, at)?.[0];
        if (side === "left" && name !== undefined) unreadable.push(matchCategory(name, []));
        throw error;
      }
    },
  });
  const source = { ...read, unfinished: [...read.unfinished, ...unreadable] };
  const { start } = source;
  if (start === undefined || start.place !== source.rules[0]?.lhsPlace) return source;
  // Without %start, the first left side is the start. No sentence could match a formula that has yet to be filled in.
  // In a command grammar it is the name alone, or else the first rule's intent would be the only one.
  const category = readsAsTyped(source.directives)
    ? matchCategory(start.category.type!, [])
    : withoutComputed(start.category);
  return { ...source, start: { ...start, category } };
}
