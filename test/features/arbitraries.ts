import type { Random } from "../../src/core/random.ts";

const pick = <T>(random: Random, items: readonly T[]): T => items[random.below(items.length)]!;

/** The text of a structure with nesting, variables, sharing and cycles. */
export function randomStruct(random: Random, variables: readonly string[] = ["?x", "?y"]): string {
  let tags = 0;
  function struct(depth: number): string {
    const tag = random.below(3) === 0 ? `(${++tags})` : "";
    const features = ["a", "b", "c"].flatMap((name) => {
      const choice = random.below(8);
      if (choice < 3) return [];
      if (choice === 3 && tags > 0) return [`${name}->(${1 + random.below(tags)})`];
      return [`${name}=${choice < 6 && depth > 0 ? struct(depth - 1) : pick(random, ["u", "v", ...variables])}`];
    });
    return `${tag}[${features.join(", ")}]`;
  }
  return struct(2);
}

/** A grammar over the words a and b without empty rules or cycles. F and G agree, and SEM records the derivation. */
export function randomGrammar(random: Random): string {
  const names = ["S", "A", "B"];
  const category = (name: string, sem: string, values: readonly string[]) => {
    const features = ["F", "G"].flatMap((feature) =>
      random.below(3) === 0 ? [] : [`${feature}=${pick(random, values)}`],
    );
    return `${name}[${[...features, `SEM=${sem}`].join(", ")}]`;
  };
  const inRule = ["?x", "?x", "?y", "?y", "?z", "u", "v"];
  const lexical = [...names, ...names].map(
    (name, index) =>
      `${category(name, `<w${index}w>`, ["u", "v", "[H=u]", "[K=v]", "?x"])} -> '${pick(random, ["a", "b"])}'`,
  );
  const phrasal = Array.from({ length: 5 }, (_, index) => {
    const lhs = random.below(3);
    const isUnary = lhs < 2 && random.below(3) === 0;
    const rhs = isUnary ? [names[lhs + 1]!] : [pick(random, names), pick(random, names)];
    const sem = `<rule${index}(${rhs.map((_, place) => `?s${place}`)})>`;
    const children = rhs.map((name, place) => category(name, `?s${place}`, inRule));
    return `${category(names[lhs]!, sem, [...inRule, "[H=?x]"])} -> ${children.join(" ")}`;
  });
  return ["%start S", ...phrasal, ...lexical].join("\n");
}

/** Every sentence of a and b with from one to `maxLength` words. */
export function allSentences(maxLength: number): string[][] {
  const sentences = [["a"], ["b"]];
  for (const words of sentences) if (words.length < maxLength) sentences.push([...words, "a"], [...words, "b"]);
  return sentences;
}
