import { checkChoice, checkList, checkString, invalidArgument } from "../../core/arguments.ts";
import { formatString } from "../../core/python.ts";
import { checkTaggedTokens, type TaggedToken } from "../../core/tokens.ts";
import { formatLabel } from "../../metrics/confusion-matrix.ts";
import { checkTag, type Tag } from "../tagging.ts";
import { checkPropertyValue, Feature, Pos, type PropertyValue, Word } from "./feature.ts";

/** A feature, and the value that it must have in at least one of its positions. */
export type RuleCondition = readonly [feature: Feature, value: PropertyValue];

/** A window of offsets, both ends included, and the value that a token in it must have. */
export type ProximateCondition = readonly [start: number, end: number, value: string | null];

/** Changes one tag into another wherever all its conditions hold. */
export class Rule {
  /** The position of the rule's template in the trainer's list, such as `"007"`; empty if it has none. */
  readonly templateId: string;
  readonly originalTag: string | null;
  readonly replacementTag: string | null;
  readonly conditions: readonly RuleCondition[];

  constructor(templateId: string, originalTag: Tag, replacementTag: Tag, conditions: Iterable<RuleCondition>) {
    this.templateId = checkString("templateId", templateId);
    this.originalTag = checkTag("originalTag", originalTag);
    this.replacementTag = checkTag("replacementTag", replacementTag);
    this.conditions = Object.freeze(checkList("conditions", conditions).map(checkCondition));
  }

  /** Whether the rule would change the tag of `tokens[index]`. */
  applies(tokens: readonly TaggedToken[], index: number): boolean {
    const token = tokens[index];
    if (token === undefined) throw invalidArgument("index", `a position among the ${tokens.length} tokens`, index);
    if (token[1] !== this.originalTag) return false;
    return this.conditions.every(([{ kind, positions }, value]) =>
      positions.some((offset) => index + offset in tokens && kind.extractProperty(tokens, index + offset) === value),
    );
  }

  /**
   * Retags `tokens` in place, everywhere or at the given positions, and returns the positions that changed. All are
   * chosen before any is changed, so one change never sets off or blocks another.
   */
  apply(tokens: TaggedToken[], at: Iterable<number> | { readonly positions?: Iterable<number> } = {}): number[] {
    if (checkTaggedTokens(tokens) !== tokens) throw invalidArgument("tokens", "an array, to be changed", tokens);
    const positions = typeof at === "object" && !(Symbol.iterator in at) ? at.positions : at;
    if (positions === undefined) return this.applyEverywhere(tokens);
    const chosen = [...new Set(checkList("positions", positions))].filter((index) => this.applies(tokens, index));
    return this.#retag(tokens, chosen);
  }

  /** @internal `apply` for tokens that are already checked. */
  applyEverywhere(tokens: TaggedToken[]): number[] {
    const chosen: number[] = [];
    for (let index = 0; index < tokens.length; index++) if (this.applies(tokens, index)) chosen.push(index);
    return this.#retag(tokens, chosen);
  }

  #retag(tokens: TaggedToken[], positions: number[]): number[] {
    for (const index of positions) tokens[index] = [tokens[index]![0], this.replacementTag];
    return positions;
  }

  /** Whether the two have the same tags and the same conditions in the same order. Their templates do not matter. */
  equals(other: Rule): boolean {
    return (
      other instanceof Rule &&
      this.originalTag === other.originalTag &&
      this.replacementTag === other.replacementTag &&
      this.conditions.length === other.conditions.length &&
      other.conditions.every(
        ([feature, value], i) => feature.equals(this.conditions[i]![0]) && value === this.conditions[i]![1],
      )
    );
  }

  /** The rule in one of NLTK's three forms: as `toString` gives it, as Python source, or as an English sentence. */
  format(form: "str" | "repr" | "verbose"): string {
    checkChoice("form", form, ["str", "repr", "verbose"]);
    if (form === "str") return formatRule(this, formatLabel);
    return form === "repr" ? formatSource(this) : formatSentence(this);
  }

  /** `NN->VB if Pos:TO@[-1]`. */
  toString(): string {
    return this.format("str");
  }

  toJSON(): {
    templateId: string;
    originalTag: Tag;
    replacementTag: Tag;
    conditions: { feature: string; positions: readonly number[]; value: PropertyValue }[];
  } {
    const { templateId, originalTag, replacementTag } = this;
    const conditions = this.conditions.map(([{ kind, positions }, value]) => ({
      feature: kind.propertyName,
      positions,
      value,
    }));
    return { templateId, originalTag, replacementTag, conditions };
  }
}

/** A rule whose conditions are on the tags in windows around the token. */
export class ProximateTagsRule extends Rule {
  constructor(originalTag: Tag, replacementTag: Tag, ...conditions: ProximateCondition[]) {
    super("", originalTag, replacementTag, inWindows(Pos, conditions));
  }
}

/** A rule whose conditions are on the words in windows around the token. */
export class ProximateWordsRule extends Rule {
  constructor(originalTag: Tag, replacementTag: Tag, ...conditions: ProximateCondition[]) {
    super("", originalTag, replacementTag, inWindows(Word, conditions));
  }
}

function inWindows(kind: typeof Pos | typeof Word, conditions: readonly ProximateCondition[]): RuleCondition[] {
  return conditions.map((condition) => {
    if (!Array.isArray(condition) || typeof condition[0] !== "number") {
      throw invalidArgument("Each condition", "a [start, end, value] triple", condition);
    }
    return [new kind(condition[0], condition[1]), condition[2]];
  });
}

function checkCondition(condition: RuleCondition): RuleCondition {
  if (!Array.isArray(condition) || !(condition[0] instanceof Feature)) {
    throw invalidArgument("Each condition", 'a [feature, value] pair such as [new Pos([-1]), "TO"]', condition);
  }
  return Object.freeze([condition[0], checkPropertyValue(condition[0].kind, condition[1])] as const);
}

export function checkRules(rules: Iterable<Rule>): readonly Rule[] {
  return checkList("rules", rules).map((rule) => {
    if (!(rule instanceof Rule)) throw invalidArgument("Each of rules", "a Rule", rule);
    return rule;
  });
}

/** The short form, with each tag and value written by `write`, which is told the feature of a value. */
export function formatRule(rule: Rule, write: (value: PropertyValue, feature?: Feature) => string): string {
  const conditions = rule.conditions.map(
    ([feature, value]) => `${feature.kind.propertyName}:${write(value, feature)}@[${feature.positions.join(",")}]`,
  );
  return `${write(rule.originalTag)}->${write(rule.replacementTag)} if ${conditions.join(" & ")}`;
}

function formatSource({ templateId, originalTag, replacementTag, conditions }: Rule): string {
  const literal = (value: PropertyValue) => (typeof value === "string" ? formatString(value) : formatLabel(value));
  const pairs = conditions.map(([feature, value]) => `(${feature},${literal(value)})`);
  return `Rule(${[templateId, originalTag, replacementTag].map(literal).join(", ")}, [${pairs.join(", ")}])`;
}

function formatSentence({ originalTag, replacementTag, conditions }: Rule): string {
  const clauses = conditions.map(
    ([{ kind, positions }, value]) =>
      `the ${kind.propertyName} of ${formatPlaces(positions)} is "${formatLabel(value)}"`,
  );
  const change = `${formatLabel(originalTag)} -> ${formatLabel(replacementTag)}`;
  return clauses.length === 0 ? change : `${change} if ${clauses.join(", and ")}`;
}

function formatPlaces(positions: readonly number[]): string {
  const places = positions.map((offset) => (offset < 0 ? `i${offset}` : `i+${offset}`));
  const first = positions[0]!;
  if (positions.length === 1)
    return ["the preceding word", "this word", "the following word"][first + 1] ?? `word ${places[0]}`;
  const isWindow = positions.at(-1) === first + positions.length - 1;
  return isWindow ? `words ${places[0]}...${places.at(-1)}` : `words {${places.join(",")}}`;
}
