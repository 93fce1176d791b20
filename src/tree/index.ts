export type { TreeFormatOptions } from "./print.ts";
export { Nonterminal, Production } from "./production.ts";
export type { TreeReadOptions } from "./read.ts";
export { Tree } from "./tree.ts";
