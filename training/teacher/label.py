"""Gives every layer to the sentences of FOLDER/NAME.jsonl, in NAME.labelled.jsonl. Run again, it goes on."""

import argparse
import json
from pathlib import Path

import numpy as np
import torch
from decode import best_brackets, best_entities, best_heads
from model import PRECISION, Teacher
from sentences import COLUMNS, Sentence, batches, read_sentences

BATCH_PIECES = 768
SENTENCES_A_WRITE = 3000


def label_batch(teacher: Teacher, batch: list[Sentence]) -> None:
    encoded = teacher.encode([sentence["words"] for sentence in batch])
    columns = {name: teacher.column(name, encoded, []).numpy() for name in teacher.columns}
    arcs = teacher.arcs(encoded).numpy()
    brackets, spans = (tensor.numpy() for tensor in teacher.brackets(encoded))
    heads = torch.zeros(encoded.words.shape[:2], dtype=torch.long)
    for row, length in enumerate(encoded.lengths.tolist()):
        heads[row, :length] = torch.tensor(best_heads(arcs[row, :length, : length + 1]))
    relations = teacher.relations(encoded, heads)
    relations[..., teacher.labels["relations"].index("root")] = torch.where(heads == 0, 1e4, -1e4)
    columns["relations"] = relations.numpy()

    for row, sentence in enumerate(batch):
        length = len(sentence["words"])
        for name in COLUMNS:
            sentence[name] = [teacher.labels[name][number] for number in columns[name][row, :length].argmax(1)]
        sentence["heads"] = [head - 1 if head else None for head in heads[row, :length].tolist()]
        sentence["entities"] = best_entities(columns["entities"][row, :length])
        chart = np.zeros((heads.shape[1] + 1, heads.shape[1] + 1, brackets.shape[2]), dtype=np.float32)
        chart[spans[0], spans[1]] = brackets[row]
        sentence["brackets"] = best_brackets(chart[: length + 1, : length + 1], teacher.labels["brackets"])


def label(folder: Path, name: str) -> None:
    saved = torch.load(folder / "checkpoint.pt", mmap=True)
    teacher = Teacher(saved["labels"])
    teacher.load_state_dict(saved["weights"], strict=False)
    teacher.to(PRECISION).eval()
    sentences = read_sentences(folder / f"{name}.jsonl")
    with (folder / f"{name}.labelled.jsonl").open("a+b") as out, torch.inference_mode():
        out.seek(0)
        done = [len(line) for line in out if line.endswith(b"\n")]
        out.truncate(sum(done))
        for first in range(len(done), len(sentences), SENTENCES_A_WRITE):
            part = sentences[first : first + SENTENCES_A_WRITE]
            for batch in batches([teacher.pieces.count(sentence["words"]) for sentence in part], BATCH_PIECES):
                label_batch(teacher, [part[number] for number in batch])
            out.write("".join(f"{json.dumps(sentence)}\n" for sentence in part).encode())
            out.flush()


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("name")
    arguments = parser.parse_args()
    label(arguments.folder, arguments.name)
