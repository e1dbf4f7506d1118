"""Where in the paper each statement stands. The data is in `places.toml`."""

import re
import tomllib
from collections.abc import Iterable
from functools import cache
from importlib.resources import files
from typing import NamedTuple

from shifted_differential.jobs.selection import whole_of
from shifted_spec.statements import STATEMENTS
from shifted_spec.statements.model import Statement

NUMBERED = re.compile(r"(Theorem|Lemma|Corollary|Claim|Remark|Example) \d+")


class Section(NamedTuple):
    topic: str
    digest: str


class Place(NamedTuple):
    """Places sort in the order of the paper."""

    rank: int
    section: str
    landmark: str = ""
    """If it is empty, the place is the end of the section."""
    passage: int = 0


class Outline:
    def __init__(self, toml: str) -> None:
        tables = tomllib.loads(toml)
        self.figures: dict[str, str] = tables.pop("figures", {})
        self.landmarks = [*tables]
        self.labels = {table["label"]: name for name, table in tables.items() if "label" in table}
        self.sections: dict[str, Section] = {}
        self.listed: dict[str, Place] = {}
        self._section_ends: dict[str, Place] = {}
        for landmark, table in tables.items():
            if "topic" in table:
                self.sections[landmark] = Section(table["topic"], table["digest"])
            section = [*self.sections][-1]
            for passage in filter(str.isdecimal, table):
                for name in table[passage]:
                    self.listed[name] = Place(2 * len(self.listed), section, landmark, int(passage))
            # An odd rank lies between those of the listed statements.
            self._section_ends[section] = Place(2 * len(self.listed) - 1, section)

    def listed_place(self, name: str) -> Place | None:
        return self.listed.get(name) or self.listed.get(whole_of(name))

    def place_of(self, statement: Statement) -> Place:
        """One that is not listed, and names no section, goes at the end of the paper."""
        if place := self.listed_place(statement.id):
            return place
        alike = (name for name, other in STATEMENTS.items() if other.place == statement.place)
        if places := [*filter(None, map(self.listed_place, alike))]:
            return max(places)
        numbers = re.findall(r"\d+(?:\.\d+)?", statement.place.partition("Section")[2])
        ends = self._section_ends
        return ends.get(f"Section {numbers[0]}" if numbers else "") or max(ends.values())

    def in_order(self, names: Iterable[str]) -> list[str]:
        """The parts of a statement keep their own order."""
        chosen = set(names)
        known = [name for name in STATEMENTS if name in chosen]
        return sorted(known, key=lambda name: self.place_of(STATEMENTS[name]))


def numbered_result(name: str) -> str | None:
    """The paper's name for a statement that is a numbered result, or a part of one.

    >>> numbered_result("claim-1.2"), numbered_result("claim-1-proof.2")
    ('Claim 1.2', None)
    """
    title = name.replace("-", " ").capitalize()
    return title if NUMBERED.fullmatch(whole_of(title)) else None


@cache
def the_outline() -> Outline:
    return Outline(files("shifted_audit.paper").joinpath("places.toml").read_text("utf-8"))
