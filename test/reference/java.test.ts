import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { compareTaggers, evaluateTags, UnigramTagger, untag } from "syntagma";
import { loadCorpus } from "syntagma/corpus";
import { ExitError, Java, java, OpenNlpTagger } from "syntagma/external";
import { describe, expect, test } from "vitest";
import { dataPath } from "../../scripts/data.ts";
import { trainOpenNlp } from "../../scripts/opennlp.ts";
import { ROOT } from "../support/docs.ts";
import { scratch } from "../support/scratch.ts";

// Run from its source, the probe needs the compiler of a JDK.
const PROBE = join(ROOT, "test/fixtures/Probe.java");
const jvm = new Java({ options: new Set(["-Dprobe=object", "-XX:TieredStopAtLevel=1"]).values() });

function isRunning(pid: number | undefined): boolean {
  try {
    return !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}

describe("java", () => {
  test("passes arguments as they are, with the object's options or the call's", async () => {
    const awkward = ["a b", "$(echo x); `y`", "", "*", '"'];
    const { stdout } = await jvm.run([PROBE, "arguments", ...awkward]);
    expect(stdout).toBe(`${awkward.join("\n")}\nobject\n`);
    expect((await jvm.run([PROBE, "arguments"], { options: ["-Dprobe=call"] })).stdout).toBe("call\n");
  });

  test("keeps accents in arguments where no locale is set", async () => {
    const { stdout } = await jvm.run([PROBE, "arguments", "café"], {
      env: { PATH: process.env.PATH },
      options: undefined,
    });
    expect(stdout).toBe("café\nobject\n");
  });

  test("does not deadlock on large input and output", async () => {
    const stdin = "naïve 🦉\n".repeat(1_000_000);
    const { stdout, stderr } = await jvm.run([PROBE, "copy"], { stdin });
    expect([stdout === stdin, stderr === stdin]).toEqual([true, true]);
  });

  test("reads and writes files, and drops a stream", async () => {
    const folder = scratch({ in: "owl" });
    const files = { stdin: { file: join(folder, "in") }, stdout: { file: join(folder, "out") } };
    expect(await jvm.run([PROBE, "copy"], { ...files, stderr: "ignore" })).toEqual({ stdout: "", stderr: "" });
    expect(readFileSync(join(folder, "out"), "utf8")).toBe("owl");
  });

  test("merges standard error in order", async () => {
    expect(await jvm.run([PROBE, "alternate", "0"], { stderr: "stdout" })).toEqual({ stdout: "012345", stderr: "" });
    const failing = jvm.run([PROBE, "alternate", "7"], { stderr: "stdout" });
    await expect(failing).rejects.toMatchObject({ exitCode: 7, stderr: "012345" });
  });

  test("a failing class gives its code and the end of standard error", async () => {
    const error = await jvm.run([PROBE, "fail"], { stdin: "x".repeat(1e6), stderr: "ignore" }).catch((one) => one);
    expect(error).toBeInstanceOf(ExitError);
    expect(error).toMatchObject({
      code: "JAVA_FAILED",
      exitCode: 1,
      message: expect.stringContaining("the real cause"),
    });
    expect(error.message.length).toBeLessThan(5000);
    await expect(java(["NoSuchClass"], { classpath: [scratch()] })).rejects.toThrow(/Could not find or load/);
  });

  test("what keeps it from starting is an error", async () => {
    await expect(java(["-version"], { bin: scratch() })).rejects.toMatchObject({ code: "NOT_FOUND" });
    await expect(java(["-version"], { cwd: join(scratch(), "none") })).rejects.toMatchObject({ code: "JAVA_FAILED" });
    await expect(java(["-version"], { signal: AbortSignal.abort() })).rejects.toMatchObject({ code: "ABORTED" });
    await expect(java(["x".repeat(3e6)])).rejects.toThrow("arguments are too long");
    await expect(java(["Main"], "lib" as never)).rejects.toThrow("{ classpath }");
    await expect(java("-version" as never)).rejects.toMatchObject({ code: "INVALID_ARGUMENT" });
  });

  test("a time limit stops it", async () => {
    await expect(jvm.run([PROBE, "hang"], { timeout: 300 })).rejects.toMatchObject({ code: "TIMED_OUT" });
  });
});

describe("the running process", () => {
  test("answers line by line", async () => {
    const running = jvm.spawn([PROBE, "copy"]);
    running.stdin!.write("ping\n");
    expect(String(await once(running.stdout!, "data"))).toBe("ping\n");
    running.stdin!.end();
    await running.finished;
    expect(await text(running.stderr!)).toBe("ping\n");
  });

  test("can merge its streams, which may be read after its end", async () => {
    const running = jvm.spawn([PROBE, "alternate", "0"], { stderr: "stdout" });
    await running.finished;
    expect([...(await text(running.stdout!))].sort().join("")).toBe("012345");
  });

  test("can be stopped while it waits for its output to be read", async () => {
    const running = jvm.spawn([PROBE, "copy"], { stdin: "x".repeat(9e6), stderr: "stdout" });
    await expect.poll(() => running.stdout!.readableLength, { timeout: 30_000 }).toBeGreaterThanOrEqual(2 ** 20);
    running.kill();
    await expect(running.finished).rejects.toMatchObject({ code: "ABORTED" });
  });

  test("is stopped by a signal, with what it started", async () => {
    const controller = new AbortController();
    const running = jvm.spawn([PROBE, "hang"], { signal: controller.signal });
    const pids = [running.pid, Number(await once(running.stdout!, "data"))];
    expect(pids.map(isRunning)).toEqual([true, true]);
    controller.abort();
    await expect(running.finished).rejects.toMatchObject({ code: "ABORTED" });
    await expect.poll(() => pids.filter(isRunning)).toEqual([]);
  });

  test("does not outlive an interrupted parent", async () => {
    const script = `import { spawnJava } from "./src/external/index.ts";
      spawnJava([${JSON.stringify(PROBE)}, "hang"], { stdout: "inherit" });`;
    const parent = spawn(process.execPath, ["--import=tsx", "--input-type=module", "--eval", script], { cwd: ROOT });
    const grandchild = Number(await once(parent.stdout, "data"));
    parent.kill("SIGINT");
    await expect.poll(() => isRunning(grandchild), { timeout: 10_000 }).toBe(false);
  });
});

test("OpenNLP's tags come back aligned, and go straight into evaluation", async () => {
  const corpus = loadCorpus("conll2000", { paths: [dataPath("nltk_data")] }).taggedSents("train.txt");
  const [train, gold] = [corpus.slice(0, 300).toArray(), corpus.slice(300, 400).toArray()];
  const tagger = new OpenNlpTagger(await trainOpenNlp(train, scratch()), { env: { ...process.env, LC_ALL: "C" } });

  const awkward = [
    ["snake_case", "_", "New York", "a\nb", "no\u00a0break", "café", "🦉", "\ud800", "the"],
    [],
    ["x_NN"],
  ];
  const tagged = await tagger.tagSents([...awkward, ...gold.map(untag)]);
  expect(tagged.slice(0, 3).map(untag)).toEqual(awkward);
  expect(tagged[0].at(-1)).toEqual(["the", "DT"]);
  expect(evaluateTags(tagged.slice(3), gold).accuracy()).toBeGreaterThan(0.8);
  const { first, second } = compareTaggers(tagged.slice(3), UnigramTagger.train(train), gold);
  expect(first.accuracy()).toBeGreaterThan(second.accuracy());

  await expect(tagger.tag(["a"], { timeout: 1 })).rejects.toMatchObject({ code: "TIMED_OUT" });
  await expect(tagger.tag(["a", ""])).rejects.toThrow("token 1 of sentence 0");
  await expect(new OpenNlpTagger(PROBE).tag(["a"])).rejects.toBeInstanceOf(ExitError);
});
