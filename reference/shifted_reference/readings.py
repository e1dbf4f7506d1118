"""SPLIT 3 where the text can be read in two ways. `docs/readings.md` has the witnesses."""

from shifted_reference.split_3 import choose_case, split_3_step
from shifted_spec.candidates import HORIZONTAL, Candidate, is_candidate
from shifted_spec.events import Split3Chose, Stage, StageBegan, StageEnded, emit, emit_slide
from shifted_spec.paths import forward_path, row_of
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


def step_without_JS(T: Tabloid, H: HookTabloid, i: int, sets: Sets) -> Sets | None:
    """The sets after a step in which a stable protagonist leaves. None if another step is due.

    Such a step must not call JS, since a transfer may have taken the protagonist's pointer.
    """
    refilled = not sets.C_prime
    C_prime, C = ((Candidate(sets.C[0], HORIZONTAL),), sets.C[1:]) if refilled else sets
    e, e_prime = max(reversed(C_prime), key=lambda x: row_of(T, x.entry)), C[0] if C else None
    P = forward_path(T, e.entry)
    if len(P) > 1 or choose_case(T, P, e_prime) != 1:
        return None
    emit(Split3Chose(T, H, i, 1, e, e_prime, P, C_prime, C, refilled))
    emit_slide(T, T, H, i, e.entry, e.role)
    k = C_prime.index(e)
    return Sets(C_prime[:k] + C_prime[k + 1 :], C)


def SPLIT_3_AS_READ(
    T: Tabloid, H: HookTabloid, i: int, sets: Sets, otherwise: frozenset[Reading] = frozenset()
) -> Pair:
    """SPLIT 3 of Section 3, where a stable protagonist changes neither T nor H, as in Example 3.

    That matters only if C is as wide as it is printed. The other reading, STABLE_JS, calls JS
    even where that breaks its precondition, so it can run only without the contracts.
    """
    emit(StageBegan(T, H, i, Stage.SPLIT_3))
    sets = Sets(sets.C_prime, tuple(sorted(sets.C, key=T.cell_of)))
    while sets.members:
        if Reading.BOTH_ROLES in otherwise:
            sets = horizontal_if_both(T, H, i, sets)
        if Reading.LOWEST_TIE in otherwise:
            sets = rightmost_first(T, sets)
        left = None if Reading.STABLE_JS in otherwise else step_without_JS(T, H, i, sets)
        T, H, sets = split_3_step(T, H, i, sets) if left is None else (T, H, left)
    emit(StageEnded(T, H, i, Stage.SPLIT_3))
    return T, H
