"""What a search has found out about one form."""

from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple

from shifted_differential.inputs.witnesses import size
from shifted_spec.domains import Case
from shifted_spec.routines import Reading
from shifted_spec.statements.explaining import describe, explained
from shifted_spec.statements.model import Form


class Witness(NamedTuple):
    case: Case
    drawing: str
    causes: tuple[str, ...] = ()
    """The root defects in the definitions that are enough to make this input fail."""


def witness_of(form: Form, case: Case, failure: dict[str, object]) -> Witness:
    return Witness(case, explained(describe(form.domain, case) | failure))


def smaller(one: Witness | None, other: Witness | None) -> Witness | None:
    return min(filter(None, (one, other)), key=lambda witness: size(witness.case), default=None)


@dataclass
class Tally:
    """Instances that met the hypothesis, by where their input came from."""

    listed: int = 0
    random: int = 0
    given: int = 0
    witness: Witness | None = None
    reach: Counter[str] = field(default_factory=Counter)
    breakdowns: int = 0
    """Inputs on which a routine broke down inside the hypothesis."""
    breakdown: Witness | None = None
    failures: set[Case] = field(default_factory=set)
    """Some of the inputs that fail, in which to look for causes."""
    fails_otherwise: dict[Reading, bool] = field(default_factory=dict)
    """Whether it is found to fail if that passage is read the other way."""
    in_turn: list[Witness] = field(default_factory=list)
    """Each fails although the causes of those before it are mended."""

    @property
    def cases(self) -> int:
        return self.listed + self.random + self.given

    def add(self, other: "Tally") -> None:
        self.listed += other.listed
        self.random += other.random
        self.given += other.given
        self.witness = smaller(self.witness, other.witness)
        self.reach += other.reach
        self.breakdowns += other.breakdowns
        self.breakdown = smaller(self.breakdown, other.breakdown)
        self.failures |= other.failures
        self.fails_otherwise |= other.fails_otherwise
        self.in_turn += other.in_turn
