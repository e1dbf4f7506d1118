"""Symbolic entries for code that runs at full speed.

Tracing every line costs far more than the solver does. But the routines only ever compare
entries. So they run untraced, on objects that allow nothing else, and each new comparison goes
to CrossHair, which forks the path there.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from crosshair import NoTracing, ResumedTracing

from shifted_fast.kernels.board import OUTSIDE
from shifted_spec.domains import Frame
from shifted_spec.tabloids import INFINITY


class Entry:
    """Equal only to itself. Equal numbers are told apart by position, so all are distinct."""

    def __init__(self, number: int, position: int) -> None:
        self.number, self.position = number, position
        self.is_below: dict[Entry, bool] = {self: False}

    def symbolic_less(self, other: "Entry") -> bool:
        with ResumedTracing():
            if self.position < other.position:
                return self.number <= other.number
            return self.number < other.number

    def learn(self, other: "Entry", is_less: bool) -> None:
        self.is_below[other], other.is_below[self] = is_less, not is_less

    def __lt__(self, other: object) -> bool:
        if not isinstance(other, Entry):
            if other not in (INFINITY, OUTSIDE):
                raise TypeError(f"an entry was compared with {other!r}")
            return True
        if other not in self.is_below:
            self.learn(other, decide(self.symbolic_less(other)))
        return self.is_below[other]

    def __le__(self, other: object) -> bool:
        return self is other or self < other

    def __gt__(self, other: object) -> bool:
        return not self <= other

    def __ge__(self, other: object) -> bool:
        return not self < other


def decide(condition: bool) -> bool:
    with ResumedTracing():
        return True if condition else False  # noqa: SIM210 - bool() would stay symbolic


@contextmanager
def untraced_entries(numbers: Sequence[int], frame: Frame) -> Iterator[tuple[Entry, ...] | None]:
    """The entries, or None on the one path where the numbers do not fit the frame."""
    with NoTracing():
        entries = tuple(Entry(number, position) for position, number in enumerate(numbers))
        positions, fits = frame.H.shape.positions, True
        pairs = [(entries[positions[a]], entries[positions[b]]) for a, b in frame.less]
        for smaller, larger in pairs:
            condition = smaller.symbolic_less(larger)
            with ResumedTracing():
                fits = condition & fits
            smaller.learn(larger, True)
        yield entries if decide(fits) else None
