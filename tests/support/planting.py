"""Reads the catalogue in `tests/planted_bugs`, and plants a bug for as long as a block lasts."""

import inspect
import tomllib
from pathlib import Path
from pkgutil import resolve_name
from typing import NamedTuple

from mutation.planting import decorators_and_definition, redefined

FOLDER = Path(__file__).parents[1] / "planted_bugs"


class Bug(NamedTuple):
    function: str
    old: str
    new: str
    large: str | None = None
    checks: dict | None = None

    @property
    def name(self):
        return self.function.rpartition(".")[2]

    def on_large_shapes(self):
        return self._replace(new=self.large)

    def __str__(self):
        return f"{self.name}: {self.old} -> {self.new}"


CATALOGUE = [
    Bug(function, entry.pop("old"), entry.pop("new"), entry.pop("large", None), entry)
    for file in sorted(FOLDER.glob("*.toml"))
    for function, entries in tomllib.loads(file.read_text("utf-8")).items()
    for entry in entries
]


def bugs_for(check):
    """The bugs that a check must catch. `bug.checks[check]` is what the entry tells the check."""
    bugs = [bug for bug in CATALOGUE if check in bug.checks]
    assert bugs, f"no planted bug names the check {check}"
    return bugs


def bug_for(check):
    (bug,) = bugs_for(check)
    return bug


def planted(bug):
    function = inspect.unwrap(resolve_name(bug.function))
    decorators, definition = decorators_and_definition(inspect.getsource(function))
    assert bug.old in definition, f"{bug.name} no longer has {bug.old!r}:\n{definition}"
    return redefined(function, definition.replace(bug.old, bug.new, 1), decorators)
