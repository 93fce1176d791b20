"""Fine-tunes the teacher on FOLDER/train.jsonl. Run again, it goes on from its checkpoint."""

import argparse
import random
import sys
import time
from pathlib import Path

import torch
from model import MOST_PIECES, PRECISION, Encoded, Teacher
from sentences import Sentence, batches, entity_tags, labels_of, read_sentences
from torch import Tensor

BATCH_PIECES = 640
ENCODER_RATE, HEAD_RATE = 0.00012, 0.0015
WARM_UP = 0.05
STEPS_A_CHECKPOINT = 200
UNKNOWN = -100


def recased(sentence: Sentence, chance: float) -> Sentence:
    """Some sentences lose their capitals, as typed commands do, and some short ones get those of a headline."""
    words = sentence["words"]
    if chance < 0.07:
        words = [word.lower() for word in words]
    elif chance < 0.12 and len(words) < 16:
        words = [word if len(word) < 4 and chance < 0.1 else word[:1].upper() + word[1:] for word in words]
    return {**sentence, "words": words}


def plan(teacher: Teacher, sentences: list[Sentence]) -> list[list[Sentence]]:
    """Every batch of the run, in order."""
    chance = random.Random(1)
    sentences = [recased(sentence, chance.random()) for sentence in sentences]
    sentences = [sentence for sentence in sentences if teacher.pieces.count(sentence["words"]) <= MOST_PIECES // 3]
    chance.shuffle(sentences)
    lengths = [teacher.pieces.count(sentence["words"]) for sentence in sentences]
    steps = [[sentences[number] for number in batch] for batch in batches(lengths, BATCH_PIECES)]
    chance.shuffle(steps)
    return steps


def cross_entropy(scores: Tensor, answers: Tensor) -> Tensor:
    return torch.nn.functional.cross_entropy(scores.flatten(0, 1), answers.flatten(), reduction="sum")


def layer_loss(teacher: Teacher, layer: str, encoded: Encoded, sentences: list[Sentence]) -> Tensor:
    def padded(rows: list[list[int]]) -> Tensor:
        return torch.tensor([row + [UNKNOWN] * (encoded.words.shape[1] - len(row)) for row in rows])

    numbers = {label: number for number, label in enumerate(teacher.labels[layer])}
    if layer == "brackets":
        scores, spans = teacher.brackets(encoded)
        chart = torch.zeros(len(sentences), encoded.states.shape[1], encoded.states.shape[1], dtype=torch.long)
        for row, sentence in enumerate(sentences):
            chart[row, :, len(sentence["words"]) + 1 :] = UNKNOWN
            for span in sentence["brackets"]:
                chart[row, span["start"], span["end"]] = numbers.get(span["label"], UNKNOWN)
        return cross_entropy(scores, chart[:, spans[0], spans[1]])

    columns = [entity_tags(s) if layer == "entities" else s[layer] for s in sentences]  # type: ignore[literal-required]
    answers = padded([[numbers.get(label, UNKNOWN) for label in column] for column in columns])
    if layer == "relations":
        heads = padded([[0 if head is None else head + 1 for head in s["heads"]] for s in sentences])
        relations = teacher.relations(encoded, heads.clamp(min=0))
        return cross_entropy(teacher.arcs(encoded), heads) + cross_entropy(relations, answers)
    weight = {"entities": 2.0, "tags": 1.0}.get(layer, 0.5)
    return weight * cross_entropy(teacher.column(layer, encoded, [s["corpus"] for s in sentences]), answers)


def batch_loss(teacher: Teacher, batch: list[Sentence]) -> Tensor:
    """Each sentence teaches the layers that it has."""
    encoded = teacher.encode([sentence["words"] for sentence in batch])
    loss = torch.zeros(())
    for layer in teacher.labels:
        if rows := [row for row, sentence in enumerate(batch) if layer in sentence]:
            loss = loss + layer_loss(teacher, layer, encoded.rows(rows), [batch[row] for row in rows])
    return loss / BATCH_PIECES


def train(folder: Path) -> None:
    torch.manual_seed(1)
    sentences = read_sentences(folder / "train.jsonl")
    teacher = Teacher(labels_of(sentences)).train()
    steps = plan(teacher, sentences)
    # The model computes in low precision, and the optimiser keeps exact weights, which small updates need.
    exact = {name: weight.detach().clone() for name, weight in teacher.named_parameters() if weight.requires_grad}
    groups = [[w for name, w in exact.items() if name.startswith("encoder.") == inside] for inside in (True, False)]
    optimiser = torch.optim.AdamW([{"params": group} for group in groups], betas=(0.9, 0.98), fused=True)
    checkpoint, first = folder / "checkpoint.pt", 0
    if checkpoint.exists():
        saved = torch.load(checkpoint)
        for name, weight in exact.items():
            weight.copy_(saved["weights"][name])
        optimiser.load_state_dict(saved["optimiser"])
        first = saved["step"]
    teacher.load_state_dict(exact, strict=False)
    pairs = [(weight, exact[name]) for name, weight in teacher.to(PRECISION).named_parameters() if name in exact]

    began, losses = time.monotonic(), []
    for step in range(first, len(steps)):
        done = (step + 1) / len(steps)
        for group, rate in zip(optimiser.param_groups, (ENCODER_RATE, HEAD_RATE), strict=True):
            group["lr"] = rate * min(done / WARM_UP, (1 - done) / (1 - WARM_UP))
        loss = batch_loss(teacher, steps[step])
        torch.autograd.backward(loss)
        for rough, weight in pairs:
            weight.grad, rough.grad = None if rough.grad is None else rough.grad.float(), None
        torch.nn.utils.clip_grad_norm_(exact.values(), 5.0)
        optimiser.step()
        for rough, weight in pairs:
            rough.data.copy_(weight)
        losses.append(loss.item())
        if (step + 1) % 20 == 0:
            mean, seconds = sum(losses[-20:]) / 20, time.monotonic() - began
            print(f"step {step + 1} of {len(steps)}: loss {mean:.3f}, {seconds:.0f} s", file=sys.stderr)
        if (step + 1) % STEPS_A_CHECKPOINT == 0 or done == 1:
            state = {"labels": teacher.labels, "weights": exact, "optimiser": optimiser.state_dict()}
            torch.save({**state, "step": step + 1}, folder / "checkpoint.partial")
            (folder / "checkpoint.partial").replace(checkpoint)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    train(parser.parse_args().folder)
