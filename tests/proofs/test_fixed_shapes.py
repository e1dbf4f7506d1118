import copy
import json
import pickle
import re
import subprocess
import sys
from itertools import permutations
from pathlib import Path

import numpy as np
import pytest

from command import output, run, shell
from jobs import elsewhere, proof_of
from planting import bug_for, bugs_for
from shifted_differential.engines.branches import branches_of, unreached
from shifted_differential.jobs.fingerprint import PACKAGES, source_of
from shifted_proofs import recorded
from shifted_proofs.fixed_shapes.claims import prove_claim
from shifted_proofs.fixed_shapes.obligations import obligations
from shifted_proofs.run import listing
from shifted_reference import MERGE_ROW, SPLIT_ROW
from shifted_reference.contracts import unchecked
from shifted_reference.harnesses.frames import HARD
from shifted_spec.domains import UNSPLIT, with_row
from shifted_spec.events import recording
from shifted_spec.shapes import Shape
from shifted_spec.tabloids import Tabloid

OBLIGATIONS = obligations(deep=False)


def test_each_obligation_that_should_confirm_has_a_bug():
    confirming = {name for name, each in OBLIGATIONS.items() if each.expected == "confirmed"}
    assert {
        bug.checks["fixed_shapes"]["obligation"] for bug in bugs_for("fixed_shapes")
    } == confirming


@pytest.mark.slow
@pytest.mark.parametrize("contracts", [False, True])
def test_each_obligation_refutes_its_bug(contracts):
    entries = [(bug, bug.checks["fixed_shapes"]) for bug in bugs_for("fixed_shapes")]
    tasks = [
        (bug, entry["obligation"], entry.get("scopes"), 200)
        for bug, entry in entries
        if OBLIGATIONS[entry["obligation"]].contracts == contracts
    ]
    results = elsewhere(proof_of, tasks, contracts)
    assert [proof.id for proof in results if proof.status != "refuted"] == []
    details = "\n".join(proof.detail for proof in results)
    if contracts:
        assert "JS, called by SPLIT_1, breaks" in details
    else:
        assert "q = 1000000000" in details
        assert any(
            "IndexError" in each.detail for each in results if each.id == "engines.split-row"
        )


def test_a_hypothesis_that_never_holds_or_that_raises_is_no_pass():
    never, raises, nothing = elsewhere(
        proof_of,
        [
            (bug_for("hypothesis_never_holds"), "pointer-rules", ["shift_law"], 60),
            (bug_for("hypothesis_raises"), "pointer-rules", ["shift_law"], 60),
            (None, "pointer-rules", [], 60),
        ],
    )
    assert (never.status, never.detail) == (
        "inconclusive",
        "the hypothesis never held for shift_law",
    )
    assert raises.status == "refuted" and "i = 7" in raises.detail
    assert nothing.status == "inconclusive"


def test_a_time_out_is_no_pass():
    result = run("prove", "printed-c-prime", "pointer-rules", "--timeout", 0, "--format", "json")
    assert result.returncode == 1
    assert {each["status"] for each in json.loads(result.stdout)["obligations"]} == {"inconclusive"}


@pytest.mark.slow
def test_the_printed_c_prime_is_refuted_and_the_counterexample_replays():
    (proof,) = json.loads(output("prove", "printed-c-prime", "--format", "json"))["obligations"]
    assert proof["status"] == "refuted" and proof["paths"] > 1
    assert "(as printed): fails" in shell(re.search("replay: (.*)", proof["detail"])[1]).stdout


@pytest.mark.current
def test_the_recorded_proofs_are_current_and_reach_every_branch():
    current = recorded.current_proofs()
    assert current, "the code has changed; run `make docs`"
    proofs = {proof.id: proof for proof in current}
    assert list(proofs) == [name for name, _, _ in listing(deep=False)]
    assert all(proof.status == proof.expected for proof in proofs.values())
    assert all(proofs[name].branches for name in obligations(deep=False))
    for name in ["invariants", "converses", "contracts", "engines.split-row", "engines.merge-row"]:
        assert proofs[name].branches and not proofs[name].unreached
    assert {"reducible", "touching"} <= set(proofs["converses"].reach["claim-5"])


@pytest.mark.slow
def test_proofs_of_other_code_are_not_shown(tmp_path):
    fresh, stale = tmp_path / "fresh.json", tmp_path / "stale.json"
    output("prove", "pointer-rules", "--workers", 1, "--format", "json", "--output", fresh)
    stale.write_text(re.sub(r'"code": "\w+"', '"code": "other"', fresh.read_text()))
    for source, evidence in [(fresh, "proved for all inputs"), (stale, "enumerated")]:
        text = output("audit", "pointer-rules", "--format", "json", "--proofs", source)
        assert json.loads(text)["statements"][0]["evidence"] == evidence


# Lists every module that is loaded and every file that is opened on the way to a proof.
LOADING = """
import json, sys
files = []
sys.addaudithook(lambda event, arguments: event == "open" and files.append(str(arguments[0])))
from shifted_proofs import run
from shifted_spec import examples
run.carry_out(run.Task("engines.slide", False, 0, 60))
examples.printed_values()
print(json.dumps(files + [str(vars(module).get("__file__")) for module in [*sys.modules.values()]]))
"""


def test_the_fingerprint_takes_in_all_that_a_proof_loads():
    loaded = json.loads(subprocess.check_output([sys.executable, "-c", LOADING]))
    folders = [source_of(package).parent for package in PACKAGES]
    ours = {
        path
        for path in map(Path, loaded)
        if any(map(path.is_relative_to, folders)) and not {"__pycache__", "prose"} & {*path.parts}
    }
    assert {"evaluation.py", "lanes.py", "symbolic.py", "examples.toml"} <= {p.name for p in ours}
    assert ours <= set(recorded.sources())


def test_the_hard_frames_take_every_branch_that_small_shapes_miss():
    def missed(tabloids):
        with unchecked(), recording() as events:
            for T in tabloids:
                MERGE_ROW(*SPLIT_ROW(T, with_row(T.shape, 1, [None] * len(T.row(1))), 1), 1)
        return unreached(set(branches_of(events)))

    small = [case.T for case in next(UNSPLIT.frames_of(Shape((3, 2, 1)))).cases()]
    assert {f"MERGE 3: stop {condition}" for condition in (2, 3, 4)} <= set(missed(small))
    assert missed([*small, *map(Tabloid.from_rows, HARD)]) == []


def test_a_scope_reports_its_branches_and_the_printed_sets_refute_the_invariants():
    bug = bug_for("hard_frame")
    tasks = [(bug, "invariants", [scope], 200) for scope in ["(3,2)", "frame 1"]]
    small, hard = elsewhere(proof_of, tasks)
    assert (small.status, hard.status) == ("confirmed", "refuted")
    assert "SPLIT 3: Case 1" in small.branches and "MERGE 3: stop 4" in small.unreached
    assert small.reach["stages-invert"] == ["printed form fails"]
    assert small.reach["theorem-3.1"] == []


def test_a_kernel_that_looks_at_the_value_of_an_entry_is_not_confirmed():
    bug = bug_for("unmodelled_entry")
    (proof,) = elsewhere(proof_of, [(bug, "engines.slide", ["(2,1)"], 60)])
    assert proof.status == "inconclusive" and "slide (shifted_fast.kernels.slides" in proof.detail


def swallowed(e):
    try:
        return e + 1 != 77
    except BaseException:
        return True


# Each is true of the entries 1 to 3, so only the guard can object.
UNMODELLED = {
    "equality": lambda e: e != 77,
    "equality in a tuple": lambda e: (e,) != (77,),
    "equality with a NumPy number": lambda e: np.int64(77) != e,
    "order": lambda e: e < 77,
    "truth": lambda e: e,
    "arithmetic": lambda e: e + e > e,
    "arithmetic from the left": lambda e: 77 - e > 0,
    "an index": lambda e: [True, True, True, True][e],
    "a range": lambda e: e in range(77),
    "a lookup among numbers": lambda e: e not in {77},
    "a key among numbers": lambda e: {1: True, 2: True, 3: True}[e],
    "a conversion": lambda e: float(e) < 77,
    "a hash": lambda e: hash(e) != 77,
    "the order of a set": lambda e: next(iter({e})) == e,
    "a set from a dict": lambda e: len(set({e: None})) == 1,
    "text": lambda e: str(e) != "77",
    "formatted text": lambda e: f"{e:3}" != " 77",
    "an attribute": lambda e: e.bit_length() < 7,
    "isinstance": lambda e: not isinstance(e, int) or e != 77,
    "type": lambda e: type(e) is int,
    "pickling": lambda e: pickle.loads(pickle.dumps(e)) == e,
    "a caught exception": swallowed,
}


@pytest.mark.parametrize("use", UNMODELLED)
def test_an_unmodelled_use_of_an_entry_is_inconclusive(use):
    result = prove_claim(lambda T: UNMODELLED[use](T[1, 1]), Shape((2, 1)), 60)
    assert result.status == "inconclusive" and "entr" in result.detail


def test_comparisons_are_modelled():
    shape, orders = Shape((3, 1)), set()

    def claim(T):
        ranks = tuple(map(sorted(T.values).index, T.values))
        orders.add(ranks)
        return copy.deepcopy(T) == T and T[1, 1] < T[9, 9] and T[1, 1] is not None

    assert prove_claim(claim, shape, 60).status == "confirmed"
    assert orders == set(permutations(range(4)))
    refuted = prove_claim(lambda T: not T[2, 2] < T[1, 3] < T[1, 1] < T[1, 2], shape, 60)
    assert (refuted.status, refuted.witness.rows) == ("refuted", ((3, 4, 2), (1,)))


def test_a_proof_leaves_icontract_on():
    # In a process of its own, since other tests load CrossHair without that care.
    script = (
        "import icontract; from shifted_hooks.testing import prove; "
        "assert prove(lambda t: True, [1]); "
        "icontract.require(lambda x: x > 0, error=KeyError('checked'))(lambda x: x)(0)"
    )
    result = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert result.stderr.endswith("KeyError: 'checked'\n")
