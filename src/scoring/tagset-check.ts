import { show } from "../core/errors.ts";
import type { ConfusionMatrix } from "../metrics/confusion-matrix.ts";
import { unnamed } from "../tag/conventions.ts";
import type { Tag } from "../tag/tagging.ts";
import type { Notes } from "./notes.ts";

/**
 * Warns if the gold data seems to be in another tagset than the system: each side must use, for a good share of the
 * words, tags that the other never does. `listed` are the tags that the system could have given.
 */
export function checkTagsets({ margins }: ConfusionMatrix<Tag>, listed: readonly string[], notes: Notes): void {
  const foreign = strangers(margins.reference, [...margins.test.keys(), ...listed]);
  const isForeign = foreign.share > 0.5 || (foreign.share > 0.1 && foreign.tags.length >= 3);
  const extra = strangers(margins.test, [...margins.reference.keys()]);
  if (!isForeign || extra.share < 0.05) return;
  const some = (tags: readonly Tag[]) => tags.slice(0, 4).map(show).join(", ");
  notes.warn(
    `The gold data seems to be in another tagset than the tagger: ${Math.round(100 * foreign.share)}% of its words have ` +
      `tags that the tagger never gives (${some(foreign.tags)}), which gives ${some(extra.tags)} instead. The scores ` +
      "mean little. Convert Penn tags with the option tagset, choose CoNLL-U's other column with tagColumn, or train on this tagset.",
  );
}

/** The tags that are not among `others`: their share of the words, and which they are, the commonest first. */
function strangers(counts: ReadonlyMap<Tag, number>, others: readonly Tag[]): { share: number; tags: Tag[] } {
  const familiar = new Set(others.map((tag) => tag && unnamed(tag)));
  const tagged = [...counts].filter(([tag]) => tag !== null);
  const strange = tagged.filter(([tag]) => !familiar.has(unnamed(tag!))).sort((a, b) => b[1] - a[1]);
  const total = (rows: typeof tagged) => rows.reduce((sum, [, count]) => sum + count, 0);
  return { share: total(strange) / Math.max(1, total(tagged)), tags: strange.map(([tag]) => tag) };
}
