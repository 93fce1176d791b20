export type { TreeJson } from "./json.ts";
export type { ChomskyNormalFormOptions, CollapseUnaryOptions, UnChomskyNormalFormOptions } from "./normal-form.ts";
export type { TreePosition, TreePositionOptions, TreeSpan } from "./positions.ts";
export type { TreeFormatOptions } from "./print.ts";
export { Nonterminal, Production } from "./production.ts";
export type { TreeReadOptions } from "./read.ts";
export type { TreeSvgOptions } from "./svg.ts";
export type { TreeArtOptions } from "./text-art.ts";
export { Tree } from "./tree.ts";
