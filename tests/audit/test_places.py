"""Starting from the paper: places, and the code that is shown for them."""

import re
import subprocess
import sys
from dataclasses import replace

import pytest

from command import ENVIRONMENT, ROOT
from shifted_audit.paper.lookup import questions_in, statements_for
from shifted_audit.paper.outline import numbered_result, the_outline
from shifted_audit.reports.listing import with_code
from shifted_audit.reports.python_code import code_of, declaration_of
from shifted_differential.jobs.selection import whole_of
from shifted_spec.errors import InvalidInput
from shifted_spec.statements import STATEMENTS

LEMMA_2 = ["lemma-2", "lemma-2-proof.1", "lemma-2-proof.2", "lemma-2-proof.3", "lemma-2-note"]


def at(*words):
    return statements_for(questions_in(words, lambda _: None))


@pytest.mark.parametrize(
    "words",
    [["Lemma 2"], ["lemma 2"], ["LEMMA2"], ["Lemma~2"], ["lem. 2"], ["Lemma", "2"], [r"\ref{1}"]],
    ids=str,
)
def test_a_result_comes_with_its_proof_and_its_remarks(words):
    assert at(*words) == LEMMA_2


def test_a_label_is_not_a_printed_number_and_the_user_is_told():
    notices = []
    assert statements_for(questions_in(["1"], notices.append)) == LEMMA_2
    assert notices == ["The LaTeX label '1' is Lemma 2."]
    assert at("key") == at("Theorem 3") == ["theorem-3.1", "theorem-3.2", "bijection"]
    assert at("bpo") == at("Figure 9") == ["order-figure"]


@pytest.mark.parametrize("words", [["Section 6.4"], ["§6.4"], ["§", "6.4"], ["6.4"], ["sec 6.4."]])
def test_a_section_is_in_the_order_of_the_paper(words):
    assert at(*words) == ["lemma-4", "lemma-4-note", "corollary-3"]


def test_the_sections_divide_the_statements():
    assert [name for k in range(1, 7) for name in at(f"Section {k}")] == at()
    assert sorted(at()) == sorted(STATEMENTS)
    assert at("Section 6") == [name for k in range(1, 8) for name in at(f"6.{k}")]


def test_other_places_and_ids():
    assert at("lemma-2") == ["lemma-2"]
    assert at("Lemma 1 (2)") == ["lemma-1.2"]
    assert at("proof of Lemma 2") == LEMMA_2[1:4]
    assert "split-3-cases" in at("split 3") and "c-prime" not in at("SPLIT 2")
    assert at("lemma-4", "Lemma 3", "lemma-3") == [*at("Lemma 3"), "lemma-4"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Lemma 5", "no Lemma 5; after 'Lemma' you can write 1.1, 1.2, 2, 3, 4"),
        ("Lemma 2.1", "no Lemma 2.1"),
        ("§6.8", "no Section 6.8; .* 6.7"),
        ("Figure 19", "1 to 18"),
        (r"\label{nine}", "no LaTeX label 'nine'"),
        ("proof of Example 1", "no steps of a proof of Example 1"),
        ("lema-3", "did you mean lemma-3"),
        ("Proposition 1", 'a place looks like "Lemma 2"'),
        ("", "no statement or place ''"),
    ],
)
def test_an_unknown_place_is_refused(text, cause):
    with pytest.raises(InvalidInput, match=cause):
        at(text)


def test_every_statement_has_a_place_in_the_section_that_it_names():
    outline = the_outline()
    assert set(outline.listed) <= {*STATEMENTS, *map(whole_of, STATEMENTS)}
    assert set(outline.figures.values()) <= set(STATEMENTS)
    for name, statement in STATEMENTS.items():
        place = outline.place_of(statement)
        if named := re.match(r"Section [\d.]*\d", statement.place):
            assert place.section == named[0], name
        else:
            assert place.landmark or "Section" in statement.place, f"list {name} in places.toml"
        if title := numbered_result(name):
            assert (place.landmark, place.passage) == (whole_of(title), 1), name


def test_a_statement_that_is_not_listed_still_gets_a_place():
    place_of, new = the_outline().place_of, replace(STATEMENTS["lemma-2-note"], id="new")
    assert place_of(new) == place_of(STATEMENTS["lemma-2-note"])
    in_6_4 = place_of(replace(new, place="Section 6.4, somewhere"))
    assert place_of(STATEMENTS["corollary-3"]) < in_6_4 < place_of(STATEMENTS["after-split-2.1"])
    assert (in_6_4.section, in_6_4.landmark) == ("Section 6.4", "")
    assert place_of(replace(new, place="Elsewhere")).section == "Section 6.7"


def test_a_new_statement_goes_with_the_last_of_those_that_name_the_same_place():
    place_of = the_outline().place_of
    first, last = STATEMENTS["theorem-2"], STATEMENTS["corollary-1"]
    assert first.place == last.place and place_of(first) < place_of(last)
    assert place_of(replace(first, id="new")) >= place_of(last)


def test_every_statement_has_code_to_show():
    for name, statement in STATEMENTS.items():
        assert code_of(statement) if statement.forms else declaration_of(statement), name


def test_the_code_is_at_the_line_that_is_given(monkeypatch):
    monkeypatch.chdir(ROOT)
    text = with_code([STATEMENTS[name] for name in ("lemma-2", "lemma-2-note", "claim-3-proof.5")])
    excerpts = re.findall(r"^  (spec\S+):(\d+)\n    (.*)", text, re.M)
    for file, line, first in excerpts:
        assert (ROOT / file).read_text("utf-8").split("\n")[int(line) - 1].strip() == first
    # The check, the law that it calls, and a function that was passed to a shared frame.
    assert text.count("def lemma_2(") == 2 and "def is_fresh_or_follows(" in text
    assert text.count("def lemma_2_instances(") == 1 and "lemma_2_instances, as above" in text


def test_the_list_of_a_place_loads_no_search():
    command = [sys.executable, "-X", "importtime", "-m", "shifted_hooks", "audit", "--list", "§6.4"]
    result = subprocess.run(command, env=ENVIRONMENT, capture_output=True, text=True, check=True)
    assert re.findall(r"^\S+", result.stdout, re.M) == at("§6.4")
    assert "def lemma_4(" in result.stdout
    assert "shifted_audit.paper" in result.stderr and "shifted_audit.search" not in result.stderr
