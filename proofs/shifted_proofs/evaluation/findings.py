"""What evaluations have reached and found, and the report on them."""

from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple

# What must be reached. A single call or fact need not be: it may lie in an impossible case.
REQUIRED = {"lemma": "entered", "routine": "compared"}
KINDS = REQUIRED | {"use": "followed", "loop": "run", "call": "compared", "fact": "evaluated"}
NOT_REACHED = "no input leads there"


class Part(NamedTuple):
    """A part of the proofs, of one of the `KINDS`. It is the same in every process."""

    kind: str
    name: str
    place: tuple[int, ...] = ()


@dataclass
class Findings:
    parts: dict[Part, str] = field(default_factory=dict)
    """Each with the reason why it is skipped, unless it is reached."""
    reached: Counter[Part] = field(default_factory=Counter)
    faults: dict[Part, str] = field(default_factory=dict)

    def add(self, other: "Findings") -> None:
        self.parts |= other.parts
        self.reached += other.reached
        self.faults = other.faults | self.faults

    def missing(self) -> list[Part]:
        return sorted(x for x in self.parts if x.kind in REQUIRED and x not in self.reached)

    def summary(self) -> list[str]:
        lines = []
        for kind, verb in KINDS.items():
            parts = [part for part in self.parts if part.kind == kind]
            skipped = Counter(self.parts[part] for part in parts if part not in self.reached)
            times = sum(self.reached[part] for part in parts)
            done = len(parts) - skipped.total()
            lines.append(f"{kind}s: {done:,} of {len(parts):,} {verb}, {times:,} times in all")
            lines += [f"    {count:,} skipped: {why}" for why, count in sorted(skipped.items())]
        return lines
