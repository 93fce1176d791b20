/** The nodes that can be reached from `sources`, themselves included, nearest first. */
export function reachable<Node>(sources: Iterable<Node>, successors: (node: Node) => Iterable<Node>): Set<Node> {
  const seen = new Set(sources);
  for (const node of seen) for (const next of successors(node)) seen.add(next);
  return seen;
}

/**
 * The strongly connected components that can be reached from `sources` in a graph of `size` numbered nodes, each after
 * all that it leads to (Tarjan, 1972, without recursion).
 */
export function components(
  size: number,
  sources: Iterable<number>,
  successors: (node: number) => readonly number[],
): number[][] {
  const CLOSED = 2 ** 31 - 1;
  /** 0 for a node not yet met; then the lowest place on `open`, from 1, that it is known to lead to. */
  const low = new Int32Array(size);
  const open: number[] = [];
  const path: { node: number; place: number; next: readonly number[]; done: number }[] = [];
  const found: number[][] = [];
  const enter = (node: number) => {
    low[node] = open.push(node);
    path.push({ node, place: open.length, next: successors(node), done: 0 });
  };
  for (const source of sources) {
    if (low[source] === 0) enter(source);
    for (let step = path.at(-1); step !== undefined; step = path.at(-1)) {
      const next = step.next[step.done];
      if (next === undefined) {
        path.pop();
        if (low[step.node] !== step.place) continue;
        found.push(open.splice(step.place - 1));
        for (const member of found.at(-1)!) low[member] = CLOSED;
      } else if (low[next] === 0) {
        enter(next);
      } else {
        low[step.node] = Math.min(low[step.node]!, low[next]!);
        step.done++;
      }
    }
  }
  return found;
}

/** `size` empty lists, to be filled by number. */
export function emptyLists<T = number>(size: number): T[][] {
  return Array.from({ length: size }, () => []);
}
