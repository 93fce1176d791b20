import fc from "fast-check";
import { SyntagmaError, type TaggedToken } from "syntagma";
import { deserializeModel, serializeModel } from "syntagma/persist";
import {
  BigramTagger,
  BrillTagger,
  BrillTaggerTrainer,
  brill24,
  DefaultTagger,
  describeTemplateSets,
  Feature,
  fntbl37,
  formatBrillRules,
  type LearntRule,
  nltkdemo18,
  nltkdemo18plus,
  Pos,
  ProximateTagsRule,
  ProximateWordsRule,
  parseBrillRules,
  Rule,
  type RuleCondition,
  Template,
  UnigramTagger,
  untag,
  Word,
} from "syntagma/tag";
import { describe, expect, test } from "vitest";
import { errorOf } from "../support/errors.ts";
import { corpora, TEST, TRAIN, tagged, tagsOf } from "./corpora.ts";

class Length extends Feature {
  static override extractProperty(tokens: readonly TaggedToken[], index: number) {
    return tokens[index][0].length;
  }
}

/** A feature that changes when a tag far away does. */
class SameAsFirst extends Feature {
  static override extractProperty(tokens: readonly TaggedToken[], index: number) {
    return tokens[index][1] === tokens[0][1];
  }
}

const initial = UnigramTagger.train(TRAIN, { backoff: new DefaultTagger("NN") });
const trained = new BrillTaggerTrainer(initial, brill24()).train(TRAIN);

describe("a rule", () => {
  const rule = new Rule("007", "NN", "VB", [
    [new Pos(-2, -1), "TO"],
    [new Word([0]), "it's"],
  ]);

  test("prints in NLTK's three forms", () => {
    expect(String(rule)).toBe("NN->VB if Pos:TO@[-2,-1] & Word:it's@[0]");
    expect(rule.format("repr")).toBe(`Rule('007', 'NN', 'VB', [(Pos([-2, -1]),'TO'), (Word([0]),"it's")])`);
    expect(rule.format("verbose")).toBe(
      `NN -> VB if the Pos of words i-2...i-1 is "TO", and the Word of this word is "it's"`,
    );
    expect(new Rule("", null, "X", [[new Word([3, 1]), "a"]]).format("verbose")).toBe(
      'None -> X if the Word of words {i+1,i+3} is "a"',
    );
  });

  test("equals another whatever its template or constructor", () => {
    const proximate = new ProximateTagsRule("NN", "VB", [-2, -1, "TO"]);
    expect(proximate.equals(new Rule("1", "NN", "VB", [[new Pos([-1, -2]), "TO"]]))).toBe(true);
    expect(proximate.equals(new ProximateWordsRule("NN", "VB", [-2, -1, "TO"]))).toBe(false);
    expect(proximate.equals(new ProximateTagsRule("NN", "VB", [-1, -1, "TO"]))).toBe(false);
    expect(proximate.equals(rule)).toBe(false);
  });

  test("chooses all its positions before it changes any, and never looks past the sentence", () => {
    const tokens = tagged("a/X b/X c/X");
    expect(new ProximateTagsRule("X", "Y", [-1, -1, "X"]).apply(tokens)).toEqual([1, 2]);
    expect(tokens).toEqual(tagged("a/X b/Y c/Y"));
  });

  test("can be tried at some positions only", () => {
    const nearC = new ProximateWordsRule("X", "Y", [1, 2, "c"]);
    const tokens = tagged("a/X b/X c/X");
    expect([0, 1, 2].map((i) => nearC.applies(tokens, i))).toEqual([true, true, false]);
    expect(nearC.apply(tokens, { positions: [1, 2] })).toEqual([1]);
    expect(nearC.apply(tokens, [0])).toEqual([0]);
  });

  test.each([
    ["a start after the end", () => new ProximateTagsRule("A", "B", [2, 1, "C"])],
    ["an endless window", () => new Pos(0, 1e9)],
    ["no positions", () => new Word([])],
    ["an index outside the sentence", () => rule.applies(tagged("a/NN"), 1)],
    ["an unknown form", () => rule.format("json" as never)],
  ])("refuses %s", (_, action) => {
    expect(errorOf(action).code).toBe("INVALID_ARGUMENT");
  });
});

describe("templates", () => {
  test("expand without repeats, or features that overlap", () => {
    const expanded = Template.expand([[new Word([0]), new Word([0, 1])], [new Pos([-2])]]);
    expect(expanded.join(" ")).toBe(
      "Template(Word([0])) Template(Word([0, 1])) Template(Pos([-2])) Template(Pos([-2]),Word([0])) Template(Pos([-2]),Word([0, 1]))",
    );
    const words = Word.expand([-2, -1, 0, 1], [1, 2]);
    const tags = Pos.expand([-3, -2, -1, 0, 1, 2], [1, 2, 3], { excludeZero: true });
    expect([words, tags, Template.expand([words, words, tags, tags])].map((list) => list.length)).toEqual([7, 9, 713]);
  });

  test("are refused at once when they would be too many, and not when only the lists are", () => {
    const lists = Array.from({ length: 60 }, (_, i) => [new Pos([i + 1])]);
    expect(errorOf(() => Template.expand(lists)).code).toBe("LIMIT_EXCEEDED");
    expect(errorOf(() => Template.expand(lists, { combinations: 1, maxTemplates: 59 })).code).toBe("LIMIT_EXCEEDED");
    expect(Template.expand([...lists, []], { combinations: [59, 61] })).toHaveLength(61);
  });

  test("come in four described sets", () => {
    const sets = [brill24, fntbl37, nltkdemo18, nltkdemo18plus];
    expect(sets.map((make) => make().length)).toEqual([24, 37, 18, 23]);
    expect(describeTemplateSets().match(/^\w+/gm)).toEqual(sets.map((make) => make.name));
  });
});

/** Brill's algorithm as the paper gives it: every candidate is scored on the whole corpus in every round. */
function learnPlainly(gold: TaggedToken[][], templates: Template[], minScore: number, minAcc: number) {
  const current = new DefaultTagger("X").tagSents(gold.map(untag));
  const places = gold.flatMap((sentence, s) => sentence.map(([, tag], i) => ({ tokens: current[s], i, tag })));
  const learnt: [string, number, number][] = [];
  for (;;) {
    const rules = places
      .filter(({ tokens, i, tag }) => tokens[i][1] !== tag)
      .flatMap(({ tokens, i, tag }) =>
        templates.flatMap(({ features }, id) =>
          conditionsAt(features, tokens, i).map((all) => new Rule(`00${id}`, tokens[i][1], tag, all)),
        ),
      );
    const [best] = rules
      .map((rule) => {
        const hit = places.filter(({ tokens, i }) => rule.applies(tokens, i));
        const [fixed, broken] = [rule.replacementTag, rule.originalTag].map(
          (tag) => hit.filter((place) => place.tag === tag).length,
        );
        return { rule, fixed, broken, key: rule.format("repr") };
      })
      .filter(({ fixed, broken }) => fixed - broken >= minScore && fixed / (fixed + broken) >= minAcc)
      .sort((a, b) => b.fixed - b.broken - (a.fixed - a.broken) || (a.key < b.key ? -1 : 1));
    if (best === undefined) return { learnt, current };
    learnt.push([best.key, best.fixed, best.broken]);
    for (const tokens of current) best.rule.apply(tokens);
  }
}

function conditionsAt([feature, ...rest]: readonly Feature[], tokens: TaggedToken[], i: number): RuleCondition[][] {
  if (feature === undefined) return [[]];
  const { extractProperty } = feature.constructor as typeof Feature;
  return feature.positions
    .filter((offset) => tokens[i + offset] !== undefined)
    .flatMap((offset) =>
      conditionsAt(rest, tokens, i).map((others): RuleCondition[] => [
        [feature, extractProperty(tokens, i + offset)],
        ...others,
      ]),
    );
}

describe("training", () => {
  test("learns and tags as the plain algorithm does, with any features", () => {
    const positions = fc.array(fc.integer({ min: -3, max: 3 }), { minLength: 1, maxLength: 3 });
    const kinds = fc.constantFrom(Word, Pos, Word, Pos, Word, Pos, Length, SameAsFirst);
    const features = fc.array(
      fc.tuple(kinds, positions).map(([Kind, offsets]) => new Kind(offsets)),
      { maxLength: 2 },
    );
    const templateLists = fc.array(
      features.map((list) => new Template(...list)),
      { minLength: 1, maxLength: 4 },
    );
    const property = fc.property(
      corpora,
      templateLists,
      fc.constantFrom(1, 1, 2),
      fc.constantFrom(0, 0, 0.8),
      (gold, templates, minScore, minAcc) => {
        const learnt: LearntRule[] = [];
        const trainer = new BrillTaggerTrainer(new DefaultTagger("X"), templates);
        const tagger = trainer.train(gold, { minScore, minAcc, onRule: (step) => learnt.push(step) });
        expect({
          learnt: learnt.map(({ rule, fixed, broken }) => [rule.format("repr"), fixed, broken]),
          current: tagger.tagSents(gold.map(untag)),
        }).toEqual(learnPlainly(gold, templates, minScore, minAcc));
      },
    );
    fc.assert(property, { numRuns: 100 });
  });

  test("a backoff chain, asked once a word type, gives the rules and tags that it gives when asked by the sentence", () => {
    const property = fc.property(corpora, corpora, (first, second) => {
      const chain = BigramTagger.train(first, { backoff: UnigramTagger.train(first, { cutoff: 1 }) });
      const [quick, plain] = [chain, { tag: (words: string[]) => chain.tag(words) }].map((start) => {
        const tagger = new BrillTaggerTrainer(start, brill24()).train(second, { minScore: 1 });
        return [tagger.rules().map(String), tagger.tagSents([...first, ...second].map(untag))];
      });
      expect(quick).toEqual(plain);
    });
    fc.assert(property, { numRuns: 30 });
  });

  test("stops at maxRules, and numbers templates by their place in the trainer's list", () => {
    const templates = [new Template(new Word([3])), new Template(new Pos([-1]))];
    const tagger = new BrillTaggerTrainer(initial, templates).train(TRAIN, { maxRules: 1 });
    expect(tagger.rules().map((rule) => rule.templateId)).toEqual(["001"]);
  });

  test("keeps statistics that a run over the same corpus confirms", () => {
    const [tagged, stats] = trained.batchTagIncremental(TRAIN.map(untag), TRAIN);
    expect(tagged).toEqual(trained.tagSents(TRAIN.map(untag)));
    expect(trained.trainStats()).toEqual({ ...stats, templateCount: 24, minScore: 2, minAcc: null });
    expect(trained.trainStats("finalAcc")).toBeCloseTo(trained.accuracy(TRAIN));
    expect(stats.finalErrors).toBeLessThan(stats.initialErrors);
  });

  test("ranks the templates, on test data too, and still can after it is saved", () => {
    const [, testStats] = trained.batchTagIncremental(TEST.map(untag), TEST);
    const table = trained.formatTemplateStatistics({ testStats, printUnused: false });
    expect(table).toMatch(/^000 \| +\d+ +1\.000 \| +\d+ +[\d.]+ \| +\d+ +[\d.]+ \| Template\(Pos\(\[-1\]\)\)$/m);
    expect(table).not.toContain("UNUSED");
    const loaded = deserializeModel(serializeModel(trained), { as: BrillTagger });
    expect(loaded.formatTemplateStatistics()).toBe(trained.formatTemplateStatistics());
    expect(errorOf(() => new BrillTagger(initial, []).formatTemplateStatistics()).code).toBe("NOT_TRAINED");
  });
});

describe("a tagger", () => {
  test("explains each change in the order in which it was made", () => {
    const rules = parseBrillRules("X->Y if Word:a@[-1]\nX->Z if Word:never@[0]\nY->Z if Pos:X@[1]");
    const { initial, changes, tagged: final } = new BrillTagger(new DefaultTagger("X"), rules).explain(["a", "b", "c"]);
    expect([initial, final]).toEqual([tagged("a/X b/X c/X"), tagged("a/X b/Z c/X")]);
    expect(changes).toEqual([
      { index: 1, word: "b", from: "X", to: "Y", rule: rules[0], ruleIndex: 0 },
      { index: 1, word: "b", from: "Y", to: "Z", rule: rules[2], ruleIndex: 2 },
    ]);
  });

  test("saves a user's feature by name", () => {
    const bytes = serializeModel(
      new BrillTagger(new DefaultTagger("X"), [new Rule("", "X", "Y", [[new Length([0]), 2]])]),
    );
    expect(errorOf(() => deserializeModel(bytes))).toMatchObject({ code: "MODEL_NEEDS_CODE", value: "Length" });
    expect(tagsOf(deserializeModel(bytes, { as: BrillTagger, code: { Length } }), "a ab")).toBe("X Y");
  });
});

describe("a rule file", () => {
  const pieces = fc.constantFrom(...`None True 1 - > -> @[ ] & # " ' \\ : if a`.split(" "), " ", "\n", "\u00a0");
  const text = fc.string({ unit: pieces, maxLength: 3 });

  test("reads back any rule", () => {
    const tag = fc.option(text);
    const positions = fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 1, maxLength: 2 });
    const condition = fc.oneof(
      fc.tuple(
        positions.map((offsets) => new Word(offsets)),
        text,
      ),
      fc.tuple(
        positions.map((offsets) => new Pos(offsets)),
        tag,
      ),
      fc.tuple(
        positions.map((offsets) => new Length(offsets)),
        fc.oneof(tag, fc.boolean(), fc.integer()),
      ),
    );
    const rule = fc
      .tuple(fc.constantFrom("", "012"), tag, tag, fc.array(condition, { maxLength: 2 }))
      .map((parts) => new Rule(...parts));
    const property = fc.property(fc.array(rule, { maxLength: 4 }), (rules) => {
      expect(parseBrillRules(formatBrillRules(rules), { features: [Length] })).toEqual(rules);
    });
    fc.assert(property, { numRuns: 300 });
  });

  test("may have a byte-order mark, comments, loose spacing and the forms that NLTK prints", () => {
    const source =
      "\ufeff# Mine.\r\n\r\nNN -> VB if Pos:TO@[ -2, -1 ]  # verbs\r\n''->POS if Word:'@[0]\n#->-LRB- if Pos::@[1]\n-LRB-->: if ";
    expect(parseBrillRules(source).map(String)).toEqual([
      "NN->VB if Pos:TO@[-2,-1]",
      "''->POS if Word:'@[0]",
      "#->-LRB- if Pos::@[1]",
      "-LRB-->: if ",
    ]);
  });

  test("names the place of a fault", () => {
    expect(errorOf(() => parseBrillRules("A->B\nA->B if Pos:TO[-1]"))).toMatchObject({ code: "READ_ERROR", line: 2 });
    expect(errorOf(() => parseBrillRules("\nA->B if pos:TO@[-1]")).message).toBe(
      'line 2, column 9: No feature is called "pos". Did you mean "Pos"?',
    );
  });

  test("any text gives rules or our error", () => {
    const unit = fc.oneof(pieces, fc.constantFrom("A->B if ", "Pos:", "Word:x@[", "99999", ",", "-1]"));
    const property = fc.property(fc.string({ unit, maxLength: 8 }), (source) => {
      try {
        expect(parseBrillRules(source).every((rule) => rule instanceof Rule)).toBe(true);
      } catch (error) {
        expect(error).toBeInstanceOf(SyntagmaError);
      }
    });
    fc.assert(property, { numRuns: 300 });
  });
});
