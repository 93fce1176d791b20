export { type ErrorDetails, SyntagmaError } from "./errors.ts";
export { ReadError, readInt, readNumber, readString } from "./literals.ts";
export type { TaggedToken, TaggedTokens, Tokens } from "./tokens.ts";
export type { Progress } from "./training.ts";
