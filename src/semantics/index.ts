export { CooperStore } from "./cooper-store.ts";
export { type InterpretOptions, interpret, type Reading } from "./interpret.ts";
