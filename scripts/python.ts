import { execFileSync } from "node:child_process";
import { dataPath } from "./data.ts";

const PRELUDE = "import json, sys, nltk\ndata = json.load(sys.stdin)\n";
const EPILOGUE = "\njson.dump(result, sys.stdout)\n";

/**
 * Runs Python source under Debian's interpreter with `nltk` imported. The source finds `data` in a variable of that
 * name and leaves its answer in `result`; both travel as JSON.
 */
export function nltk<Result>(source: string, data: unknown = null): Result {
  const output = execFileSync("/usr/bin/python3", ["-c", PRELUDE + source + EPILOGUE], {
    input: JSON.stringify(data),
    env: { ...process.env, NLTK_DATA: dataPath("nltk_data"), PYTHONHASHSEED: "0", PYTHONUTF8: "1" },
    encoding: "utf8",
    maxBuffer: 2 ** 29,
  });
  return JSON.parse(output) as Result;
}
