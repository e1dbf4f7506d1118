"""SPLIT 3 where the text can be read in two ways. `docs/readings.md` has the witnesses."""

from shifted_reference.split_3 import split_3_step
from shifted_spec.candidates import HORIZONTAL, Candidate, is_candidate
from shifted_spec.events import Stage, StageBegan, StageEnded, emit
from shifted_spec.routines import Reading
from shifted_spec.sets import Sets
from shifted_spec.tabloids import HookTabloid, Pair, Tabloid


def horizontal_if_both(T: Tabloid, H: HookTabloid, i: int, sets: Sets) -> Sets:
    """The definition of JS asks first whether e is a horizontal candidate."""
    members = (
        Candidate(e, HORIZONTAL if is_candidate(H, i, T.cell_of(e), HORIZONTAL) else role)
        for e, role in sets.C_prime
    )
    return Sets(tuple(members), sets.C)


def rightmost_first(T: Tabloid, sets: Sets) -> Sets:
    """Of two members of C' in one row, a step takes the one that is listed last."""
    return Sets(tuple(sorted(sets.C_prime, key=lambda e: T.cell_of(e.entry))), sets.C)


def SPLIT_3_AS_READ(
    T: Tabloid, H: HookTabloid, i: int, sets: Sets, otherwise: frozenset[Reading] = frozenset()
) -> Pair:
    """SPLIT 3 of Section 3, where a stable protagonist changes neither T nor H, as in Example 3.

    That matters only if C is as wide as it is printed.
    """
    emit(StageBegan(T, H, i, Stage.SPLIT_3))
    sets = Sets(sets.C_prime, tuple(sorted(sets.C, key=T.cell_of)))
    while sets.members:
        if Reading.BOTH_ROLES in otherwise:
            sets = horizontal_if_both(T, H, i, sets)
        if Reading.LOWEST_TIE in otherwise:
            sets = rightmost_first(T, sets)
        T_after, H_after, left = split_3_step(T, H, i, sets)
        was_stable = len(left.members) < len(sets.members) and T_after == T
        if not was_stable or Reading.STABLE_JS in otherwise:
            T, H = T_after, H_after
        sets = left
    emit(StageEnded(T, H, i, Stage.SPLIT_3))
    return T, H
