"""Every erratum is worked through, in the same way for `audit ID`, the page and the note."""

import re
import shutil
import subprocess
from functools import cache

import pytest

from shifted_audit.reports import errata, explanation, note
from shifted_audit.reports.typesetting import tex
from shifted_audit.search import DEFAULT
from shifted_audit.tally import Tally, Witness
from shifted_audit.verdicts import FormReport, StatementReport, forms_of
from shifted_audit.worked import worked_examples
from shifted_differential.engines.editions import evaluate
from shifted_differential.inputs.known_failures import known_failures
from shifted_proofs.results import ProofResult
from shifted_reference.contracts import unchecked
from shifted_spec.statements import STATEMENTS

ERRATA = [name for name, statement in STATEMENTS.items() if statement.erratum]
NOT_THE_PAPERS = re.compile(r"\b(chain|drop|idle|witness|slid)", re.IGNORECASE)


def report_on(name, proofs=()):
    """With the recorded inputs in place of a search."""

    def tally(form_id):
        known = known_failures().get(form_id)
        return Tally(listed=1, witness=known and Witness(known.witness, ""))

    forms = [FormReport(each, each.form, DEFAULT, tally(each)) for each in forms_of(name)]
    return StatementReport(STATEMENTS[name], forms, [*proofs])


@cache
def examples_of(name):
    return [example for _, example in worked_examples(report_on(name))]


def lines_of(example):
    return [line for lines in example.parts.values() for line in lines]


def words_of(name):
    return " ".join(line.text for example in examples_of(name) for line in lines_of(example))


@pytest.mark.parametrize("name", ERRATA)
def test_an_erratum_is_worked_through_in_the_words_of_the_paper(name):
    assert examples_of(name)
    for example in examples_of(name):
        assert example.start.T and example.run and example.result.text and example.wanted
    assert not NOT_THE_PAPERS.findall(" ".join([*STATEMENTS[name].erratum[1:], words_of(name)]))


@pytest.mark.parametrize("name", ERRATA)
def test_an_example_ends_with_what_the_statement_itself_found(name):
    for form, example in worked_examples(report_on(name)):
        with unchecked():
            failure = evaluate(form.form, form.tally.witness.case).failure
        shown = {(example.result.T, example.result.H), example.result.T, example.run[-1].T}
        found = [failure.get(key) for key in ("result", "T_double_prime", "T_prime", "pair")]
        if name in ("example-3", "example-6", "c-too-wide", "variant-split-2.2"):
            assert example.result.T is None  # These end in a sentence, which the next test reads.
        else:
            assert shown - {None} & {
                *found,
                failure.get("got"),
                failure.get("before_the_later_slide"),
            }


@pytest.mark.parametrize(
    ("name", "sentence"),
    [
        ("c-prime", "the candidates are 4, 10 and 8. The smallest, 4, is stable. So C' = {8}"),
        ("c-too-wide", "26 is in row 2 and 13 is in row 3. Of C, 4 is in row 2."),
        ("example-3", "leaves H(1,6) = (6,6). The example prints H(1,6) = (6,8)."),
        ("example-6", "leaves T(5,5) = 27. The example prints T(5,5) = 25."),
        ("claim-5-and-6-proofs", "The order 2,2,1,1,2,1,1 ends with"),
        ("claim-5-and-6-proofs", "all of SPLIT 3.2 goes first also gives this pair"),
        (
            "variant-split-2.2",
            "The variant of SPLIT 2 cannot go on in the last two loops of POST-SPLIT 2. They need "
            "the vertical candidate in row 2, but there is none",
        ),
    ],
)
def test_an_example_says_what_a_pencil_gives(name, sentence):
    assert sentence in words_of(name)


def test_the_terminal_the_page_and_the_note_show_the_same_example():
    reports = [report_on("variant-split-2.4")]
    screen, page = (" ".join(f(reports).split()) for f in (explanation.explanation, errata.errata))
    latex = note.note(reports)
    for line in lines_of(*examples_of("variant-split-2.4")):
        assert line.text in screen and line.text in page and tex(line.text) in latex
    marked = "T = 1 2 3 [4] [5] H_1 = [(2,3)] (2,2) (1,3)"
    assert marked in screen and marked in page
    assert r"& \boxed{4} & \boxed{5}" in latex and r"\bigl(\boxed{(2,3)}" in latex


def proof(says, status, *statements):
    return ProofResult("p", status, status, says, "all shapes", 1, 0.0, [*statements], "")


def test_the_note_says_what_the_given_proofs_prove_and_no_more():
    done, open_one = proof("Done.", "confirmed", "lemma-4"), proof("Open.", "inconclusive")
    reports = [report_on("c-prime"), report_on("lemma-4", [done]), report_on("corollary-2")]
    text = note.note(reports, [done, open_one])
    order = ["unsorted", "What is now proved", r"\item Done.", "is not complete", r"\item Open."]
    order += ["all shapes: Lemma~4 (as corrected).", "states them: Corollary~2.", r"\appendix"]
    places = [text.index(part) for part in [*order, "Lemma~4 omits"]]
    assert places == sorted(places)
    assert "was given no proof for all shapes" in note.note(reports, [open_one])


def test_the_note_compiles_with_every_erratum_and_keeps_odd_text_as_text(tmp_path):
    text = note.note([report_on(name) for name in ERRATA])
    assert "A program produced this note" in text and "@" not in text
    assert text.count(r"\subsection") == len(ERRATA) and not NOT_THE_PAPERS.findall(text)
    if not shutil.which("pdflatex"):
        pytest.skip("there is no pdflatex")
    odd = tex(r"\input{x} 5% & #1 $ ~ ^ _ { T(%,$) v_{$}")
    (tmp_path / "note.tex").write_text(text.replace(r"\end{document}", odd + r"\end{document}"))
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "note.tex"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=300)
    assert result.returncode == 0, result.stdout
