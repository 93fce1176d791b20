import { formatPercent } from "../../metrics/score-text.ts";
import { BrillTagger } from "../../tag/brill/tagger.ts";
import { ContextTagger } from "../../tag/context-tagger.ts";
import { SequentialBackoffTagger } from "../../tag/sequential.ts";
import { Tagger } from "../../tag/tagger.ts";
import type { Description, Facts } from "./description.ts";

export function describeTagger(model: object): Description | undefined {
  if (!(model instanceof Tagger)) return undefined;
  const tags = [...model.tagset()].sort();
  if (model instanceof BrillTagger) {
    return { facts: { tags, ...brillFacts(model) }, parts: { "initial tagger": model.initialTagger } };
  }
  const facts = { tags, ...(model instanceof ContextTagger && { contexts: model.size() }) };
  return { facts, parts: { backoff: model instanceof SequentialBackoffTagger ? model.backoff : null } };
}

function brillFacts(tagger: BrillTagger): Facts {
  const rules = tagger.rules().map(String);
  const stats = tagger.trainStats();
  if (stats === null) return { rules };
  return {
    templates: stats.templateCount,
    "training words": stats.tokenCount,
    "training accuracy": `${formatPercent(stats.initialAcc)} before the rules, ${formatPercent(stats.finalAcc)} after`,
    rules,
  };
}
