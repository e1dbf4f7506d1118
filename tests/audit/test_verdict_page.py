"""The page of verdicts, and the evidence that it shows."""

import json
import re
from dataclasses import replace
from functools import cache

import pytest

from command import ROOT
from shifted_audit import verdicts, verified
from shifted_audit.reports.evidence import strongest_evidence
from shifted_audit.reports.verdict_page import as_text, code_link, markdown
from shifted_audit.search import Scope
from shifted_differential.verification.shards import kernel_fingerprint
from shifted_proofs.results import ProofResult
from shifted_spec.enumeration import shapes_up_to
from shifted_spec.shapes import Shape
from shifted_spec.statements import STATEMENTS

FAR = verified.Verified(9, [Shape((4, 3, 2, 1))])


@cache
def reports():
    ids = ["lemma-2", "lemma-2-proof.2", "lemma-2-note", "remark-1.1", "sorting-box", "theorem-2"]
    found = verdicts.audit(ids, Scope(3, None, 0, 0), workers=1)
    return {report.statement.id: report for report in found}


def test_the_page_goes_by_section_with_numbered_results_first_and_steps_folded():
    page = markdown([*reports().values()], FAR)
    outline = re.findall(r"^## (.*)|^\| (?:\*\*.*?<br>)?`(.*?)`|<(/?details)>", page, re.M)
    assert ["".join(each) for each in outline][:10] == [
        *("The numbered results", "Section 2: Jeu de taquin", "theorem-2", "sorting-box"),
        *("Section 6.2: The lemmas for SPLIT 1", "lemma-2", "remark-1.1", "lemma-2-note"),
        *("details", "lemma-2-proof.2"),
    ]
    assert "| [Theorem 2](#section-2-jeu-de-taquin) | holds | checked on every input" in page
    assert "[**false (slip)**](errata.md#sorting-box); holds once corrected" in page


def test_each_statement_links_to_a_file_that_defines_what_the_link_names():
    for name, statement in STATEMENTS.items():
        links = re.findall(r"\[`(.*?)`\]\((.*?)\)", code_link(statement))
        assert links, name
        for text, target in links:
            code = (ROOT / "docs" / target).read_text("utf-8")
            assert f"def {text}(" in code or f'"{name}"' in code, name


def test_words_stay_text():
    assert as_text("(*) if a <b, i < j or `x*y`") == r"(\*) if a \<b, i < j or `x*y`"


def test_the_strongest_evidence_is_shown():
    theorem, lemma = reports()["theorem-2"], reports()["lemma-2"]
    searched = f"checked on every input with up to {theorem.working.bound} cells"
    assert strongest_evidence(theorem, None) == searched
    assert strongest_evidence(theorem, verified.Verified(2, [])) == searched
    assert "9 cells or of the shape (4,3,2,1) (`verify`)" in strongest_evidence(theorem, FAR)
    assert "verify" not in strongest_evidence(lemma, FAR)
    proof = ProofResult("sort", "confirmed", "confirmed", "", "all shapes", 1, 0, [], "")
    proved = replace(theorem, confirmed=[proof])
    assert strongest_evidence(proved, FAR) == "proved for all shapes (`prove sort`)"
    assert set(STATEMENTS) >= verified.COVERED


def test_the_evidence_names_a_limit_on_the_first_row():
    (narrow,) = verdicts.audit(["sorting-box"], Scope(4, 3, 0, 0), workers=1)
    assert strongest_evidence(narrow, None).endswith(" cells and a first row of up to 3")


def test_a_run_of_verify_counts_only_for_what_it_covers(tmp_path):
    def read(shapes, code=None, passed=True):
        rows = [{"shape": parts, "cases": 1, "passed": passed} for parts in shapes]
        file = tmp_path / "verified.json"
        file.write_text(json.dumps({"code": code or kernel_fingerprint(), "shapes": rows}))
        return verified.read(file)

    small = [shape.parts for shape in shapes_up_to(4)]
    # The lower rows of (4,2,1) were checked, and those of (4,3,2) were not.
    assert read([*small, (4, 2, 1), (4, 3, 2)]) == (4, [Shape((4, 2, 1))])
    assert read([parts for parts in small if parts != (2, 1)]).cells == 2
    assert read(small, code="older") is None and read(small, passed=False) is None


@pytest.mark.slow
def test_a_run_is_recorded(tmp_path):
    verified.record((*shapes_up_to(4),), file := tmp_path / "verified.json")
    assert verified.read(file) == (4, [])


@pytest.mark.current
def test_the_recorded_run_of_verify_is_current():
    assert verified.read(), "the code has changed since the recorded run; run `make docs`"
