"""Joins the statements with what the files in `prose/` say of them. Its README gives the keys."""

import tomllib
from collections.abc import Iterable, Iterator
from dataclasses import replace
from importlib.resources import files
from typing import Any

from shifted_spec.errors import InvalidInput
from shifted_spec.statements.model import Choice, Erratum, Origin, Statement, Weight


def prose_files() -> Iterator[tuple[str, str]]:
    for file in sorted(files("shifted_spec.statements").joinpath("prose").iterdir(), key=str):
        if file.name.endswith(".toml"):
            yield file.name, file.read_text("utf-8")


def unwrapped(table: dict[str, str]) -> dict[str, str]:
    """An empty line ends a paragraph. Other line breaks mean nothing."""
    return {
        key: "\n\n".join(" ".join(paragraph.split()) for paragraph in text.split("\n\n"))
        for key, text in table.items()
    }


def field(key: str, value: Any, known: dict[str, Statement]) -> Any:
    match key:
        case "erratum":
            texts = unwrapped(value)
            return Erratum(Weight[texts.pop("weight").upper().replace(" ", "_")], **texts)
        case "reading":
            return Choice(**unwrapped(value))
        case "origin":
            return Origin(value)
        case "steps" | "rests_on":
            return tuple(known[name].id for name in value)
        case "note" | "missing" | "caveat":
            return " ".join(value.split())
    raise KeyError(key)


def with_prose(
    statements: Iterable[Statement], sources: Iterable[tuple[str, str]]
) -> dict[str, Statement]:
    """Several files may speak of one statement, but not under the same key."""
    known, given = {statement.id: statement for statement in statements}, set()
    for file, text in sources:
        place = f"prose/{file}"
        try:
            for name, table in tomllib.loads(text).items():
                for key, value in table.items():
                    place = f"prose/{file}, {key} of {name}"
                    if (name, key) in given:
                        raise ValueError("another file gives it too")
                    given.add((name, key))
                    known[name] = replace(known[name], **{key: field(key, value, known)})
        except KeyError as error:
            raise InvalidInput(f"{place}: {error} is unknown or missing") from None
        except (AttributeError, TypeError, ValueError) as error:
            raise InvalidInput(f"{place}: {error}") from None
    return known
