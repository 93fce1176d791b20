// The readers of grammars, formulas, trees, corpora and models are fuzzed beside their other tests. These are the rest.
import fc from "fast-check";
import {
  ChunkString,
  conllEval,
  conllStrToTree,
  DefaultTagger,
  deserializeModel,
  Expression,
  ieerStrToTree,
  PerceptronTagger,
  parseConllu,
  parseCorpus,
  parseTagMap,
  RegexpChunkRule,
  readInt,
  readNumber,
  readString,
  regexpTokenize,
  SyntagmaError,
  serializeModel,
  strToTuple,
  Tree,
  Type,
  tagStrToTree,
} from "syntagma";
import { XmlElement } from "syntagma/corpus";
import { expect, test } from "vitest";
import { syntagma } from "../support/cli.ts";

const numRuns = Number(process.env.FUZZ_RUNS ?? 100);

/** `text` with a few stretches replaced by pieces of itself, by signs of syntax or by any characters. */
function damaged(text: string): fc.Arbitrary<string> {
  const place = fc.nat(text.length);
  const scrap = fc.oneof(
    fc.tuple(place, fc.nat(8)).map(([at, length]) => text.slice(at, at + length)),
    fc.constantFrom(..."()[]{}<>\"'\\/,:*?-0 \t\n", "", "\ud800", "null", "__proto__"),
    fc.string({ unit: "binary", maxLength: 2 }),
  );
  return fc
    .array(fc.tuple(place, fc.nat(4), scrap), { minLength: 1, maxLength: 3 })
    .map((edits) => edits.reduce((each, [at, cut, put]) => each.slice(0, at) + put + each.slice(at + cut), text));
}

/** JSON `value` with some of its parts replaced by any others. */
function reshaped(value: unknown): fc.Arbitrary<unknown> {
  const parts = typeof value === "object" && value !== null ? Object.entries(value) : undefined;
  const kept =
    parts === undefined
      ? fc.constant(value)
      : Array.isArray(value)
        ? fc.tuple(...value.map(reshaped))
        : fc.record(Object.fromEntries(parts.map(([key, part]) => [key, reshaped(part)])));
  return fc.oneof({ arbitrary: kept, weight: 9 }, { arbitrary: fc.jsonValue({ maxDepth: 1 }), weight: 1 });
}

function expectResultOrOurError<Input>(inputs: fc.Arbitrary<Input>, read: (input: Input) => unknown): void {
  const property = fc.property(inputs, (input) => {
    try {
      read(input);
    } catch (error) {
      expect(error).toBeInstanceOf(SyntagmaError);
    }
  });
  fc.assert(property, { numRuns });
}

const PLAY = XmlElement.fromString('<play><line by="Ann">An <i>owl</i>.</line><line/></play>');

test.each<[name: string, sample: string, read: (text: string) => unknown]>([
  ["string literal", String.raw`'''a\x41\u00e9\U0001F989\101\n'''`, (text) => readString(text, 0)],
  ["integer", "-120 owls", (text) => readInt(text, 0)],
  ["number", "-12.5e-3 owls", (text) => readNumber(text, 0)],
  ["type", "<<e,t>,<?,<v,t>>>", (text) => String(Type.fromString(text))],
  [
    "Python pattern",
    String.raw`(?x)(?P<w>\w+(?:-[^\W\d]{1,3})*)\b | \$\Z`,
    (text) => regexpTokenize("a well-made $", text),
  ],
  ["tagged word", "1\\/2/CD", strToTuple],
  ["bracketed text", "[ the/DT owl/NN ] hunts/VBZ [ mice/NNS ]", tagStrToTree],
  ["CoNLL sentence", "the DT B-NP\nowl NN I-NP\nhunts VBZ O", (text) => conllStrToTree(text, { strict: true })],
  [
    "conlleval input",
    "the DT B-NP B-NP\nowl NN I-NP O\n\nhunts VBZ O B-VP",
    (text) => conllEval(text).formatConllEval(),
  ],
  ["IEER text", '<DOC><DOCNO>1</DOCNO><TEXT>to <b_enamex type="LOC">York<e_enamex></TEXT></DOC>', ieerStrToTree],
  [
    "CoNLL-U sentence",
    "# text = Go\n1-2\tGo\t_\t_\t_\t_\t_\t_\t_\t_\n1\tGo\tgo\tVERB\tVB\t_\t0\troot\t_\t_\n\n",
    parseConllu,
  ],
  ["running text", "Dr. Lee isn't in.\n\nTry “later”.", (text) => parseCorpus(text, { format: "text" })],
  ["text in lines", "Dr. Lee isn't in.\nTry “later”.", (text) => parseCorpus(text, { format: "lines" })],
  ["text in tokens", "Lee is n't in .\nTry later .", (text) => parseCorpus(text, { format: "tokens" })],
  ["tag map", "NE\tNOUN\nVVFIN\tVERB\n", parseTagMap],
  [
    "chunk rule",
    "<DT>?{<JJ|NN.* <owls?>>{1,2}}(?!<POS>) # nouns",
    (text) => RegexpChunkRule.fromString(text).apply(new ChunkString([["owl", "NN"]])),
  ],
  ["XML path", ".//line[@by='Ann'][1]/i[.='owl']/../*", (text) => PLAY.findAll(text)],
])("a damaged %s gives a result or a SyntagmaError", (_, sample, read) => {
  read(sample);
  expectResultOrOurError(damaged(sample), read);
});

test.each<[name: string, sample: unknown, read: (json: never) => unknown]>([
  ["tree", Tree.fromString("(S (NP owls) (VP hunt))").toJSON(), (json) => String(Tree.fromJSON(json))],
  ["formula", Expression.fromString("all x.(P(x) & -(x = a))").toJSON(), (json) => String(Expression.fromJSON(json))],
  [
    "NLTK tagger",
    { weights: { bias: { NN: 1, DT: 0.5 } }, tagdict: { the: "DT" }, classes: ["DT", "NN"] },
    (json) => PerceptronTagger.fromNltk(json).tag(["the", "owl"]),
  ],
])("the JSON of a %s with wrong parts gives a result or a SyntagmaError", (_, sample, read) => {
  read(sample as never);
  expectResultOrOurError(reshaped(sample) as fc.Arbitrary<never>, read);
});

test("a model file with damaged bytes gives a model or a SyntagmaError", () => {
  const bytes = Buffer.from(serializeModel(new DefaultTagger("NN"))).toString("latin1");
  expectResultOrOurError(damaged(bytes), (text) => deserializeModel(Buffer.from(text, "latin1")));
});

test("with --keep-going, each damaged record gives one line of JSON", async () => {
  const record = String.raw`{"id":1e400,"meta":[{"a":"\"}"},null],"text":"Go\u0021"}`;
  const lines = fc.sample(damaged(record), numRuns).map((line) => line.replace(/\p{Cc}/gu, "~"));
  const { stdout } = await syntagma(["tokenize", "--input", "jsonl", "--keep-going"], {
    stdin: `${record}\n${lines.join("\n")}\n`,
  });
  const answers = stdout
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(answers.map((answer) => "sentences" in answer || "error" in answer)).toEqual(
    [record, ...lines].map(() => true),
  );
});
