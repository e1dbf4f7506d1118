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
    horizontal = candidates(T, H, i, HORIZONTAL)
    return sets_from(T, H, i, horizontal, horizontal)


def sets_least_repair(T: Tabloid, H: HookTabloid, i: int) -> Sets:
    """One word more than is printed: C' takes the smallest *unstable* candidate."""
    horizontal = candidates(T, H, i, HORIZONTAL)
    return sets_from(T, H, i, horizontal, horizontal, only_unstable=True)


def sets_corrected(T: Tabloid, H: HookTabloid, i: int) -> Sets:
    """Only horizontal candidates below every vertical one count, for C' and for C alike.

    The output is that of the least repair, and C lies below C', as Section 3 says that it does.
    """
    lower = below_the_verticals(T, H, i)
    return sets_from(T, H, i, lower, lower)


def sets_with_narrow_C_prime(T: Tabloid, H: HookTabloid, i: int) -> Sets:
    return sets_from(T, H, i, below_the_verticals(T, H, i), candidates(T, H, i, HORIZONTAL))


def sets_with_narrow_C(T: Tabloid, H: HookTabloid, i: int) -> Sets:
    return sets_from(T, H, i, candidates(T, H, i, HORIZONTAL), below_the_verticals(T, H, i))


def below_the_verticals(T: Tabloid, H: HookTabloid, i: int) -> list[int]:
    return candidates(T, H, i, HORIZONTAL, below=lowest_vertical_row(T, H, i))


def sets_from(
    T: Tabloid,
    H: HookTabloid,
    i: int,
    for_C_prime: list[int],
    for_C: list[int],
    only_unstable: bool = False,
) -> Sets:
    """C' holds the vertical candidates, and the smallest candidate if that is unstable.

    C holds the horizontal candidates on the main diagonal that C' has not taken. Each of the two
    is given the horizontal candidates that count for it.
    """
    vertical = candidates(T, H, i, VERTICAL)
    C_prime = [Candidate(e, VERTICAL) for e in vertical]
    rivals = [e for e in vertical + for_C_prime if not (only_unstable and is_stable_entry(T, e))]
    if for_C_prime and rivals:
        least = smallest(T, rivals, i)
        if least not in vertical and not is_stable_entry(T, least):
            C_prime.append(Candidate(least, HORIZONTAL))
    taken = [e for e, _ in C_prime]
    C = [e for e in for_C if T.cell_of(e) in T.shape.MD and e not in taken]
    return Sets(tuple(C_prime), tuple(C))
