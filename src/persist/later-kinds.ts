// The classes that a model file can hold beyond those of kinds.ts. No other module of `persist` imports them, so a
// program that opens no such file neither loads nor bundles their code.
import type { ModelKind } from "../core/model.ts";
import { NeuralModel } from "../network/model.ts";

export const LATER_KINDS: readonly ModelKind[] = [NeuralModel];

/** The class of that name. This is `#later-kinds` in the source; the package has a version for each platform. */
export function laterKind(name: string): ModelKind | undefined {
  return LATER_KINDS.find(({ modelKind }) => modelKind === name);
}
