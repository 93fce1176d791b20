import { type Command, Option } from "commander";
import { SyntagmaError, within } from "../../core/errors.ts";
import type { Savable } from "../../core/model.ts";
import { readModelFile } from "../../core/model-file.ts";
import { readFileBytes } from "../../corpus/files.ts";
import { formatLabel } from "../../metrics/confusion-matrix.ts";
import { formatColumns } from "../../metrics/score-text.ts";
import type { Findings } from "../../scoring/task.ts";
import { formatBrillRules } from "../../tag/brill/rule-text.ts";
import { type BrillExplanation, BrillTagger } from "../../tag/brill/tagger.ts";
import { wordTokenize } from "../../tokenize/tokenize.ts";
import type { Cli } from "../cli.ts";
import { formatOutline, outlineOf } from "../inspecting/outline.ts";
import { loadWithStandIns } from "../inspecting/stand-ins.ts";
import { addExamples, formatOption, outOption } from "../options.ts";

interface Flags {
  readonly format: "text" | "json";
  readonly out?: string;
  readonly rules?: boolean;
  readonly templates?: boolean;
  readonly explain?: string;
}

export function define(command: Command, cli: Cli): void {
  const brillOptions = [
    new Option("--rules", "write its rules, to edit and hand to `train tagger --rules`"),
    new Option("--templates", "rank its templates by the errors that they mended").conflicts(["rules", "format"]),
    new Option("--explain <sentence>", "show which rule changes which tag").conflicts(["rules", "templates"]),
  ];
  command
    .argument("<model>", "a model file")
    .addOption(formatOption(["text", "json"]))
    .addOption(outOption());
  for (const option of brillOptions) command.addOption(option.helpGroup("For a Brill tagger:"));
  addExamples(command, "syntagma inspect tagger.model", 'syntagma inspect brill.model --explain "We plan to fish."');
  command.action((path: string, flags: Flags) => {
    const bytes = within({ file: path }, () => readFileBytes(path));
    const { model, missing } = loadWithStandIns(path, bytes);
    const { text, json } = inspect(model, path, bytes, flags);
    if (missing.length > 0) cli.note(`To run, this model needs code of your own: ${missing.join(", ")}.`);
    return cli.output(flags.out, (out) => out.line(flags.format === "json" ? JSON.stringify(json) : text.trimEnd()));
  });
}

function inspect(model: Savable, file: string, bytes: Uint8Array, { rules, templates, explain }: Flags): Findings {
  if (!rules && !templates && explain === undefined) {
    const outline = outlineOf(model, readModelFile(bytes));
    return { text: formatOutline(outline), json: outline };
  }
  if (!(model instanceof BrillTagger)) {
    const reason = `The file holds a ${model.constructor.name}. --rules, --templates and --explain are for a BrillTagger.`;
    throw new SyntagmaError("MODEL_WRONG_KIND", reason, { file });
  }
  if (rules) return { text: formatBrillRules(model.rules()), json: model.rules() };
  if (explain === undefined) return { text: model.formatTemplateStatistics(), json: {} };
  const explanation = model.explain(wordTokenize(explain));
  return { text: formatExplanation(explanation), json: explanation };
}

/** A row for each word, and a further one for each change after its first. */
function formatExplanation({ initial, changes, tagged }: BrillExplanation): string {
  const rows = initial.flatMap(([word, tag], i) => {
    const own = changes.filter(({ index }) => index === i).map(({ rule, ruleIndex }) => `${ruleIndex + 1}. ${rule}`);
    const [first = "", ...later] = own;
    return [[word, formatLabel(tag), formatLabel(tagged[i]![1]), first], ...later.map((rule) => ["", "", "", rule])];
  });
  return formatColumns([["Word", "Initial", "Final", "Rules"], ...rows], "llll");
}
