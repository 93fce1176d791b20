import { invalidArgument } from "./arguments.ts";
import { ownCopy } from "./memory.ts";
import { SymbolTable } from "./symbols.ts";
import { TupleTable } from "./tuple-table.ts";

/** Far deeper than any n-gram of tagged words. It is there so that a cyclic array ends in an error. */
const MAX_DEPTH = 32;

/** The code of what the table has not seen. */
const UNSEEN = -1;
const EMPTY_TUPLE = 0;

/** An object that is compared by value, such as a tree, a production or a formula. */
interface Value {
  equals(other: unknown): boolean;
  key?(): string;
}

const isValue = (sample: unknown): sample is Value =>
  typeof sample === "object" && typeof (sample as Partial<Value> | null)?.equals === "function";

/**
 * Numbers distinct samples 0, 1, 2, … in order of first sight. Arrays are equal if their items are, objects with an
 * `equals` method are asked, and all else is compared as in a `Map`.
 */
export class SampleTable<Sample> {
  /** Every sample, indexed by its number. */
  readonly samples: Sample[] = [];
  readonly #primitiveIds = new Map<Sample, number>();
  readonly #idsByCode: number[] = [];
  /** Made on first need, since most tables are small and hold only words. */
  #codes: ObjectCodes | undefined;

  /** The number of `sample`, or -1 if it has none. */
  idOf(sample: Sample): number {
    if (typeof sample !== "object") return this.#primitiveIds.get(sample) ?? UNSEEN;
    return this.#idsByCode[this.#codes?.codeOf(sample, false) ?? UNSEEN] ?? UNSEEN;
  }

  /** The number of `sample`, which is given the next one if it is new. */
  intern(sample: Sample): number {
    if (typeof sample === "object") return this.#internObject(sample);
    let id = this.#primitiveIds.get(sample);
    if (id === undefined) {
      id = this.samples.push(ownCopy(sample)) - 1;
      this.#primitiveIds.set(this.samples[id]!, id);
    }
    return id;
  }

  #internObject(sample: Sample): number {
    this.#codes ??= new ObjectCodes();
    const code = this.#codes.codeOf(sample, true);
    while (this.#idsByCode.length <= code) this.#idsByCode.push(UNSEEN);
    if (this.#idsByCode[code] === UNSEEN) this.#idsByCode[code] = this.samples.push(ownCopy(sample)) - 1;
    return this.#idsByCode[code]!;
  }
}

/**
 * Gives equal objects one code, without turning a tuple into a string. Each atom has an odd code, and each tuple an even
 * one, which is found from the codes of its prefix and its last item.
 */
class ObjectCodes {
  readonly #atoms = new SymbolTable<unknown>();
  readonly #pairs = new TupleTable(2);
  readonly #valuesByText = new Map<string, Value[]>();

  /** The code of `sample`. If it is new, it gets one only if the call `adds` it. */
  codeOf(sample: unknown, adds: boolean, depth = 0): number {
    if (!Array.isArray(sample)) {
      const atom = isValue(sample) ? this.#representative(sample, adds) : sample;
      const id = this.#atoms.idOf(atom);
      return 2 * (id === UNSEEN && adds ? this.#atoms.intern(atom) : id) + 1;
    }
    if (depth === MAX_DEPTH) throw invalidArgument("A sample", `nested at most ${MAX_DEPTH} arrays deep`, sample);
    const pairs = this.#pairs;
    let code = EMPTY_TUPLE;
    for (let i = 0; i < sample.length; i++) {
      pairs.key[1] = this.codeOf(sample[i], adds, depth + 1);
      pairs.key[0] = code;
      const pair = adds ? pairs.intern() : pairs.find();
      if (pair === UNSEEN) return UNSEEN;
      code = 2 * pair + 2;
    }
    return code;
  }

  /** The first value seen that equals `value`. */
  #representative(value: Value, adds: boolean): Value {
    const text = typeof value.key === "function" ? value.key() : String(value);
    const alike = this.#valuesByText.get(text) ?? [];
    const known = alike.find((other) => other.equals(value));
    if (known === undefined && adds) this.#valuesByText.set(text, [...alike, value]);
    return known ?? value;
  }
}
