import fc from "fast-check";
import { sentSpans, sentTokenize, wordSpans } from "syntagma/tokenize";
import { describe, expect, test } from "vitest";
import { errorOf } from "../support/errors.ts";
import { awkwardText } from "./texts.ts";

describe("sentTokenize", () => {
  test.each([
    "It rained.| we left!| Did you?| Yes.",
    "Mr. and Mrs. J. R. Smith live at No. 5 on Elm St. in Springfield, Ill. and like it.",
    "They moved to the U.S.| The U.S. Army did not.",
    "I said no.| So do I.| Then it was ill.| Nobody came.",
    "Bring pens, ink, etc.| Paper is provided.",
    "It costs 3.5 million, e.g. in Rome.| That is a lot.",
    "“Shut the gate.”| The dog ran off.",
    '"Why?" Ann asked.| "Because!" he said.| (Nobody knew.)| "Go."',
    "Well... maybe not.| I waited...| Nobody came.",
    "1. Open the door.| 2. Go in.",
    "Steps|\n1. Open the door|\n2. The owl flies|\n3. Shut it",
    "Bring|\n• ink|\n• paper",
    "We open at\n10.| Nobody comes before May\n5.| Pity.",
    "It closed in 1999.[1]| Few came,[2] they say.[3][4, 7]| “Why?”[citation needed]| It rained.²| So it goes.",
    "We met at 10:30a.m. on Monday.",
    "Yahoo! shares rose.",
    "今天下雨。|我们在家。",
    "「雨だ。」と言った。|帰ろう。",
    "Opening hours|\n\nWe open\nat nine.",
    "Opening hours|\r\n \r\nWe open\r\nat nine.",
    "A constructor.| A __proto__.| A toString.",
  ])("%j", (marked) => {
    expect(sentTokenize(marked.replaceAll("|", ""))).toEqual(marked.split("|").map((sentence) => sentence.trim()));
  });

  test("finds none in blank text", () => {
    expect(sentTokenize(" \n\n")).toEqual([]);
  });

  test("takes the user's abbreviations, in any case, with or without the period", () => {
    const text = "Give 5 mg. Aspirin, resp. q.i.d. Rest is advised by Spec. Jones.";
    expect(sentTokenize(text, { abbreviations: ["MG.", "spec"] })).toEqual([text]);
    expect(sentTokenize(text)).toHaveLength(3);
    expect(errorOf(() => sentTokenize(text, { abbreviations: "mg" })).code).toBe("INVALID_ARGUMENT");
    expect(errorOf(() => sentTokenize(text, { abbreviations: ["a b"] })).value).toBe("a b");
  });

  test("the sentences hold all the tokens, and cut none", () => {
    fc.assert(
      fc.property(awkwardText(25), (text) => {
        const edges = new Set(wordSpans(text).flat());
        expect(
          sentSpans(text)
            .flat()
            .filter((edge) => !edges.has(edge)),
        ).toEqual([]);
        expect(sentTokenize(text).join("").replace(/\s/g, "")).toBe(text.replace(/\s/g, ""));
      }),
      { numRuns: 500 },
    );
  });
});
