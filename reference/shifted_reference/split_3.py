"""Section 3: SPLIT 3 brings the remaining unstable entries to rest."""

from shifted_reference import cross_checks as cross
from shifted_reference.conditions import is_shifted_pair, row_is_split, stays_in_its_rows
from shifted_reference.contracts import cross_check, ensure, require
from shifted_reference.pointers import TRANS
from shifted_reference.slides import JS
from shifted_spec.candidates import HORIZONTAL, VERTICAL, Candidate
from shifted_spec.events import Split3Chose, Stage, StageBegan, StageEnded, Transferred, emit
from shifted_spec.invariants import is_ready_for_split_3
from shifted_spec.paths import Path, forward_path, row_of
from shifted_spec.sets import Sets, sets_as_printed, sets_corrected
from shifted_spec.stability import is_stable
from shifted_spec.tabloids import HookTabloid, Pair, Tabloid


@require(lambda T, H, i, sets: sets in (sets_corrected(T, H, i), sets_as_printed(T, H, i)))
@require(lambda T, H, i: is_shifted_pair(T, H, i) and is_ready_for_split_3(T, H, i))
@cross_check(cross.merge_3_undoes_it)
@ensure(stays_in_its_rows)
@ensure(
    lambda T, H, i, sets, result: (
        sets != sets_corrected(T, H, i) or row_is_split(result[0], result[1], i)
    )
)
def SPLIT_3(T: Tabloid, H: HookTabloid, i: int, sets: Sets) -> Pair:
    """Slide the members of C', lowest first; a member of C that is in the way goes before them.

    Section 3. Where two members of C' share the lowest row, the paper makes no choice; the one
    that joined last goes first.
    """
    emit(StageBegan(T, H, i, Stage.SPLIT_3))
    sets = Sets(sets.C_prime, tuple(sorted(sets.C, key=T.cell_of)))
    while sets.members:
        T, H, sets = split_3_step(T, H, i, sets)
    emit(StageEnded(T, H, i, Stage.SPLIT_3))
    return T, H


def split_3_step(
    T: Tabloid, H: HookTabloid, i: int, sets: Sets
) -> tuple[Tabloid, HookTabloid, Sets]:
    """A step, as Section 6.6 counts them: choose e, and take one case. C is listed from the top."""
    C_prime, C = list(sets.C_prime), list(sets.C)
    # If C' is empty, it takes the highest entry of C.
    if refilled := not C_prime:
        C_prime.append(Candidate(C.pop(0), HORIZONTAL))
    # e is the lowest member of C', and e' the highest of C. The forward path of e decides the case.
    e = max(reversed(C_prime), key=lambda member: row_of(T, member.entry))
    e_prime = C[0] if C else None
    P = forward_path(T, e.entry)
    case = choose_case(T, P, e_prime)
    emit(Split3Chose(T, H, i, case, e, e_prime, P, tuple(C_prime), tuple(C), refilled))

    if case == 1:
        # Case 1. No entry of C is in the way, so e slides until it is stable, and is done.
        T, H = JS(T, H, i, e.entry, role=e.role)
        C_prime.remove(e)
    elif case == 2:
        # Case 2. e would pass directly above e', which is in (h, h). It stops in (h - 1, h - 1).
        h = row_of(T, C[0])
        T, H = JS(T, H, i, e.entry, frozenset({(h - 1, h - 1)}), e.role)
        # h' is the last row of the entries of C that follow on the diagonal, each directly after an
        # unstable one.
        h_prime = h
        while not is_stable(T, (h_prime, h_prime)) and T[h_prime + 1, h_prime + 1] in C:
            h_prime += 1
        # The transfer turns e and these entries vertical. If e was horizontal, the entry in (h',
        # h') stays horizontal.
        j, k = (h - 2, h_prime - 1) if e.role is HORIZONTAL else (h - 1, h_prime)
        H = TRANS(H, i, j, k)
        emit(Transferred(T, H, i, j, k))
        # They all belong to C' now, each in its new role.
        C_prime[C_prime.index(e)] = Candidate(e.entry, VERTICAL)
        for g in range(h, h_prime + 1):
            C.remove(T[g, g])
            C_prime.append(Candidate(T[g, g], VERTICAL if g <= k else HORIZONTAL))
    else:
        # Case 3. e would pass above e' further from the diagonal, so e' joins C' to slide first.
        C_prime.append(Candidate(C.pop(0), HORIZONTAL))
    return T, H, Sets(tuple(C_prime), tuple(C))


def choose_case(T: Tabloid, P: Path, e_prime: int | None) -> int:
    """Does the forward path P stop short of e' in (h, h), touch it, or pass above it?"""
    if e_prime is None or P[-1][1] <= (h := row_of(T, e_prime)) - 1:
        return 1
    return 2 if (h - 1, h - 1) in P and (h - 1, h) in P else 3
