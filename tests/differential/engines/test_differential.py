from dataclasses import fields
from itertools import cycle
from random import Random

import numpy as np
import pytest
from hypothesis import find, given

import shifted_hooks as sh
import shifted_reference as reference
from arrays import merge_and_back, split_and_back
from command import shell
from planting import bug_for, planted
from scopes import quick_and_slow
from shifted_differential.engines.comparison import Mismatch, compare_merge, compare_split
from shifted_differential.engines.editions import evaluate
from shifted_differential.engines.stepping import PATHS
from shifted_differential.engines.targets import targets
from shifted_differential.inputs.corpus import Example, corpus
from shifted_differential.inputs.generators import nearby_pair, random_shape
from shifted_differential.inputs.large_arrays import aimed_entries, aimed_pointers
from shifted_differential.inputs.strategies import cases, pairs, tabloids
from shifted_fast.arrays import to_hook_tabloid, to_tabloid
from shifted_fast.kernels.board import Branch
from shifted_fast.running import COMPILED, INTERPRETED, Runner
from shifted_reference.contracts import CallContext, in_context
from shifted_spec import enumeration
from shifted_spec.drawing import labelled
from shifted_spec.enumeration import shapes_up_to, staircase
from shifted_spec.shapes import Shape
from shifted_spec.tabloids import Tabloid
from single_runs import check_all, naming
from single_runs.of_kernels import COMPILED_PATHS, LAYOUTS, runs_of_the_kernels
from single_runs.of_reference import runs_of_the_reference, whole_maps
from single_runs.of_samplers import runs_of_the_samplers
from single_runs.of_verify import runs_of_verify
from single_runs.stages import effects_in_the_kernels

pytestmark = [pytest.mark.differential, pytest.mark.usefixtures("watched")]

WITNESS = Tabloid.from_rows([[8, 10, 2, 5], [1, 3, 4], [6, 7], [9]])

both_kinds = pytest.mark.parametrize("shifted", [True, False], ids=["shifted", "ordinary"])


@quick_and_slow("in_stages", ["usual"], LAYOUTS)
def test_the_compiled_kernels_on_the_corpus(in_stages):
    """Single stages on packed rows need compiled code of their own, which no user ever runs."""
    for example in corpus():
        check_all(runs_of_the_kernels(example, COMPILED_PATHS, in_stages))


@pytest.mark.parametrize("runs", [runs_of_the_samplers, runs_of_verify])
def test_the_other_kernels(runs):
    check_all(runs(COMPILED))


@pytest.mark.parametrize("compiled_first", [True, False])
def test_compiled_and_uncompiled_kernels_may_share_a_job(compiled_first):
    """With `only_if_cached`, each kernel runs compiled or not by what happens to be on disk."""
    turns = cycle([compiled_first, not compiled_first])

    class Mixed(Runner):
        def __call__(self, kernel):
            return Runner(compiled=next(turns))(kernel)

    for example in corpus()[::20]:
        check_all(runs_of_the_kernels(example, {"usual": Mixed(steps_in_a_slice=1)}))


def test_each_switch_of_the_fast_engine_is_forced_by_some_path():
    for switch in {field.name for field in fields(Runner)} - {
        "compiled",
        "only_if_cached",
        "progress",
    }:
        assert len({getattr(run, switch) for run in PATHS.values()}) > 1, switch


def test_no_contract_refuses_a_right_answer():
    with in_context(CallContext()):
        for example in corpus():
            if example.T.shape.n <= 15:
                check_all(whole_maps(example))


def test_the_corpus_reaches_every_branch():
    reached = {
        branch
        for example in corpus(shifted=True)
        for merging in (False, True)
        for effect in effects_in_the_kernels(example, COMPILED, merging).values()
        for branch in effect.branches
    }
    assert reached == set(Branch)


@both_kinds
def test_every_tiny_input(shifted):
    for shape in [Shape((), shifted), *shapes_up_to(4 + shifted, shifted)]:
        for T in enumeration.tabloids(shape):
            compare_split(T)
            compare_merge(*(reference.SPLIT if shifted else reference.NPS_SPLIT)(T))


@both_kinds
def test_whole_split(shifted):
    given(tabloids(shifted))(lambda T: compare_split(T))()


@both_kinds
def test_whole_merge(shifted):
    given(pairs(shifted))(lambda pair: compare_merge(*pair))()


@pytest.mark.parametrize("name", targets(COMPILED))
def test_a_single_step(name):
    form = targets(COMPILED)[name]

    @given(cases(form.domain))
    def agrees(case):
        outcome = evaluate(form, case)
        assert outcome.met and outcome.failure is None, labelled(outcome.failure)

    agrees()


@quick_and_slow("rounds", 1, 3)
def test_the_neighbours_of_the_corpus(rounds):
    """A bug that needs two rare things at once is likelier here than on fresh inputs."""
    rng = Random(0)
    for _, *pair in corpus(shifted=True) * rounds:
        S, H = nearby_pair(rng, pair)
        T = sh.merge(S.rows, H.rows)
        check_all(whole_maps(Example(Tabloid.from_rows(T), S, H)))


def aimed_example(rng, shape):
    """With long chains. Its answer is that of the compiled kernels, which have come back to it."""
    entries = aimed_entries(rng, shape)
    with naming("SPLIT and MERGE by the compiled kernels", to_tabloid(shape, entries)):
        tableau, pointers = split_and_back(shape, entries)
    pointers = aimed_pointers(rng, shape, pointers)
    pair = to_tabloid(shape, tableau), to_hook_tabloid(shape, pointers)
    with naming("MERGE and SPLIT by the compiled kernels", pair):
        return Example(to_tabloid(shape, merge_and_back(shape, tableau, pointers)), *pair)


@quick_and_slow("inputs", 600, 3000)
def test_the_compiled_kernels_come_back_from_long_chains(inputs):
    rng, shapes = np.random.default_rng(0), Random(0)
    for _ in range(inputs):
        aimed_example(rng, random_shape(shapes, range(5, 20)))


@quick_and_slow("inputs", 10, 60)
def test_the_reference_on_long_chains(inputs):
    rng, shapes = np.random.default_rng(1), Random(1)
    for _ in range(inputs):
        check_all(runs_of_the_reference(aimed_example(rng, random_shape(shapes, range(7, 11)))))


@pytest.mark.parametrize(
    "shape",
    [
        staircase(18),
        Shape((36, 34, 17, 3)),
        Shape((12,) * 12, shifted=False),
        Shape((34, 20, *[2] * 18, *[1] * 14), shifted=False),
    ],
    ids=lambda shape: f"{shape.n} cells",
)
def test_the_engines_on_a_larger_shape(shape):
    example = aimed_example(np.random.default_rng(2), shape)
    check_all(whole_maps(example))
    check_all(runs_of_the_kernels(example, COMPILED_PATHS))


def test_the_reference_past_column_256():
    """Its MERGE would take minutes here, but one slide back does not."""
    T = Tabloid.from_rows([[530, 529, *range(1, 264)], [*range(264, 528)], [528]])
    compare_split(T)
    assert reference.RJT(reference.JT(T, 529), 529, 1, frozenset({(1, 2)})) == T


@pytest.mark.filterwarnings("ignore::shifted_hooks.NotStandardWarning")
@pytest.mark.parametrize("engine", ["auto", "fast", "reference"])
def test_the_public_functions_on_the_corpus(engine):
    for T, S, H in corpus()[:: 5 if engine == "reference" else 1]:
        how = {"engine": engine, "shifted": T.shape.shifted}
        pair = (
            sh.Tabloid(S.rows, shifted=how["shifted"]),
            sh.HookTabloid(H.rows, shifted=how["shifted"]),
        )
        assert sh.split(T.rows, **how) == pair
        assert sh.stand_split(T.rows, **how) == pair[0]
        assert sh.merge(*pair, **how) == sh.Tabloid(T.rows, shifted=how["shifted"])
    for T in [WITNESS.rows, [[11, 12, 13, 14, 15], *WITNESS.rows]]:
        S, H = sh.split(T, engine=engine, as_printed=True)
        wanted = reference.SPLIT_AS_PRINTED(Tabloid.from_rows(T))
        assert not S.is_standard and Tabloid.from_rows(S) == wanted[0]
        assert [[p and tuple(p) for p in row] for row in H] == [[*row] for row in wanted[1].rows]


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

    with planted(bug_for("shrinking")):
        assert find(tabloids(), differs).rows == ((2, 1),)
