// Reads commands, one a line, and prints what each does to the house: npx tsx examples/home-automation/main.ts
import { createInterface } from "node:readline";
import { House } from "./house.ts";

const house = new House();
const lines = createInterface({ input: process.stdin, output: process.stdout, terminal: process.stdin.isTTY ?? false });
const prompt = () => process.stdin.isTTY && lines.prompt();

prompt();
for await (const line of lines) {
  if (line.trim() !== "") console.log(house.obey(line));
  prompt();
}
