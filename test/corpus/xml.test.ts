import fc from "fast-check";
import { SyntagmaError } from "syntagma";
import { XmlCorpusReader, XmlElement } from "syntagma/corpus";
import { expect, test } from "vitest";
import { errorOf } from "../support/errors.ts";
import { scratch } from "../support/scratch.ts";

const PLAY = `<?xml version="1.0"?>
<!DOCTYPE play [<!ENTITY who "Ann">]>
<play id="007"><act><line by="&who;">Caf&#233; &amp; <i>owls</i>!</line><line by="Tom">No<!-- aside --><![CDATA[ <way>]]></line></act><constructor __proto__="x" /></play>`;

test("elements keep their text, order and names as they are", () => {
  const play = XmlElement.fromString(PLAY);
  const [line, italic] = [play.find("act/line")!, play.find(".//i")!];
  expect([play.get("id"), line.get("by"), line.text, italic.tail, play.text]).toEqual([
    "007",
    "Ann",
    "Café & ",
    "!",
    null,
  ]);
  expect(Array.from(play, String).at(-1)).toBe('<constructor __proto__="x" />');
  expect([play.iter("line").length, play.findText("act/line[2]"), play.find("none")]).toEqual([2, "No <way>", null]);
  expect(XmlElement.fromString(String(play)).toJSON()).toEqual(play.toJSON());
});

test.each([
  ["*", "act constructor"],
  [".//line[@by='Tom']/..", "act"],
  ["act/line[i='owls']/*", "i"],
  [".//*[.!='owls'][last()]", "act line constructor"],
])("the path %s", (path, tags) => {
  expect(
    XmlElement.fromString(PLAY)
      .findAll(path)
      .map(({ tag }) => tag)
      .join(" "),
  ).toBe(tags);
});

test.each(["", "/play", "act[", "act[0]x"])("the path %j is an error", (path) => {
  expect(errorOf(() => XmlElement.fromString(PLAY).findAll(path)).column).toBeGreaterThan(0);
});

test("a name may be given with its namespace, or as it is written", () => {
  const root = XmlElement.fromString('<a xmlns="urn:x/1" xmlns:y="urn:y"><b>1</b><y:b>2</y:b><b xmlns="">3</b></a>');
  const texts = (path: string) =>
    root
      .findAll(path)
      .map(({ text }) => text)
      .join("");
  expect(["{urn:x/1}b", ".//{urn:y}*", "{*}b", "{}b", "y:b", "b"].map(texts)).toEqual([
    "1",
    "2",
    "123",
    "3",
    "2",
    "13",
  ]);
  expect(root.iter("{urn:y}b").map(({ namespace }) => namespace)).toEqual(["urn:y"]);
});

test("a line end in an attribute is a space, and CDATA holds no entities", () => {
  const root = XmlElement.fromString('<a b="x\r\ny&#10;"><![CDATA[&lt;]]><![CDATA[]]>&amp;lt;</a>');
  expect([root.get("b"), root.text]).toEqual(["x y\n", "&lt;&lt;"]);
});

test("the reader gives documents and words, in the declared encoding", () => {
  const greek = Buffer.from('<?xml version="1.0" encoding="ISO-8859-7"?><a>\xe1\xe2</a>', "latin1");
  const reader = new XmlCorpusReader(scratch({ "a.xml": PLAY, "b.xml": greek, "c.xml": "<a>\n<b></a>" }), ".*");
  expect([...reader.words(["a.xml", "b.xml"])]).toEqual(["Café", "&", "owls", "!", "No", "<", "way", ">", "αβ"]);
  expect(errorOf(() => reader.xml("c.xml"))).toMatchObject({ file: reader.abspath("c.xml"), line: 2 });
  expect(errorOf(() => reader.xml()).code).toBe("INVALID_ARGUMENT");
});

test("external, unknown and swelling entities, and great depth, are refused", () => {
  const codeOf = (text: string) => errorOf(() => XmlElement.fromString(text)).code;
  const outside = `<!DOCTYPE a [<!ENTITY e SYSTEM "file://${scratch({ e: "owl" })}/e">]><a>&e;</a>`;
  for (const text of [outside, "<a>&e;</a>", "<a/><b/>", "<a/>b", ""]) expect(codeOf(text)).toBe("BAD_MARKUP");
  expect(codeOf(`<!DOCTYPE a [<!ENTITY e "${"x".repeat(5000)}">]><a>${"&e;".repeat(500)}</a>`)).toBe("LIMIT_EXCEEDED");
  expect(codeOf("<a>".repeat(2000) + "</a>".repeat(2000))).toBe("LIMIT_EXCEEDED");
  expect(XmlElement.fromString("<a>".repeat(900) + "</a>".repeat(900)).iter()).toHaveLength(900);
});

test("any text survives printing, and any damage gives an element or a SyntagmaError", () => {
  fc.assert(
    fc.property(fc.string({ minLength: 1 }), fc.nat(PLAY.length), fc.nat(9), (text, at, cut) => {
      const read = XmlElement.fromString(String(new XmlElement("a", [["b", text]], [text])));
      expect([read.text, read.get("b")]).toEqual([text, text]);
      try {
        XmlElement.fromString(PLAY.slice(0, at) + text + PLAY.slice(at + cut));
      } catch (error) {
        if (!(error instanceof SyntagmaError)) throw error;
      }
    }),
  );
});
