export type { Suggestion } from "../parse/typed/completion.ts";
export { CooperStore } from "./cooper-store.ts";
export type { MeaningData } from "./data.ts";
export { type InterpretOptions, interpret, type Reading } from "./interpret.ts";
export { Interpreter, type InterpreterOptions, type ReadingPart, type TypedReading } from "./interpreter.ts";
