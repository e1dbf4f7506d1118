import json
import re

import pytest

from command import output, run, shell
from jobs import elsewhere, proof_of
from planting import Bug
from shifted_differential.proofs import recorded
from shifted_differential.proofs.obligations import obligations

REFERENCE, KERNELS = "shifted_reference", "shifted_fast.kernels"
SMALL = ["(3,2)", "(3,2,1)"]

BUGS = {
    # This one shows only for a column that no enumeration gets to.
    "pointer-rules": (
        f"{REFERENCE}.pointers.shifted_pointer",
        "p == i",
        "p == i or q == 10**9",
        None,
    ),
    "pointer-rows": (
        f"{REFERENCE}.pointers.TRANS",
        "range(j, k)",
        "range(j, min(k, 5))",
        ["columns 1 to 6"],
    ),
    "slide": (f"{REFERENCE}.jeu_de_taquin.RJT", "T[p - 1, q] > T[p, q - 1]", "True", SMALL),
    "js-rjs": (f"{REFERENCE}.slides.RJS", "RSHIFT(H, i, q, j_prime)", "H", SMALL),
    "invariants": (
        f"{REFERENCE}.split_2.case_1",
        "(i_prime + h - k, i_prime)",
        "(i_prime, i_prime)",
        SMALL,
    ),
    "converses": (f"{REFERENCE}.variant_split_2.VARIANT_SPLIT_2", "i_prime += 1", "pass", SMALL),
    "lemmas": ("shifted_spec.positions.touches_from_above", "p == q and", "False and", SMALL),
    # A callee's contract fails here, so CrossHair on its own would drop the path.
    "contracts": (
        f"{REFERENCE}.slides.JS",
        "return (T_prime, H_prime)",
        "return (T_prime, H)",
        SMALL,
    ),
    "engines.slide": (f"{KERNELS}.slides.slide", "entry < below", "False", SMALL),
    "engines.reverse-slide": (
        f"{KERNELS}.slides.goes_up",
        "column == board.slope * row",
        "False",
        SMALL,
    ),
    "engines.split-row": (
        f"{KERNELS}.split.end_of_chain",
        "row + 1 < board.rows and ",
        "mark_at(board, top, -9) >= 0 and ",
        SMALL,
    ),
    "engines.merge-row": (f"{KERNELS}.merge.merge_2", "gap += 1", "pass", SMALL),
}


def test_each_obligation_that_should_confirm_has_a_bug():
    confirming = {name for name, each in obligations(False).items() if each.expected == "confirmed"}
    assert set(BUGS) == confirming


@pytest.mark.parametrize("contracts", [False, True])
def test_each_obligation_refutes_its_bug(contracts):
    names = [name for name in BUGS if obligations(False)[name].contracts == contracts]
    tasks = [(Bug(*BUGS[name][:3]), name, BUGS[name][3], 200) for name in names]
    proofs = {proof.id: proof for proof in elsewhere(proof_of, tasks, contracts)}
    assert {name: proof.status for name, proof in proofs.items()} == dict.fromkeys(names, "refuted")
    if contracts:
        assert "ViolationError" in proofs["contracts"].detail
    else:
        assert "q = 1000000000" in proofs["pointer-rules"].detail
        assert "IndexError" in proofs["engines.split-row"].detail


def test_a_hypothesis_that_never_holds_or_that_raises_is_no_pass():
    law = "shifted_spec.statements.pointer_rules.shift_law"
    never, raises, nothing = elsewhere(
        proof_of,
        [
            (Bug(law, "i <= j == k - 1", "i < i"), "pointer-rules", ["shift_law"], 60),
            (
                Bug(law, "i <= j == k - 1", "1 // (i - 7) < 9 and i <= j == k - 1"),
                "pointer-rules",
                ["shift_law"],
                60,
            ),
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


def test_the_printed_c_prime_is_refuted_and_the_counterexample_replays():
    (proof,) = json.loads(output("prove", "printed-c-prime", "--format", "json"))["obligations"]
    assert proof["status"] == "refuted" and proof["paths"] > 1
    assert "(as printed): fails" in shell(re.search("replay: (.*)", proof["detail"])[1]).stdout


def test_proofs_of_other_code_are_not_shown(tmp_path):
    stale = tmp_path / "proofs.json"
    stale.write_text(json.dumps(json.loads(recorded.RECORDED.read_bytes()) | {"code": "other"}))
    for arguments, evidence in [([], "proved for all inputs"), (["--proofs", stale], "enumerated")]:
        text = output("audit", "pointer-rules", "--format", "json", *arguments)
        assert json.loads(text)["statements"][0]["evidence"] == evidence
