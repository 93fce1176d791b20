import { Readable } from "node:stream";
import { setImmediate } from "node:timers/promises";
import fc from "fast-check";
import { annotate } from "syntagma/english";
import { annotateStream, annotateTexts } from "syntagma/node";
import { describe, expect, test } from "vitest";
import { Batcher } from "../../src/node/batcher.ts";
import { mapInOrder } from "../../src/node/in-order.ts";
import { awkwardText } from "../tokenize/texts.ts";

async function all<T>(items: AsyncIterable<T>): Promise<T[]> {
  const list: T[] = [];
  for await (const item of items) list.push(item);
  return list;
}

function inPieces<T extends string | Uint8Array>(whole: T, length: number): T[] {
  const count = Math.ceil(whole.length / length);
  return Array.from({ length: count }, (_, i) => whole.slice(i * length, (i + 1) * length) as T);
}

const STORY = "Dr. Lee’s owl 🦉 hunts mice. “Does it?” Ann asked.\r\n\r\nIt does, e.g. in the U.S. It sleeps by day. ";

describe("annotateStream", () => {
  test("gives what annotate gives, from bytes cut inside characters", async () => {
    const text = STORY.repeat(20);
    const source = Readable.from(inPieces(Buffer.from(`\ufeff${text}`), 7));
    expect(await all(annotateStream(source, { stages: ["tag"] }))).toEqual(annotate(text, { stages: ["tag"] }));
  });

  test("finds the same tokens and sentences wherever the pieces end", async () => {
    await fc.assert(
      fc.asyncProperty(awkwardText(600), fc.integer({ min: 20, max: 300 }), async (text, length) => {
        const options = { stages: [], abbreviations: ["owl"] };
        const streamed = await all(annotateStream(inPieces(text, length), options));
        expect(JSON.stringify(streamed)).toBe(JSON.stringify(annotate(text, options)));
      }),
    );
  });

  test("reads no further than its reader, and closes the source when that stops", async () => {
    let read = 0;
    let isClosed = false;
    function* endless() {
      try {
        for (; ; read++) yield STORY;
      } finally {
        isClosed = true;
      }
    }
    for await (const sentence of annotateStream(endless(), { stages: [] }))
      if (sentence.start > 5 * STORY.length) break;
    expect(read).toBeLessThan(10);
    expect(isClosed).toBe(true);
  });

  test("cuts a sentence without end, at the same places however it arrives, and says so", async () => {
    const text = "owl ".repeat(2000);
    const warnings: string[] = [];
    const options = { stages: [], maxSentence: 200, onWarning: (message: string) => warnings.push(message) };
    const sentences = await all(annotateStream([text], options));
    expect(warnings).toHaveLength(sentences.length - 1);
    expect(Math.max(...sentences.map(({ tokens }) => tokens.length))).toBeLessThan(500);
    expect(sentences.flatMap(({ tokens }) => tokens)).toHaveLength(2000);
    expect(await all(annotateStream(inPieces(text, 333), options))).toEqual(sentences);
  });

  test.each([
    ["a string", () => annotateStream("text" as never), "INVALID_ARGUMENT"],
    ["no threads", () => annotateStream([], { jobs: 0 }), "INVALID_ARGUMENT"],
    ["bytes that are not UTF-8", () => annotateStream([Buffer.from("café au lait", "latin1")]), "BAD_ENCODING"],
  ])("refuses %s", async (_, start, code) => {
    await expect(all(start())).rejects.toMatchObject({ code });
  });
});

test("annotateTexts gives one result for each text, an empty one too", async () => {
  const texts = [STORY, "", "Owls hunt"];
  const options = { stages: ["tag" as const] };
  expect(await all(annotateTexts(texts, options))).toEqual(texts.map((text) => annotate(text, options)));
});

describe("the order of work", () => {
  test("results keep the order of the inputs, with a bounded number under way", async () => {
    let running = 0;
    let most = 0;
    const work = async (turns: number) => {
      most = Math.max(most, ++running);
      for (let turn = 0; turn < turns; turn++) await setImmediate();
      running--;
      return turns;
    };
    expect(await all(mapInOrder([9, 1, 5, 2, 7, 1], work, 3))).toEqual([9, 1, 5, 2, 7, 1]);
    expect(most).toBe(3);
  });

  test("a fault in reading comes after the results before it", async () => {
    async function* failing() {
      yield { words: ["owl"] };
      throw new Error("unreadable");
    }
    const seen: unknown[] = [];
    const reading = async () => {
      for await (const { items } of mapInOrder(new Batcher(2).batches(failing()), async (batch) => batch, 8))
        seen.push(items);
    };
    await expect(reading()).rejects.toThrow("unreadable");
    expect(seen).toEqual([[{ words: ["owl"] }]]);
  });
});

describe.each([annotateStream, annotateTexts])("%o closes a source that is waiting for input", (annotateAll) => {
  function idleSources(): [source: AsyncIterable<string>, isClosed: () => boolean][] {
    const node = new Readable({ read() {}, encoding: "utf8" });
    node.push("Owls hunt.\n\n");
    let isCancelled = false;
    const web = new ReadableStream<string>({
      start: (controller) => controller.enqueue("Owls hunt.\n\n"),
      cancel() {
        isCancelled = true;
      },
    });
    return [
      [node, () => node.destroyed],
      [web, () => isCancelled],
    ];
  }

  test("when its reader stops", async () => {
    for (const [source, isClosed] of idleSources()) {
      for await (const _ of annotateAll(source)) break;
      expect(isClosed()).toBe(true);
    }
  });

  test.each([{ jobs: 0 }, { stages: ["tags"] }, { max_sentence: 9 }])("for the bad option %j", async (options) => {
    for (const [source, isClosed] of idleSources()) {
      await expect(annotateAll(source, options as never).next()).rejects.toMatchObject({ code: "INVALID_ARGUMENT" });
      expect(isClosed()).toBe(true);
    }
  });
});

test("a stream gives a paragraph though the next has only begun", async () => {
  const source = new Readable({ read() {}, encoding: "utf8" });
  source.push("Owls hunt.\n\nVol");
  for await (const { text } of annotateStream(source, { stages: [] })) {
    expect(text).toBe("Owls hunt.");
    break;
  }
  expect(source.destroyed).toBe(true);
});

test("annotateStream reads lines as annotate does", async () => {
  const options = { input: "lines", stages: ["tag"] } as const;
  expect(await all(annotateStream(inPieces(STORY, 5), options))).toEqual(annotate(STORY, options));
});
