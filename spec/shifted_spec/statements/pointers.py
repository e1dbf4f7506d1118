"""Section 5: the routines on pointers, and their inverses."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations_with_replacement, pairwise

from shifted_spec import laws
from shifted_spec.candidates import (
    HORIZONTAL,
    VERTICAL,
    Role,
    candidates,
    is_diagonal_candidate,
    role_of,
    slot_of,
)
from shifted_spec.domains import AFTER_2, ANY_PAIRS, HOOK_ROWS, ONCE, SPLIT
from shifted_spec.enumeration import hook_rows
from shifted_spec.events import Slid, events_of
from shifted_spec.invariants import only_members_are_unsorted
from shifted_spec.paths import backward_path, greatest, is_stable_entry, smallest
from shifted_spec.routines import Routines
from shifted_spec.shapes import Cell, Shape
from shifted_spec.statements.model import (
    Check,
    Comparison,
    Instances,
    Statement,
    always,
    corrected,
    implies,
    printed,
    rejected,
    that,
)
from shifted_spec.statements.reach import having
from shifted_spec.statements.slides import stopping_sets
from shifted_spec.tabloids import HookTabloid, Tabloid, is_partial_hook_tabloid

UNSETTLED = replace(AFTER_2, extra_cells=-1, max_cells=7, random_percent=30)


def stretches(H: HookTabloid, i: int) -> Iterator[tuple[int, int]]:
    return combinations_with_replacement(H.shape.columns(i), 2)


def rshift_undoes_shift(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    for j, k in stretches(H, i):
        gapped = H.updated({(i, j): None})
        yield always(
            lambda: Comparison(*laws.rshift_undoes_shift(paper, gapped, i, j, k)),
            j=j,
            j_prime=k,
        )


def shift_undoes_rshift(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    for j, k in stretches(H, i):
        gapped = H.updated({(i, k): None})
        yield implies(
            is_partial_hook_tabloid(paper.RSHIFT(gapped, i, k, j)),
            lambda: Comparison(*laws.shift_undoes_rshift(paper, gapped, i, j, k)),
            j=j,
            j_prime=k,
        )


def reshift_can_leave(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    rows = hook_rows(HookTabloid.empty(Shape((3, 1))), 1)
    yield always(
        lambda: any(not is_partial_hook_tabloid(paper.RSHIFT(row, 1, 3, 1)) for row in rows)
    )


def is_extreme(
    T: Tabloid, H: HookTabloid, i: int, e: int, role: Role, end: Cell, locally: bool = False
) -> bool:
    """The two situations of Section 5, for a reverse slide of e to the cell `end`.

    With `locally`, the second one forbids only vertical pointers that the reshift would move.
    """
    slots = range(slot_of(end, role), slot_of(T.cell_of(e), role) + 1)
    in_the_way = [j for j in slots if role_of((i, j), H[i, j]) is VERTICAL]
    rivals = [T[H.pointer((i, j))] for j in slots if role_of((i, j), H[i, j]) is role]
    if role is VERTICAL:
        return end[0] > i and greatest(T, rivals, i) == e
    return (
        not (in_the_way if locally else candidates(T, H, i, VERTICAL))
        and smallest(T, rivals, i) == e
    )


def reverse_slides(T: Tabloid, H: HookTabloid, i: int, role: Role) -> Iterator[tuple[int, Cell]]:
    return ((e, end) for e in candidates(T, H, i, role) for end in backward_path(T, e, i))


def reshift_is_valid(role: Role) -> Check:
    def check(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
        for e, end in reverse_slides(T, H, i, role):
            source, target = slot_of(T.cell_of(e), role), slot_of(end, role)
            yield implies(
                source != target and is_extreme(T, H, i, e, role, end),
                lambda: is_partial_hook_tabloid(paper.RSHIFT(H, i, source, target)),
                e=e,
                end=end,
            )

    return check


def reshift_into_row_i_is_valid(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    for e, end in reverse_slides(T, H, i, VERTICAL):
        yield implies(
            end[0] == i and candidates(T, H, i, VERTICAL) == [e],
            lambda: that((i, end[0] - 1) in H.shape, "H has the cell (i,g-1) of the reshift"),
            e=e,
            end=end,
        )


def js_undoes_rjs(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    for role in Role:
        for e, end in reverse_slides(T, H, i, role):
            there, back = frozenset({end}), frozenset({T.cell_of(e)})
            yield implies(
                is_extreme(T, H, i, e, role, end),
                lambda: Comparison(
                    paper.JS(*paper.RJS(T, H, i, e, there, role), i, e, back, role), (T, H)
                ),
                e=e,
                role=role.value,
                end=end,
            )


def rjs_undoes_js(in_order: bool) -> Check:
    def check(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
        for role in Role:
            for e in candidates(T, H, i, role):
                home = frozenset({T.cell_of(e)})
                for D in stopping_sets(T, e) if not is_stable_entry(T, e) else []:
                    yield implies(
                        not in_order or only_members_are_unsorted(T, i, [e]),
                        lambda: Comparison(
                            paper.RJS(*paper.JS(T, H, i, e, D, role), i, e, home, role), (T, H)
                        ),
                        e=e,
                        role=role.value,
                        D=D,
                    )

    return check


def rtrans_undoes_trans(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    for j, k in stretches(H, i):
        yield implies(
            k <= H.shape.r
            and role_of((i, j), H[i, j]) is not VERTICAL
            and all(is_diagonal_candidate(H, i, l) for l in range(j + 1, k + 1)),
            lambda: Comparison(*laws.rtrans_undoes_trans(paper, H, i, j, k)),
            j=j,
            k=k,
        )


def trans_undoes_rtrans(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    for j, k in stretches(H, i):
        yield implies(
            k <= H.shape.r
            and role_of((i, k), H[i, k]) is not VERTICAL
            and all(H[i, l] == (l + 1, l + 1) for l in range(j, k)),
            lambda: Comparison(*laws.trans_undoes_rtrans(paper, H, i, j, k)),
            j=j,
            k=k,
        )


def merge_reshifts_validly(locally: bool) -> Check:
    def check(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
        for before, slide in pairwise(events_of(paper.MERGE_ROW, T, H, i)):
            if isinstance(slide, Slid) and (role := slide.role):
                pair, end = (before.T, before.H), slide.path[-1]
                yield implies(
                    slot_of(end, role) != slot_of(slide.path[0], role),
                    lambda: (
                        is_extreme(*pair, i, slide.e, role, end, locally)
                        and is_partial_hook_tabloid(slide.H)
                    ),
                    pair=pair,
                    e=slide.e,
                    at_fault=slide.path[:1],
                )

    return check


def transfers_that_move(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> list[int]:
    return [
        j
        for j in range(i, H.shape.r)
        if role_of((i, j), H[i, j]) is not VERTICAL and is_diagonal_candidate(H, i, j + 1)
    ]


def retransfers_that_move(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> list[int]:
    return [
        k
        for k in range(i + 1, H.shape.r + 1)
        if role_of((i, k), H[i, k]) is not VERTICAL and H[i, k - 1] == (k, k)
    ]


def can_move_back(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> bool:
    slides = reverse_slides(T, H, i, VERTICAL)
    return any(end != T.cell_of(e) and is_extreme(T, H, i, e, VERTICAL, end) for e, end in slides)


STATEMENTS = [
    Statement(
        "shift-rshift.1",
        "Section 5, a reshift",
        "RSHIFT undoes SHIFT.",
        [printed(HOOK_ROWS, rshift_undoes_shift)],
    ),
    Statement(
        "shift-rshift.2",
        "Section 5, a reshift",
        "SHIFT undoes RSHIFT, where the reshift gives a partial hook tabloid for it to work on.",
        [printed(HOOK_ROWS, shift_undoes_rshift)],
    ),
    Statement(
        "reshift-can-leave",
        "Section 5, a reshift",
        "Some reshift takes a pointer out of the diagram.",
        [printed(ONCE, reshift_can_leave)],
    ),
    Statement(
        "reshift-valid.1",
        "Section 5, a reshift",
        "The reshift is valid for the greatest vertical candidate of the rows that it crosses.",
        [
            printed(ANY_PAIRS, reshift_is_valid(VERTICAL)),
            rejected(ANY_PAIRS, reshift_into_row_i_is_valid, "if e may go back into row i"),
        ],
    ),
    Statement(
        "reshift-valid.2",
        "Section 5, a reshift",
        "Without vertical candidates, it is valid for the smallest horizontal candidate of the "
        "columns that it crosses.",
        [printed(ANY_PAIRS, reshift_is_valid(HORIZONTAL))],
    ),
    Statement(
        "reshift-use",
        "Section 5, a reshift",
        "MERGE makes a reshift only in one of those two situations.",
        [
            printed(SPLIT, merge_reshifts_validly(locally=False)),
            corrected(SPLIT, merge_reshifts_validly(locally=True)),
        ],
    ),
    Statement(
        "js-rjs.1",
        "Section 5, a reshift",
        "RJS undoes JS, if nothing else is out of order.",
        [
            rejected(UNSETTLED, rjs_undoes_js(in_order=False), "for any unstable candidate"),
            printed(UNSETTLED, rjs_undoes_js(in_order=True), "if nothing else is out of order"),
        ],
    ),
    Statement(
        "js-rjs.2",
        "Section 5, a reshift",
        "JS undoes RJS, if T is in order.",
        [printed(SPLIT, js_undoes_rjs), rejected(UNSETTLED, js_undoes_rjs, "if T is not in order")],
        reach=(having("vertical", "a vertical candidate is moved back", can_move_back),),
    ),
    Statement(
        "trans-rtrans.1",
        "Section 5, a retransfer",
        "RTRANS undoes TRANS.",
        [printed(HOOK_ROWS, rtrans_undoes_trans)],
        reach=(having("moved", "a transfer with j < k is possible", transfers_that_move),),
    ),
    Statement(
        "trans-rtrans.2",
        "Section 5, a retransfer",
        "TRANS undoes RTRANS.",
        [printed(HOOK_ROWS, trans_undoes_rtrans)],
        reach=(having("moved", "a retransfer with j < k is possible", retransfers_that_move),),
    ),
]
