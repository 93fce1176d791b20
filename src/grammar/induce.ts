import { checkList, checkOptions, invalidArgument } from "../core/arguments.ts";
import { ownCopy } from "../core/memory.ts";
import { noTrainingData } from "../core/training.ts";
import { Nonterminal, Production } from "../tree/production.ts";
import { Tree } from "../tree/tree.ts";
import { checkProductions } from "./cfg.ts";
import { PCFG } from "./pcfg.ts";
import { ProbabilisticProduction } from "./probabilistic-production.ts";
import { wordClasses } from "./word-classes.ts";

/** How to induce a grammar. */
export interface InduceOptions {
  /** Add rules for classes of unknown words, learnt from the rarest words, so that the grammar parses new text. */
  readonly unknownWords?: boolean;
}

interface Counted {
  readonly rule: Production;
  count: number;
}

/** A class with fewer examples than this says too little, and gives them to the next wider one. */
const LEAST_EXAMPLES = 10;
/** The weight with which an example also counts for the wider classes, so that each class has rules. */
const WIDER_SHARE = 0.01;

function tally(counts: Map<string, Counted>, rule: Production, count: number): void {
  let key = rule.lhs().symbol();
  for (const item of rule.rhs()) key += typeof item === "string" ? `\0w${item}` : `\0c${item.symbol()}`;
  const counted = counts.get(key);
  if (counted) counted.count += count;
  else counts.set(key, { rule, count });
}

function sumBy<Item>(
  items: Iterable<Item>,
  entryOf: (item: Item) => [key: string, count: number],
): Map<string, number> {
  const sums = new Map<string, number>();
  for (const item of items) {
    const [key, count] = entryOf(item);
    sums.set(key, (sums.get(key) ?? 0) + count);
  }
  return sums;
}

/** The rarest words are the best guide to unseen ones (Good, 1953), so each counts once more, as its class. */
function addWordClasses(counts: Map<string, Counted>): void {
  const lexicon = [...counts.values()].flatMap(({ rule, count }) => {
    const [word] = rule.rhs();
    return rule.length === 1 && typeof word === "string" ? [{ tag: rule.lhs(), word, count }] : [];
  });
  const frequencies = sumBy(lexicon, ({ word, count }) => [word, count]);
  const least = [...frequencies.values()].reduce((a, b) => Math.min(a, b), Infinity);
  const rare = lexicon.filter(({ word }) => frequencies.get(word) === least);
  const examples = sumBy(
    rare.flatMap(({ word }) => wordClasses(word)),
    (name) => [name, 1],
  );
  for (const { tag, word } of rare) {
    const classes = wordClasses(word).filter(
      (name, index, all) => index === all.length - 1 || examples.get(name)! >= LEAST_EXAMPLES,
    );
    for (const [index, name] of classes.entries()) tally(counts, new Production(tag, [name]), index ? WIDER_SHARE : 1);
  }
}

/** The grammar in which each production's probability is its share among those given for its left side. */
export function inducePcfg(
  start: Nonterminal | string,
  productions: Iterable<Production>,
  options: InduceOptions = {},
): PCFG {
  const { unknownWords = false } = checkOptions(options, ["unknownWords"]);
  const counts = new Map<string, Counted>();
  const given = checkList("productions", productions);
  if (given[0] instanceof Tree) {
    throw invalidArgument("productions", "rules, such as trees.flatMap((tree) => tree.productions()) gives", given);
  }
  for (const rule of checkProductions(given)) tally(counts, rule, 1);
  if (counts.size === 0) throw noTrainingData("productions");
  if (unknownWords) addWordClasses(counts);
  const totals = sumBy(counts.values(), ({ rule, count }) => [rule.lhs().symbol(), count]);
  const own = (category: Nonterminal) => new Nonterminal(ownCopy(category.symbol()));
  const weigh = ({ rule, count }: Counted) =>
    new ProbabilisticProduction(
      own(rule.lhs()),
      rule.rhs().map((item) => (typeof item === "string" ? ownCopy(item) : own(item))),
      { prob: count / totals.get(rule.lhs().symbol())! },
    );
  return new PCFG(ownCopy(start), Array.from(counts.values(), weigh));
}
