import { checkInteger, checkList, checkOptions, invalidArgument } from "../../core/arguments.ts";
import { SyntagmaError } from "../../core/errors.ts";
import { type ModelReader, type ModelRecord, modelRecord, partRecord } from "../../core/model.ts";
import { checkTaggedTokens, checkTokens, type TaggedToken, type TaggedTokens, type Tokens } from "../../core/tokens.ts";
import type { Progress } from "../../core/training.ts";
import { Tagger } from "../../tag/tagger.ts";
import type { Tree } from "../../tree/tree.ts";
import { listedParses, type Parses, type SentenceParser } from "../parser.ts";
import { ShiftReduceModel, WIDEST_BEAM } from "./model.ts";
import { type ParsedSentence, trainShiftReduce } from "./trainer.ts";
import { cleanTreebank, tagTreebank } from "./treebank.ts";

/** How to train a `TreebankParser`. */
export interface TreebankParserOptions {
  /** Passes over the treebank. The default is 10. */
  readonly iterations?: number | undefined;
  /** How many partial parses are followed at once, up to 1024. More are slower and more accurate. The default is 12. */
  readonly beamSize?: number | undefined;
  /** Decides the order of the trees in each pass. The default is 0. */
  readonly seed?: number | undefined;
  /** Tags the words, and is saved with the parser. It should not have seen these trees. By default one is trained. */
  readonly tagger?: Tagger | undefined;
  /** Whether to learn labels as they are, such as `NP-SBJ`, and not just their categories. */
  readonly keepFunctionTags?: boolean | undefined;
  /** Called every hundred trees. */
  readonly onProgress?: ((progress: Progress) => void) | undefined;
  /** Called after each pass, counted from 1, with the parser so far. */
  readonly onPass?: ((parser: TreebankParser, pass: number) => void) | undefined;
}

const TRAINING_OPTIONS = [
  "iterations",
  "beamSize",
  "seed",
  "tagger",
  "keepFunctionTags",
  "onProgress",
  "onPass",
] as const;

/** A statistical parser that learns from any treebank, and gives any sentence one tree, in time linear in its length. */
export class TreebankParser implements SentenceParser<Tree, Tokens | TaggedTokens> {
  /** @internal */
  static readonly modelKind = "TreebankParser";
  /** @internal */
  static readonly modelVersion = 1;

  /** What tags the words of a sentence that comes without tags. */
  readonly tagger: Tagger | null;
  /** @internal */
  readonly model: ShiftReduceModel;

  private constructor(model: ShiftReduceModel, tagger: Tagger | null) {
    this.model = model;
    this.tagger = tagger;
  }

  /** Learns from trees in any language, leaving out their empty elements. The same trees and seed give the same model. */
  static train(trees: Iterable<Tree>, options: TreebankParserOptions = {}): TreebankParser {
    const { beamSize, iterations, tagger: given, seed } = checkOptions(options, TRAINING_OPTIONS);
    if (iterations !== undefined) checkCount("iterations", iterations, Number.MAX_SAFE_INTEGER);
    if (beamSize !== undefined) checkCount("beamSize", beamSize, WIDEST_BEAM);
    if (given !== undefined) checkTagger(given);
    const { sentences, tagger } = tagTreebank(cleanTreebank(trees, options.keepFunctionTags), given, seed);
    return TreebankParser.trainOnTagged(sentences, { ...options, tagger });
  }

  /** @internal `train` on clean trees whose words are tagged already. The parser has only the tagger that it is given. */
  static trainOnTagged(sentences: readonly ParsedSentence[], options: TreebankParserOptions): TreebankParser {
    const { iterations = 10, beamSize = 12, tagger = null, seed, onProgress, onPass } = options;
    const model = trainShiftReduce(sentences, {
      iterations,
      beamSize,
      seed,
      onProgress,
      onPass: onPass && ((soFar, pass) => onPass(new TreebankParser(soFar, tagger), pass)),
    });
    return new TreebankParser(model, tagger);
  }

  /** The tree of a sentence, given as words or as `[word, tag]` pairs, whose tags are kept. Its leaves are the words. */
  parse(tokens: Tokens | TaggedTokens): Tree {
    const list = typeof tokens === "string" ? checkTokens(tokens) : checkList<string | TaggedToken>("tokens", tokens);
    const isTagged = list.length === 0 || Array.isArray(list[0]);
    return this.model.parse(isTagged ? checkTaggedTokens(list as TaggedTokens) : this.#tag(list as Tokens));
  }

  /** What `parse` gives, for code that takes any kind of parser: of one with a grammar, this is the first tree. */
  parseOne(tokens: Tokens | TaggedTokens): Tree {
    return this.parse(tokens);
  }

  /** Its one tree, in an array. */
  parseAll(tokens: Tokens | TaggedTokens): Tree[] {
    return [this.parse(tokens)];
  }

  /** Its one tree, in the form that every parser gives. */
  parses(tokens: Tokens | TaggedTokens): Parses<Tree> {
    const trees = this.parseAll(tokens);
    return listedParses(() => trees);
  }

  /** Always true: its tree is the best that it found. */
  get ranks(): boolean {
    return true;
  }

  /** The tree of each sentence. */
  parseSents(sentences: Iterable<Tokens | TaggedTokens>): Tree[] {
    return checkList("sentences", sentences).map((tokens) => this.parse(tokens));
  }

  /** The same parser with another tagger, which must give the treebank's tags. */
  withTagger(tagger: Tagger): TreebankParser {
    return new TreebankParser(this.model, checkTagger(tagger));
  }

  #tag(words: Tokens): readonly TaggedToken[] {
    if (this.tagger !== null) return this.tagger.tag(checkTokens(words));
    const reason = "This parser has no tagger. Give it [word, tag] pairs, or use parser.withTagger(tagger).";
    throw new SyntagmaError("INVALID_ARGUMENT", reason);
  }

  /** @internal */
  toModel(): ModelRecord {
    return modelRecord(TreebankParser, { ...this.model.toFields(), tagger: this.tagger && partRecord(this.tagger) });
  }

  /** @internal */
  static fromModel(fields: ModelReader): TreebankParser {
    const tagger = fields.value("tagger") === null ? null : fields.part("tagger", (part) => part instanceof Tagger);
    return new TreebankParser(ShiftReduceModel.fromFields(fields), tagger);
  }
}

function checkCount(name: string, count: number, most: number): void {
  if (checkInteger(name, count, 1) > most) throw invalidArgument(name, `at most ${most}`, count);
}

function checkTagger(tagger: Tagger): Tagger {
  if (!(tagger instanceof Tagger)) throw invalidArgument("tagger", "a Tagger", tagger);
  return tagger;
}
