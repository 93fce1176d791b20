"""RoBERTa with a head for each layer."""

from dataclasses import dataclass
from functools import cache

import torch
from sentences import Labels
from torch import Tensor, nn
from transformers import AutoModel, AutoTokenizer

ENCODER = "FacebookAI/roberta-base"
FROZEN_LAYERS = 4
WIDTH = 768
PIECES_A_WORD = 8
MOST_PIECES = 512
DISTANCES = 12

# A corpus with conventions of its own adds a correction, which labelling leaves out, to the scores of this layer.
DIALECTS = {"masc": "tags", "gum": "entities", "wikipedia": "entities", "wnut": "entities"}

# bfloat16 is several times as fast on a processor that has it, and a hundred times slower on one that does not.
PRECISION = torch.bfloat16 if torch.cpu._is_avx512_bf16_supported() else torch.float32


class Pieces:
    """Cuts words into the encoder's pieces."""

    def __init__(self) -> None:
        self.tokenizer = AutoTokenizer.from_pretrained(ENCODER)
        self.of = cache(self._of)

    def _of(self, word: str) -> list[int]:
        plain = {"``": '"', "''": '"', "“": '"', "”": '"', "‘": "'", "`": "'"}.get(word, word.replace("’", "'"))
        is_attached = plain in ",.;:!?)%" or plain.lower() in ("'s", "'m", "'d", "'re", "'ve", "'ll")
        pieces: list[int] = self.tokenizer.encode(plain if is_attached else f" {plain}", add_special_tokens=False)
        return pieces if len(pieces) <= PIECES_A_WORD else [*pieces[: PIECES_A_WORD - 1], pieces[-1]]

    def count(self, words: list[str]) -> int:
        return 2 + sum(len(self.of(word)) for word in words)

    def batch(self, sentences: list[list[str]]) -> tuple[Tensor, Tensor]:
        """The padded pieces, and the first and last piece of each word, with the sentence's two marks as words."""
        rows, edges = [], []
        for words in sentences:
            row, edge = [self.tokenizer.bos_token_id], [(0, 0)]
            for pieces in [*map(self.of, words), [self.tokenizer.eos_token_id]]:
                edge.append((len(row), len(row) + len(pieces) - 1))
                row += pieces
            rows.append(torch.tensor(row))
            edges.append(torch.tensor(edge))
        pad = nn.utils.rnn.pad_sequence
        return pad(rows, batch_first=True, padding_value=self.tokenizer.pad_token_id), pad(edges, batch_first=True)


@dataclass
class Encoded:
    """A vector for the start mark, each word and the end mark of each sentence, and the number of its words."""

    states: Tensor
    lengths: Tensor

    def rows(self, rows: list[int]) -> "Encoded":
        return Encoded(self.states[rows], self.lengths[rows])

    @property
    def words(self) -> Tensor:
        return self.states[:, 1:-1]


def hidden(width: int) -> nn.Module:
    return nn.Sequential(nn.Linear(WIDTH, width), nn.GELU())


class Teacher(nn.Module):
    def __init__(self, labels: Labels) -> None:
        super().__init__()
        self.labels = labels
        self.pieces = Pieces()
        self.encoder = AutoModel.from_pretrained(
            ENCODER, add_pooling_layer=False, attention_probs_dropout_prob=0.0, attn_implementation="eager"
        )
        self.frozen = [self.encoder.embeddings, *self.encoder.encoder.layer[:FROZEN_LAYERS]]
        for module in self.frozen:
            module.requires_grad_(False)
        self.columns = nn.ModuleDict(
            {name: nn.Linear(WIDTH, len(labels[name])) for name in ("tags", "upos", "features", "entities")}
        )
        self.dialects = nn.ModuleDict({name: nn.Linear(WIDTH, len(labels[layer])) for name, layer in DIALECTS.items()})
        for parameter in self.dialects.parameters():
            nn.init.zeros_(parameter)
        self.dependent, self.head, self.affine = hidden(256), hidden(256), nn.Linear(256, 256)
        nn.init.zeros_(self.affine.weight)
        self.distance = nn.Linear(256, 2 * DISTANCES + 1)
        self.below, self.above = nn.Linear(WIDTH, 384), nn.Linear(WIDTH, 384)
        self.relation = nn.Linear(384, len(labels["relations"]))
        self.opening, self.closing = nn.Linear(2 * WIDTH, 256), nn.Linear(2 * WIDTH, 256)
        self.bracket = nn.Linear(256, len(labels["brackets"]))

    def encode(self, sentences: list[list[str]]) -> Encoded:
        pieces, edges = self.pieces.batch(sentences)
        for module in self.frozen:
            module.eval()
        states = self.encoder(pieces, attention_mask=pieces != self.pieces.tokenizer.pad_token_id).last_hidden_state
        rows = torch.arange(len(sentences))[:, None]
        summed = states[rows, edges[..., 0]] + states[rows, edges[..., 1]]
        return Encoded(summed, torch.tensor([len(words) for words in sentences]))

    def column(self, name: str, encoded: Encoded, corpora: list[str]) -> Tensor:
        """Scores by sentence, word and label."""
        scores: Tensor = self.columns[name](encoded.words)
        for corpus in set(corpora):
            if DIALECTS.get(corpus) == name:
                speaks = torch.tensor([other == corpus for other in corpora])[:, None, None]
                scores = scores + 0.3 * speaks * self.dialects[corpus](encoded.words)
        return scores.float()

    def arcs(self, encoded: Encoded) -> Tensor:
        """Scores by sentence, word and head, where head 0 is the root (Dozat and Manning 2017)."""
        dependents, heads = self.dependent(encoded.words), self.head(encoded.states[:, :-1])
        places = torch.arange(heads.shape[1])
        gaps = places[None, :] - places[1:, None]
        bins = (gaps.clamp(-DISTANCES, DISTANCES) + DISTANCES).expand(len(heads), -1, -1)
        scores: Tensor = self.affine(dependents) @ heads.transpose(1, 2) / 16 + self.distance(dependents).gather(
            2, bins
        )
        return scores.float().masked_fill((gaps == 0) | (places > encoded.lengths[:, None, None]), -1e4)

    def relations(self, encoded: Encoded, heads: Tensor) -> Tensor:
        """Scores by sentence, word and relation to the given head."""
        above = self.above(encoded.states)[torch.arange(len(heads))[:, None], heads]
        scores: Tensor = self.relation(nn.functional.gelu(self.below(encoded.words) + above))
        return scores.float()

    def brackets(self, encoded: Encoded) -> tuple[Tensor, Tensor]:
        """Scores by sentence, span and label, from the span's two fence posts; and each span's start and end."""
        posts = torch.cat([encoded.states[:, :-1], encoded.states[:, 1:]], dim=2)
        spans = torch.triu_indices(posts.shape[1], posts.shape[1], 1)
        scores: Tensor = self.bracket(torch.relu(self.opening(posts)[:, spans[0]] + self.closing(posts)[:, spans[1]]))
        return scores.float(), spans
