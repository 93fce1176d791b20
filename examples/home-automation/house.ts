import { readFileSync } from "node:fs";
import { Expression, FeatureChartParser, FeatureGrammar, formatDiagnosis, Model, Valuation } from "syntagma";

const read = (name: string) => readFileSync(new URL(name, import.meta.url), "utf8");

/** A house whose devices obey commands in English. */
export class House {
  /** The state of each device that has been given one: on, off, open or closed. */
  readonly states: Map<string, string> = new Map();
  readonly #parser = new FeatureChartParser(FeatureGrammar.fromString(read("commands.fcfg")));
  readonly #model: Model;

  constructor() {
    const valuation = Valuation.fromString(read("house.val"));
    this.#model = new Model(valuation.domain, valuation);
  }

  /** Carries out a command, and says what changed or why nothing did. */
  obey(command: string): string {
    const forest = this.#parser.parse(command.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []);
    const label = forest.first()?.label;
    if (label === undefined) return formatDiagnosis(forest.diagnosis()!);
    if (forest.count() > 1n) return "That can be taken in more than one way.";

    // The meaning is a property of devices, such as \x.(lamp(x) & green(x)). The model knows which have it.
    const description = (label.get("SEM") as Expression).applyTo(Expression.fromString("d"));
    const devices = [...this.#model.satisfiers(description.simplify(), "d")];
    if (devices.length === 0) return "There is no such device.";
    if (devices.length > 1 && !label.get("ALL")) return `Which one: ${devices.join(" or ")}?`;

    const state = String(label.get("ACTION"));
    for (const device of devices) this.states.set(device, state);
    return devices.map((device) => `${device} is now ${state}.`).join("\n");
  }
}
