"""What people expect of a command. These run it in this process, which is far quicker."""

import json
import re
import shlex

import pytest
from typer.main import get_command
from typer.testing import CliRunner

import shifted_hooks as sh
from command import shell
from shifted_hooks._cli import app

COMMANDS = get_command(app).commands


def call(line, stdin=""):
    return CliRunner().invoke(app, shlex.split(line), input=stdin, catch_exceptions=False)


@pytest.fixture(autouse=True)
def in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("text", ["3 1 / 2", "31/2", "[[3,1],[2]]", r"\young(31,:2)", "3,1;2"])
def test_a_tableau_as_the_argument(text):
    assert sh.read(call(f"split '{text}'").stdout) == sh.split("3 1 / 2")


def test_every_reader_takes_an_argument():
    assert call(f"merge '{sh.split('3 1 / 2')}'").stdout == "3 1\n  2\n"
    assert call("trace '3 1 / 2' --french").stdout == f"{sh.trace('3 1 / 2', french=True)}\n"


@pytest.mark.parametrize("name", ["missing.txt", "data/1", "my file 1 2.txt", "t1"])
def test_a_mistyped_name_is_not_taken_for_a_tableau(name):
    with pytest.raises(FileNotFoundError):
        call(f"split '{name}'")


@pytest.mark.parametrize(
    ("text", "flags", "rows", "note"),
    [
        ("3\n1 2", "", [[1, 2], [3]], "read as French"),
        ("3\n1 2", "--french", [[1, 2], [3]], ""),
        ("1 2\n3", "--french", [[1, 2], [3]], ""),
        ("2 4\n1 3", "--ordinary", [[2, 4], [1, 3]], "read as English"),
        ("2 4\n1 3", "--ordinary --english", [[2, 4], [1, 3]], ""),
        ("2 4\n1 3", "--ordinary --french", [[1, 3], [2, 4]], ""),
        ("# ordinary shape\n2 4\n1 3", "--french", [[2, 4], [1, 3]], ""),
        ("12/3", "", [[1, 2], [3]], "each digit"),
    ],
)
def test_what_was_inferred_is_said(text, flags, rows, note):
    result = call(f"split --format json {flags}", text)
    assert sh.merge(result.stdout).tolist() == rows
    assert note in result.stderr and result.stderr.count("\n") == bool(note)


def test_a_stream_gets_each_note_once():
    assert call("split", "3\n1 2\n\n" * 3).stderr.count("French") == 1


@pytest.mark.parametrize(
    ("line", "start"),
    [
        ("split '2 1' -o x.svg", "<svg"),
        ("hooks 2,1 -o x.TEX", r"\begin{ytableau}"),
        ("sample 2,1 -o x.json", '{"shape"'),
        ("count 2,1 -o x.json", '{"shape"'),
        ("tableaux 2,1 -o x.txt", "1 2"),
        ("tableaux 2,1 --format text -o x.json", "1 2"),
        ("trace '2 1' -o x.tex", "% Needs"),
        ("trace '2 1' -o x.html", "<!doctype"),
    ],
)
def test_the_name_of_the_file_chooses_the_format(line, start, tmp_path):
    call(line)
    assert (tmp_path / line.split()[-1]).read_text("utf-8").startswith(start)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("trace '2 1' -o x.svg", "but not svg"),
        ("split '3 / 1 2' --english", "longest first"),
        ("split 1 --english --french", "not both"),
        ("tableaux staircase:8 -o F", f"has {sh.count('staircase:8'):,} standard.*--limit"),
        ("tableaux staircase:30 -o F", f"about 2.24e.377 .*{sh.count('staircase:30')}.*--limit"),
    ],
)
def test_what_cannot_be_done_leaves_no_file(line, cause, tmp_path):
    with pytest.raises(sh.InvalidInput, match=cause):
        call(line)
    assert not list(tmp_path.iterdir())


def test_a_limit_lets_a_long_list_be_written(tmp_path):
    call("tableaux staircase:30 --limit 2 -o F.json")
    assert len([*map(json.loads, (tmp_path / "F.json").read_text().splitlines())]) == 2


@pytest.mark.parametrize("name", COMMANDS)
def test_help_is_for_people_and_has_an_example(name):
    text = call(f"{name} --help").stdout
    assert not re.search(r"<(list|str|int|path|float)|\[\[[A-Z]|\{[A-Z]+\}|x[<>]=", text)
    assert re.search(rf"^Examples?:\n  .*shifted-hooks {name}\b", text, re.MULTILINE)
    summary = " ".join(COMMANDS[name].help.split("\n\n")[0].split())
    assert summary in " ".join(call("--help").stdout.replace("-\n", "-").split())


@pytest.mark.slow
@pytest.mark.parametrize(
    "name", ["count", "hooks", "tableaux", "sample", "plot", "split", "merge", "trace", "orders"]
)
def test_the_examples_run(name, tmp_path):
    for example in COMMANDS[name].epilog.splitlines():
        assert shell(example, tmp_path).returncode == 0, example
