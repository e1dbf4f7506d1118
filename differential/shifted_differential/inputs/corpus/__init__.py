"""Small inputs that kill mutants or take a rare branch, each with its answer.

A line of `examples.jsonl` is what `shifted-hooks split --format json` writes, with the tabloid
beside it. The map is a bijection, so one line tests both directions.
"""

import json
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import NamedTuple

from shifted_spec.tabloids import HookTabloid, Tabloid

EXAMPLES = Path(__file__).with_name("examples.jsonl")


class Example(NamedTuple):
    """SPLIT takes T to (S, H), and MERGE takes that back."""

    T: Tabloid
    S: Tabloid
    H: HookTabloid

    @property
    def size(self) -> tuple[object, ...]:
        """Fewer cells first. There are no ties."""
        shape = self.T.shape
        return shape.n, shape.shifted, shape.parts, self.T.values

    def to_line(self) -> str:
        shape = self.T.shape
        data: dict[str, object] = {"shape": shape.parts, "tabloid": self.T.rows}
        data |= {"tableau": self.S.rows, "hook_tabloid": self.H.rows}
        return json.dumps(
            data | ({} if shape.shifted else {"shifted": False}), separators=(",", ":")
        )

    @classmethod
    def from_line(cls, line: str) -> "Example":
        data = json.loads(line)
        T, S = (
            Tabloid.from_rows(data[key], data.get("shifted", True))
            for key in ("tabloid", "tableau")
        )
        pointers = tuple((p, q) for row in data["hook_tabloid"] for p, q in row)
        return cls(T, S, HookTabloid(T.shape, pointers))


def read(source: Path) -> list[Example]:
    return [Example.from_line(line) for line in source.read_text("utf-8").splitlines()]


def write(examples: Iterable[Example], target: Path) -> None:
    lines = (f"{example.to_line()}\n" for example in sorted(set(examples), key=lambda e: e.size))
    target.write_text("".join(lines), "utf-8")


@cache
def corpus(shifted: bool | None = None) -> tuple[Example, ...]:
    """The examples of one kind of shape, or of both, from small to large."""
    return tuple(each for each in read(EXAMPLES) if shifted in (None, each.T.shape.shifted))
