// What a stage that reads context is shown. No public model depends on all of it, so a stage is swapped for a spy.

import fc from "fast-check";
import { annotate, DefaultTagger } from "syntagma";
import { annotateStream } from "syntagma/node";
import { afterEach, beforeEach, expect, test } from "vitest";
import { Batcher } from "../../src/node/batcher.ts";
import { Pipeline } from "../../src/pipeline/pipeline.ts";
import { STAGE_TABLE } from "../../src/pipeline/stages.ts";
import type { Step } from "../../src/pipeline/steps.ts";

/** Labels each sentence with the starts of its section's first sentence, and of its paragraph's first and last. */
const spy: Step = (sentences, notes) => {
  const [first, last] = [sentences[0].starts![0], sentences.at(-1)!.starts![0]];
  if (!notes.has("section")) notes.set("section", String(first));
  for (const sentence of sentences)
    sentence.entities = [{ label: `${notes.get("section")} ${first} ${last}`, start: 0, end: 1 }];
};

const { step } = STAGE_TABLE.entities;
beforeEach(() => void Object.assign(STAGE_TABLE.entities, { step: () => spy }));
afterEach(() => void Object.assign(STAGE_TABLE.entities, { step }));

const options = { stages: ["entities"], use: { tag: new DefaultTagger("NN") } } as const;
const labels = (sentences: { entities?: readonly { label: string }[] }[]) =>
  sentences.map(({ entities }) => entities![0].label);

test("a stage sees its paragraph, and its notes on the section", () => {
  expect(labels(annotate("Go on. Do so.\r\n \r\nStop.", options))).toEqual(["0 0 7", "0 0 7", "0 18 18"]);
  const long = labels(annotate("Owls hunt mice. ".repeat(1100), options));
  expect([long[63], long[64], long[1024]]).toEqual(["0 0 1008", "0 1024 2032", "16384 16384 17392"]);
});

test("it sees the same however the text arrives, and whichever thread has a batch", async () => {
  const bits = [
    "Owls hunt mice. ",
    "Dr. Lee asked, “Why?” ",
    "Fine.",
    "\n\n",
    "\r\n",
    "1. Go\n",
    "and on ".repeat(400),
    '"No."',
  ];
  const texts = fc.array(fc.constantFrom(...bits), { minLength: 150, maxLength: 200 }).map((list) => list.join(""));
  const property = fc.asyncProperty(texts, fc.integer({ min: 500, max: 30_000 }), async (text, length) => {
    const expected = labels(annotate(text, options));
    const pieces = Array.from({ length: Math.ceil(text.length / length) }, (_, i) =>
      text.slice(i * length, (i + 1) * length),
    );
    const streamed = [];
    for await (const sentence of annotateStream(pieces, options)) streamed.push(sentence);
    expect(labels(streamed)).toEqual(expected);

    const fresh = () => new Pipeline(options, { entities: () => ({ parse: () => expect.unreachable() }) });
    const [batcher, main] = [new Batcher(2), fresh()];
    const shared = [];
    let sent = 0;
    for await (const { items, isPinned } of batcher.batches(batcher.parts(pieces, main, 100_000))) {
      const thread = isPinned ? main : fresh();
      if (!isPinned) sent++;
      shared.push(...items.flatMap((part) => thread.read(part)));
    }
    expect(labels(shared)).toEqual(expected);
    if (text.length > 50_000) expect(sent).toBeGreaterThan(1);
  });
  await fc.assert(property, { numRuns: 15 });
});

test("a section that a slow source interrupts stays in the calling thread", async () => {
  const [batcher, pipeline] = [new Batcher(2), new Pipeline(options, {})];
  const cutter = batcher.cutter(pipeline, 100_000);
  const { promise: resumed, resolve: resume } = withResolvers();
  async function* slow() {
    yield* cutter.push("Owls hunt.\n\n");
    await resumed;
    yield* cutter.push("Owls hunt mice. ".repeat(2100));
    yield cutter.end();
  }
  const pinned = [];
  for await (const { isPinned } of batcher.batches(slow())) {
    pinned.push(isPinned);
    resume();
  }
  expect(pinned).toEqual([true, true, false, false]);
});

function withResolvers() {
  let resolve = () => {};
  const promise = new Promise<void>((settle) => {
    resolve = settle;
  });
  return { promise, resolve };
}
