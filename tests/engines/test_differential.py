import subprocess
import sys
from collections import Counter
from random import Random

import pytest
from hypothesis import example, find, given

import shifted_hooks as sh
import shifted_reference as reference
from command import ENVIRONMENT, ROOT, shell
from planting import Bug, planted
from shifted_differential.audit.evaluation import evaluate
from shifted_differential.comparison import Mismatch, compare_merge, compare_split
from shifted_differential.generators import random_case
from shifted_differential.stepping import Stepper
from shifted_differential.targets import targets
from shifted_fast.kernels.board import Branch
from shifted_fast.running import COMPILED, INTERPRETED
from shifted_spec import events as ev
from shifted_spec.domains import SPLIT, UNSPLIT
from shifted_spec.drawing import labelled
from shifted_spec.tabloids import Tabloid
from strategies import cases, pairs, tabloids

pytestmark = pytest.mark.differential

WITNESS = Tabloid.from_rows([[8, 10, 2, 5], [1, 3, 4], [6, 7], [9]])
SPLIT_STAGES = [ev.Stage.SPLIT_1, ev.Stage.SPLIT_2, ev.Stage.SPLIT_3]
MERGE_STAGES = [ev.Stage.MERGE_3, ev.Stage.MERGE_2, ev.Stage.MERGE_1]


@given(tabloids())
@example(WITNESS)
def test_whole_split(T):
    compare_split(T)


@given(pairs())
def test_whole_merge(pair):
    compare_merge(*pair)


@given(tabloids(shifted=False))
def test_whole_ordinary_split(T):
    compare_split(T)


@given(pairs(shifted=False))
def test_whole_ordinary_merge(pair):
    compare_merge(*pair)


def branches_of(events):
    """In the words of the fast engine's tally."""
    for event in events:
        match event:
            case ev.Split2Chose(case=1):
                yield "SPLIT_2_CASE_1"
            case ev.Split2Chose():
                no_run = event.i_prime == event.i
                yield "SPLIT_2_CASE_2_" + (
                    "NO_RUN" if no_run else "OVERTAKEN" if event.h else "ALL_DROP"
                )
            case ev.Split3Chose():
                yield f"SPLIT_3_CASE_{event.case}" + f"_{event.e.role.name}" * (event.case == 2)
            case ev.Merge3Chose(case=1 | 2):
                yield f"MERGE_3_OPENING_{event.case}"
            case ev.Merge3Stopped():
                yield f"MERGE_3_STOP_{event.condition}"
            case ev.Merge2Chose():
                yield f"MERGE_2_CASE_{event.case}"


@pytest.mark.parametrize("name", targets(COMPILED))
def test_a_single_step(name):
    form = targets(COMPILED)[name]

    @given(cases(form.domain))
    def agrees(case):
        outcome = evaluate(form, case)
        assert outcome.met and outcome.failure is None, labelled(outcome.failure)

    agrees()


@pytest.fixture(scope="module")
def aimed():
    """Seeded inputs of the two row steps, each with a memory of what the reference did."""
    return {
        name: [(random_case(Random(seed), domain), {}) for seed in range(250)]
        for name, domain in [("split-row", UNSPLIT), ("merge-row", SPLIT)]
    }


def test_the_generators_reach_every_branch_and_the_tally_counts_them(aimed):
    seen, tallied = Counter(), Counter()
    for name, routine, stages in [
        ("split-row", reference.SPLIT_ROW, SPLIT_STAGES),
        ("merge-row", reference.MERGE_ROW, MERGE_STAGES),
    ]:
        for case, _ in aimed[name]:
            seen.update(branches_of(ev.events_of(routine, case.T, case.H, case.i)))
            stepper = Stepper(case.T, case.H, COMPILED)
            for stage in stages:
                stepper.stage(stage, case.i)
            tallied.update({branch.name: int(stepper.board.tally[branch]) for branch in Branch})
    assert set(seen) == set(Branch.__members__)
    assert seen == tallied


KERNEL_BUGS = [
    (
        "board.move_mark",
        "range(base + source, base + slot)",
        "range(base + source + 1, base + slot)",
    ),
    ("slides.advance", "column - row == wall or ", ""),
    ("slides.slide", "column == fence", "column > fence"),
    (
        "slides.slide_stretch",
        "(top, high, entry_at(board, top, high), high)",
        "(top, low, entry_at(board, top, high), high)",
    ),
    ("slides.goes_up", "column - 1) <", "column - 1) >"),
    ("sweeps.sweep_column", "own_row >= row", "own_row > row"),
    ("sweeps.greatest_vertical", "own_column >= column", "own_column > column"),
    ("sweeps.overtakes", "<= column", "< column"),
    ("split.split_2", "stays == end and ", ""),
    ("split.redo_as_case_1", "end if g == stays else g", "g"),
    ("split.horizontal_member", "slot if is_unstable(board, row, column) else NONE", "NONE"),
    ("split.split_3", "h - 2 + vertical, end - 1 + vertical", "h - 1, end"),
    ("merge.must_wait", "not is_lowest", "False"),
    ("merge.must_wait", "toucher(board, top, row) != NONE", "False"),
    ("merge.must_wait", "is_unstable_vertical(board, top, row - 1)", "False"),
    ("merge.merge_2", "contested = entered > row + 1", "pass"),
    ("merge.merge_1", "stale = best", "stale = max(best - 1, column + 1)"),
]


def is_caught(form, case, memory):
    try:
        return evaluate(form, case, memory).failure is not None
    except IndexError:
        return True


@pytest.mark.parametrize(
    "bug", [Bug(f"shifted_fast.kernels.{f}", *x) for f, *x in KERNEL_BUGS], ids=str
)
def test_a_bug_in_a_kernel_is_caught(bug, aimed):
    forms = targets(INTERPRETED)
    names = ["merge-row"] if ".merge." in bug.function or "greatest" in bug.function else aimed
    with planted(bug):
        assert any(is_caught(forms[name], *each) for name in names for each in aimed[name])


def test_the_printed_c_prime_is_caught_and_its_command_replays_it():
    with pytest.raises(Mismatch, match="first differ in row 1, after SPLIT 3") as caught:
        compare_split(WITNESS, as_printed=True)
    message = str(caught.value)
    assert "6  9" in message and "6 10" in message
    replayed = shell(message.rpartition("replay: ")[2])
    assert (replayed.returncode, replayed.stdout.strip()) == (1, message)


def test_a_mismatch_shrinks():
    def differs(T):
        try:
            compare_split(T, INTERPRETED)
        except Mismatch:
            return True
        return False

    with planted(Bug("shifted_fast.kernels.slides.advance", "column - row == wall or ", "")):
        assert find(tabloids(), differs).shape.parts == (2,)


@pytest.mark.filterwarnings("ignore::shifted_hooks.NotStandardWarning")
def test_the_engines_agree_as_printed_too():
    T = [[11, 12, 13, 14, 15], *WITNESS.rows]
    for given_T in [
        T,
        WITNESS.rows,
        *(sh.random_tabloid("staircase:5", seed=k) for k in range(20)),
    ]:
        fast, slow = (sh.split(given_T, engine=e, as_printed=True) for e in ("fast", "reference"))
        assert fast == slow


def test_the_comparison_passes_with_bounds_checks_on():
    words = [sys.executable, "-m", "pytest", "-q", __file__, "-k", "test_whole"]
    environment = ENVIRONMENT | {"NUMBA_BOUNDSCHECK": "1"}
    result = subprocess.run(words, cwd=ROOT, env=environment, capture_output=True, text=True)
    assert "4 passed" in result.stdout, result.stdout
    code = (
        "import numpy, shifted_fast.bijection as b, shifted_spec.shapes as s;"
        "job = b.Job(s.Shape((2,)), numpy.ones(2, 'i4'), b.COMPILED);"
        "job.load_pointers(numpy.ones((1, 2), 'i4'))"
    )
    overrun = subprocess.run([sys.executable, "-c", code], env=environment, capture_output=True)
    assert b"IndexError" in overrun.stderr
