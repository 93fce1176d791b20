#!/usr/bin/env node
import { processIo } from "./io.ts";
import { run } from "./main.ts";

run(process.argv.slice(2), processIo()).then((code) => {
  process.exitCode = code;
});
