"""`shifted_hooks.testing`, used as a file outside the project would use it."""

import pickle
from math import factorial
from random import Random

import pytest
from hypothesis import find, given, settings

import shifted_hooks as sh
from shifted_hooks.testing import _claims, audit, pairs, prove, search, shapes, tabloids
from shifted_reference import JT, MERGE, SPLIT, STAND_SPLIT, STAND_SPLIT_AS_PRINTED

as_printed = pytest.mark.filterwarnings("ignore::shifted_hooks.NotStandardWarning")
STAGES = ["SPLIT 1", "SPLIT 2", "SPLIT 3", "MERGE 3", "MERGE 2", "MERGE 1"]
STAGES += ["VARIANT_SPLIT_1", "variant split 2"]
SMALL = {"depth": 4, "samples": 30}


def sorts_as_printed(t):
    return sh.split(t, as_printed=True).tableau.is_standard


@pytest.mark.parametrize(
    "claim",
    [
        lambda t: STAND_SPLIT(t)[1, 1] == min(t.values),
        lambda t: STAND_SPLIT(t).is_standard,
        lambda t: MERGE(*SPLIT(t)) == t,
        lambda t: sh.merge(*sh.split(t)) == t,
        lambda t: sh.stand_split(t) == STAND_SPLIT(t),
        lambda t: sum(map(sum, t.tolist())) == sum(range(sum(t.shape) + 1)),
    ],
)
def test_a_true_claim_may_use_either_interface(claim):
    proof, searched = prove(claim, "3,1"), search(claim, up_to=4)
    assert (proof.status, proof.witness) == ("confirmed", None) and proof
    assert (searched.status, searched.witness) == ("holds", None) and searched


def test_a_false_claim_has_a_smallest_witness_that_prints_as_a_diagram():
    def claim(t):
        return JT(t, t[1, 1]).is_standard

    proof, searched = prove(claim, (3, 2)), search(claim, up_to=5)
    assert proof.status == searched.status == "refuted" and not proof and not searched
    assert proof.witness == sh.Tabloid("1 2 3 / 5 4") and not claim(proof.witness)
    assert str(searched.witness) == "1 3\n  2" and "1 3\n  2" in str(searched)


def test_the_witness_of_a_large_shape_is_shrunk():
    found = prove(lambda t: t[1, 1] < t[4, 4], "staircase:4")
    assert found.status == "refuted" and "shrunk" in found.scope
    assert found.witness[1, 1] == found.witness[4, 4] + 1


@pytest.mark.parametrize("claim", [lambda t: t[1, 1] != 3, lambda t: t[1, 1] + t[1, 2] < 5])
def test_an_entry_used_as_a_number_is_never_confirmed(claim):
    proof = prove(claim, (2, 1))
    assert proof.status == "inconclusive" and not proof and proof.detail
    assert search(claim).status == "refuted"


def test_a_proof_that_runs_out_of_time_is_inconclusive():
    assert (
        prove(lambda t: sh.stand_split(t).is_standard, "5,3", timeout=0.2).status == "inconclusive"
    )


def test_ordinary_shapes():
    assert search(lambda t: len(t.shape) < 3, shifted=False).witness.shape == (1, 1, 1)
    assert prove(lambda t: t[1, 1] < t[2, 1], (2, 2), shifted=False).witness == sh.Tabloid(
        "2 3 / 1 4", shifted=False
    )


def test_an_exception_refutes_and_is_named():
    for found in [search(lambda t: 1 / (len(t.shape) - 2) < 0), prove(lambda t: 1 // 0, (2, 1))]:
        assert found.status == "refuted" and "ZeroDivisionError" in found.detail


@as_printed
def test_a_search_past_the_listed_sizes_finds_the_printed_defect():
    found = search(sorts_as_printed, up_to=15)
    assert found.witness.shape == (4, 3, 2, 1) and "shrunk" in found.scope


def test_a_search_reaches_the_last_listed_size():
    assert sum(search(lambda t: sum(t.shape) < 8, up_to=8).witness.shape) == 8


@pytest.mark.parametrize(
    ("up_to", "listed", "beyond"),
    [(1, 1, ""), (3, 3, ""), (4, 4, ""), (6, 4, ", and aimed ones with up to 6")],
)
def test_the_scope_of_a_search_is_what_it_tried(monkeypatch, up_to, listed, beyond):
    monkeypatch.setattr(_claims, "QUICKLY_LISTED", 2)
    monkeypatch.setattr(_claims, "LISTED", 4)
    tried = set()
    found = search(lambda t: tried.add(t) is None, up_to=up_to)
    assert found.scope == f"every tabloid with up to {listed} cells{beyond}"
    sizes = [sum(t.shape) for t in tried]
    assert set(sizes) == set(range(1, up_to + 1))
    for n, shapes_of_n in enumerate([1, 1, 2, 2][:listed], 1):
        assert sizes.count(n) == shapes_of_n * factorial(n)


def test_a_sampled_witness_gives_way_to_a_listed_one():
    assert search(lambda t: sum(t.shape) < 7, up_to=9).witness == sh.Tabloid("1 2 3 4 / 5 6 / 7")


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: search(lambda t: None), "True or False"),
        (lambda: search(lambda t: (e > 0 for e in t.values)), "not generator"),
        (lambda: prove(lambda t: [t[1, 1] < t[1, 2]], (2, 1)), "not list"),
        (lambda: search(lambda t: (t.is_standard, "why")), "not tuple"),
        (lambda: audit(lambda s: "False", "SPLIT 1"), "not str"),
        (lambda: prove(lambda t: None, (2, 1)), "True or False"),
        (lambda: audit(lambda s: None, "SPLIT 1"), "True or False"),
        (lambda: prove((2, 1), bool), "must be a function"),
        (lambda: prove(bool, (2, 2)), "not strict"),
        (lambda: prove(bool, "staircase:100"), "at most 40"),
        (lambda: prove(bool, (2, 1), timeout=0), "timeout"),
        (lambda: search(bool, up_to=0), "at least 1"),
        (lambda: search(bool, up_to=1000), "up to 40"),
        (lambda: audit(bool, "SPLIT 4"), "one of SPLIT_1"),
        (lambda: audit(lambda s: s.after_split(3), "SPLIT 1"), "AFTER_SPLIT 1 and 2"),
        (lambda: tabloids(max_rows=0), "at least 1"),
    ],
)
def test_a_mistake_is_no_verdict(call, cause):
    with pytest.raises(sh.InvalidInput, match=cause):
        call()


@pytest.mark.slow
@pytest.mark.parametrize("stage", STAGES)
def test_each_stage_can_be_audited_in_both_directions(stage):
    assert audit(lambda s: s.T.shape == s.H.shape, stage, **SMALL).status == "holds"
    found = audit(lambda s: len(s.T.shape) < 2, stage, **SMALL)
    assert (found.status, found.witness.T.shape) == ("false", (2, 1))
    assert audit(
        lambda s: s.T.tolist() == [[1, 2]] and s.H[1, 1] != (1, 2), stage, converse=True, **SMALL
    )
    assert audit(lambda s: False, stage, converse=True, **SMALL).status == "unchecked"


@pytest.mark.slow
def test_after_split_2_describes_its_stage_and_a_rival_does_not():
    for converse in (False, True):
        assert audit(lambda s: s.after_split(2), "VARIANT_SPLIT_2", converse=converse, **SMALL)
    weaker = audit(lambda s: s.after_split(2, (1, 3)), "VARIANT_SPLIT_2", converse=True, **SMALL)
    assert weaker.status == "false" and not weaker.witness.after_split(2)
    stronger = audit(lambda s: not s.unstable, "VARIANT_SPLIT_2", **SMALL)
    assert stronger.status == "false" and stronger.witness.unstable
    assert str(stronger.witness) in str(stronger)


def test_a_state_speaks_of_candidates_and_paths():
    s = audit(lambda s: not s.vertical, "SPLIT 2", **SMALL).witness
    assert (s.T, s.i, s.vertical, s.horizontal) == (sh.Tabloid("1 2 / 3"), 1, [3], [2])
    assert s.backward_path(3) == ((2, 2), (1, 2), (1, 1)) and s.forward_path(3) == ((2, 2),)
    assert s.is_smaller(3, 2)


@settings(max_examples=30)
@given(tabloids(max_rows=4) | tabloids(shifted=False, max_rows=4) | tabloids("3,2"))
def test_a_drawn_tabloid_is_a_public_one(t):
    plain = sh.Tabloid(t.tolist(), shifted=t.shifted)
    assert t == plain == pickle.loads(pickle.dumps(t)) == sh.merge(*sh.split(t))
    assert not (t != plain or t.shape != plain.shape) and len(t.shape) <= 4
    assert (hash(t), hash(t.shape), repr(t)) == (hash(plain), hash(plain.shape), repr(plain))


@settings(max_examples=30)
@given(pairs() | pairs(shifted=False) | pairs((4, 2)))
def test_a_drawn_pair_is_valid(pair):
    assert sh.read(str(pair)) == pair == sh.split(sh.merge(pair))


def test_the_strategies_shrink():
    assert find(shapes(), lambda shape: sh.count(shape) > 1 and len(shape) > 2) == (3, 2, 1)
    assert find(tabloids(), lambda t: not STAND_SPLIT_AS_PRINTED(t).is_standard).tolist() == [
        [2, 1]
    ]
    assert find(pairs(), lambda pair: pair.hook_tabloid[1, 1][0] > 1).tableau.shape == (2, 1)


@as_printed
@pytest.mark.slow
@pytest.mark.parametrize("seed", range(2))
def test_the_tabloids_find_the_printed_defect_within_200_examples(seed):
    few = settings(max_examples=200)
    found = find(tabloids(), lambda t: not sorts_as_printed(t), random=Random(seed), settings=few)
    assert sum(found.shape) <= 21
