// Chunks from a phrase-structure tree, by the conventions of the CoNLL-2000 shared task (Tjong Kim Sang and Buchholz
// 2000). A chunk is the head word of a phrase with what stands before it. First each phrase absorbs those below it that
// make no chunk of their own; then every run of its own words that holds a head is a chunk.

import type { ChunkSpan } from "../src/chunk/iob.ts";
import type { Tree } from "../src/tree/tree.ts";

interface Word {
  readonly tag: string;
  readonly position: number;
}

interface Phrase {
  readonly label: string;
  readonly parts: readonly Part[];
}

type Part = Word | Phrase;

const CHUNK_TYPES = /^(NP|VP|PP|ADJP|ADVP|SBAR|PRT|CONJP|INTJ|LST)$/;
const PUNCTUATION = /^([,.:()]|``|''|SYM)$/;
const VERB = /^(VB|MD|TO)/;
const NOMINAL = /^(NN|CD|PRP$|POS|\$)/;

const isWord = (part: Part | undefined): part is Word => part !== undefined && "tag" in part;
const isPhrase = (part: Part | undefined, label: RegExp): part is Phrase =>
  part !== undefined && "label" in part && label.test(part.label);
const isContent = (part: Part): part is Word => isWord(part) && !PUNCTUATION.test(part.tag) && part.tag !== "CC";
const isVerb = (part: Part | undefined): boolean => isWord(part) && VERB.test(part.tag);

/** The chunks of a tree whose words each stand under a tag, in order. */
export function chunksOfTree(tree: Tree): ChunkSpan[] {
  const tags: string[] = [];
  const read = ({ label, children }: Tree): Part =>
    typeof children[0] === "string"
      ? { tag: label, position: tags.push(label) - 1 }
      : { label: label.replace(/^WH/, ""), parts: (children as Tree[]).map(read) };
  const spans = chunksBelow(read(tree)).sort((a, b) => a.start - b.start);
  return movePossessives(spans, tags);
}

function chunksBelow(part: Part): ChunkSpan[] {
  if (isWord(part)) return [];
  const label = /^(NML|NAC|QP)$/.test(part.label) ? "NP" : part.label;
  const parts = absorbed({ label, parts: part.parts });
  const own = CHUNK_TYPES.test(label) ? runsOfWords(parts).flatMap((run) => chunkOfRun(run, label, parts)) : [];
  return [...own, ...parts.flatMap(chunksBelow)];
}

/** The parts of a phrase, with those of the phrases that it absorbs in their place. */
function absorbed({ label, parts }: Phrase): readonly Part[] {
  if (label === "VP") return verbGroup(parts);
  if (label === "NP") return withModifiers(withTitle(parts), /^(ADJP|ADVP|UCP|NML|NAC|QP)$/);
  // [PP such as], [PP due to]
  if (label === "PP" && isPhrase(parts[0], /^ADJP$/)) return [...parts[0].parts, ...parts.slice(1)];
  return label === "ADJP" || label === "ADVP" ? withModifiers(parts, /^(ADVP|NML|QP)$/) : parts;
}

/** MASC makes two phrases of a title and a name, where the original treebank has one: [NP spokesman Tom Reed]. */
function withTitle(parts: readonly Part[]): readonly Part[] {
  const [title, name, ...rest] = parts;
  if (!isPhrase(title, /^NP$/) || !isPhrase(name, /^NP$/)) return parts;
  const [first, last] = [title.parts[0], title.parts.at(-1)];
  const isTitle = isWord(last) && /^NNP?$/.test(last.tag) && !(isWord(first) && /^(DT|PRP\$)$/.test(first.tag));
  const isName = name.parts.every((part) => isWord(part) && part.tag === "NNP");
  return isTitle && isName ? [{ label: "NP", parts: [...title.parts, ...name.parts] }, ...rest] : parts;
}

/** Absorbs the modifiers that come before the head: [NP the most volatile form], but [NP something] [ADJP new]. */
function withModifiers(parts: readonly Part[], modifier: RegExp): readonly Part[] {
  const head = parts.findLastIndex((part) => isContent(part) || isPhrase(part, /^(NML|QP)$/));
  const open = (part: Part, nested: RegExp): readonly Part[] =>
    isPhrase(part, nested) ? part.parts.flatMap((inner) => open(inner, modifier)) : [part];
  const lacksNoun = isWord(parts[head]) && /^(DT|PRP\$)$/.test(parts[head].tag) && parts.length === head + 2;
  return parts.flatMap((part, i) => (i <= head || lacksNoun ? open(part, modifier) : [part]));
}

/** Absorbs the verbs that follow straight on, and the adverbs among them: [VP could very well want to sell]. */
function verbGroup(parts: readonly Part[]): readonly Part[] {
  const next = parts.findIndex((part) => !isWord(part) && !isPhrase(part, /^ADVP$/));
  const inner = parts[next];
  const isBareClause = isPhrase(inner, /^S$/) && isPhrase(inner.parts[0], /^VP$/) && isVerb(parts[next - 1]);
  if (isPhrase(inner, /^VP$/) || isBareClause) return verbGroup(parts.toSpliced(next, 1, ...inner.parts));
  const lastVerb = parts.slice(0, next < 0 ? undefined : next).findLastIndex(isVerb);
  return parts.flatMap((part, i) => (i < lastVerb && !isWord(part) ? withModifiers(part.parts, /^ADVP$/) : [part]));
}

function runsOfWords(parts: readonly Part[]): Word[][] {
  const runs: Word[][] = [[]];
  for (const part of parts) {
    if (isWord(part)) runs.at(-1)!.push(part);
    else runs.push([]);
  }
  return runs;
}

/** Punctuation and conjunctions at the edges of a run stay outside, and so does "not" after the last verb. */
function chunkOfRun(run: readonly Word[], label: string, siblings: readonly Part[]): ChunkSpan[] {
  const words = label === "CONJP" ? run : run.filter(isContent);
  const last = label === "VP" ? words.findLast(isVerb) : words.at(-1);
  // In "both [NP owls] and [NP mice]", the head is in the phrases below.
  const isHeadless =
    siblings.some((part) => isPhrase(part, new RegExp(`^${label}$`)) && !endsInPossessive(part)) &&
    (label === "NP" ? !words.some(({ tag }) => NOMINAL.test(tag)) : words.every(({ tag }) => tag === "DT"));
  return last === undefined || isHeadless ? [] : [{ label, start: words[0]!.position, end: last.position + 1 }];
}

function endsInPossessive({ parts }: Phrase): boolean {
  const last = parts.at(-1);
  return isWord(last) && last.tag === "POS";
}

/** A possessive ending goes with what is possessed: [NP the owl] [NP 's nest]. */
function movePossessives(spans: readonly ChunkSpan[], tags: readonly string[]): ChunkSpan[] {
  const moved: ChunkSpan[] = [];
  for (const { label, start, end } of spans) {
    const previous = moved.at(-1);
    const isPossessed = label === "NP" && previous?.end === start && tags[start - 1] === "POS";
    let from = isPossessed ? moved.pop()!.start : start;
    for (let i = from + 1; i < end; i++) {
      if (tags[i] !== "POS") continue;
      moved.push({ label, start: from, end: i });
      from = i;
    }
    moved.push({ label, start: from, end });
  }
  return moved;
}
