"""Who is exceptional, touches or is touched, read off a pair (T, H) without running a routine.

Clauses 4 and 5 of AFTER_SPLIT 1 and 2 ask what happens "in the application of SPLIT". The answers
here are ours. They use backward paths, and plain jeu de taquin in T, as the printed clause 2 of
AFTER_SPLIT 2 does. H is never changed.
"""

from itertools import pairwise

from shifted_spec.candidates import (
    HORIZONTAL,
    VERTICAL,
    candidates,
    candidates_through,
    lowest_vertical_row,
)
from shifted_spec.paths import forward_path, is_smaller, row_of, slid_along, smallest
from shifted_spec.stability import is_stable
from shifted_spec.tabloids import HookTabloid, Tabloid
from shifted_spec.touching import Contacts, Entries

# For each k, the horizontal candidate that came through (k, k), if one did.
Visitors = dict[int, int]


def visitors(T: Tabloid, H: HookTabloid, i: int, below: int) -> Visitors:
    """Of the horizontal candidates whose backward paths include (k, k), it is the smallest."""
    through = {k: candidates_through(T, H, i, (k, k)) for k in range(below + 1, T.shape.r + 1)}
    return {k: smallest(T, entries, i) for k, entries in through.items() if entries}


def is_about_to_touch(T: Tabloid, visitor: Visitors, k: int) -> bool:
    return not is_stable(T, (k, k)) and k + 1 in visitor


def end_of_chain(T: Tabloid, visitor: Visitors, k: int) -> int:
    """Go down the diagonal from (k, k) for as long as each entry is about to touch the next."""
    while is_about_to_touch(T, visitor, k):
        k += 1
    return k


def grazed_rows(T: Tabloid, entries: list[int]) -> set[int]:
    """Each k such that one of the entries, slid in turn, steps from (k-1, k-1) to (k-1, k)."""
    grazed = set()
    for e in entries:
        P = forward_path(T, e)
        grazed |= {q + 1 for (p, q), _ in pairwise(P) if p == q}
        T = slid_along(T, P)
    return grazed


def contacts_from_paths(
    T: Tabloid, visitor: Visitors, vertical: list[int], spared: set[int]
) -> Contacts:
    """A visitor is touched if the first diagonal cell that it came through is grazed."""
    loose = [k for k in visitor if not is_stable(T, (k, k))]
    grazed = grazed_rows(T, [*vertical, *(T[k, k] for k in loose)][::-1])
    first = [k for k, e in visitor.items() if all(visitor[l] != e for l in visitor if l < k)]
    touching = [k for k in loose if is_about_to_touch(T, visitor, k)]
    return Contacts(
        touching=Entries(T[k, k] for k in touching),
        touched=Entries(visitor[k] for k in first if k in grazed and k not in spared),
        place_of_change={T[k, k]: (k, k) for k in touching},
    )


def run_drops_behind(T: Tabloid, H: HookTabloid, i: int, i_prime: int) -> bool:
    """Whether the run from (i, i) to (i', i') is one for Case 2 of SPLIT 2.

    Slid from the lowest up, each entry above row i' gets to the next row, and the one that gets
    to row i' is then greater than a horizontal candidate below it.
    """
    U = T
    for g in range(i_prime, i - 1, -1):
        U = slid_along(U, forward_path(U, T[g, g], T.shape.row(g + 1)))
        if g < i_prime and row_of(U, T[g, g]) == g:
            return False
    return i_prime == i or any(
        row_of(U, e) > i_prime and is_smaller(U, e, T[i_prime - 1, i_prime - 1], i)
        for e in candidates(T, H, i, HORIZONTAL)
    )


def contacts_read_after_split_1(T: Tabloid, H: HookTabloid, i: int) -> Contacts:
    """For a pair with clauses 1 to 3 of AFTER_SPLIT 1. The exceptional entries count as touched.

    In Case 2, the ends of the first two chains on the diagonal do not wait there.
    """
    visitor = visitors(T, H, i, below=i - 1)
    i_prime = end_of_chain(T, visitor, i)
    in_case_2 = run_drops_behind(T, H, i, i_prime)
    spared = {i_prime, end_of_chain(T, visitor, i_prime + 1)} if in_case_2 else set()
    return contacts_from_paths(T, visitor, [], spared)


def contacts_read_after_split_2(T: Tabloid, H: HookTabloid, i: int) -> Contacts:
    """For a pair with clauses 1 to 3 of AFTER_SPLIT 2."""
    visitor = visitors(T, H, i, below=lowest_vertical_row(T, H, i))
    return contacts_from_paths(T, visitor, candidates(T, H, i, VERTICAL), set())
