import { checkInteger, checkOptions, invalidArgument } from "../core/arguments.ts";
import { SyntagmaError } from "../core/errors.ts";
import { Random } from "../core/random.ts";
import { didYouMean } from "../metrics/spelling.ts";
import type { Nonterminal } from "../tree/production.ts";
import { checkCategory } from "./cfg.ts";
import type { Directives } from "./directives.ts";
import { enumerate, type Generation } from "./enumerate.ts";
import type { Lists } from "./features/lists.ts";
import { type Guide, NO_GUIDE } from "./guide.ts";
import { NumberedGrammar } from "./numbered-grammar.ts";
import { PCFG } from "./pcfg.ts";
import { sample } from "./sample.ts";

/** Which sentences to generate. */
export interface GenerateOptions {
  /** The category to make them from, if it is not the grammar's start. */
  readonly start?: Nonterminal | string | undefined;
  /** The height of the tallest tree allowed, its words included. */
  readonly depth?: number | undefined;
  /** The most sentences to give. */
  readonly n?: number | undefined;
  /** The most words in a sentence. For random sentences it is 100 unless given. */
  readonly maxLength?: number | undefined;
  /** Draw sentences at random from this seed: by probability from a `PCFG`, otherwise with all rules alike. */
  readonly seed?: number | undefined;
  /** The steps after which the search for one more sentence is an error: two million unless given. */
  readonly maxSteps?: number | undefined;
  /** The entries of a feature grammar's lists. One that is not given is written as its name, such as `<Device>`. */
  readonly lists?: Lists | undefined;
}

/** A grammar of any kind: a `CFG`, a `PCFG` or a `FeatureGrammar`. */
export interface Grammar {
  /** @internal The names of its categories, and its words. */
  readonly numbered: NumberedGrammar;
  /** @internal */
  readonly directives?: Directives;
  /** @internal If it has open categories, a grammar with samples of them in their place. */
  closed?(lists: Lists): Grammar | undefined;
  /** @internal A plain grammar with the same sentences, or the same up to a length, unless it would be too large. */
  grounded?(start?: string, maxLength?: number): Grammar | undefined;
  /** @internal What else decides whether a rule applies, in a derivation from the start or the category named. */
  derivationGuide?(start?: string): Guide;
  /** The category of a whole sentence. */
  start(): unknown;
}

const MAX_STEPS = 2_000_000;
const OPTIONS = ["start", "depth", "n", "maxLength", "seed", "maxSteps", "lists"] as const;
const LONGEST_GROUNDED = 100;

/** The sentences of a grammar, lazily: each once and shortest first, or with a `seed` at random and without end. */
export function generate(grammar: Grammar, options: GenerateOptions = {}): Generator<string[]> {
  const numbered = grammar?.numbered;
  if (!(numbered instanceof NumberedGrammar)) throw invalidArgument("grammar", "a grammar, such as a CFG", grammar);
  const {
    depth = Infinity,
    n = Infinity,
    maxLength,
    seed,
    maxSteps = MAX_STEPS,
  } = checkOptions(options, OPTIONS, "n, depth");
  const closed = grammar.closed?.(options.lists ?? {});
  if (closed !== undefined) return generate(closed, { ...options, lists: undefined });
  const name = options.start === undefined ? undefined : checkCategory("start", options.start).symbol();
  const start = name === undefined ? numbered.start : numbered.names.idOf(name);
  if (start < 0) {
    const reason = `The grammar has no category ${name}.${didYouMean(name!, numbered.names.symbols)}`;
    throw new SyntagmaError("INVALID_ARGUMENT", reason, { value: name });
  }
  const grounded = grammar.grounded?.(name);
  if (grounded !== undefined) return generate(grounded, { ...options, start: undefined });
  const generation = {
    grammar: numbered,
    guide: grammar.derivationGuide?.(name) ?? NO_GUIDE,
    start,
    depth: checkInteger("depth", depth),
    maxLength: maxLength === undefined ? undefined : checkInteger("maxLength", maxLength),
    maxSteps: checkInteger("maxSteps", maxSteps, 1),
  };
  const probs = grammar instanceof PCFG ? grammar.productions().map((rule) => rule.prob()) : [];
  const sentences =
    seed === undefined
      ? shortestFirst(generation, (length) => grammar.grounded?.(name, length)?.numbered)
      : sample(generation, (rule) => probs[rule] ?? 1, new Random(seed));
  return spell(sentences, numbered, checkInteger("n", n));
}

/** A grammar that is too large to ground whole is grounded one length at a time, for as long as that can be done. */
function* shortestFirst(
  generation: Generation,
  groundUpTo: (length: number) => NumberedGrammar | undefined,
): Generator<number[]> {
  const { words } = generation.grammar;
  let length = 0;
  for (; length <= Math.min(generation.maxLength ?? Infinity, LONGEST_GROUNDED); length++) {
    const grammar = groundUpTo(length);
    if (grammar === undefined) break;
    const plain = { ...generation, grammar, guide: NO_GUIDE, start: grammar.start, maxLength: length };
    for (const sentence of enumerate(plain, length))
      yield sentence.map((word) => words.idOf(grammar.words.symbolOf(word)));
  }
  yield* enumerate(generation, length);
}

function* spell(sentences: Iterable<number[]>, { words }: NumberedGrammar, n: number): Generator<string[]> {
  if (n === 0) return;
  for (const sentence of sentences) {
    yield sentence.map((word) => words.symbolOf(word));
    if (--n === 0) return;
  }
}
