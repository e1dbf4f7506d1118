"""Signals, dead workers and full disks."""

import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import psutil
import pytest

from command import ENVIRONMENT, shell, start
from mishaps import dies_at_first, dies_for_good, raises
from shifted_differential.jobs.workers import in_processes
from shifted_spec.errors import InvalidInput, MachineTrouble


def until(condition):
    while not (found := condition()):
        time.sleep(0.02)
    return found


@pytest.mark.parametrize("stop", [signal.SIGTERM, signal.SIGHUP, signal.SIGINT])
def test_a_signal_leaves_no_draft_and_keeps_the_old_file(stop, tmp_path):
    (tmp_path / "out").write_text("before")
    with start("sample", "2,1", "--tabloid", "--count", 10**8, "-o", tmp_path / "out") as process:
        until(lambda: list(tmp_path.glob(".*.part")))
        process.send_signal(stop)
        assert process.wait(60) == 128 + stop and "Traceback" not in process.stderr.read()
    assert [file.read_text() for file in tmp_path.iterdir()] == ["before"]


def command_that_does(body):
    script = "\n".join(
        [
            "import os, pathlib, signal, time",
            "from shifted_hooks._cli import running, streams",
            "def command():",
            *(f"    {line}" for line in body),
            "running.run_to_an_end(command)",
        ]
    )
    return subprocess.run([sys.executable, "-c", script], env=ENVIRONMENT, capture_output=True)


def test_a_command_that_does_not_unwind_leaves_no_draft_either(tmp_path):
    result = command_that_does(
        [
            f"with streams.writing(pathlib.Path({str(tmp_path / 'out')!r})):",
            "    try: os.kill(os.getpid(), signal.SIGTERM); time.sleep(600)",
            "    except SystemExit: time.sleep(600)",
        ]
    )
    assert result.returncode == 143 and list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(("line", "status"), [("raise MemoryError", 3), ("1 / 0", 4)])
def test_status_1_is_kept_for_a_check_that_failed(line, status):
    assert command_that_does([line]).returncode == status


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
@pytest.mark.parametrize("where", ["-o", ">"])
def test_a_full_disk_is_trouble_with_the_machine(where):
    result = shell(f"shifted-hooks hooks 3,1 {where} /dev/full")
    assert (result.returncode, result.stderr.count("\n")) == (3, 1) and "space" in result.stderr


def test_the_task_of_a_dead_worker_is_done_again_and_once(tmp_path):
    tasks = [tmp_path / "first", tmp_path, tmp_path / "second"]
    assert list(in_processes(dies_at_first, tasks, 1)) == tasks


def test_a_task_that_kills_every_worker_stops_the_run():
    with pytest.raises(MachineTrouble, match=r"died 3 times .* signal 9"):
        list(in_processes(dies_for_good, [0], 1))


def test_an_error_in_a_worker_is_raised_and_the_environment_is_as_before():
    before = dict(os.environ)
    with pytest.raises(InvalidInput, match="the cause"):
        list(in_processes(raises, [InvalidInput("the cause")], 1))
    assert dict(os.environ) == before


def worker_of(process):
    children = psutil.Process(process.pid).children
    return until(lambda: [x for x in children() if "spawn_main" in " ".join(x.cmdline())])[0]


@pytest.mark.slow
@pytest.mark.parametrize(("command", "key"), [("audit", "statements"), ("prove", "obligations")])
def test_a_command_finishes_although_its_worker_is_killed(command, key):
    with start(command, "pointer-rules", "--workers", 1, "--format", "json") as process:
        worker_of(process).kill()
        text, errors = process.communicate(timeout=300)
    assert process.returncode == 0 and json.loads(text)[key], errors


@pytest.mark.slow
def test_a_busy_worker_does_not_outlive_a_killed_command():
    with start("prove", "invariants", "--deep", "--workers", 1) as process:
        worker = worker_of(process)
        until(lambda: worker.cpu_times().user > 2)
        process.kill()
        # The pipes close only when the worker has gone too.
        process.communicate(timeout=20)
    assert not worker.is_running() or worker.status() == psutil.STATUS_ZOMBIE
