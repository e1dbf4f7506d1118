"""The sets C' and C with which SPLIT 3 begins (Section 3), as printed and as corrected."""

from collections.abc import Callable
from typing import NamedTuple

from shifted_spec.candidates import HORIZONTAL, VERTICAL, Candidate, candidates, lowest_vertical_row
from shifted_spec.paths import is_stable_entry, smallest
from shifted_spec.tabloids import HookTabloid, Tabloid


class Sets(NamedTuple):
    C_prime: tuple[Candidate, ...]
    C: tuple[int, ...]

    @property
    def members(self) -> list[int]:
        return [*(e for e, _ in self.C_prime), *self.C]


ChooseSets = Callable[[Tabloid, HookTabloid, int], Sets]


def sets_as_printed(T: Tabloid, H: HookTabloid, i: int) -> Sets:
    """Every horizontal candidate competes. A stable one high up can hide an unstable one."""
    return sets_from(T, H, i, candidates(T, H, i, HORIZONTAL))


def sets_corrected(T: Tabloid, H: HookTabloid, i: int) -> Sets:
    """Only horizontal candidates below every vertical one count, for C' and for C alike."""
    return sets_from(T, H, i, candidates(T, H, i, HORIZONTAL, below=lowest_vertical_row(T, H, i)))


def sets_from(T: Tabloid, H: HookTabloid, i: int, horizontal: list[int]) -> Sets:
    """C' holds the vertical candidates, and the smallest candidate if that is unstable.

    C holds the horizontal candidates on the main diagonal that C' has not taken.
    """
    vertical = candidates(T, H, i, VERTICAL)
    C_prime = [Candidate(e, VERTICAL) for e in vertical]
    if horizontal:
        least = smallest(T, vertical + horizontal, i)
        if least not in vertical and not is_stable_entry(T, least):
            C_prime.append(Candidate(least, HORIZONTAL))
    taken = [e for e, _ in C_prime]
    C = [e for e in horizontal if T.cell_of(e) in T.shape.MD and e not in taken]
    return Sets(tuple(C_prime), tuple(C))
