"""The worked examples of Sections 2 and 4, as they are printed."""

import tomllib
from functools import cache
from importlib.resources import files

from shifted_spec.tabloids import Tabloid


@cache
def printed_values() -> dict[str, dict[str, str]]:
    """For each example, the text of each value by the moment of the run that it shows."""
    return tomllib.loads(files("shifted_spec").joinpath("examples.toml").read_text("utf-8"))


def as_tabloid(array: str) -> Tabloid:
    return Tabloid.from_rows(map(int, line.split()) for line in array.splitlines())


def example_input(name: str) -> Tabloid:
    return as_tabloid(printed_values()[name]["input: T"])
