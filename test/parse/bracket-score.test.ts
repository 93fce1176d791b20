import fc from "fast-check";
import { BracketScore, type BracketScoreOptions } from "syntagma/parse";
import { Tree } from "syntagma/tree";
import { describe, expect, it } from "vitest";
import { errorOf } from "../support/errors.ts";

const GOLD = "(S (NP (D the) (N owl)) (VP (V hunts) (NP (N mice))) (. .))";

function scored(gold: string, guess: string | null, options?: BracketScoreOptions): BracketScore {
  const score = new BracketScore(options);
  score.score(Tree.fromString(gold), guess === null ? null : Tree.fromString(guess));
  return score;
}

describe("BracketScore", () => {
  it("gives a tree full marks against itself", () => {
    const measures = { precision: 1, recall: 1, fMeasure: 1, exactMatch: 1, averageCrossing: 0, noCrossing: 1 };
    expect(scored(GOLD, GOLD).toJSON()).toMatchObject({ gold: 4, words: 4, tagAccuracy: 1, ...measures });
  });

  it("counts a crossing bracket, a missing one and a wrong tag", () => {
    const score = scored(GOLD, "(S (D the) (VP (N owl) (N hunts)) (NP (N mice)) (. .))");
    expect(score.counts()).toMatchObject({ gold: 4, guessed: 3, matched: 2, crossing: 1, exact: 0, correctTags: 3 });
    expect(score.fMeasure()).toBe(4 / 7);
    expect(score.perLabel().get("NP")).toEqual({ gold: 2, guessed: 1, matched: 1 });
    expect(String(score)).toContain("Bracketing precision =  66.67");
  });

  it("overlooks the root, function tags, traces, punctuation and PRT for ADVP", () => {
    const gold = "(TOP (S (NP-SBJ-1 (-NONE- *)) (VP=2 (V give) (PRT (RP up))) (. !)))";
    expect(scored(gold, "(S (VP (V give) (ADVP (RP up) (NN !))))").toJSON()).toMatchObject({ gold: 3, exactMatch: 1 });
  });

  it("wants a repeated bracket as often as the gold tree has it", () => {
    expect(scored("(NP (NP (N a) (N b)))", "(NP (N a) (N b))").counts()).toMatchObject({ gold: 2, matched: 1 });
  });

  it("can leave labels aside", () => {
    expect(scored("(S (A a) (B b))", "(X (A a) (B b))").fMeasure()).toBe(0);
    expect(scored("(S (A a) (B b))", "(X (A a) (B b))", { labelled: false }).fMeasure()).toBe(1);
  });

  it("counts no parse against recall, and refuses trees of unequal length", () => {
    expect(scored(GOLD, null).toJSON()).toMatchObject({ unparsed: 1, gold: 4, recall: 0, noCrossing: 0 });
    expect(errorOf(() => scored(GOLD, "(S (N owl))")).code).toBe("LENGTH_MISMATCH");
  });

  it("counts the crossings that comparing all pairs finds", () => {
    const build = (cuts: number[], length: number): Tree => {
      const cut = length > 1 ? 1 + (cuts.pop()! % (length - 1)) : 0;
      if (cut === 0) return new Tree("T", ["w"]);
      const [left, right] = [build(cuts, cut), build(cuts, length - cut)];
      return new Tree("X", cut % 2 === 0 ? [...left.children, right] : [left, right]);
    };
    const trees = fc.array(fc.nat(), { minLength: 8, maxLength: 8 }).map((cuts) => build([...cuts], 9));
    fc.assert(
      fc.property(trees, trees, (gold, guess) => {
        const crosses = (a: { start: number; end: number }, b: typeof a) =>
          a.start < b.start && b.start < a.end && a.end < b.end;
        const crossing = guess.spans().filter((a) => gold.spans().some((b) => crosses(a, b) || crosses(b, a)));
        expect(new BracketScore().score(gold, guess).crossing).toBe(crossing.length);
      }),
    );
  });
});
