import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { englishParser, posTag } from "syntagma/english";
import { inducePcfg } from "syntagma/grammar";
import { BracketScore, ViterbiParser } from "syntagma/parse";
import { Tree } from "syntagma/tree";
import { pennTrees } from "../../scripts/grammar-data.ts";
import { mascTrees } from "../../training/masc.ts";
import { time, timeNode } from "../measure.ts";
import type { Row } from "../row.ts";

/** The PCFG takes cubic time, so it is compared on this many sentences of each set, evenly spread, and none long. */
const SAMPLE = 200;
const LONGEST_SAMPLED = 40;
const LONG_SENTENCE = 1000;

type Parse = (words: string[]) => Tree | null;

/** The cleaning script works on the source's `Tree`, which is not the built package's. */
const masc = (part: "train" | "dev", joinHyphens = true): Tree[] =>
  mascTrees(part, { joinHyphens }).map((tree) => Tree.fromJSON(tree.toJSON()));

function bracketF1(gold: readonly Tree[], parse: Parse): number {
  const score = new BracketScore();
  for (const tree of gold) score.score(tree, parse(tree.leaves()));
  return 100 * score.fMeasure();
}

/** The treebank's own grammar, over the bundled tagger's tags as the parser is. */
function inducedPcfg(trees: readonly Tree[]): Parse {
  const productions = trees.flatMap((tree) => new Tree("ROOT", [tree]).productions());
  const parser = new ViterbiParser(inducePcfg("ROOT", productions, { unknownWords: true }));
  return (words) => parser.parseOne(posTag(words));
}

/** One pass, since a second would find its words in the tagger's cache. */
const tokenRate = (sentences: readonly string[][], parse: Parse): number =>
  sentences.flat().length / time(() => sentences.map(parse), 1);

function* accuracy(name: string, gold: readonly Tree[], parse: Parse, pcfg: Parse): Generator<Row> {
  yield { measure: `Bracket F1, ${name}`, unit: "%", ours: bracketF1(gold, parse) };
  const short = gold.filter((tree) => tree.leaves().length <= LONGEST_SAMPLED);
  const sample = short.filter((_, index) => index % Math.ceil(short.length / SAMPLE) === 0);
  yield {
    measure: `Bracket F1, ${name}, ${sample.length} sentences of up to ${LONGEST_SAMPLED} tokens`,
    unit: "%",
    ours: bracketF1(sample, parse),
    peers: { "induced PCFG": bracketF1(sample, pcfg) },
  };
}

export default function* treebankParser(): Generator<Row> {
  const parser = englishParser();
  const parse: Parse = (words) => parser.parse(words);
  const pcfg = inducedPcfg(masc("train"));
  const dev = masc("dev");
  const penn = pennTrees().map((tree) => tree.stripEmptyElements());

  // This also warms both parsers up, on other text than they are timed on.
  yield* accuracy("the Penn sample", penn, parse, pcfg);
  const sentences = dev.map((tree) => tree.leaves());
  const ordinary = sentences.filter((words, index) => index % 30 === 0 && words.length <= LONGEST_SAMPLED);
  const ours = tokenRate(sentences, parse);
  const peers = { "induced PCFG": tokenRate(ordinary, pcfg) };
  yield { measure: "Words to trees, MASC dev, first pass", unit: "tokens/s", ours, peers };
  const words = sentences.flat();
  const long = Array.from({ length: Math.floor(words.length / LONG_SENTENCE) }, (_, i) =>
    words.slice(i * LONG_SENTENCE, (i + 1) * LONG_SENTENCE),
  );
  yield { measure: "The same text as sentences of 1,000 tokens", unit: "tokens/s", ours: tokenRate(long, parse) };

  yield* accuracy("MASC dev, which tuned the parser", dev, parse, pcfg);
  yield { measure: "Bracket F1, MASC dev with hyphens split", unit: "%", ours: bracketF1(masc("dev", false), parse) };

  const cold = timeNode(`import { parseSentence } from "syntagma/english";`, `parseSentence("Owls hunt at night.");`);
  yield { measure: "Loading the tagger and the parser, and a first tree", unit: "s", ours: cold.seconds };
  const model = readFileSync(new URL("../../models/english-parser.model", import.meta.url));
  yield { measure: "The model, compressed", unit: "MB", ours: gzipSync(model).length / 1e6 };
}
