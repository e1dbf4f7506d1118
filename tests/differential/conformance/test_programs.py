"""Subjects that crash, hang, babble or leave children."""

import json
import signal
import sys
import time

import psutil
import pytest

from command import run, shell, start
from shifted_differential.conformance.programs import Lost, Program

RIGHT = '{"tableau": [[1]]}'


def is_gone(pid):
    try:
        return psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@pytest.mark.parametrize(
    ("script", "cause"),
    [
        ("exit 7", "ended with status 7"),
        ("sleep 600 & exit 7", "ended with status 7"),
        ("kill -SEGV $$", "died of signal 11"),
        ("exec >&-; sleep 600", "closed its output"),
        ("sleep 600", "no whole line came within 0.6 s"),
        ("printf '{}'; sleep 600", "no whole line"),
        ("yes >&2", "no whole line"),
        ("yes ''", "blank lines"),
        ("echo hello; sleep 600", "no JSON object: b'hello'"),
        ("echo '[1]'", "no JSON object"),
        ("cat /dev/zero", "over 1,048,576 bytes"),
    ],
)
def test_each_way_not_to_answer(script, cause):
    is_timed = "line" in cause
    with (
        pytest.raises(Lost, match=cause),
        Program(["sh", "-c", script], 0.2 if is_timed else 60) as program,
    ):
        program.ask({"more than a pipe holds": "x" * 200_000})


def test_children_are_ended_even_if_they_left_the_session():
    script = (
        "import subprocess as s\n"
        "ways = [{}, {'start_new_session': True}, {'process_group': 0, 'env': {}}]\n"
        "print('{\"pids\": %s}' % [s.Popen(['/bin/sleep', '600'], **way).pid for way in ways])"
    )
    with Program([sys.executable, "-c", script], 60) as program:
        pids = program.ask({})["pids"]
        assert not any(map(is_gone, pids))
    assert all(map(is_gone, pids))


def test_a_crash_is_shown_with_its_input_and_last_words_and_the_subject_starts_once(tmp_path):
    (script := tmp_path / "subject").write_text(
        f"echo >> {tmp_path}/starts; read x; echo '{RIGHT}'; read x; printf 'alas\\033[2J' >&2"
    )
    result = run("check", "sort", "--run", f"sh {script}", "--random", 0, "--format", "json")
    witness = {"shape": [2], "tabloid": [[1, 2]]}
    assert json.loads(result.stdout) == {"cases": 2, "failures": 1, "witness": witness}
    assert result.returncode == 1 and "alas\\x1b[2J" in result.stderr
    assert (tmp_path / "starts").read_text() == "\n"


def test_a_python_subject_may_print_and_may_crash(tmp_path):
    (tmp_path / "mine.py").write_text(
        "import os\n"
        "def sort(rows):\n"
        "    print('sorting', rows)\n"
        "    return [sorted(rows[0])] if len(rows) == 1 else os._exit(5)\n"
    )
    result = shell("shifted-hooks check sort --python mine:sort --random 0", tmp_path)
    assert result.returncode == 1 and "sorting [[1, 2], [3]]" in result.stderr
    assert "status 5" in result.stdout and "4 cases, 1 failures" in result.stdout


def test_a_function_that_hangs_in_this_process_is_a_failure():
    from shifted_hooks.testing import check_sort

    with pytest.raises(AssertionError, match="no answer came"):
        check_sort(lambda rows: time.sleep(600), random=0, timeout=0.05)


def test_a_check_that_is_stopped_ends_its_subject(tmp_path):
    subject = f"sh -c 'read x; echo $$ > {tmp_path}/pid; exec sleep 600'"
    with start("check", "sort", "--run", subject, "--random", 0) as process:
        while not ((tmp_path / "pid").exists() and (pid := (tmp_path / "pid").read_text())):
            assert process.poll() is None
            time.sleep(0.02)
        process.send_signal(signal.SIGTERM)
        assert process.wait(60) == 143
    assert is_gone(int(pid))
