/** The scores of a sentence's arcs. That of word `d` hanging from word `h` is at `d * stride + h`, and `h = d` is the root. */
export interface ArcScores {
  readonly scores: Float32Array;
  readonly stride: number;
  readonly length: number;
}

/** Each word's best head, whether or not they make a tree. */
function favourites({ scores, stride, length }: ArcScores): number[] {
  const heads: number[] = [];
  for (let word = 0, at = 0; word < length; word++, at += stride) {
    let best = 0;
    for (let head = 1; head < length; head++) if (scores[at + head]! > scores[at + best]!) best = head;
    heads.push(best);
  }
  return heads;
}

function isTree(heads: readonly number[]): boolean {
  const reachedFrom = new Array<number>(heads.length).fill(-1);
  let roots = 0;
  for (let start = 0; start < heads.length; start++) {
    if (heads[start] === start) roots++;
    let word = start;
    for (; reachedFrom[word] === -1; word = heads[word]!) reachedFrom[word] = start;
    if (reachedFrom[word] === start && heads[word] !== word) return false;
  }
  return roots === 1;
}

/** A word, or a cycle of groups that has been contracted. Its arrays go by the head of an arc into it; the root is last. */
interface Group {
  /** The score of the best arc from each head, less those of the arcs that it would displace inside the group. */
  readonly gains: number[];
  /** The word that this arc enters. */
  readonly entries: number[];
  /** The head of the arc that the group has chosen. */
  head: number;
  parent?: Group;
  isSettled?: boolean;
}

function contract(cycle: readonly Group[]): Group {
  const size = cycle[0]!.gains.length;
  const merged: Group = { gains: new Array(size).fill(-Infinity), entries: [...cycle[0]!.entries], head: -1 };
  for (const member of cycle) {
    member.parent = merged;
    const displaced = member.gains[member.head]!;
    for (let head = 0; head < size; head++) {
      const gain = member.gains[head]! - displaced;
      if (gain > merged.gains[head]!) {
        merged.gains[head] = gain;
        merged.entries[head] = member.entries[head]!;
      }
    }
  }
  return merged;
}

/**
 * The algorithm of Chu, Liu and Edmonds, in Tarjan's (1977) quadratic form. No group may choose the root until all words
 * are one group, so the tree has one root (Gabow and Tarjan 1984).
 */
function spanningTree({ scores, stride, length }: ArcScores): number[] {
  const groups: Group[] = [];
  for (let word = 0; word < length; word++) {
    const gains: number[] = [];
    for (let head = 0; head <= length; head++) gains.push(scores[word * stride + (head === length ? word : head)]!);
    groups.push({ gains, entries: new Array(length + 1).fill(word), head: -1 });
  }
  const outermost = groups.slice();
  const path = [groups[0]!];
  for (;;) {
    const group = path.at(-1)!;
    for (let head = 0; head < length; head++) {
      if (outermost[head] !== group && (group.head < 0 || group.gains[head]! > group.gains[group.head]!)) {
        group.head = head;
      }
    }
    if (group.head < 0) break;
    const next = outermost[group.head]!;
    if (next.head < 0) {
      path.push(next);
      continue;
    }
    const merged = contract(path.splice(path.lastIndexOf(next)));
    for (let word = 0; word < length; word++) outermost[word] = outermost[word]!.parent ?? outermost[word]!;
    groups.push(merged);
    path.push(merged);
  }
  path[0]!.head = length;

  // From the outside in, each group's arc displaces those of the groups inside it that it enters.
  const heads = new Array<number>(length).fill(0);
  for (const group of groups.toReversed()) {
    if (group.isSettled) continue;
    const word = group.entries[group.head]!;
    heads[word] = group.head === length ? word : group.head;
    for (let inner = groups[word]!; inner !== group; inner = inner.parent!) inner.isSettled = true;
  }
  return heads;
}

/** The heads of the best tree with one root, whose arcs may cross. The root is its own head. */
export function bestTree(arcs: ArcScores): number[] {
  const heads = favourites(arcs);
  return isTree(heads) ? heads : spanningTree(arcs);
}
