// The sets of templates that NLTK offers, in its order, which decides their ids and so how ties are broken.

import { type Feature, Pos, Word } from "./feature.ts";
import { Template } from "./template.ts";

const word = (...positions: number[]) => new Word(positions);
const pos = (...positions: number[]) => new Pos(positions);
const templates = (...shapes: Feature[][]) => shapes.map((features) => new Template(...features));

/** The 18 templates of NLTK's original demonstration. */
export function nltkdemo18(): Template[] {
  return templates(
    [pos(-1)],
    [pos(1)],
    [pos(-2)],
    [pos(2)],
    [pos(-2, -1)],
    [pos(1, 2)],
    [pos(-3, -2, -1)],
    [pos(1, 2, 3)],
    [pos(-1), pos(1)],
    [word(-1)],
    [word(1)],
    [word(-2)],
    [word(2)],
    [word(-2, -1)],
    [word(1, 2)],
    [word(-3, -2, -1)],
    [word(1, 2, 3)],
    [word(-1), word(1)],
  );
}

/** `nltkdemo18`, and five templates that mix words and tags. */
export function nltkdemo18plus(): Template[] {
  return nltkdemo18().concat(
    templates(
      [word(-1), pos(1)],
      [pos(-1), word(1)],
      [word(-1), word(0), pos(1)],
      [pos(-1), word(0), word(1)],
      [pos(-1), word(0), pos(1)],
    ),
  );
}

/** The 37 templates for part-of-speech tagging of the fnTBL toolkit (Ngai and Florian 2001). */
export function fntbl37(): Template[] {
  return templates(
    [word(0), word(1), word(2)],
    [word(-1), word(0), word(1)],
    [word(0), word(-1)],
    [word(0), word(1)],
    [word(0), word(2)],
    [word(0), word(-2)],
    [word(1, 2)],
    [word(-2, -1)],
    [word(1, 2, 3)],
    [word(-3, -2, -1)],
    [word(0), pos(2)],
    [word(0), pos(-2)],
    [word(0), pos(1)],
    [word(0), pos(-1)],
    [word(0)],
    [word(-2)],
    [word(2)],
    [word(1)],
    [word(-1)],
    [pos(-1), pos(1)],
    [pos(1), pos(2)],
    [pos(-1), pos(-2)],
    [pos(1)],
    [pos(-1)],
    [pos(-2)],
    [pos(2)],
    [pos(1, 2, 3)],
    [pos(1, 2)],
    [pos(-3, -2, -1)],
    [pos(-2, -1)],
    [pos(1), word(0), word(1)],
    [pos(1), word(0), word(-1)],
    [pos(-1), word(-1), word(0)],
    [pos(-1), word(0), word(1)],
    [pos(-2), pos(-1)],
    [pos(1), pos(2)],
    [pos(1), pos(2), word(1)],
  );
}

/** The 24 templates of Brill (1995). */
export function brill24(): Template[] {
  return templates(
    [pos(-1)],
    [pos(1)],
    [pos(-2)],
    [pos(2)],
    [pos(-2, -1)],
    [pos(1, 2)],
    [pos(-3, -2, -1)],
    [pos(1, 2, 3)],
    [pos(-1), pos(1)],
    [pos(-2), pos(-1)],
    [pos(1), pos(2)],
    [word(-1)],
    [word(1)],
    [word(-2)],
    [word(2)],
    [word(-2, -1)],
    [word(1, 2)],
    [word(-1, 0)],
    [word(0, 1)],
    [word(0)],
    [word(-1), pos(-1)],
    [word(1), pos(1)],
    [word(0), word(-1), pos(-1)],
    [word(0), word(1), pos(1)],
  );
}

/** The sets by name, each with a description. */
export const TEMPLATE_SETS: ReadonlyMap<string, readonly [make: () => Template[], description: string]> = new Map([
  ["brill24", [brill24, "The 24 templates of the paper that introduced the method, Brill (1995)."]],
  ["fntbl37", [fntbl37, "The 37 templates for part-of-speech tagging of the fnTBL toolkit."]],
  ["nltkdemo18", [nltkdemo18, "The 18 templates of NLTK's original demonstration, each on words or on tags."]],
  ["nltkdemo18plus", [nltkdemo18plus, "Those 18 templates, and 5 that mix words and tags."]],
]);

/** The name of each set of templates, with a line about it. */
export function describeTemplateSets(): string {
  return Array.from(TEMPLATE_SETS, ([name, [, description]]) => `${name}\n    ${description}\n`).join("\n");
}
