import { COMPILED_KERNELS } from "./compiled.ts";
import { type Kernels, type Machine, PAGE_BYTES } from "./kernels.ts";
import { PlainMachine } from "./plain-kernels.ts";

declare const WebAssembly: {
  readonly Module: new (bytes: Uint8Array) => object;
  readonly Instance: new (module: object) => { readonly exports: Machine };
};

/** The compiled kernels, or else the plain ones: a page's policy may forbid WebAssembly, and an old engine lacks SIMD. */
function bestMachine(): Machine {
  try {
    const bytes = Uint8Array.from(atob(COMPILED_KERNELS), (char) => char.charCodeAt(0));
    return new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports;
  } catch {
    return new PlainMachine();
  }
}

const CACHE_LINE = 64;

/** The memory that kernels work on, handed out as a stack. A view of it is good until the next allocation. */
export class Memory {
  readonly kernels: Kernels;
  /** The first free address. Setting it back frees all that was allocated since. Address 0 is never handed out. */
  top: number = CACHE_LINE;
  readonly #machine: Machine;
  #buffer: ArrayBuffer;

  constructor(machine: Machine = bestMachine()) {
    this.kernels = this.#machine = machine;
    this.#buffer = machine.memory.buffer;
  }

  /** The address of room for `length` floats, whose content is left over from earlier use. */
  allocate(length: number): number {
    const at = this.top;
    this.top += Math.ceil((4 * length) / CACHE_LINE) * CACHE_LINE;
    const size = this.#buffer.byteLength;
    if (this.top > size) {
      this.#machine.memory.grow(Math.ceil(Math.max(this.top - size, size / 8) / PAGE_BYTES));
      this.#buffer = this.#machine.memory.buffer;
    }
    return at;
  }

  zeros(length: number): number {
    const at = this.allocate(length);
    this.floats(at, length).fill(0);
    return at;
  }

  /** The address of a copy of a list of row numbers. */
  indices(rows: ArrayLike<number>): number {
    const at = this.allocate(rows.length);
    new Int32Array(this.#buffer, at, rows.length).set(rows);
    return at;
  }

  floats(at: number, length: number): Float32Array {
    return new Float32Array(this.#buffer, at, length);
  }

  /** Runs `work`, and frees what it allocated. */
  scoped<T>(work: () => T): T {
    const { top } = this;
    try {
      return work();
    } finally {
      this.top = top;
    }
  }
}
