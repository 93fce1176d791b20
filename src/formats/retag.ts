import { NO_VALUE } from "../chunk/conll-text.ts";
import { SyntagmaError } from "../core/errors.ts";
import type { CorpusSentence } from "../sentence/sentence.ts";
import { type Tagset, tagMapper, uposToUniversal } from "../tag/tagsets.ts";
import { Tree } from "../tree/tree.ts";
import { fold } from "../tree/walk.ts";
import { conlluWords, isWord } from "./conllu.ts";

/** What is to be done to a source's tags. */
export interface Retagging {
  readonly source?: Tagset | undefined;
  readonly target?: string | undefined;
  readonly upperCase?: boolean | undefined;
}

/** The function that gives a tag its new form, or `undefined` if tags stay as they are. */
export function tagConverter({ source, target, upperCase }: Retagging): ((tag: string) => string) | undefined {
  if (target === undefined && !upperCase) return undefined;
  if (target !== undefined && source === undefined) {
    const remedy = 'Name it with the reader\'s tagset, such as "en-ptb".';
    throw new SyntagmaError("UNKNOWN_TAGSET", `Tags cannot be mapped from a tagset that is not known. ${remedy}`);
  }
  const map = target === undefined ? undefined : tagMapper(source!, target);
  const converted = new Map<string, string>();
  return (tag) => {
    let result = converted.get(tag);
    if (result === undefined) {
      const cased = upperCase ? tag.toUpperCase() : tag;
      result = map?.(cased) ?? cased;
      converted.set(tag, result);
    }
    return result;
  };
}

/** The sentence with other tags, in its tree and its CoNLL-U rows as well. */
function withTags(sentence: CorpusSentence, tags: readonly (string | null)[]): CorpusSentence {
  const { tree, conllu } = sentence;
  let [leaf, word] = [0, 0];
  const relabel = (node: Tree, children: (Tree | string)[]) => {
    const isTag = children.length === 1 && typeof children[0] === "string";
    return new Tree(isTag ? (tags[leaf - 1] ?? node.label) : node.label, children);
  };
  const count = (text: string) => {
    leaf++;
    return text;
  };
  const tokens = conllu?.tokens.map((token) => (isWord(token) ? { ...token, xpos: tags[word++] ?? NO_VALUE } : token));
  return {
    ...sentence,
    tags,
    tree: tree && fold<string, string, Tree, string>(tree, count, relabel),
    conllu: conllu && { ...conllu, tokens: tokens! },
  };
}

/** The function that gives a sentence its new tags. CoNLL-U needs no source tagset: its UPOS column gives universal tags. */
export function retagger(retagging: Retagging): (sentence: CorpusSentence) => CorpusSentence {
  const mayUseUpos = retagging.source === undefined && retagging.target === "universal";
  let convert = mayUseUpos ? undefined : tagConverter(retagging);
  return (sentence) => {
    if (mayUseUpos && sentence.conllu !== undefined) {
      return withTags(
        sentence,
        conlluWords(sentence.conllu).map(({ upos }) => uposToUniversal(upos)),
      );
    }
    convert ??= tagConverter(retagging);
    if (convert === undefined || sentence.tags === undefined) return sentence;
    return withTags(
      sentence,
      sentence.tags.map((tag) => (tag === null ? null : convert!(tag))),
    );
  };
}
