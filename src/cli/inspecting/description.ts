/** What a user wants to know of a model: `{ contexts: 45 }` is printed as `contexts  45`, and a list with its length. */
export type Facts = Readonly<Record<string, number | string | readonly string[]>>;

/** What `inspect` says of a model. */
export interface Description {
  readonly facts: Facts;
  /** The models inside it by their role, such as `backoff`. */
  readonly parts?: Readonly<Record<string, object | null>>;
}
