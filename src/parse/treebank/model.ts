import type { ModelFields, ModelReader } from "../../core/model.ts";
import type { TaggedToken } from "../../core/tokens.ts";
import { HashedWeights } from "../../learn/hashed-weights.ts";
import { PackedLexicon } from "../../learn/lexicon.ts";
import type { Tree } from "../../tree/tree.ts";
import { Actions } from "./actions.ts";
import { Beam, type Guide } from "./beam.ts";
import { StateFeatures } from "./features.ts";
import { encodeTokens } from "./tokens.ts";

/** A wider beam would gain nothing, and cost time with the square of its width. */
export const WIDEST_BEAM = 1024;

/** The search keeps all its states, so a longer run of tokens, which is no sentence, is parsed in pieces of this size. */
const LONGEST_PIECE = 2000;

/** A trained shift-reduce parser of tagged words. */
export class ShiftReduceModel {
  readonly guide: Guide;
  readonly #beam: Beam;

  constructor(guide: Guide) {
    this.guide = guide;
    this.#beam = new Beam(guide);
  }

  parse(tokens: readonly TaggedToken[]): Tree {
    const { actions } = this.guide;
    const parts: Tree[] = [];
    for (let start = 0; start < tokens.length; start += LONGEST_PIECE) {
      const piece = tokens.slice(start, start + LONGEST_PIECE);
      parts.push(actions.buildTree(this.#beam.search(encodeTokens(piece), piece.length), piece));
    }
    return actions.gather(parts);
  }

  toFields(): ModelFields {
    const { actions, kinds, weights, width, reach } = this.guide;
    return {
      actions: actions.labels,
      kinds: kinds.map(({ extractor, precedents }) => ({
        templates: extractor.templates,
        precedents: precedents.toFields(),
      })),
      weights: weights.toFields(),
      width,
      reach,
    };
  }

  static fromFields(fields: ModelReader): ShiftReduceModel {
    const actions = Actions.fromFields(fields.group("actions"));
    const counts = [actions.joinHashes.length, actions.wrapHashes.length];
    const width = fields.integer("width", WIDEST_BEAM);
    const groups = fields.groups("kinds");
    fields.check(width > 0 && groups.length === counts.length, "its parser cannot search");
    const kinds = groups.map((group, kind) => ({
      extractor: new StateFeatures(group.strings("templates"), kind),
      precedents: PackedLexicon.fromFields(group.group("precedents"), counts[kind]!),
    }));
    const weights = HashedWeights.fromFields(fields.group("weights"));
    return new ShiftReduceModel({ actions, kinds, weights, width, reach: fields.integer("reach") });
  }
}
