"""Blocks marked `console` or `pycon` are run. Those marked `sh` take too long, or install."""

import doctest
import re

import pytest

import shifted_hooks as sh
from command import ROOT, shell

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.M | re.S)


def pages_with(language):
    chosen = [page for page in PAGES if blocks(page, language)]
    return pytest.mark.parametrize("page", chosen, ids=lambda page: page.name)


@pytest.mark.slow
@pages_with("console")
def test_commands_print_what_is_shown(page, tmp_path):
    for block in blocks(page, "console"):
        for example in re.split(r"^\$ ", block, flags=re.M)[1:]:
            command, _, shown = example.partition("\n")
            result = shell(command, tmp_path)
            printed = result.stdout + (result.stderr if result.returncode else "")
            assert doctest.OutputChecker().check_output(shown, printed, FLAGS), (
                f"{command}\n{printed}"
            )


@pages_with("pycon")
def test_python_gives_what_is_shown(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    test = doctest.DocTestParser().get_doctest(
        "\n".join(blocks(page, "pycon")), {}, page.name, None, 0
    )
    assert doctest.DocTestRunner(optionflags=FLAGS).run(test).failed == 0


def test_each_form_of_input_reads_as_it_is_said_to():
    table = (ROOT / "docs" / "input.md").read_text("utf-8").split("| --- | --- |\n")[1]
    rows = table.split("\n\n")[0].splitlines()
    examples = [x for row in rows for x in re.findall("`(.*?)`", row.split(" | ")[1])]
    assert len(examples) > len(rows) > 5
    for example in examples:
        text = example.replace("⏎", "\n").replace("\\|", "|")
        assert sh.read(text) == sh.Tabloid([[5, 2, 4], [3, 1]]), example


def test_links_lead_somewhere():
    for page in PAGES:
        for target in re.findall(r"\]\((?!http|#)([^)#]+)", page.read_text("utf-8")):
            assert (page.parent / target).exists(), f"{page.name}: {target}"


def test_every_public_name_is_in_the_manual():
    text = (ROOT / "docs" / "api.md").read_text("utf-8")
    assert [name for name in sh.__all__ if f"`{name}" not in text] == []
