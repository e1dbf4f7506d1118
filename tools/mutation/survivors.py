"""The mutants that change no result, each with the reason why. The reasons are model-labelled."""

import tomllib
from pathlib import Path

Key = tuple[str, str]
"""The name of a function, and the change to it."""


def reasons() -> dict[Key, str]:
    files = sorted(Path(__file__).with_name("equivalent").glob("*.toml"))
    return {
        (function, change): group["because"]
        for file in files
        for function, groups in tomllib.loads(file.read_text("utf-8")).items()
        for group in groups
        for change in group["mutants"]
    }
