import fc from "fast-check";
import { FeatureGrammar, generate, type Lists } from "syntagma/grammar";
import { Expression } from "syntagma/logic";
import { FeatureChartParser, formatDiagnosis } from "syntagma/parse";
import { Interpreter, type InterpreterOptions, interpret } from "syntagma/semantics";
import { describe, expect, test } from "vitest";
import { errorOf } from "../support/errors.ts";
import { AGREEMENT, COMMANDS, STORAGE } from "./grammars.ts";

const HOUSE = `% start S
% number Num
% words Title
% list Device
% ignore 'please' 'can you'
S[SEM=[intent='set', name=?d, level=?n]] -> 'set' ('the')? Device[VALUE=?d, DOMAIN=light] 'to' Num[VALUE=?n] ('%' | 'percent')?
S[SEM=[intent='play', title=?t, on=?d]] -> 'play' Title[VALUE=?t] ('on' 'the'? Device[VALUE=?d, DOMAIN=speaker])?`;
const LISTS: Lists = {
  Device: [
    { text: "Desk Lamp", features: { DOMAIN: "light" } },
    { text: "Hue Go 2", value: "light.hue_2", features: { DOMAIN: "light" } },
    { text: "Den Radio", features: { DOMAIN: "speaker" } },
  ],
};

const make = (text: string, options?: InterpreterOptions) => new Interpreter(FeatureGrammar.fromString(text), options);
const values = (interpreter: Interpreter, text: string) => interpreter.interpret(text).map(({ value }) => value);
const house = make(HOUSE, { lists: LISTS });

describe("numbers", () => {
  const numbers = (language: string) => make("% number N\nS[SEM=?n] -> 'to' N[VALUE=?n] '°'?", { language });
  const read = { en: numbers("en"), fr: numbers("fr"), de: numbers("de") };

  test.each<[keyof typeof read, string, number | undefined]>([
    ["en", "35", 35],
    ["en", "19.5.", 19.5],
    ["en", "-5°", -5],
    ["en", "−5", -5],
    ["en", "+5", 5],
    ["en", ".5", 0.5],
    ["en", "1,250.5", 1250.5],
    ["en", "3/4", 0.75],
    ["en", "1 1/2", 1.5],
    ["en", "1½", 1.5],
    ["en", "３５", 35],
    ["en", "٤٢", 42],
    ["en", "Thirty-five", 35],
    ["en", "a hundred and six", 106],
    ["en", "twelve hundred", 1200],
    ["en", "minus two", -2],
    ["en", "two million three hundred thousand and one", 2_300_001],
    ["en", "twenty point five", 20.5],
    ["en", "one point oh five", 1.05],
    ["en", "half", 0.5],
    ["en", "two and three quarters", 2.75],
    ["en", "5 and a half", 5.5],
    ["en", "1.1 million", 1_100_000],
    ["en", "zero", 0],
    ["en", "20,5", undefined],
    ["en", "five thirty", undefined],
    ["en", "twenty, five", undefined],
    ["en", "1/0", undefined],
    ["en", "third", undefined],
    ["en", "a", undefined],
    ["en", "9".repeat(30), undefined],
    ["en", "1.2.3", undefined],
    ["fr", "20,5°", 20.5],
    ["fr", "20.5", 20.5],
    ["fr", "12\u202f500,5", 12_500.5],
    ["fr", "quatre-vingt-dix-sept", 97],
    ["fr", "deux cent vingt et un", 221],
    ["fr", "moins cinq", -5],
    ["fr", "five", undefined],
    ["de", "1.250,5", 1250.5],
  ])("in %s, %s is %s", (language, text, value) => {
    expect(values(read[language], `to ${text}`)).toEqual(value === undefined ? [] : [value]);
  });

  test("a range is two numbers, and a rule can ask for a value or for a whole number", () => {
    expect(values(make("% number N\nS[SEM=[?a, ?b]] -> N[VALUE=?a] '-' N[VALUE=?b]"), "5-10")).toEqual([[5, 10]]);
    const picky = make("% number N\nS[SEM=one] -> N[VALUE=1] 'egg'\nS[SEM=many] -> N[+WHOLE] 'eggs'");
    expect(["one egg", "2 egg", "2 eggs", "2.5 eggs"].map((text) => values(picky, text))).toEqual([
      ["one"],
      [],
      ["many"],
      [],
    ]);
  });

  test("a rule can ask for a decimal, or for a single free word", () => {
    const picky = make("% number N\n% words W\nS[SEM=[?w, ?n]] -> W[VALUE=?w, +SINGLE] 'for' N[VALUE=?n, +DECIMAL]");
    const texts = ["tea for -1.5", "X-Men for 2.0", "green tea for 1.5", "tea for 1 1/2", "tea for 2"];
    expect(texts.map((text) => values(picky, text))).toEqual([[["tea", -1.5]], [["X-Men", 2]], [], [], []]);
    expect([picky.complete("tea "), picky.complete("green tea ")]).toEqual([["for"], []]);
    expect([...generate(picky.grammar())]).toEqual([["something", "for", "2.5"]]);
  });
});

test.each([{ features: { kind: "light" } }, { KIND: "light" }, { feature: { KIND: "light" } }])(
  "an entry whose feature would go unseen is refused: %j",
  (slip) => {
    const locks = make("% list Device\nS[SEM=?d] -> 'lock' Device[VALUE=?d, KIND=lock]");
    const error = errorOf(() => locks.withLists({ Device: [{ text: "lamp", ...slip }] }));
    expect(error.message).toMatch(/Entry 1 of the list Device .*features: \{ KIND/);
  },
);

describe("text as typed", () => {
  test("gives the meaning as data, and the offsets of its parts", () => {
    const [reading, ...others] = house.interpret("Please set the hue go 2 to 35%.");
    expect([reading.value, others]).toEqual([{ intent: "set", name: "light.hue_2", level: 35 }, []]);
    expect(reading.parts).toEqual([
      { symbol: "S", text: "set the hue go 2 to 35%", start: 7, end: 30 },
      { symbol: "Device", text: "hue go 2", start: 15, end: 23, value: "light.hue_2" },
      { symbol: "Num", text: "35", start: 27, end: 29, value: 35 },
    ]);
    expect(reading).toMatchObject({ start: 7, end: 30, formula: null, warning: null });
  });

  test.each([
    [`"l'" 'entrée'`, "L’ENTRÉE !"],
    [`"l'" 'entrée'`, "l'entree"],
    ["'la' 'entrée'", "l'entrée"],
    ["'lumière'", "lumière".normalize("NFD")],
    [`'I' "don't"`, "I don't."],
    [`'I' 'do' "n't"`, "i DON’T"],
    [`'Anna' "'s" 'lamp'`, "Anna's lamp"],
    ["'Hue Go 2'", "hue go 2"],
    ["'living' 'room' '-'?", "living-room"],
    ["'rez-de-chaussée'", "rez de chaussee"],
    ["'cœur'", "coeur"],
    ["'straße'", "STRASSE"],
    ["'打开' '客厅' '的'? '灯'", "打开客厅的灯。"],
    ["'ライト' 'を' 'つけて'", "ﾗｲﾄをつけて"],
    ["'เปิด' 'ไฟ'", "เปิดไฟ"],
    ["'φως'", "ΦΩΣ"],
    ["'office' 'tv'", "\ufeffof\u00adﬁce 🙂 ＴＶ"],
  ])("%s is found in %s", (side, text) => {
    expect(values(make(`S[SEM=yes] -> ${side}`, { language: "fr" }), text)).toEqual(["yes"]);
  });

  test.each([
    ["'to' 'day'", "today"],
    ["'on'", "only"],
    ["'がき'", "かき"],
    ["'a' 'b' | '?'", "a? b"],
    ["'5'", "-5"],
    ["'19' '5'", "19.5"],
  ])("%s is not found in %s", (side, text) => {
    expect(values(make(`S[SEM=yes] -> ${side}`), text)).toEqual([]);
  });

  test("what is spelt exactly is preferred", () => {
    const words = make("% list W\nS[SEM=?w] -> W[VALUE=?w]", { lists: { W: ["côte", "côté", "C", "C++"] } });
    expect(["côté", "cote", "c"].map((text) => values(words, text))).toEqual([["côté"], ["côte", "côté"], ["C"]]);
    expect(values(words, "c++")[0]).toBe("C++");
    expect(values(make("S[SEM=light] -> 'ışık'\nS[SEM=other] -> 'isik'", { language: "tr" }), "IŞIK")).toEqual([
      "light",
    ]);
  });

  test("fillers may stand anywhere, with their commas, and make no further trees", () => {
    const grammar = FeatureGrammar.fromString("% ignore 'please' 'can you'\nS[SEM=ok] -> 'a' E (',' 'b')?\nE ->");
    for (const text of ["Please, can you a please", "a, please, please"]) {
      expect(new FeatureChartParser(grammar).parse(text.split(" ")).count()).toBe(1n);
    }
    expect(values(new Interpreter(grammar), "can a")).toEqual([]);
  });

  test("a closed grammar has the readings of interpret, in their order", () => {
    for (const [text, sentence] of [
      [COMMANDS, `open the door${" in the hall in the barn".repeat(2)}`],
      [STORAGE, "every owl hunts a friend of a vole"],
    ]) {
      const expected = interpret(FeatureGrammar.fromString(text), sentence).map(({ formula }) => String(formula));
      expect(expected.length).toBeGreaterThan(2);
      expect(values(make(text), sentence)).toEqual(expected);
      // With a directive, labels are made by copying where that can be done.
      expect(values(make(`${text}\n% ignore 'um'`), `Um, ${sentence}.`)).toEqual(expected);
    }
  });

  test("any text has readings or a diagnosis, and offsets that hold", () => {
    const piece = fc.oneof(
      fc.constantFrom("play ", "set ", "desk lamp", " to ", "-", "5", "%", "'", " on ", "please", "(", "é"),
      fc.string({ unit: "binary", maxLength: 2 }),
    );
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 8 }), (pieces) => {
        const text = pieces.join("");
        expect(house.diagnose(text) === null).toBe(house.interpret(text).length > 0);
        for (const part of house.find(text).flatMap(({ parts }) => parts))
          expect(text.slice(part.start, part.end)).toBe(part.text);
        expect(house.complete(text)).not.toContain("");
      }),
    );
  });
});

describe("free words", () => {
  test("the reading with the fewest comes first", () => {
    expect(values(house, "Play So What on the den radio.")).toEqual([
      { intent: "play", title: "So What", on: "Den Radio" },
      { intent: "play", title: "So What on the den radio" },
    ]);
    const [first] = interpret(
      FeatureGrammar.fromString("% words W\nS[SEM=?w] -> 'say' W[VALUE=?w] 'now'?"),
      "say it now",
    );
    expect(first.meaning).toBe("it");
  });

  test.each(["Don’t  Stop, Ça Va", "C++", "(I Can't Get No) Satisfaction", "Help (live)", "X-Men 2", "100%"])(
    "%s is kept as it was typed",
    (title) => {
      expect(values(house, `play "${title}", please!`)[0]).toEqual({ intent: "play", title });
    },
  );

  test("several in a rule stay polynomial, and a text is bounded", () => {
    const split = make(
      "% words W\nS[SEM=[?a, ?b, ?c, ?d, ?e]] -> W[VALUE=?a] W[VALUE=?b] W[VALUE=?c] W[VALUE=?d] W[VALUE=?e]",
    );
    expect(split.interpret("a b c d e f g")).toHaveLength(15);
    expect(split.interpret("word ".repeat(100))).toHaveLength(100);
    for (const text of ["a ".repeat(501), "a".repeat(1e6), `a ${"(".repeat(9000)}b${")".repeat(9000)}`]) {
      expect(errorOf(() => split.interpret(text))).toMatchObject({
        code: "LIMIT_EXCEEDED",
        reason: expect.stringContaining("maxWords"),
      });
    }
  });

  test("a rule can ask for the text of any category", () => {
    const later = make("% ignore 'please'\nS[SEM=?t] -> Order[TEXT=?t] 'later'\nOrder -> 'open' 'the' 'door'");
    expect(values(later, "Please Open the DOOR, later")).toEqual(["Open the DOOR"]);
  });
});

describe("lists", () => {
  test("change without the grammar, and leave the first interpreter as it was", () => {
    const Device = Array.from({ length: 20_000 }, (_, index) => ({ text: `Lamp ${index}`, value: index }));
    const large = house.withLists({ Device });
    expect(values(large, "set lamp 19999 to 5")).toEqual([{ intent: "set", name: 19_999, level: 5 }]);
    expect([values(large, "set desk lamp to 5"), values(house, "set desk lamp to 5").length]).toEqual([[], 1]);
    expect(large.complete("set lamp 1234")).toEqual([..."0123456789"].map((digit) => `Lamp 1234${digit}`).concat("to"));
    expect(large.complete("set the ", { max: 3 })).toHaveLength(3);
    expect(large.diagnose("set lmap 777 to 5")!.unknownWords[0].suggestions).toEqual(["Lamp 777"]);
  });

  test("hold any JSON, and formulas", () => {
    const value = JSON.parse('{ "ids": [1, [], { "on": true }], "none": null, "__proto__": "own" }');
    const lists = {
      X: [
        { text: "data", value },
        { text: "logic", value: Expression.fromString("lamp(x)") },
      ],
    };
    const any = make("% list X\nS[SEM=?x] -> X[VALUE=?x]", { lists });
    expect(JSON.stringify(values(any, "data"))).toBe(JSON.stringify([value]));
    expect(values(any, "logic")).toEqual(["lamp(x)"]);
  });

  test.each<[unknown, string]>([
    [{ Devise: [] }, 'Did you mean "Device"?'],
    [{ Device: "Lamp" }, "an array"],
    [{ Device: ["a", { name: "b" }] }, "Entry 2 of the list Device"],
    [{ Device: ["?!"] }, "no letter or digit"],
    [{ Device: [{ text: "a", value: new Date() }] }, "JSON"],
    [["Lamp"], "an object"],
    [undefined, "an object"],
  ])("%j is refused", (lists, advice) => {
    expect(errorOf(() => house.withLists(lists as Lists)).reason).toContain(advice);
  });

  test("a language must be a tag", () => {
    expect(errorOf(() => make(HOUSE, { language: "french" })).reason).toContain('"fr"');
  });
});

describe("meanings", () => {
  test("are plain JSON, without what is unbound", () => {
    const grammar =
      "S[SEM=[+on, no=None, n=<5>, set={b, a}, all=(?a + ?b), pair=[?b, 1], gone=?b]] -> A[V=?a] B[V=?b]?\nA[V=(x, y)] -> 'a'\nB[V=(z)] -> 'b'";
    expect(values(make(grammar), "a")).toEqual([
      { on: true, no: null, n: 5, set: ["a", "b"], all: ["x", "y"], pair: [1] },
    ]);
    expect(errorOf(() => make("S[SEM=(1)[self->(1)]] -> 'a'").interpret("a")).code).toBe("UNWRITABLE");
  });

  test("what was typed is a literal in a formula, and what the grammar wrote is a constant", () => {
    const logic = make(`% words W\n% number N
      S[SEM=<?verb(?what,?n)>] -> V[F=[verb=?verb, what=?what]] 'at' N[VALUE=?n]
      V[F=[verb=play, what=?w]] -> 'play' W[VALUE=?w]`);
    expect(["x", "all", "So What"].map((title) => String(logic.interpret(`play ${title} at -2.5`)[0].formula))).toEqual(
      ['play("x",-2.5)', 'play("all",-2.5)', 'play("So What",-2.5)'],
    );
  });

  test("a grammar prints with its directives, and generates what it can read", () => {
    const grammar = FeatureGrammar.fromString(HOUSE);
    expect(FeatureGrammar.fromString(String(grammar)).equals(grammar)).toBe(true);
    expect(FeatureGrammar.fromString(HOUSE.replace("% words", "% list")).equals(grammar)).toBe(false);
    const sentences = Array.from(generate(grammar, { lists: LISTS }), (words) => words.join(" "));
    expect(sentences).toHaveLength(15);
    expect(sentences.filter((text) => house.diagnose(text) !== null)).toEqual([]);
    expect(Array.from(generate(grammar), (words) => words.join(" "))).toContain("set <Device> to 2");
  });
});

describe("help for the user", () => {
  test.each([
    ["", ["play", "set"]],
    ["Please S", ["set"]],
    ["set the ", ["Desk Lamp", "Hue Go 2"]],
    ["set the de", ["Desk Lamp"]],
    ["set desk ", ["Desk Lamp"]],
    ["set desk lamp", ["to"]],
    ["set desk lamp to 5", ["%", "percent"]],
    ["play it on the d", ["Den Radio", "on"]],
    ["stop the ", []],
  ])("%j is completed by %j", (text, expected) => {
    expect(house.complete(text)).toEqual(expected);
  });

  test("a suggestion says what it replaces", () => {
    expect(house.suggest("set the hue g")).toEqual([{ text: "Hue Go 2", start: 8 }]);
  });

  test("completion heeds agreement with words that are yet to come", () => {
    const french = make(
      "S -> D[G=?g] A[G=?g] N[G=?g]\nD[G=m] -> 'le'\nD[G=f] -> 'la'\nA[G=m] -> 'beau'\nA[G=f] -> 'belle'\nN[G=f] -> 'lampe'",
    );
    expect([french.complete(""), french.complete("la "), french.complete("le ")]).toEqual([["la"], ["belle"], []]);
  });

  test("completion offers just the next words of a grammar's sentences", () => {
    const sentences = [...generate(FeatureGrammar.fromString(AGREEMENT))];
    const agreement = make(AGREEMENT);
    for (const prefix of sentences.flatMap((words) => words.map((_, length) => words.slice(0, length)))) {
      const next = sentences
        .filter((words) => prefix.every((word, index) => words[index] === word))
        .flatMap((words) => words[prefix.length] ?? []);
      expect(new Set(agreement.complete(`${prefix.join(" ")} `))).toEqual(new Set(next));
    }
  });

  test("completion ends under a grammar with endlessly many categories", () => {
    const counting = make(
      "S -> A[N=?n] B[N=?n]\nA[N=z] -> 'a'\nA[N=[s=?n]] -> 'a' A[N=?n]\nB[N=z] -> 'b'\nB[N=[s=?n]] -> B[N=?n] 'b'",
    );
    expect(counting.complete("a a ")).toEqual(["a", "b"]);
  });

  test("find gives the longest commands within an utterance", () => {
    const text =
      "Well, um, set the desk lamp to twenty five percent, and then can you set hue go 2 to 3 please? Thanks";
    const found = house.find(text);
    expect(found.map(({ start, end }) => text.slice(start, end))).toEqual([
      "set the desk lamp to twenty five percent",
      "set hue go 2 to 3",
    ]);
    expect(found.map(({ value }) => value)).toMatchObject([{ level: 25 }, { level: 3 }]);
    expect(house.find("nothing here")).toEqual([]);
  });

  test("a diagnosis gives the nearest entry, what was expected, or the feature that clashed", () => {
    const explain = (text: string, interpreter = house) => formatDiagnosis(interpreter.diagnose(text)!);
    expect(house.diagnose("set the desk lamp to 5")).toBeNull();
    expect(house.diagnose("Set the desk lmap to 5")!.unknownWords).toEqual([
      { word: "desk lmap", index: 2, suggestions: ["Desk Lamp"], start: 8, end: 17 },
    ]);
    expect(explain("set the desk lamp to")).toContain("Expected there: Num.");
    expect(explain("set the den radio to 5")).toContain("DOMAIN is speaker in Device 'den radio' but must be light");
    expect(explain("sett the desk lamp to 5")).toContain('Did you mean "set"?');
    expect(explain("set the desk lamp to 5", make(HOUSE))).toContain("The list Device is empty");
  });
});
