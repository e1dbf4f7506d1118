"""The page that shows what rests on what."""

import re
from dataclasses import replace
from pathlib import Path

import pytest

from shifted_proofs import graph
from shifted_proofs.all_shapes.obligations import ALL_SHAPES, AllShapesObligation
from shifted_proofs.checker import FALSE, Theorem
from shifted_proofs.recorded import current_proofs
from shifted_proofs.results import ProofResult

ROOT = Path(__file__).parents[2]
SORT = ALL_SHAPES["all-shapes.sort"]
CONFIRMED = ProofResult(SORT.id, "confirmed", "confirmed", "", "", 1, 0, [], "")


def page_of(obligation, result):
    return "\n".join(graph.lines_of([obligation], [result]))


def test_arrows_follow_the_uses_of_lemmas_and_colours_the_results():
    page = page_of(SORT, CONFIRMED)
    assert re.findall(r"(\w+) --> (\w+)", page) == [
        ("basics_slides_slide", "basics_sorting_stand_split_sorts"),
        ("basics_sorting_stand_split_sorts", "all_shapes_sort"),
    ]
    assert set(re.findall(r":::(\w+)", page)) == {"PROVED"}
    links = re.findall(r"\]\((\.\./.*?)\)", page)
    assert len(links) == 3 and all((ROOT / "docs" / link).is_file() for link in links)
    unconfirmed = page_of(SORT, replace(CONFIRMED, status="inconclusive"))
    assert set(re.findall(r":::(\w+)", unconfirmed)) == {"UNCONFIRMED"}


@Theorem
def assumed(p):
    p.given()
    p.admit(everything=FALSE)


def test_what_rests_on_an_assumption_is_never_green():
    obligation = AllShapesObligation(SORT.id, "", {assumed: None})
    assert re.findall(r":::(\w+)", page_of(obligation, CONFIRMED)) == ["ASSUMING"] * 2


@pytest.mark.current
def test_the_page_is_current():
    assert (proofs := current_proofs()), "the recorded proofs are stale; run `make docs`"
    assert (ROOT / graph.PAGE).read_text("utf-8") == graph.page(proofs), "run `make docs`"
