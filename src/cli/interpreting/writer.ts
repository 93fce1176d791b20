import { SyntagmaError, within } from "../../core/errors.ts";
import { readTextFile } from "../../corpus/files.ts";
import type { FeatureGrammar } from "../../grammar/features/grammar.ts";
import { formatPlain } from "../../grammar/features/print.ts";
import { isSequence } from "../../grammar/features/value.ts";
import type { SemanticValue } from "../../logic/evaluation.ts";
import type { Expression } from "../../logic/expression.ts";
import { Model } from "../../logic/model.ts";
import { Valuation } from "../../logic/valuation.ts";
import { formatCount } from "../../metrics/score-text.ts";
import { loadGrammar } from "../../node/grammar-files.ts";
import { formatAmbiguities } from "../../parse/ambiguity.ts";
import type { Reading } from "../../semantics/interpret.ts";
import type { AnnotatingFlags, Annotator, InputSentence } from "../annotating/annotator.ts";
import type { Reporter } from "../cli.ts";
import { firstOf } from "../parsing/analysers.ts";
import { failureReporter, reportOn, wordsFor } from "../parsing/grammar-input.ts";
import { type Analysis, type AnalysisFlags, analyser } from "./analysis.ts";

export const FORMULA_FORMATS = ["text", "unicode", "latex", "jsonl"] as const;

/** The most readings of a sentence that are printed unless `--max` says otherwise. */
export const DEFAULT_READINGS = 100;

export interface InterpretFlags extends AnnotatingFlags<(typeof FORMULA_FORMATS)[number]>, AnalysisFlags {
  readonly grammar: string;
  readonly grammarEncoding?: string | undefined;
  readonly valuation?: string | undefined;
  readonly maxTrees: number;
  readonly maxWitnesses: number;
  readonly maxSteps?: number | undefined;
  readonly ambiguities: number;
}

/** What a model makes of a formula. */
interface Verdict {
  readonly value: boolean | string;
  /** The bindings that make an existential formula true. */
  readonly witnesses: readonly Record<string, string>[];
  readonly hasMoreWitnesses: boolean;
}

/** Writes the readings of each sentence, and tells standard error of those that have none or several. */
export class ReadingWriter implements Annotator {
  readonly #flags: InterpretFlags;
  readonly #grammar: FeatureGrammar;
  readonly #analyse: ReturnType<typeof analyser>;
  readonly #model: Model | undefined;
  readonly #reportFailure: ReturnType<typeof failureReporter>;

  /** Reads the grammar, and the lists and the valuation if there are any. */
  constructor(flags: InterpretFlags) {
    const { grammar, grammarEncoding: encoding, valuation: file } = flags;
    this.#flags = flags;
    this.#grammar = loadGrammar(grammar, { format: "fcfg", encoding }) as FeatureGrammar;
    this.#analyse = analyser(this.#grammar, flags);
    const valuation = file === undefined ? undefined : within({ file }, () => Valuation.fromString(readTextFile(file)));
    this.#model = valuation && new Model(valuation.domain, valuation);
    this.#reportFailure = failureReporter(grammar, { encoding, isTyped: flags.asTyped });
  }

  begin(_: unknown, reporter: Reporter): void {
    for (const { message, line } of this.#model?.valuation.warnings ?? []) {
      reporter.warn(message, { file: this.#flags.valuation, line });
    }
  }

  *render(given: InputSentence, reporter: Reporter): Generator<string> {
    const { max, format } = this.#flags;
    try {
      // One more than is printed by default shows that there are more.
      const analysis = this.#analyse(given, max ?? DEFAULT_READINGS + 1);
      const readings = analysis.readings.slice(0, max ?? DEFAULT_READINGS);
      const warn = (message: string) => reporter.warn(message, { file: given.file, line: given.line });
      for (const { warning } of readings) if (warning !== null) warn(warning);
      if (format === "jsonl") yield this.#record({ ...analysis, readings }, warn);
      else yield `${readings.map((reading) => this.#line(reading, warn)).join("\n")}\n`;
      this.#explain({ ...given, words: analysis.forest.tokens }, analysis, reporter);
    } catch (error) {
      if (!(error instanceof SyntagmaError)) throw error;
      const sentence = { ...given, words: wordsFor(this.#grammar, given) };
      yield `${format === "jsonl" ? JSON.stringify({ tokens: sentence.words, error: error.reason }) : ""}\n`;
      reportOn(sentence, "no reading", error.reason, reporter);
      reporter.fail();
    }
  }

  #verdict(formula: Expression | null, warn: (message: string) => void): Verdict | undefined {
    if (this.#model === undefined || formula === null) return undefined;
    const { maxWitnesses, maxSteps } = this.#flags;
    try {
      const value = this.#model.satisfy(formula, undefined, { maxSteps });
      const search = value === true ? this.#model.witnesses(formula, undefined, { maxSteps }) : [];
      const found = [...firstOf(search, maxWitnesses + 1)];
      return {
        value: typeof value === "boolean" ? value : formatSemanticValue(value),
        witnesses: found
          .slice(0, maxWitnesses)
          .flatMap((bindings) => (bindings.size > 0 ? [Object.fromEntries(bindings)] : [])),
        hasMoreWitnesses: found.length > maxWitnesses && found[0]!.size > 0,
      };
    } catch (error) {
      if (!(error instanceof SyntagmaError) || error.code === "LIMIT_EXCEEDED") throw error;
      warn(error.reason);
      return { value: "undefined", witnesses: [], hasMoreWitnesses: false };
    }
  }

  /** The meaning, and after tabs its value in the model and each witness. */
  #line({ meaning, formula }: Reading, warn: (message: string) => void): string {
    const { format } = this.#flags;
    const text = format === "unicode" ? formula?.toUnicode() : format === "latex" ? formula?.toLatex() : undefined;
    const columns = [text ?? formatPlain(meaning)];
    const verdict = this.#verdict(formula, warn);
    if (verdict !== undefined) {
      const witnesses = verdict.witnesses.map((bindings) =>
        Object.entries(bindings)
          .map((pair) => pair.join("="))
          .join(" "),
      );
      columns.push(String(verdict.value), ...witnesses, ...(verdict.hasMoreWitnesses ? ["…"] : []));
    }
    return columns.join("\t");
  }

  #record({ forest, readings, text }: Analysis, warn: (message: string) => void): string {
    const ambiguities = readings.length > 1 ? forest.ambiguities({ max: this.#flags.ambiguities }) : [];
    const head = JSON.stringify({
      text,
      tokens: forest.tokens,
      count: String(forest.count()),
      diagnosis: forest.diagnosis() ?? undefined,
      ambiguities: ambiguities.length > 0 ? ambiguities : undefined,
    });
    // A formula writes its own JSON, since it may be too deep for JSON.stringify.
    const items = readings.map((reading) => {
      const { meaning, formula, warning } = reading;
      const verdict = this.#verdict(formula, warn);
      const fields = {
        meaning: formatPlain(meaning),
        items: isSequence(meaning) ? meaning.items.map(formatPlain) : undefined,
        warning: warning ?? undefined,
        ...verdict,
        ...("parts" in reading && {
          value: reading.value,
          truth: verdict?.value,
          start: reading.start,
          end: reading.end,
          parts: reading.parts,
        }),
      };
      return `${JSON.stringify(fields).slice(0, -1)},"formula":${formula?.formatJson() ?? null}}`;
    });
    return `${head.slice(0, -1)},"readings":[${items}]}\n`;
  }

  #explain(sentence: InputSentence, { forest, readings, text }: Analysis, reporter: Reporter): void {
    const found = readings.length;
    const { max, maxTrees, ambiguities } = this.#flags;
    const diagnosis = forest.diagnosis();
    if (diagnosis !== null) {
      this.#reportFailure(sentence, diagnosis, reporter);
      reporter.fail();
      return;
    }
    const trees = forest.count();
    const isCut = found === (max ?? DEFAULT_READINGS + 1) && trees > 1;
    // Typed readings are ranked, so the first alone is an answer.
    if (found === 1 && (text !== undefined || (!isCut && trees <= maxTrees))) return;
    const details = [formatAmbiguities(sentence.words, forest.ambiguities({ max: ambiguities }))].filter(Boolean);
    if (trees === 1n) details.push("It has one tree, whose quantifiers can take scope in several orders.");
    if (max === undefined && found > DEFAULT_READINGS)
      details.push(`Only ${DEFAULT_READINGS} readings were printed. For more, give --max.`);
    else if (!isCut && trees > maxTrees)
      details.push(`Only ${maxTrees} trees were looked at. For more, give --max-trees.`);
    const finding = isCut || trees > maxTrees ? `${trees} trees` : formatCount(found, "reading");
    if (details.length > 0) reportOn(sentence, finding, details.join("\n"), reporter);
  }
}

/** An individual, a relation, or for a question such as `\x.bark(x)` the individuals of which it is true. */
function formatSemanticValue(value: Exclude<SemanticValue, boolean>): string {
  if (!(value instanceof Map)) return String(value);
  const parts = [...value]
    .filter(([, result]) => result !== false)
    .map(([name, result]) => (typeof result === "boolean" ? name : `${name}: ${formatSemanticValue(result)}`));
  return `{${parts.join(", ")}}`;
}
