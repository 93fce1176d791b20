// What the jobs have in common.

import { loadEnglish, type Stage } from "syntagma/english";

/** What a job is doing, and how much of that is done, from 0 to 1. */
export interface Step {
  readonly label: string;
  readonly share?: number;
  readonly isDownload?: boolean;
}

export type OnProgress = (step: Step) => void;

/** `text.slice(start, end)` of a grammar. */
export interface Stretch {
  readonly start: number;
  readonly end: number;
}

/** Something wrong in a grammar. */
export interface Problem extends Stretch {
  readonly severity: "error" | "warning";
  readonly message: string;
}

/** Which page of a long list is shown, from 0. */
export interface Paging {
  readonly page: number;
  readonly size: number;
  readonly total: number;
}

/** One page of `items`: the one that is wanted, or else the last. */
export function pageOf<Item>(items: readonly Item[], wanted: number, size: number): [Item[], Paging] {
  const page = Math.max(0, Math.min(wanted, Math.ceil(items.length / size) - 1));
  return [items.slice(page * size, (page + 1) * size), { page, size, total: items.length }];
}

const loaded = new Set<Stage>();

/** Fetches those of the stages' models that this worker lacks, and then says that `next` has begun. */
export async function loadModels(stages: readonly Stage[], next: string, onProgress: OnProgress): Promise<void> {
  if (!stages.every((stage) => loaded.has(stage))) onProgress({ label: "Fetching models", isDownload: true });
  await loadEnglish({
    stages,
    onProgress({ done, total }) {
      onProgress({ label: `Fetching ${(total / 1e6).toFixed(1)} MB of models`, share: done / total, isDownload: true });
    },
  });
  for (const stage of stages) loaded.add(stage);
  onProgress({ label: next });
}
