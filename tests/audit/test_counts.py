"""A statement that needs a count is shown as proved only if all that the count needs is."""

import json
from dataclasses import replace
from functools import cache

import pytest

from command import output
from shifted_audit import verdicts
from shifted_audit.counts import NEEDED_FOR_THE_COUNT, counted_from
from shifted_audit.paper.lookup import questions_in
from shifted_audit.reports import annotation, note, records, verdict_page, verdict_table
from shifted_audit.reports.evidence import strongest_evidence
from shifted_audit.reports.explanation import explanation
from shifted_audit.reports.short_answer import short_answer
from shifted_audit.search import Scope
from shifted_audit.verified import COVERED, Verified
from shifted_proofs import recorded
from shifted_proofs.all_shapes.obligations import ALL_SHAPES
from shifted_proofs.results import ProofResult

PROOFS = [
    ProofResult(x.id, "confirmed", "confirmed", x.says, "all shapes", 1, 0, [*x.statements], "")
    for x in ALL_SHAPES.values()
]
SORTING, ALL_FOUR = {"theorem-2", "corollary-1"}, {*NEEDED_FOR_THE_COUNT}
(THEOREM_2,) = questions_in(["Theorem 2"], print)
FORMS = {
    "id": lambda report: explanation([report]),
    "place": lambda report: short_answer(THEOREM_2, {"theorem-2": report}, None),
    "page": lambda report: verdict_page.markdown([report]),
    "table": lambda report: verdict_table.table([report]),
    "note": lambda report: note.note([report], PROOFS).partition(r"\end{points}")[2],
    "paper": lambda report: " ".join(annotation.entry(report, None)),
}


@cache
def theorem_2(is_proved):
    proofs = PROOFS if is_proved else []
    return verdicts.audit(["theorem-2"], Scope(2, None, 0, 0), proofs, workers=1)[0]


def counted(proofs):
    return {name for name in ALL_FOUR if counted_from(name, proofs)}


@pytest.mark.parametrize(
    ("lacking", "lost"),
    [("bijection", ALL_FOUR), ("converse", ALL_FOUR), ("same-tableau", SORTING), ("sort", set())],
)
def test_every_obligation_that_the_count_needs_must_be_confirmed(lacking, lost):
    (one,) = [proof for proof in PROOFS if proof.id == f"all-shapes.{lacking}"]
    others = [proof for proof in PROOFS if proof is not one]
    assert counted(PROOFS) == {"theorem-1.2", "theorem-3.2", *SORTING}
    assert counted(others) == ALL_FOUR - lost
    for change in {"status": "inconclusive"}, {"status": "refuted"}, {"scope": "(3,2,1)"}:
        assert counted([*others, replace(one, **change)]) == ALL_FOUR - lost


@pytest.mark.parametrize("written", FORMS.values(), ids=FORMS)
def test_each_report_says_that_it_is_proved_and_that_the_count_is_by_hand(written):
    proved, tested = (" ".join(written(theorem_2(x)).lower().split()) for x in (True, False))
    assert "proved for all shapes" in proved and "by hand" in proved
    assert "proved for all shapes" not in tested and "by hand" not in tested


def test_the_json_names_the_obligations_behind_the_count():
    def keys(report):
        record = records.statement_as_json(report)
        return record["evidence"], record["proved_for"], record["counted_by_hand_from"]

    needed = ["all-shapes.bijection", "all-shapes.converse", "all-shapes.same-tableau"]
    assert keys(theorem_2(True)) == ("proved for all shapes", ["all shapes"], needed)
    assert keys(theorem_2(False)) == ("enumerated", [], [])


def test_verify_is_the_evidence_only_without_the_proofs():
    assert COVERED >= ALL_FOUR
    assert "verify" not in strongest_evidence(theorem_2(True), Verified(9, []))
    assert "verify" in strongest_evidence(theorem_2(False), Verified(9, []))


@pytest.mark.slow
def test_one_stale_result_takes_the_evidence_away(tmp_path):
    def evidence(data):
        (file := tmp_path / "proofs.json").write_text(json.dumps(data))
        options = "--depth", "2", "--samples", "0", "--workers", "1", "--format", "json"
        found = json.loads(output("audit", "theorem-1.2", "theorem-2", *options, "--proofs", file))
        return [each["evidence"] for each in found["statements"]]

    data = recorded.to_json(PROOFS) | {"code": "older"}
    assert evidence(data) == ["proved for all shapes"] * 2
    for result in data["obligations"]:
        if result["id"] == "all-shapes.same-tableau":
            result["code"] = "older"
    assert evidence(data) == ["proved for all shapes", "enumerated"]
