"""A program written against a release keeps working."""

import json
import subprocess
import sys

import pytest

import surface
from command import ENVIRONMENT
from releases import each_release, from_all, frozen
from shifted_differential.jobs.selection import select
from shifted_proofs.run import listing
from shifted_spec.statements import STATEMENTS

NO_DEFAULT = "_empty"


def still_takes(old, new):
    """Whether every call that fitted the old parameters means the same to the new."""
    by_name = {name: (place, kind, default) for place, (name, kind, default) in enumerate(new)}
    for place, (name, kind, default) in enumerate(old):
        if name not in by_name:
            return False
        new_place, new_kind, new_default = by_name.pop(name)
        if new_kind not in (kind, "POSITIONAL_OR_KEYWORD") or default not in (
            NO_DEFAULT,
            new_default,
        ):
            return False
        if "POSITIONAL" in kind and new_place != place:
            return False
    return all(d != NO_DEFAULT or kind.startswith("VAR") for _, kind, d in by_name.values())


@pytest.mark.parametrize(
    ("new", "fits"),
    [
        (lambda a, b=1, *, c=2, d=3: 0, True),
        (lambda a=0, b=1, c=2: 0, True),
        (lambda a, b=1, *, c=2, d: 0, False),
        (lambda a, b=5, *, c=2: 0, False),
        (lambda a, *, b=1, c=2: 0, False),
        (lambda a, x=0, b=1, *, c=2: 0, False),
        (lambda a, b=1: 0, False),
    ],
)
def test_the_rule_for_parameters(new, fits):
    assert still_takes(*map(surface.parameters, [lambda a, b=1, *, c=2: 0, new])) == fits


@each_release
def test_names_and_arguments(release):
    today = surface.python_names()
    for name, old in frozen(release, "python"):
        assert name in today
        assert old is None or still_takes(old, today[name]), name


def test_names_that_a_manual_shows():
    for name, old in from_all("imports"):
        today = surface.parameters(surface.imported(name))
        assert old is None or still_takes(old, today), name


@pytest.mark.slow
@pytest.mark.parametrize("module", from_all("modules"))
def test_modules_that_a_manual_runs(module, tmp_path):
    """The one such module reads a report. It is given none, since it would rewrite its record."""
    options = {"cwd": tmp_path, "env": ENVIRONMENT, "capture_output": True, "text": True}
    result = subprocess.run([sys.executable, "-m", module], input="", **options)
    assert "JSONDecodeError" in result.stderr


@pytest.mark.slow
@pytest.mark.parametrize(("page", "program"), from_all("examples"), ids=lambda x: x[:16])
def test_the_examples_of_a_manual_still_run(page, program, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    exec(compile(program, page, "exec"), {"__name__": "example"})


@each_release
def test_flags(release):
    assert set(frozen(release, "flags")) - set(surface.command_words()) == set()


@each_release
def test_ids(release):
    obligations = [name for name, *_ in listing(False)]
    for file, known in [("audit-ids.txt", STATEMENTS), ("prove-ids.txt", obligations)]:
        for name in (release / file).read_text().split():
            assert name in select([name], known, "id")


@pytest.mark.parametrize(("command", "old"), from_all("printed"), ids=lambda x: str(x)[:50])
def test_what_a_command_prints(command, old):
    new = surface.printed(command)
    assert new["status"] == old["status"]
    for was, now in zip(old["stdout"].splitlines(), new["stdout"].splitlines(), strict=True):
        if "json" in command:
            assert json.loads(was).items() <= json.loads(now).items()
        else:
            assert was == now


@pytest.mark.slow
@pytest.mark.parametrize(("command", "keys"), from_all("keys"), ids=lambda x: str(x)[:20])
def test_json_keys(command, keys):
    assert set(keys) - surface.key_paths(json.loads(surface.printed(command)["stdout"])) == set()


def test_a_seed_gives_the_samples_that_it_gave():
    for expression, value in from_all("samples"):
        assert surface.value_of(expression) == value, expression
