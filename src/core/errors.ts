/** Where a fault lies and what caused it. Lines and columns count from 1. */
export interface ErrorDetails {
  readonly value?: unknown;
  readonly file?: string | undefined;
  readonly line?: number | undefined;
  readonly column?: number | undefined;
  readonly cause?: unknown;
}

/** The base of every error that syntagma throws. */
export class SyntagmaError extends Error {
  override readonly name: string = "SyntagmaError";
  /** A stable identifier of the kind of fault, such as `INVALID_ARGUMENT`. */
  readonly code: string;
  /** What is wrong and what to do about it: the message without its position. */
  readonly reason: string;
  /** The offending value, if there is one. */
  readonly value: unknown;
  /** The file that holds the fault, if it is known. */
  file: string | undefined;
  /** The line of the fault, from 1. */
  line: number | undefined;
  /** The column of the fault, from 1, in UTF-16 code units. */
  readonly column: number | undefined;

  constructor(code: string, reason: string, details: ErrorDetails = {}) {
    super(formatPlace(details) + reason, details.cause === undefined ? undefined : { cause: details.cause });
    this.code = code;
    this.reason = reason;
    this.value = details.value;
    this.file = details.file;
    this.line = details.line;
    this.column = details.column;
  }
}

/** The prefix of a message about a place: `file:3:7: `, `line 3, column 7: ` or nothing. */
export function formatPlace({ file, line, column }: ErrorDetails): string {
  if (file !== undefined) return `${[file, line, column].filter((part) => part !== undefined).join(":")}: `;
  if (line === undefined) return "";
  return column === undefined ? `line ${line}: ` : `line ${line}, column ${column}: `;
}

/**
 * Runs `read` on text that was cut from a larger source, and moves any error that it throws to its place in that
 * source. `line` is the source's line on which the text starts. An error that already names a file is left alone.
 */
export function within<T>(source: { readonly file?: string | undefined; readonly line?: number }, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof SyntagmaError && error.file === undefined) {
      error.file = source.file;
      if (source.line !== undefined) error.line = source.line + (error.line ?? 1) - 1;
      error.message = formatPlace(error) + error.reason;
    }
    throw error;
  }
}

/** A value as a message shows it: on one line, and cut short if it is long. */
export function show(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  if (Array.isArray(value)) return `an array of ${value.length}`;
  if (typeof value === "function") return "a function";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}
