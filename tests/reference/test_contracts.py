"""The postconditions of a routine leave it one result."""

from collections import defaultdict
from contextlib import suppress
from functools import cache, partial
from itertools import combinations
from unittest.mock import patch

import pytest

import shifted_reference as reference
from shifted_reference.contracts import Clause, unchecked
from shifted_reference.harnesses.frames import HARD
from shifted_spec.candidates import Role, is_candidate
from shifted_spec.domains import with_row
from shifted_spec.errors import ImpossibleState
from shifted_spec.events import recording
from shifted_spec.sets import sets_corrected
from shifted_spec.tabloids import HookTabloid, Tabloid

# In the last, an entry of the run that slid one cell too far would still seem to have just dropped.
INPUTS = [*HARD, [[8, 9, 2, 7], [1, 3, 4], [5, 6]]]


def run_every_routine(rows):
    T = Tabloid.from_rows(rows)
    start = T, with_row(T.shape, 1, [None] * len(rows[0])), 1
    first = reference.POST_SPLIT_1(*reference.SPLIT_1(*start), 1)
    reference.PRE_MERGE_1(*first, 1)
    reference.VARIANT_SPLIT_2(*reference.VARIANT_SPLIT_1(*start), 1)
    reference.HOOK_SPLIT(*start)
    reference.MERGE(*reference.SPLIT(T))
    reference.CRJT(T, T[2, 3], 1)
    for whole in (reference.STAND_SPLIT, reference.STAND_SPLIT_AS_PRINTED):
        whole(T)
    ordinary = Tabloid.from_rows(rows[:2], shifted=False)
    reference.NPS_STAND_SPLIT(ordinary)
    reference.NPS_MERGE(*reference.NPS_SPLIT(ordinary))


@cache
def calls_on(number):
    """The calls of each routine with their results, and every pair that was seen on the way."""
    calls = defaultdict(list)

    def note(clause, known, state):
        if "result" in known and known not in calls[clause.routine]:
            calls[clause.routine].append(dict(known))

    with patch.object(Clause, "check", note), recording() as events:
        run_every_routine(INPUTS[number])
    return calls, {(event.T, event.H) for event in events}


def near_misses(result):
    """With two entries exchanged, or with one pointer of row 1 changed."""
    match result:
        case Tabloid():
            return [result.exchanged(*cells) for cells in combinations(result.shape.cells, 2)]
        case HookTabloid():
            row = result.shape.row(1)
            return [result.updated({a: b}) for a in row for b in [None, *result.shape.hook(a)]]
        case (Tabloid() as T, H):
            one_changed = [(U, H) for U in near_misses(T)] + [(T, G) for G in near_misses(H)]
            return one_changed + one_move_on(T, H)
        case (p, q):
            return [(p + 1, q), (p - 1, q), (p, q + 1), (p, q - 1)]


def one_move_on(T, H):
    """Every pair that a short slide or a transfer makes of this one."""
    moves = [
        partial(slide, T, H, 1, T[p, q], frozenset({(p + step, q), (p, q + step)}), role)
        for p, q in T.shape.cells
        for role in Role
        if is_candidate(H, 1, (p, q), role)
        for slide, step in [(reference.JS, 1), (reference.RJS, -1)]
    ]
    for j, k in combinations(range(1, T.shape.r + 1), 2):
        moves.append(lambda j=j, k=k: (T, reference.TRANS(H, 1, j, k)))
        moves.append(lambda j=j, k=k: (T, reference.RTRANS(H, 1, k, j)))
    pairs = []
    for move in moves:
        with unchecked(), recording(), suppress(ImpossibleState):
            pairs.append(move())
    return pairs


def is_in_scope(call):
    """A call for row 1. A step with the printed sets goes wrong, so no law gives its result."""
    return (
        call.get("i", 1) == 1
        and call.get("choose", sets_corrected) is sets_corrected
        and ("sets" not in call or call["sets"] == sets_corrected(call["T"], call["H"], 1))
    )


def is_accepted(routine, values):
    with unchecked(), recording(), suppress(Exception):
        return all(
            clause.condition(**{name: values[name] for name in clause.parameters})
            for clause in routine.after
        )
    return False


def wrong_results_accepted(name, numbers):
    """The other states of the same step are the hardest rivals: the inverse undoes them too."""
    routine, accepted, tried = getattr(reference, name), [], 0
    for number in numbers:
        calls, states = calls_on(number)
        for call in list(filter(is_in_scope, calls[name]))[-3:]:
            assert is_accepted(routine, call)
            result, tried = call["result"], tried + 1
            rivals = {*near_misses(result), *(states if result in states else ())} - {result}
            accepted += [
                (number, rival)
                for rival in rivals
                if is_accepted(routine, call | {"result": rival})
            ]
    assert tried
    return accepted


@pytest.mark.parametrize("name", sorted({*reference.__all__} - {"SPLIT_AS_PRINTED"}))
@pytest.mark.parametrize(
    "numbers",
    [[3, 4], pytest.param(range(len(INPUTS)), marks=pytest.mark.slow)],
    ids=["two", "all"],
)
def test_no_wrong_result_meets_the_postconditions(name, numbers):
    assert wrong_results_accepted(name, numbers) == []


@pytest.mark.parametrize("name", ["SHIFT", "SPLIT_1", "MERGE_3"])
def test_with_its_first_postcondition_alone_a_wrong_result_does(name):
    routine = getattr(reference, name)
    with patch.object(routine, "after", routine.after[:1]):
        assert wrong_results_accepted(name, [4])
