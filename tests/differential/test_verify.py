import json
import signal
import socket
import sqlite3
import subprocess
import time
from contextlib import ExitStack, closing
from dataclasses import astuple
from itertools import permutations

import pytest

from command import BIN, ENVIRONMENT, output, run, start
from planting import bugs_for, planted
from shifted_differential.verification import run as runs
from shifted_differential.verification import shards, state
from shifted_differential.verification.run import Verified, job_of, verify
from shifted_fast.kernels import exhaustive_check
from shifted_fast.running import COMPILED, INTERPRETED
from shifted_spec.enumeration import shapes_up_to, staircase
from shifted_spec.errors import InvalidInput
from shifted_spec.shapes import Shape
from shifted_spec.tabloids import Tabloid


def as_json(*arguments):
    return json.loads(run("verify", *arguments, "--format", "json").stdout)


def test_every_strict_shape_up_to_10_cells():
    results = verify(job_of(shapes_up_to(10)))
    assert len(results) == 42 and all(result.passed for result in results)


def test_the_staircase_with_5_rows_takes_every_branch():
    (result,) = verify(job_of([staircase(5)]))
    assert result.passed and result.findings.cases == 4_324_320 and all(result.findings.branches)


def test_every_partition_up_to_9_cells():
    results = verify(job_of(shapes_up_to(9, shifted=False)))
    assert len(results) == 96 and all(result.passed for result in results)


def test_the_printed_algorithm_first_fails_on_the_staircase():
    assert all(result.passed for result in verify(job_of(shapes_up_to(9)), as_printed=True))
    found = as_json("4,3,2,1", "--as-printed")
    assert (found["cases"], found["failures"]) == (10080, 24)
    assert found["first_failure"] == [[8, 10, 2, 5], [1, 3, 4], [6, 7], [9]]
    assert run("verify", "4,3,2,1", "--as-printed").returncode == 1


def test_arrangements_are_numbered_and_stepped_in_lexicographic_order():
    entries = shards.arrangement(5, 3, 0)
    for number, head in enumerate(permutations(range(1, 6), 3)):
        assert entries == shards.arrangement(5, 3, number) and tuple(entries[:3]) == head
        exhaustive_check.next_arrangement(entries, 3)


def test_the_size_of_a_shard_changes_nothing(monkeypatch):
    job = job_of([staircase(4)])
    (whole,) = verify(job, as_printed=True)
    monkeypatch.setattr(shards, "CASES_IN_A_SHARD", 100)
    (cut,) = verify(job, as_printed=True)
    assert (cut.findings.branches, cut.first_failure) == (
        whole.findings.branches,
        whole.first_failure,
    )
    assert not Verified(whole.shape, 10080, shards.Findings(cases=10079)).passed


def all_findings(shape, as_printed, by_whole_rows, run=COMPILED):
    cut = shards.shards_of(shape, as_printed, by_whole_rows)
    return sum((shards.check(shard, run) for shard in cut), shards.Findings())


@pytest.mark.parametrize("as_printed", [False, True])
@pytest.mark.parametrize(
    "shape", [Shape((1,)), staircase(4), Shape((5, 3, 2, 1)), Shape((3, 3, 2), False)], ids=str
)
def test_sharing_changes_no_finding(shape, as_printed, monkeypatch):
    """A shard by whole rows has one case in a family, and so shares nothing."""
    monkeypatch.setattr(shards, "CASES_IN_A_SHARD", 5000)
    shared, alone = (all_findings(shape, as_printed, whole) for whole in (False, True))
    assert astuple(shared)[:3] == astuple(alone)[:3]
    assert shared.first_failure[1:] == alone.first_failure[1:]


@pytest.mark.parametrize("by_whole_rows", [False, True])
@pytest.mark.parametrize(
    "shape", [Shape((3,)), Shape((3, 2, 1)), Shape((3, 2), False), Shape((3,), False)], ids=str
)
def test_every_case_is_met_once(shape, by_whole_rows, monkeypatch):
    rows, met, splits = shards.as_rows(shape), [], exhaustive_check.splits

    def noting(board, grids, as_printed):
        met.append(tuple(grids.case[shards.places_on(board, rows)].argsort().argsort() + 1))
        return splits(board, grids, as_printed)

    monkeypatch.setattr(exhaustive_check, "splits", noting)
    monkeypatch.setattr(shards, "CASES_IN_A_SHARD", 7)
    assert all_findings(shape, False, by_whole_rows, INTERPRETED).failures == 0
    steps = [(a, b) for a in rows.cells for b in [(a[0], a[1] + 1), (a[0] + 1, a[1])] if a[0] > 1]
    tabloids = (Tabloid(rows, values) for values in permutations(range(1, rows.n + 1)))
    wanted = [T.values for T in tabloids if all(T[a] < T[b] for a, b in steps if b in rows.cells)]
    assert sorted(met) == wanted


@pytest.mark.parametrize("bug", bugs_for("verify"), ids=str)
def test_a_bug_makes_cases_fail(bug):
    (shard,) = shards.shards_of(Shape((3, 2, 1)), as_printed=False)
    assert shards.check(shard, INTERPRETED).failures == 0
    with planted(bug):
        assert shards.check(shard, INTERPRETED).failures > 0


def finished(folder):
    try:
        with closing(sqlite3.connect(f"file:{folder / state.FILE_NAME}?mode=ro", uri=True)) as db:
            return db.execute("SELECT count(*) FROM shards").fetchone()[0]
    except sqlite3.OperationalError:
        return 0


def wait_for_shards(process, folder, count):
    while finished(folder) < count:
        assert process.poll() is None, process.stderr.read()
        time.sleep(0.02)


@pytest.mark.slow
def test_a_run_resumes_after_an_interrupt_and_after_a_kill(tmp_path):
    arguments = ["7,3,1", "--workers", 1, "--state", tmp_path]
    for stop, status in [(signal.SIGINT, 130), (signal.SIGKILL, -9)]:
        before = finished(tmp_path)
        with start("verify", *arguments) as process:
            wait_for_shards(process, tmp_path, before + 1)
            process.send_signal(stop)
            assert process.wait(60) == status
    assert 2 <= finished(tmp_path) < 4
    resumed = as_json(*arguments)
    assert resumed == as_json(*arguments) == as_json("7,3,1")
    assert resumed["cases"] == resumed["expected_cases"] == 3_326_400


def test_a_smaller_run_is_the_start_of_a_larger_one(tmp_path, monkeypatch):
    verify(job_of(shapes_up_to(5)), state_folder=tmp_path)
    checked = []
    monkeypatch.setattr(runs, "check", lambda shard: checked.append(shard) or shards.check(shard))
    job = job_of(shapes_up_to(6))
    resumed = verify(job, state_folder=tmp_path)
    assert {shard.shape.n for shard in checked} == {6} and resumed == verify(job)


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        ("UPDATE about SET value = '3'", "has format 3"),
        ("UPDATE shards SET findings = '{}'", "a shard is damaged"),
        ("DROP TABLE about", "no such table"),
        (None, "not a database"),
    ],
)
def test_unknown_state_is_refused_and_left_alone(damage, cause, tmp_path):
    job, file = job_of([Shape((3, 1))]), tmp_path / state.FILE_NAME
    verify(job, state_folder=tmp_path)
    if damage:
        with closing(sqlite3.connect(file)) as database, database:
            database.execute(damage)
    else:
        file.write_text("some text, long enough to be taken for the head of a database")
    stored = file.read_bytes()
    with pytest.raises(InvalidInput, match=cause):
        verify(job, state_folder=tmp_path)
    assert file.read_bytes() == stored


def test_a_worker_with_other_code_is_refused():
    (shard,) = shards.shards_of(Shape((2,)), as_printed=False)
    with pytest.raises(InvalidInput, match="other kernel code"):
        shards.check(shard._replace(code="other"))


@pytest.mark.parametrize(
    "arguments",
    [
        ["staircase:7"],
        ["staircase:1000"],
        ["--up-to", 1000],
        [],
        ["3,1", "--up-to", 3],
        ["3,1", "--recheck"],
    ],
)
def test_a_bad_or_too_large_job_is_refused(arguments):
    result = run("verify", *arguments)
    assert (result.returncode, result.stdout, result.stderr.count("\n")) == (2, "", 1)


def free_address():
    with socket.socket() as listener:
        listener.bind(("127.0.0.1", 0))
        return f"tcp://127.0.0.1:{listener.getsockname()[1]}"


@pytest.fixture
def dask(tmp_path):
    local = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    with ExitStack() as stack:

        def started(*words):
            words = [BIN / "dask", *words, *local]
            process = subprocess.Popen(words, env=ENVIRONMENT, cwd=tmp_path, **quiet)
            stack.enter_context(process)
            stack.callback(process.kill)
            return process

        yield started


def cluster_of(dask, size):
    from distributed import Client

    address = free_address()
    scheduler = dask("scheduler", "--port", address.rpartition(":")[2])
    workers = [dask("worker", address, "--nthreads", "1", "--no-nanny") for _ in range(size)]
    with Client(address, timeout=120, set_as_default=False) as client:
        if size:
            client.wait_for_workers(size, timeout=120)
    return address, scheduler, workers


@pytest.mark.slow
def test_a_cluster_finishes_although_a_worker_is_killed(dask, tmp_path):
    address, _, (doomed, _) = cluster_of(dask, 2)
    arguments = ["8,3", "--scheduler", address, "--state", tmp_path, "--format", "json"]
    with start("verify", *arguments) as process:
        wait_for_shards(process, tmp_path, 1)
        doomed.kill()
        assert finished(tmp_path) < 7
        text, errors = process.communicate(timeout=300)
    assert process.returncode == 0, errors
    assert json.loads(text) == json.loads(output("verify", "8,3", "--format", "json"))


@pytest.mark.slow
@pytest.mark.parametrize("size", [0, 1])
def test_a_lost_scheduler_is_trouble_with_the_machine(size, dask, tmp_path):
    address, scheduler, _ = cluster_of(dask, size)
    with start("verify", "staircase:6", "--scheduler", address, "--state", tmp_path) as process:
        wait_for_shards(process, tmp_path, size)
        assert size or any("no worker" in line for line in process.stderr)
        scheduler.kill()
        text, errors = process.communicate(timeout=300)
    assert (process.returncode, text) == (3, ""), errors
    assert "is lost" in errors and "Traceback" not in errors
