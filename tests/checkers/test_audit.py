import json
import re
from dataclasses import replace

import pytest

from command import ROOT, output, run, shell
from shifted_differential.audit import report
from shifted_differential.audit.recorded import known_failures
from shifted_differential.audit.search import FormId, Scope
from shifted_differential.audit.tally import Tally, Witness
from shifted_differential.proofs.recorded import current_proofs
from shifted_hooks._reports import errata, verdicts
from shifted_spec.statements import STATEMENTS

DEFAULT = Scope(depth=6, width=None, samples=600, seed=0)


@pytest.mark.current
def test_the_default_audit_is_as_recorded_and_the_manual_shows_it():
    proofs = current_proofs()
    assert proofs, "the code has changed since the recorded proofs; run `make docs`"
    reports = report.audit((), DEFAULT, proofs)
    assert [(f.id, f.surprise) for each in reports for f in each.forms if f.surprise] == []
    for each in reports:
        statement, fails = each.statement, each.verdict in ("false", "ambiguous")
        assert each.correction_holds is not False, statement.id
        assert (each.verdict == "unchecked") <= bool(statement.note), statement.id
        if statement.id != "only-row-order":
            assert fails == bool(statement.erratum or each.inherits), statement.id
        assert all(STATEMENTS[name].erratum for name in each.inherits), statement.id
    for page, text in [
        ("verdicts", verdicts.markdown(reports)),
        ("errata", errata.errata(reports)),
    ]:
        assert (ROOT / "docs" / f"{page}.md").read_text("utf-8") == text + "\n", "run `make docs`"
    readme = " ".join((ROOT / "README.md").read_text("utf-8").split())
    assert verdicts.summary(reports) in readme


def test_everything_numbered_in_the_paper_has_a_statement():
    numbered = {"theorem": 3, "lemma": 4, "corollary": 3, "remark": 1, "claim": 6, "example": 6}
    wholes = {name.partition(".")[0] for name in STATEMENTS}
    assert wholes >= {f"{kind}-{k}" for kind, last in numbered.items() for k in range(1, last + 1)}


def test_the_record_names_only_forms_that_exist():
    for name, label in known_failures():
        assert FormId(name, label).form.label == label


def form_report(name, tally):
    form_id = FormId(name, "as printed")
    return report.FormReport(form_id, form_id.form, DEFAULT, tally)


def test_any_difference_from_the_record_fails_the_audit():
    witness = Witness(known_failures()["c-prime", "as printed"].witness, "")
    assert form_report("theorem-2", Tally(listed=1)).surprise is None
    assert form_report("theorem-2", Tally()).surprise == "no case met the hypothesis"
    assert "but it fails" in form_report("theorem-2", Tally(1, witness=witness)).surprise
    assert "but it holds" in form_report("c-prime", Tally(listed=1)).surprise


def test_a_hypothesis_that_never_holds_gives_status_1():
    result = run("audit", "ordinary-orders.3", "--depth", 1, "--samples", 0)
    assert result.returncode == 1 and "no case met the hypothesis" in result.stderr


def test_json_has_a_witness_whose_command_replays_it():
    text = output("audit", "theorem-3", "--depth", 3, "--samples", 0, "--format", "json")
    whole, first, second = json.loads(text)["statements"]
    assert [each["id"] for each in (whole, first, second)] == [
        "theorem-3",
        "theorem-3.1",
        "theorem-3.2",
    ]
    assert (whole["verdict"], first["correction_holds"]) == ("false", True)
    assert whole["cases"] == first["cases"] + second["cases"] > 0
    replayed = shell(first["witness"]["replay"])
    assert replayed.returncode == 1
    assert re.findall(r"\((.*)\): (\w+)", replayed.stdout) == [
        ("as printed", "fails"),
        ("corrected", "holds"),
    ]


def test_a_witness_is_found_without_the_record(monkeypatch):
    monkeypatch.setattr(report, "known_failures", dict)
    (found,) = report.audit(["lemma-3"], replace(DEFAULT, samples=0), workers=1)
    assert found.forms[0].tally.witness.case.T.rows == ((5, 6, 2), (1, 3), (4,))


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["lemma3"], "did you mean lemma-3"),
        (["--depth", 30], "the depth may be up to"),
        (["c-prime", "--replay", "{"], "in JSON"),
        (["c-prime", "--replay", "[1]"], "a witness looks like"),
        (["c-prime", "--replay", '{"tabloid": [[1, 1]]}'], "the entries 1 to 2"),
        (["c-prime", "--replay", '{"tabloid": [[1, 2, 3], [5, 4]]}'], "outside the statement"),
        (["c-prime", "--proofs", ROOT / "README.md"], "not the output of `prove"),
    ],
)
def test_bad_input_gets_one_line(arguments, cause):
    result = run("audit", *arguments)
    assert (result.returncode, result.stderr.count("\n")) == (2, 1) and cause in result.stderr
