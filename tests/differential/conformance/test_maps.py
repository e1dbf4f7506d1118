"""`check` on subjects that are right, wrong, or another bijection."""

import json
import re
import shutil

import pytest

import shifted_hooks as sh
import shifted_reference as reference
from command import ROOT, output, run
from shifted_differential.conformance import cases
from shifted_differential.conformance.maps import Job, every_branch
from shifted_differential.conformance.records import BadAnswer, fillings_of
from shifted_differential.inputs.corpus import corpus
from shifted_hooks.testing import check_merge, check_sort, check_split
from shifted_reference.contracts import unchecked
from shifted_spec.sets import sets_as_printed
from shifted_spec.shapes import Shape
from shifted_spec.statements import STATEMENTS
from shifted_spec.tabloids import HookTabloid, Tabloid


@pytest.fixture
def few(monkeypatch):
    """Every source of cases, but little of each."""
    monkeypatch.setattr(cases, "ALL_UP_TO", {True: 4, False: 4})
    monkeypatch.setattr(cases, "corpus", lambda shifted: corpus(shifted)[:5])
    monkeypatch.setattr(cases, "LARGE", [])


def report_of(check, subject, **options):
    with pytest.raises(AssertionError) as failure:
        check(subject, **{"random": 0} | options)
    return str(failure.value)


def witness_in(report):
    return json.loads(re.search(r'^\{"shape".*', report, re.M)[0])


def rows_of(results):
    return [result.tolist() for result in results]


@pytest.mark.slow
@pytest.mark.parametrize("ordinary", [[], ["--ordinary"]])
@pytest.mark.parametrize("job", ["split", "merge"])
def test_our_own_command_passes_and_every_branch_is_reached(job, ordinary):
    report = output("check", job, "--run", f"shifted-hooks {job} --format json", *ordinary)
    branches = len(every_branch(Job(job), not ordinary))
    assert f"reach {branches} of the {branches} branches" in report
    assert report.endswith(" cases, 0 failures\n")


@pytest.mark.skipif(not shutil.which("node"), reason="needs Node.js")
@pytest.mark.parametrize("is_whole", [False, pytest.param(True, marks=pytest.mark.slow)])
def test_the_subject_in_the_manual_passes_and_fails_once_spoilt(is_whole, request, tmp_path):
    is_whole or request.getfixturevalue("few")
    (source,) = re.findall(r"```js\n(.*?)```", (ROOT / "docs/check.md").read_text("utf-8"), re.S)
    (script := tmp_path / "sort.js").write_text(source)
    assert check_sort(["node", script], random=20).cases > 80
    script.write_text(source.replace("start >= 0", "start >= (top ? 0 : 1)"))
    assert "erratum sorting-box" in report_of(check_sort, ["node", script])
    assert {"sorting-box", "c-prime"} <= set(STATEMENTS)


def test_functions_may_take_a_dict_or_rows(few):
    for check, subject in [
        (check_split, sh.split),
        (check_split, lambda rows: sh.split([list(row) for row in rows])),
        (check_merge, lambda tableau, hook_tabloid: sh.merge(tableau, hook_tabloid).tolist()),
        (check_sort, lambda case: {"tableau": sh.stand_split(case["tabloid"])}),
    ]:
        assert check(subject, random=2).witness is None
    for subject in (sh.split, lambda case: sh.split(case)):
        assert check_split(subject, shifted=False, random=0)


def as_printed_to_the_top(rows):
    T = Tabloid.from_rows(rows)
    H = HookTabloid.empty(T.shape)
    with unchecked():
        for i in range(T.shape.r, 0, -1):
            T, H = reference.SPLIT_ROW(T, H, i, sets_as_printed)
    return T, H


def test_a_sort_that_only_crashes_is_told_no_erratum(few):
    def sort(rows):
        assert rows != [[2, 1]]
        return sh.stand_split(rows).tolist()

    report = report_of(check_sort, sort)
    assert witness_in(report)["tabloid"] == [[2, 1]] and "erratum" not in report


def test_a_subject_that_follows_the_paper_is_told_the_erratum(few):
    report = report_of(check_split, as_printed_to_the_top)
    assert "behaves as the paper is printed" in report and "audit c-prime" in report
    assert witness_in(report)["shape"] == [4, 3, 2, 1]


def test_a_wrong_answer_is_shrunk_and_drawn_beside_the_right_one(few):
    def wrong_in_row_4(case):
        S, H = rows_of(sh.split(case))
        if len(S) > 3 and len(S[0]) > 5:
            H[2][0] = [3, 3] if H[2][0] != [3, 3] else [3, 4]
        return S, H

    report = report_of(check_split, wrong_in_row_4, random=10)
    assert witness_in(report)["tabloid"] == [[1, 2, 3, 4, 5, 6], [7, 8, 9], [10, 11], [12]]
    assert "first row of the hook tabloid that differs is row 3" in report
    assert re.search(r"\(3,4\) \(3,4\) +\(3,3\) \(3,4\) +<-", report)
    assert "printed" not in report and "--laws" in report


def test_a_pair_is_shrunk_too_and_an_exception_is_a_failure(few):
    def raises_on_5_rows(tableau, hook_tabloid):
        return sh.merge(tableau, hook_tabloid) if len(tableau) < 5 else 1 / 0

    report = report_of(check_merge, raises_on_5_rows)
    witness = witness_in(report)
    assert "ZeroDivisionError" in report and witness["shape"] == [5, 4, 3, 2, 1]
    assert witness["hook_tabloid"][0] == [[1, j] for j in range(1, 6)]


@pytest.mark.parametrize(
    ("answer", "cause"),
    [
        ({}, 'no "tableau"'),
        ({"tableau": [1]}, "not a list of rows"),
        ({"tableau": [[0, 1]]}, "no padding"),
        ({"tableau": [[True]]}, "true where a whole number"),
        ({"tableau": [[1]], "hook_tabloid": [[0]]}, "where [row, column]"),
        ({"shape": [2], "tableau": [[1]], "hook_tabloid": [[[1, 1]]]}, '"shape": [2]'),
    ],
)
def test_an_answer_is_read_to_the_letter(answer, cause):
    with pytest.raises(BadAnswer, match=re.escape(cause)):
        fillings_of(answer, Job.SPLIT.gives, Shape((1,)))


def transposed(rows):
    return [[row[j] for row in rows if j < len(row)] for j in range(len(rows[0]))]


def split_by_rows(tabloid):
    """The ordinary bijection in a mirror, with signed integers."""
    S, H = rows_of(sh.split(transposed(tabloid), shifted=False))
    signed = [[p - i - q + j for j, (p, q) in enumerate(row, 1)] for i, row in enumerate(H, 1)]
    return transposed(S), transposed(signed)


def merge_by_rows(tableau, signed):
    H = [
        [[i + max(k, 0), j - min(k, 0)] for j, k in enumerate(row, 1)]
        for i, row in enumerate(transposed(signed), 1)
    ]
    return transposed(sh.merge(transposed(tableau), H, shifted=False).tolist())


def test_another_bijection_fails_the_reference_and_keeps_the_laws(few):
    options = {"shifted": False, "random": 3}
    assert "--laws" in report_of(check_split, split_by_rows, **options)
    assert check_split(split_by_rows, laws=True, inverse=merge_by_rows, **options)
    assert "No round trip" in repr(check_merge(merge_by_rows, laws=True, signed=True, **options))


def test_signed_integers_mean_right_and_down(few):
    def signed(tabloid):
        S, H = split_by_rows(transposed(tabloid))
        return transposed(S), [[-k for k in row] for row in transposed(H)]

    assert signed([[2, 1], [3]])[1] == [[1, 0], [0]] and signed([[2], [1]])[1] == [[-1], [0]]
    assert check_split(signed, shifted=False, random=3)


def forgetful(case):
    return sh.stand_split(case), sh.split(sh.stand_split(case)).hook_tabloid


@pytest.mark.parametrize(
    ("check", "subject", "options", "cause"),
    [
        (check_split, forgetful, {}, "same answer to two inputs"),
        (check_split, sh.split, {"inverse": lambda S, H: S}, "merge does not undo split"),
        (check_split, lambda T: (T, sh.split(T)[1]), {}, "not standard"),
        (check_split, lambda T: (sh.split(T)[0], [[[1, 1]] * len(r) for r in T]), {}, "its hook"),
        (check_merge, lambda S, H: [[1] * len(row) for row in S], {}, "entries are not 1 to 2"),
        (
            check_sort,
            lambda case: next(sh.standard_tableaux(case["shape"])),
            {},
            "more than 12 tabloids",
        ),
    ],
)
def test_each_law_can_fail(check, subject, options, cause, few):
    assert cause in report_of(check, subject, laws=True, **options)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["split"], "either --run"),
        (["split", "--run", "no-such-program"], "cannot be started"),
        (["split", "--run", "cat | cat"], "needs a shell"),
        (["split", "--python", "no_such_module:f"], "No module named"),
        (["merge", "--run", "cat", "--signed"], "ordinary shapes only"),
        (["sample", "--laws"], "does not go with"),
    ],
)
def test_a_bad_request_is_no_verdict(arguments, cause):
    result = run("check", *arguments, "--random", 0)
    assert (result.returncode, result.stdout) == (2, "") and cause in result.stderr


@pytest.mark.slow
def test_vectors_repeat_with_their_seed_and_hold_the_right_answers():
    one, same, other = (
        output("vectors", "--ordinary", "--random", 5, "--seed", seed) for seed in (1, 1, 2)
    )
    assert one == same != other
    vectors = [json.loads(line) for line in one.splitlines()]
    assert len(vectors) == len(cases.cases(False, 1, 5)) and {x["version"] for x in vectors} == {1}
    for vector in vectors:
        pair = sh.split(vector["tabloid"], shifted=False)
        assert rows_of(pair) == [vector["tableau"], vector["hook_tabloid"]]
