/** A row of CoNLL-U. Every field is the text of its column, `_` included. */
export interface ConlluToken {
  /** `3` for a word, `3-4` for a multiword token, `3.1` for an empty node. */
  readonly id: string;
  readonly form: string;
  readonly lemma: string;
  readonly upos: string;
  readonly xpos: string;
  readonly feats: string;
  readonly head: string;
  readonly deprel: string;
  readonly deps: string;
  readonly misc: string;
}

/** A sentence of CoNLL-U. */
export interface ConlluSentence {
  /** The comment lines, each with its `#`. */
  readonly comments: readonly string[];
  /** Words, multiword tokens and empty nodes, in the order of their rows. */
  readonly tokens: readonly ConlluToken[];
  /** The comment lines that end a file, which only its last sentence can have. */
  readonly trailingComments?: readonly string[] | undefined;
}
