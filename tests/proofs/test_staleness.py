"""A recorded result goes stale when code that it rests on changes, and only then."""

import json
import re
import sys

import pytest

from shifted_differential.jobs import definitions
from shifted_differential.jobs.definitions import Project
from shifted_differential.jobs.fingerprint import hash_of, source_of
from shifted_proofs import recorded, run
from shifted_proofs.all_shapes import run as all_shapes
from shifted_proofs.all_shapes.obligations import ALL_SHAPES
from shifted_proofs.checker import Theorem
from shifted_proofs.fixed_shapes.obligations import obligations
from shifted_proofs.results import ProofResult
from shifted_proofs.staleness import dependencies_of
from shifted_reference.contracts import unchecked

FIXED, EVERY = {*obligations(False)}, {*obligations(False), *ALL_SHAPES}
ENGINES = {name for name in FIXED if name.startswith("engines.")}


def fingerprints(project):
    return {name: hash_of(dependencies_of(name, False, project).lines()) for name in EVERY}


@pytest.fixture(scope="module")
def as_it_is():
    return (project := Project()), fingerprints(project)


@pytest.fixture
def stale_after(as_it_is, tmp_path):
    def change(module, old, new):
        project, before = as_it_is
        text = source_of(module).read_text()
        assert old in text
        (copy := tmp_path / "copy.py").write_text(new.join(text.rsplit(old, 1)))
        changed = Project()
        changed.modules = project.modules | {module: definitions.Module(module, copy)}
        return {name for name, code in fingerprints(changed).items() if code != before[name]}

    return change


NEW_STATEMENT = """    Statement("new", "Section 6", "It holds.", [printed(UNSPLIT, new_check)]),
]


def new_check(paper, T, H, i):
    yield always(lambda: T == T)
"""


@pytest.mark.parametrize("module", ["lemmas", "diagonal"])
def test_a_new_statement_of_the_audit_stales_nothing(stale_after, module):
    assert stale_after(f"shifted_spec.statements.{module}", "]\n", NEW_STATEMENT) == set()


def test_a_changed_law_stales_the_obligations_that_have_it(stale_after):
    stale = stale_after(
        "shifted_spec.laws", "(i, j + 1) in backward_path", "(i, j) in backward_path"
    )
    assert stale == {"lemmas", "all-shapes.lemmas"}


@pytest.mark.slow
def test_a_change_stales_what_rests_on_it(stale_after):
    assert stale_after("shifted_fast.kernels.slides", "return", "return  ") <= ENGINES
    assert stale_after("shifted_fast.kernels.board", "def put(", "def put( ") == ENGINES
    assert stale_after("shifted_proofs.checker.terms", "class Term", "class  Term") == {*ALL_SHAPES}
    stale = stale_after("shifted_reference.merge_3", "def MERGE_3(", "def MERGE_3( ")
    assert {"all-shapes.merge-3", "all-shapes.bijection", "invariants"} <= stale
    assert not {"all-shapes.pointers", "all-shapes.slide", "all-shapes.lemmas"} & stale
    stale = stale_after("shifted_reference.pointers", "def SHIFT(", "def SHIFT( ")
    assert {"all-shapes.pointers", "pointer-rows"} <= stale
    swapped = "import is_standard as is_ordered_up_to, is_ordered_up_to as is_standard"
    stale = stale_after("shifted_spec.laws", "import is_ordered_up_to, is_standard", swapped)
    assert {"all-shapes.sort", "all-shapes.slide", "slide"} <= stale


def functions_run_by(work):
    seen = set()
    sys.setprofile(lambda frame, *_: seen.add((frame.f_globals.get("__name__", ""), frame.f_code)))
    try:
        work()
    finally:
        sys.setprofile(None)
    return {
        (module, code.co_firstlineno)
        for module, code in seen
        if code.co_filename.endswith(".py") and source_of(module)
    }


@pytest.mark.slow
@pytest.mark.parametrize("name", [*sorted(FIXED - {"printed-c-prime"}), "all-shapes.sort"])
def test_the_fingerprint_takes_in_every_function_that_runs(name, as_it_is):
    if name in FIXED:
        piece = list(obligations(False)[name].pieces())[-1]

    def work():
        if name in ALL_SHAPES:
            for theorem in all_shapes.with_lemmas(ALL_SHAPES[name].theorems):
                for condition in Theorem(theorem.write).proof.conditions[:2]:
                    all_shapes.doubt_of_z3(condition)
        elif hasattr(piece, "frames"):
            with unchecked():
                piece.coverage(next(piece.frames[0].cases()))
        else:
            with unchecked():
                piece.replay([1] * piece.arity)

    (found := dependencies_of(name, False, as_it_is[0])).lines()
    covered = {(each.module, line) for each in found.definitions for line in each.lines}
    ran = functions_run_by(work)
    missed = {(module, line) for module, line in ran - covered if line > 1}
    # `_moved` takes part in imports, to serve the old names of modules.
    assert len(ran) > 3 and {module for module, _ in missed} <= {"shifted_differential._moved"}


@pytest.mark.slow
def test_a_file_keeps_the_results_that_are_still_current(tmp_path):
    names = ["pointer-rules", "all-shapes.sort"]
    data = recorded.to_json(
        [ProofResult(x, "confirmed", "confirmed", "", "", 1, 0, [], "") for x in names]
    )
    data["code"] = data["obligations"][1]["code"] = "of other code"
    data["obligations"].append(data["obligations"][0] | {"id": "gone"})
    (file := tmp_path / "proofs.json").write_text(json.dumps(data))
    current, stale = recorded.read(file)
    assert ([proof.id for proof in current], stale) == (names[:1], [names[1], "gone"])
    assert recorded.current_proofs(file) is None


@pytest.mark.slow
def test_a_refresh_proves_only_what_is_stale_missing_or_failed(tmp_path, monkeypatch, capsys):
    rows = [row for row in run.listing(False) if row[0] in ("pointer-rules", "all-shapes.pointers")]
    monkeypatch.setattr(run, "listing", lambda deep: rows)
    file = tmp_path / "proofs.json"

    def proved_after(**changes):
        if changes:
            data = json.loads(file.read_bytes()) | {"code": "of other code"}
            data["obligations"][1] |= changes
            file.write_text(json.dumps(data))
        assert [proof.status for proof in recorded.refresh(file)] == ["confirmed"] * 2
        assert len(recorded.current_proofs(file)) == 2
        return capsys.readouterr().out.partition(": ")[2].strip()

    assert proved_after() == "pointer-rules, all-shapes.pointers"
    assert proved_after(detail="") == ""
    assert proved_after(code="of other code") == "all-shapes.pointers"
    assert proved_after(status="inconclusive") == "all-shapes.pointers"


def test_no_import_is_hidden_from_the_fingerprints():
    """They follow import statements. These three load only libraries, or what is imported too."""
    by_a_call = re.compile(r"\b(import_module|__import__|spec_from_file_location|run_path)\(")
    found = {file.name for file in recorded.sources() if by_a_call.search(file.read_text("utf-8"))}
    assert found == {"compiler.py", "_moved.py", "icontract_internals.py"}
