export { deserializeModel, type LoadModelOptions, type ModelClass, serializeModel } from "./serialize.ts";
