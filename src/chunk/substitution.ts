import { checkString, invalidArgument } from "../core/arguments.ts";
import { SyntagmaError } from "../core/errors.ts";
import { pythonRegExp } from "../core/python-regexp.ts";

/** What a match becomes: a template with references to groups, or the result of a function. */
export type ChunkReplacement = string | ((match: RegExpExecArray) => string);

const GROUP_REFERENCE = /\\g<(\w+)>|\$<(\w+)>|[$\\](\d\d?)|\$&/g;

/** A pattern as a regular expression that finds every match. A string has Python's syntax. */
export function globalRegExp(pattern: RegExp | string): RegExp {
  const regexp = pattern instanceof RegExp ? pattern : pythonRegExp(checkString("regexp", pattern));
  return regexp.global ? regexp : new RegExp(regexp, `${regexp.flags}g`);
}

/** Returns `replacement` if it is a template or a function. */
export function checkReplacement(replacement: ChunkReplacement): ChunkReplacement {
  if (typeof replacement === "string" || typeof replacement === "function") return replacement;
  throw invalidArgument("replacement", "a string such as {$1}, or a function", replacement);
}

/** Python's `re.sub`, which also understands JavaScript's references to groups. */
export function substitute(text: string, pattern: RegExp | string, replacement: ChunkReplacement): string {
  let result = "";
  let copied = 0;
  for (const match of text.matchAll(globalRegExp(pattern))) {
    result += text.slice(copied, match.index);
    result += typeof replacement === "function" ? replacement(match) : expand(replacement, match);
    copied = match.index + match[0].length;
  }
  return result + text.slice(copied);
}

function expand(template: string, match: RegExpExecArray): string {
  return template.replace(GROUP_REFERENCE, (reference, python, javascript, number) => {
    const group: string = python ?? javascript ?? number ?? "0";
    if (Number(group) < match.length) return match[Number(group)] ?? "";
    if (match.groups !== undefined && group in match.groups) return match.groups[group] ?? "";
    throw new SyntagmaError("INVALID_ARGUMENT", `The replacement refers to ${reference}, but there is no such group.`, {
      value: template,
    });
  });
}
