"""What users stored with a release opens, whole."""

import json
import shutil
import sqlite3
from contextlib import closing

import pytest

import shifted_hooks as sh
import surface
from command import output, run
from releases import RELEASES, each_release, from_all, frozen
from shifted_audit import verdicts
from shifted_differential.inputs.witnesses import from_json, to_json
from shifted_differential.verification import state
from shifted_differential.verification.run import job_of, verify
from shifted_proofs.recorded import current_proofs
from shifted_spec.enumeration import shapes_up_to
from shifted_spec.errors import InvalidInput
from shifted_spec.shapes import Shape
from shifted_spec.statements import STATEMENTS

FOLDERS = {release.name: release for release in RELEASES}
FORMAT_1, FORMAT_2 = FOLDERS["46700aa"], FOLDERS["764378f"]
VECTORS = [path for release in RELEASES for path in sorted(release.glob("vectors-*.jsonl"))]


@each_release
@pytest.mark.parametrize("style", ["text", "boxed", "json", "latex"])
def test_a_file_from_split(release, style):
    merged = output("merge", release / f"pair.{style}", "--format", "json")
    assert json.loads(merged)["tabloid"] == [[8, 10, 2, 5], [1, 3, 4], [6, 7], [9]]


def test_every_form_in_which_a_result_was_written():
    for written in from_all("written"):
        tabloid, pair, hook_tabloid = written["texts"]
        for T in sh.Tabloid(tabloid), sh.merge(pair):
            assert (T.tolist(), T.shifted) == (written["tabloid"], written["shifted"]), written
        assert sh.HookTabloid(hook_tabloid) == sh.split(T).hook_tabloid, written


@each_release
def test_a_witness_is_read_whole_and_belongs_to_its_statement(release):
    for entry in frozen(release, "witnesses"):
        case = from_json(entry["witness"])
        assert to_json(case) == entry["witness"]
        assert any(case in form.domain for form in STATEMENTS[entry["id"]].forms), entry


@each_release
def test_the_witness_of_the_main_erratum_replays(release):
    entry = next(
        each
        for each in frozen(release, "witnesses")
        if each["form"] == "as printed" and each["id"] == "c-prime"
    )
    assert verdicts.replay(["c-prime"], from_json(entry["witness"]))[
        "c-prime", "as printed"
    ].witness


@each_release
def test_results_of_prove_open_and_count_for_nothing_about_other_code(release):
    assert not current_proofs(release / "proofs.json")
    result = run("audit", "pointer-rules", "--format", "json", "--proofs", release / "proofs.json")
    assert result.returncode == 0 and "code has changed" in result.stderr
    assert json.loads(result.stdout)["statements"][0]["evidence"] == "enumerated"


@pytest.mark.parametrize("path", VECTORS, ids=lambda path: path.stem)
def test_stored_vectors_are_read_and_their_answers_are_still_right(path):
    for line in path.read_text().splitlines():
        vector = json.loads(line)
        shifted = vector.get("shifted", True)
        T = sh.Tabloid(vector["tabloid"], shifted=shifted)
        S = sh.Tabloid(vector["tableau"], shifted=shifted)
        pointers = vector["hook_tabloid"]
        if "signed" in path.name:
            pointers = [
                [(i + max(-k, 0), j + max(k, 0)) for j, k in enumerate(row, 1)]
                for i, row in enumerate(pointers, 1)
            ]
        H = sh.HookTabloid(pointers, shifted=shifted)
        assert sh.split(T) == (S, H), line


@pytest.mark.slow
@pytest.mark.parametrize("path", VECTORS, ids=lambda path: path.stem)
def test_vectors_are_written_as_they_were(path):
    """A release may add cases, but it has all the small ones."""
    options = surface.VECTORS[path.stem.removeprefix("vectors-")]
    today = output("vectors", "--random", 0, *options).splitlines()
    small = [line for line in path.read_text().splitlines() if '"small"' in line]
    assert small and set(small) <= set(today)


def copied(name, tmp_path, release=FORMAT_1):
    return shutil.copytree(release / f"state-{name}", tmp_path / name)


def dump(folder):
    with closing(sqlite3.connect(folder / state.FILE_NAME)) as database:
        return list(database.iterdump())


@each_release
@pytest.mark.parametrize(
    ("name", "shapes", "as_printed", "failures"),
    [
        ("up-to-9", list(shapes_up_to(9)), False, 0),
        ("as-printed", [Shape((4, 3, 2, 1))], True, 24),
        ("ordinary", [Shape((3, 1), False), Shape((2, 2), False)], False, 0),
    ],
)
def test_state_is_resumed_and_rechecked(release, name, shapes, as_printed, failures, tmp_path):
    job, folder = job_of(shapes), copied(name, tmp_path, release)
    resumed = verify(job, as_printed, state_folder=folder)
    assert [each.by_older_code.cases for each in resumed] == list(job.values())
    assert sum(each.findings.failures for each in resumed) == failures
    for recheck in (True, False):
        again = verify(job, as_printed, state_folder=folder, recheck=recheck)
        assert [each.findings for each in again] == [each.findings for each in resumed]
        assert not any(each.by_older_code.cases for each in again)


def test_an_unfinished_run_of_format_1_goes_on_and_says_what_older_code_checked(tmp_path):
    folder = copied("unfinished", tmp_path)
    found = json.loads(output("verify", "7,3,1", "--state", folder, "--format", "json"))
    assert (found["cases"], found["cases_by_older_code"]) == (3_326_400, 2**21)
    assert "Older code checked 2,097,152" in output("verify", "7,3,1", "--state", folder)


@pytest.mark.slow
def test_an_unfinished_run_of_format_2_goes_on(tmp_path):
    folder = copied("unfinished", tmp_path, FORMAT_2)
    with closing(sqlite3.connect(folder / state.FILE_NAME)) as database:
        rows = database.execute("SELECT findings FROM shards").fetchall()
    stored = sum(json.loads(findings)["cases"] for (findings,) in rows)
    found = json.loads(output("verify", "7,3,1", "--state", folder, "--format", "json"))
    assert 0 < found["cases_by_older_code"] == stored < found["cases"] == 3_326_400


@each_release
def test_shards_of_another_variant_are_not_taken(release, tmp_path):
    for name, shape in [("as-printed", Shape((4, 3, 2, 1))), ("ordinary", Shape((3, 1)))]:
        (result,) = verify(job_of([shape]), state_folder=copied(name, tmp_path, release))
        assert result.passed and result.by_older_code.cases == 0


def test_a_migration_that_fails_at_its_end_changes_nothing(tmp_path, monkeypatch):
    folder, migrate = copied("up-to-9", tmp_path), state.migrate_from_1
    before = dump(folder)

    def failing(*arguments):
        migrate(*arguments)
        raise sqlite3.OperationalError("the power is cut")

    monkeypatch.setattr(state, "migrate_from_1", failing)
    with pytest.raises(InvalidInput, match="power"):
        verify(job_of([Shape((2,))]), state_folder=folder)
    assert dump(folder) == before
