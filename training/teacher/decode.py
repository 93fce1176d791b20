"""From scores to the best whole structure."""

import numpy as np
from numpy.typing import NDArray
from sentences import ENTITY_TAGS, Span

Scores = NDArray[np.float32]


def may_follow(before: str, after: str) -> bool:
    return after[0] in "IE" and before[2:] == after[2:] if before[0] in "BI" else after[0] not in "IE"


PENALTIES = np.array([[0 if may_follow(a, b) else -1e4 for b in ENTITY_TAGS] for a in ENTITY_TAGS], dtype=np.float32)


def best_entities(scores: Scores) -> list[Span]:
    """The best path of whole names (Viterbi 1967), from scores by word and tag."""
    if not scores.argmax(1).any():
        return []
    totals, pointers = PENALTIES[0] + scores[0], []
    for own in scores[1:]:
        paths = totals[:, None] + PENALTIES
        pointers.append(paths.argmax(0))
        totals = paths.max(0) + own
    path = [int((totals + PENALTIES[:, 0]).argmax())]
    for back in reversed(pointers):
        path.append(int(back[path[-1]]))
    names: list[Span] = []
    for at, tag in enumerate(ENTITY_TAGS[number] for number in reversed(path)):
        if tag[0] in "BS":
            names.append({"label": tag[2:], "start": at, "end": at})
        if tag != "O":
            names[-1]["end"] = at + 1
    return names


def best_heads(scores: Scores) -> list[int]:
    """The best tree with one root, from scores by word and head, where head 0 is the root and word 1 is the first."""
    graph = np.vstack([np.full(scores.shape[1], -np.inf), scores])
    heads = arborescence(graph)
    if heads[1:].count(0) > 1:
        graph[:, 0] -= 1000
        heads = arborescence(graph)
    return heads[1:]


def arborescence(graph: NDArray[np.float64]) -> list[int]:
    """Each node takes its best head, and a cycle is then treated as one node (Chu and Liu 1965; Edmonds 1967)."""
    heads: list[int] = graph.argmax(1).tolist()
    cycle = cycle_in(heads)
    if not cycle:
        return heads
    rest = [node for node in range(len(heads)) if node not in cycle]
    entering = graph[np.ix_(cycle, rest)] - graph[cycle].max(1, keepdims=True)
    leaving = graph[np.ix_(rest, cycle)]
    smaller = np.block([[graph[np.ix_(rest, rest)], leaving.max(1, keepdims=True)], [entering.max(0), -np.inf]])
    *outer, above = arborescence(smaller)
    for at, (node, head) in enumerate(zip(rest, outer, strict=True)):
        heads[node] = rest[head] if head < len(rest) else cycle[leaving[at].argmax()]
    heads[cycle[entering[:, above].argmax()]] = rest[above]
    return heads


def cycle_in(heads: list[int]) -> list[int]:
    rooted = {0}
    for node in range(len(heads)):
        path: list[int] = []
        while node not in rooted:
            if node in path:
                return path[path.index(node) :]
            path.append(node)
            node = heads[node]
        rooted.update(path)
    return []


def best_brackets(chart: Scores, labels: list[str]) -> list[Span]:
    """The best nested phrases by CKY, outermost first, from scores by start, end and label. Label 0 is no phrase."""
    length = len(chart) - 1
    chart[0, length, 0] = -1e4
    chosen, gains = chart.argmax(2), chart.max(2) - chart[..., 0]
    best, splits = gains.copy(), np.zeros_like(chosen)
    for width in range(2, length + 1):
        starts = np.arange(length - width + 1)
        middles = starts[:, None] + np.arange(1, width)
        halves = best[starts[:, None], middles] + best[middles, starts[:, None] + width]
        best[starts, starts + width] += halves.max(1)
        splits[starts, starts + width] = starts + 1 + halves.argmax(1)
    brackets: list[Span] = []
    waiting = [(0, length)]
    while waiting:
        start, end = waiting.pop()
        if chosen[start, end]:
            brackets.append({"label": labels[chosen[start, end]], "start": start, "end": end})
        if end - start > 1:
            waiting += [(int(splits[start, end]), end), (start, int(splits[start, end]))]
    return brackets
