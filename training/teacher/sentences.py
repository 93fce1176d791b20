"""Sentences as the TypeScript scripts write and read them, and the labels that they use."""

import json
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Literal, NotRequired, TypedDict


class Span(TypedDict):
    label: str
    start: int
    end: int


class Sentence(TypedDict):
    words: list[str]
    corpus: NotRequired[str]
    tags: NotRequired[list[str]]
    upos: NotRequired[list[str]]
    features: NotRequired[list[str]]
    heads: NotRequired[list[int | None]]
    relations: NotRequired[list[str]]
    entities: NotRequired[list[Span]]
    brackets: NotRequired[list[Span]]


Column = Literal["tags", "upos", "features", "relations"]
COLUMNS: tuple[Column, ...] = ("tags", "upos", "features", "relations")

# The labels of each layer, in the order of their scores.
Labels = dict[str, list[str]]

ENTITY_TAGS = ["O", *(f"{place}-{kind}" for kind in ("PER", "LOC", "ORG") for place in "BIES")]


def read_sentences(path: Path) -> list[Sentence]:
    with path.open(encoding="utf-8") as lines:
        return [json.loads(line) for line in lines]


def labels_of(sentences: list[Sentence]) -> Labels:
    """The labels worth learning. Bracket 0, the empty label, is for words that make no phrase."""

    def common(labels: Iterable[str]) -> list[str]:
        return sorted(label for label, count in Counter(labels).items() if count >= 7)

    labels: Labels = {name: common(label for s in sentences for label in s.get(name, [])) for name in COLUMNS}
    labels["entities"] = ENTITY_TAGS
    labels["brackets"] = ["", *common(span["label"] for s in sentences for span in s.get("brackets", []))]
    return labels


def entity_tags(sentence: Sentence) -> list[str]:
    """Whether each word begins a name, is inside one, ends one, is a single one, or is outside."""
    tags = ["O"] * len(sentence["words"])
    for span in sentence["entities"]:
        length = span["end"] - span["start"]
        places = "S" if length == 1 else "B" + "I" * (length - 2) + "E"
        tags[span["start"] : span["end"]] = [f"{place}-{span['label']}" for place in places]
    return tags


def batches(lengths: list[int], size: int) -> Iterator[list[int]]:
    """Groups of sentence numbers, of like length, that hold at most `size` pieces once padded."""
    batch: list[int] = []
    for number in sorted(range(len(lengths)), key=lengths.__getitem__):
        if batch and lengths[number] * (len(batch) + 1) > size:
            yield batch
            batch = []
        batch.append(number)
    if batch:
        yield batch
