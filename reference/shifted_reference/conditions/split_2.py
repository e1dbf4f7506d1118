"""What the contracts of SPLIT 2 say. Its parts are looked up at the call, as it imports this."""

import shifted_reference as paper
from shifted_reference.conditions import (
    are_about_to_drop,
)
from shifted_spec.paths import backward_path, is_stable_entry, row_of
from shifted_spec.tabloids import HookTabloid, Pair, Tabloid


def run_has_dropped(T: Tabloid, H: HookTabloid, i: int, result: Pair) -> bool:
    """Above row h the run has just entered the next rows, and below it is about to. Row h's rests.

    In Case 2, i' stands for h, and that entry may have entered the next row too.
    """
    choice, after = paper.split_2.choose_case(T, H, i), result[0]
    h = choice.h if choice.case == 1 and choice.h else choice.i_prime
    _, endcells, _ = paper.split_2.trial(T, i, choice.i_prime)

    def has_dropped(g: int) -> bool:
        P = backward_path(after, T[g, g], i)
        return P[0] == endcells[g] and [p for p, _ in P[:2]] == [g + 1, g]

    lower = range(choice.i_prime, h, -1)
    rests = row_of(after, T[h, h]) <= h and is_stable_entry(after, T[h, h])
    return (
        all(map(has_dropped, range(i, h)))
        and (rests or (choice.case == 2 and has_dropped(h)))
        and all(row_of(after, T[g, g]) == g for g in lower)
        and are_about_to_drop(after, [T[g, g] for g in lower])
    )


def only_the_run_slides(T: Tabloid, H: HookTabloid, i: int, result: Pair) -> bool:
    """An entry outside the run is at most passed, which moves it left or up."""
    run = [(g, g) for g in range(i, paper.split_2.end_of_run(T, H, i) + 1)]
    moves = [(cell, result[0].cell_of(T[cell])) for cell in T.shape.cells if cell not in run]
    return all(p_after <= p and q_after <= q for (p, q), (p_after, q_after) in moves)


def stop_where_the_trial_did(T: Tabloid, i: int, i_prime: int, after: Tabloid) -> bool:
    """The paper's note on Case 1: an entry below row h does get to its cell (g, k)."""
    _, endcells, h = paper.split_2.trial(T, i, i_prime)
    lower = range((h or i_prime) + 1, i_prime + 1)
    return all(after.cell_of(T[g, g]) == (g, endcells[g][1]) for g in lower)
