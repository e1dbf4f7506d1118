"""At least one small bug in each routine of the reference, and what catches it."""

import json
import re
import subprocess
import sys
from contextlib import suppress
from functools import cache
from itertools import islice, starmap

import pytest

import shifted_reference as reference
from command import ENVIRONMENT, ROOT
from jobs import audit_objects, elsewhere
from planting import Bug, planted
from shifted_reference.contracts import Violation, unchecked
from shifted_reference.harnesses.frames import HARD
from shifted_spec.domains import UNSPLIT, with_row
from shifted_spec.errors import ImpossibleState
from shifted_spec.shapes import Shape
from shifted_spec.tabloids import Tabloid

# The function, the bug, and a statement that it must make false, with contracts off.
BY_THE_AUDIT = [
    ("jeu_de_taquin.JT", "min(T[i + 1, j], T[i, j + 1])", "T[i, j + 1]", "jt-rjt.2"),
    ("jeu_de_taquin.CJT", "JT(T, e, D)", "JT(T, e)", "theorem-3.1"),
    ("jeu_de_taquin.RJT", "T[p - 1, q] > T[p, q - 1]", "T[p - 1, q] < T[p, q - 1]", "jt-rjt.1"),
    ("jeu_de_taquin.STAND_SPLIT", "total_order", "cells", "theorem-2"),
    (
        "pointers.SHIFT",
        "shifted_pointer(H.pointer((i, k + 1)), i)",
        "H.pointer((i, k + 1))",
        "shift-rshift.1",
    ),
    ("pointers.RSHIFT", "i, k) for", "i, k + 1) for", "shift-rshift.1"),
    ("pointers.TRANS", "(l + 1, l + 1)", "(l, l)", "trans-rtrans.2"),
    ("pointers.RTRANS", "range(j + 1, k + 1)", "range(j + 1, k)", "trans-rtrans.1"),
    ("slides.JS", "SHIFT(H, i, p - 1, i_prime - 1)", "H", "js-rjs.2"),
    ("slides.RJS", "RSHIFT(H, i, q, j_prime)", "H", "js-rjs.2"),
    ("split.SPLIT_1", ", T.shape.MD", "", "split-prime-1.2"),
    ("split_2.SPLIT_2", ", T.shape.row(i_prime + 1)", ", T.shape.MD", "theorem-3.1"),
    ("split_2.choose_case", "h is None or overtaken", "h is None", "case-2-test.2"),
    ("split_2.case_1", "(i_prime + h - k, i_prime)", "(i_prime, i_prime)", "theorem-3.1"),
    ("split_3.split_3_step", "(h - 2, h_prime - 1)", "(h - 1, h_prime)", "theorem-3.2"),
    ("split_3.SPLIT_3", "while sets.members", "if sets.members", "theorem-3.1"),
    ("split_3.choose_case", "- 1:", "+ 1:", "theorem-3.2"),
    ("split.SPLIT_ROW", "choose(T, H, i)", "choose(T, H, i)._replace(C=())", "split-sorts.2"),
    ("split.SPLIT", "range(T.shape.r, 0, -1)", "range(T.shape.r, 1, -1)", "bijection"),
    ("merge_3.MERGE_3", "greatest(", "smallest(", "theorem-3.1"),
    ("merge_3.undo_transfer", "j = h_prime - 1", "j = h_prime", "claim-6"),
    ("merge_3.stop_condition", "return 2", "return None", "claim-6"),
    ("merge_3.stop_condition", "return 3", "return None", "claim-6"),
    ("merge_3.stop_condition", "return 4", "return None", "claim-6"),
    ("merge_2.MERGE_2", "shows_case_2(T, H, i)", "i_double_prime == i", "claim-2.1"),
    ("merge_2.case_1", "a = False", "pass", "theorem-3.1"),
    (
        "merge.MERGE_1",
        "smallest(T, candidates(T, H, i, HORIZONTAL), i)",
        "candidates(T, H, i, HORIZONTAL)[0]",
        "claim-1.1",
    ),
    (
        "merge.MERGE_ROW",
        "T, H = MERGE_2(T, H, i)",
        "T, H = MERGE_2(T, H, i)[0], MERGE_2(T, H, i)[1].updated({(i, i): (i, i)})",
        "theorem-3.1",
    ),
    ("merge.MERGE", "range(1, S.shape.r + 1)", "range(1, S.shape.r)", "bijection"),
    ("post_split_2.POST_SPLIT_2", "U = JT(U, e, T.shape.row(g + 1))", "pass", "after-split-2.2"),
    (
        "variant_split_1.VARIANT_SPLIT_1",
        "contacts.waits_on_diagonal(e)",
        "e in contacts.exceptional",
        "variant-split-1.1",
    ),
    ("variant_split_2.VARIANT_SPLIT_2", "i_prime += 1", "pass", "stages-invert"),
    ("pre_merge_1.PRE_MERGE_1", "range(i, T.shape.r + 1)", "range(i, T.shape.r)", "pre-merge-1.2"),
    (
        "variant_split_1.POST_SPLIT_1",
        "not contacts.waits_on_diagonal(e)",
        "e not in contacts.touched",
        "post-split-1.1",
    ),
    ("ordinary.NPS_SPLIT", "range(T.shape.r, 0, -1)", "range(1, T.shape.r + 1)", "nps-bijection"),
    ("ordinary.NPS_MERGE", "range(1, T.shape.r + 1)", "range(2, T.shape.r + 1)", "nps-bijection"),
]

T = Tabloid.from_rows([[3, 2], [1]])
SQUARE = Tabloid.from_rows([[4, 3], [2, 1]], shifted=False)

# The function, the bug, and arguments on which a contract must object.
BY_A_CONTRACT = [
    ("jeu_de_taquin.JT", "min(T[i + 1, j], T[i, j + 1])", "T[i, j + 1]", (T, 2)),
    ("jeu_de_taquin.CRJT", "RJT(T, e, i, D)", "T", (T, 1, 1)),
    ("jeu_de_taquin.STAND_SPLIT_AS_PRINTED", "[:-1]", "[:-2]", (T,)),
    ("split.HOOK_SPLIT", "SPLIT_ROW(T, H, i)[1]", "H", (T, with_row(T.shape, 1, [None, None]), 1)),
    ("split.SPLIT_AS_PRINTED", "return (T, H)", "return (T, H.updated({(2, 2): (1, 1)}))", (T,)),
    ("split.SPLIT_AS_PRINTED", "range(T.shape.r, 0, -1)", "range(T.shape.r, 1, -1)", (T,)),
    ("ordinary.NPS_STAND_SPLIT", "STAND_SPLIT(mirrored(T))", "mirrored(T)", (SQUARE,)),
]


def bug_of(function, old, new):
    return Bug(f"shifted_reference.{function}", old, new)


def test_every_routine_has_a_bug():
    bugged = {function.partition(".")[2] for function, *_ in BY_THE_AUDIT + BY_A_CONTRACT}
    assert bugged >= set(reference.__all__)


@pytest.mark.slow
def test_the_audit_catches_each_bug():
    tasks = [(bug_of(*bug), statement) for *bug, statement in BY_THE_AUDIT]
    caught = elsewhere(audit_objects, tasks)
    assert [str(bug) for (bug, _), seen in zip(tasks, caught, strict=True) if not seen] == []


@pytest.mark.parametrize(("function", "old", "new", "arguments"), BY_A_CONTRACT)
def test_a_contract_catches_the_bug(function, old, new, arguments):
    routine = getattr(reference, function.partition(".")[2])
    routine(*arguments)
    with planted(bug_of(function, old, new)), pytest.raises(Violation):
        routine(*arguments)


# The routine at fault, and a bug that makes its answer wrong.
WRONG_ANSWERS = [
    ("SHIFT", "pointers.shifted_pointer", "(p - 1, q - 1)", "(i, q - 1)"),
    ("RSHIFT", "pointers.reshifted_pointer", "(p, q) if", "(p, k) if"),
    ("TRANS", "pointers.transferred_pointer", "(p + k - q, k)", "(i, k)"),
    ("RTRANS", "pointers.retransferred_pointer", "(p + j - k, j)", "(i, j)"),
    (
        "JS",
        "slides.JS",
        "SHIFT(H, i, q, j_prime)",
        "SHIFT(H, i, q, j_prime).updated({(i, 1): (1, 1)} if i == 1 < q else {})",
    ),
    ("SPLIT_2", "split_2.case_1", "(i_prime + h - k, i_prime)", "(i_prime, i_prime)"),
    ("SPLIT_2", "split_2.choose_case", "h is None or overtaken", "h is None"),
    ("SPLIT_3", "split_3.choose_case", "2 if (h - 1, h - 1) in P and (h - 1, h) in P else 3", "3"),
    ("MERGE_3", "merge_3.undo_transfer", "while is_unstable", "if is_unstable"),
    ("MERGE_2", "merge_2.case_1", "a = False", "pass"),
    ("MERGE", "merge.MERGE", "return T", "return S"),
]


@cache
def round_trips():
    small = [case.T for case in next(UNSPLIT.frames_of(Shape((3, 2, 1)))).cases()]
    with unchecked():
        return [(T, reference.SPLIT(T)) for T in [*map(Tabloid.from_rows, HARD), *small]]


def goes_wrong(T, pair):
    """The first call that gives a wrong answer or breaks down without contracts, if any."""
    for routine, arguments, wanted in [(reference.SPLIT, [T], pair), (reference.MERGE, pair, T)]:
        with unchecked(), suppress(ImpossibleState):
            if routine(*arguments) == wanted:
                continue
        return routine, arguments
    return None


@pytest.mark.parametrize(("culprit", "function", "old", "new"), WRONG_ANSWERS)
def test_a_wrong_answer_is_a_violation_that_names_the_routine(culprit, function, old, new):
    cases = round_trips()
    with planted(bug_of(function, old, new)):
        calls = list(islice(filter(None, starmap(goes_wrong, cases)), 3))
        assert calls
        for routine, arguments in calls:
            with pytest.raises(Violation) as raised:
                routine(*arguments)
            assert re.search(rf"\b{culprit}\b", str(raised.value).partition("\n")[0])


# The audit's bugs in these two hash an entry, which leaves a harness unconfirmed, not refuted.
WITHOUT_A_HASH = [
    ("variant_split_1.VARIANT_SPLIT_1", "contacts.waits_on_diagonal(e)", "False"),
    ("variant_split_1.POST_SPLIT_1", "not contacts.waits_on_diagonal(e)", "True"),
]


@pytest.mark.slow
def test_the_stock_crosshair_finds_a_bug_in_each_routine():
    listed = [*BY_THE_AUDIT, *BY_A_CONTRACT, *WITHOUT_A_HASH]
    bugs = {function: bug_of(function, *rest[:2]) for function, *rest in listed}
    in_routines = [bug for name, bug in bugs.items() if name.partition(".")[2] in reference.__all__]
    missed = subprocess.check_output(
        [sys.executable, ROOT / "tests" / "support" / "stock_crosshair.py"],
        input=json.dumps(in_routines),
        env=ENVIRONMENT,
        text=True,
    )
    assert missed == ""
