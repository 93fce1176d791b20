// The checks on the models that a user gives: that each is of the right kind, and that they agree on their tags.

import { checkChoice, invalidArgument } from "../core/arguments.ts";
import { SyntagmaError, show } from "../core/errors.ts";
import type { Column } from "../sentence/sentence.ts";
import { LATER_PENN_TAGS, PENN_TAGS, tagsetOf } from "../tag/tagset-of.ts";
import type { StageModels } from "./models.ts";
import type { Stage } from "./stages.ts";

/** For each model, what it is called, and the methods of which it needs one. */
const KINDS: Record<keyof StageModels, readonly [kind: string, ...methods: string[]]> = {
  sentences: ["a sentence tokenizer", "spanTokenize"],
  tokens: ["a word tokenizer", "spanTokenize"],
  tag: ["a tagger", "tag"],
  lemma: ["a lemmatizer or a stemmer", "lemmatize", "stem"],
  chunk: ["a chunker", "parse"],
  entities: ["a chunker", "parse"],
  parse: ["a parser", "parseOne"],
};

/** Returns `use` if each of its models is of the kind that its stage takes. */
export function checkModels(use: StageModels): StageModels {
  if (typeof use !== "object" || use === null || Object.values(KINDS).some(([, method]) => isMethod(use, method!))) {
    throw invalidArgument("use", "an object with a model for each stage, such as { tag: myTagger }", use);
  }
  for (const [key, model] of Object.entries(use)) {
    const [kind, ...methods] = KINDS[checkChoice("A key of use", key, Object.keys(KINDS) as (keyof StageModels)[])];
    if (model === undefined || methods.some((method) => isMethod(model, method))) continue;
    throw invalidArgument(`use.${key}`, `${kind}, which has the method ${methods.join(" or ")}`, model);
  }
  return use;
}

function isMethod(model: unknown, name: string): boolean {
  return typeof (model as Record<string, unknown> | null)?.[name] === "function";
}

/** The tags that a tagger gives or a chunker reads, as far as it can list them. */
function listedTags(model: object | undefined): readonly string[] {
  return isMethod(model, "tagset") ? (model as { tagset(): string[] }).tagset() : [];
}

const isPenn = (tag: string | null) => tag === null || PENN_TAGS.includes(tag) || LATER_PENN_TAGS.includes(tag);

/** Refuses a tagger for the bundled `stage` unless its tags are Penn's. For one that lists none, it returns the test. */
export function checkGivesPenn(tagger: object, stage: Stage): ((tags: Column) => void) | undefined {
  const check = (tags: Column): void => {
    const value = tags.find((tag) => !isPenn(tag));
    if (value === undefined) return;
    const fault = `The bundled English model for ${stage} reads Penn tags, but the tagger gives ${show(value)}.`;
    const remedy = "Leave out that stage, give a model of your own for it, or use a tagger of Penn tags.";
    throw new SyntagmaError("UNKNOWN_TAGSET", `${fault} ${remedy}`, { value });
  };
  const tags = listedTags(tagger);
  if (tags.length === 0) return check;
  if (tagsetOf(tags) !== "penn") check(tags);
  return undefined;
}

/** Refuses to give the bundled tagger's tags to a chunker that learnt from others. */
export function checkReadsPenn(chunker: object | undefined, remedy: string): void {
  const tags = listedTags(chunker);
  if (tagsetOf(tags) === "penn") return;
  const fault = `The model needs tags such as ${tags.slice(0, 3).join(", ")}, which the bundled tagger does not give.`;
  throw new SyntagmaError("UNKNOWN_TAGSET", `${fault} ${remedy}`);
}
