import json
import signal
import subprocess
import sys

import pytest

import shifted_hooks as sh
from command import ENVIRONMENT, output, run, shell, start

WITNESS = "8 10 2 5 / 1 3 4 / 6 7 / 9"


def test_count_prints_the_bare_number():
    assert output("count", 5, 4, 2, 1) == "176\n"
    assert output("count", "4,3,3,1", "--ordinary") == "1188\n"
    assert json.loads(output("count", "", "--format", "json")) == {"shape": [], "count": 1}
    digits = output("count", "staircase:100").strip()
    assert len(digits) > 4300 and int(digits[-2000:]) == sh.count("staircase:100") % 10**2000


@pytest.mark.slow
@pytest.mark.parametrize("style", ["text", "json"])
def test_split_into_merge_returns_100000_cells(style, tmp_path):
    T = sh.random_tabloid("staircase:450", seed=1)
    (tmp_path / "T").write_text(f"{T}\n")
    result = shell(f"shifted-hooks split T --format {style} | shifted-hooks merge", tmp_path)
    assert result.stdout == f"{T}\n"


def test_an_ordinary_pair_needs_its_flag_only_once():
    pair = output("split", "--ordinary", stdin="4 3\n2 1")
    assert json.loads(output("merge", "--format", "json", stdin=pair))["tabloid"] == [
        [4, 3],
        [2, 1],
    ]


def test_samples_come_one_to_a_line_and_repeat_with_their_seed():
    lines = output("sample", "5,4,2,1", "--count", 3, "--seed", 1, "--format", "json").splitlines()
    assert len(lines) == 3
    assert json.loads(lines[0]) == {
        "shape": [5, 4, 2, 1],
        "tableau": sh.sample([5, 4, 2, 1], seed=1).tolist(),
    }
    assert sh.read(output("sample", "4,2", "--tabloid", "--seed", 1)) == sh.random_tabloid(
        [4, 2], seed=1
    )


def test_as_printed_says_plainly_that_it_failed():
    result = run("split", "--as-printed", "--format", "json", stdin=WITNESS)
    assert result.returncode == 1 and "not standard" in result.stderr
    assert json.loads(result.stdout)["tableau"][2:] == [[6, 10], [9]]
    assert run("split", "--as-printed", "example-2").returncode == 0


@pytest.mark.slow
@pytest.mark.parametrize(
    ("arguments", "stdin", "cause"),
    [
        (["count", "3,3"], "", "row 2"),
        (["sample", "staircase:100000"], "", "the limit is 50,000,000"),
        (["sample", "3,1", "--count", 2, "--format", "svg"], "", "one tableau"),
        (["split"], "1 1 / 2", "cell (1,2)"),
        (["split", "missing.txt"], "", "missing.txt: No such file"),
        (["split", "."], "", "directory"),
        (["split", "-o", "missing/out"], "1", "no folder"),
        (["merge"], "2 1\n(1,1) (1,2)", "not standard: cell (1,1)"),
        (["merge"], "1 2\n(1,1) (1,1)", "cell (1,2) of the hook tabloid"),
        (["merge"], "1 2", "expected a tableau with a hook tabloid"),
        (["plot", "3,1", "-o", "out.doc"], "", ".png"),
    ],
)
def test_bad_input_gets_one_line_and_status_2(arguments, stdin, cause):
    result = run(*arguments, stdin=stdin)
    assert (result.returncode, result.stdout, result.stderr.count("\n")) == (2, "", 1)
    assert cause in result.stderr


@pytest.mark.slow
def test_a_failed_command_leaves_the_output_file_whole(tmp_path):
    file = tmp_path / "out"
    output("split", "-o", file, stdin="2 1")
    before = file.read_text()
    assert run("split", "-o", file, stdin="1 1").returncode == 2
    assert run("split", "--as-printed", "-o", file, stdin=WITNESS).returncode == 1
    assert run("sample", "staircase:300", "--format", "svg", "-o", file).returncode == 2
    assert file.read_text() == before and list(tmp_path.iterdir()) == [file]
    output("merge", file, "-o", file)
    assert file.read_text() == "2 1\n"


@pytest.mark.slow
@pytest.mark.parametrize(
    "command", ["tableaux staircase:9", "sample staircase:400", "count staircase:400"]
)
def test_a_closed_pipe_ends_quietly(command):
    result = shell(f"(shifted-hooks {command}; echo status $? >&2) | head -c 1")
    assert [line for line in result.stderr.splitlines() if "%" not in line] == ["status 0"]


@pytest.mark.slow
def test_ctrl_c_stops_a_kernel_and_keeps_the_output_file(tmp_path):
    (tmp_path / "out").write_text("before")
    job = ["sample", "staircase:5000", "--method", "jeu-de-taquin"]
    with start(*job, "-o", tmp_path / "out") as process:
        assert "%" in process.stderr.readline()
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == 130 and "Traceback" not in process.stderr.read()
    assert (tmp_path / "out").read_text() == "before" and len(list(tmp_path.iterdir())) == 1


@pytest.mark.slow
@pytest.mark.parametrize(
    ("arguments", "compiles"),
    [
        ("--help", False),
        ("count 5,4", False),
        ("sample 5,4", False),
        ("split", False),
        ("split --engine fast", True),
    ],
)
def test_small_jobs_leave_the_compiler_alone(arguments, compiles):
    words = [sys.executable, "-X", "importtime", "-m", "shifted_hooks", *arguments.split()]
    result = subprocess.run(
        words, input=b"3 1 / 2", capture_output=True, env=ENVIRONMENT, check=True
    )
    assert (b" numba\n" in result.stderr) == compiles
