import type { ModelKind } from "../core/model.ts";
import type * as Later from "./later-kinds.ts";

/** Node loads the later kinds when a file first needs one. The build puts their module beside this one. */
export function laterKind(name: string): ModelKind | undefined {
  const require = process.getBuiltinModule("node:module").createRequire(import.meta.url);
  return (require("./later-kinds.js") as typeof Later).laterKind(name);
}
