"""How a statement is written down. No verdict is: the audit computes those."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import IntEnum, StrEnum
from typing import NamedTuple

from shifted_spec.domains import Domain
from shifted_spec.routines import Passage


@dataclass(frozen=True)
class Comparison:
    """A conclusion that two things are equal. If they are not, the report draws both."""

    got: object
    wanted: object

    def __bool__(self) -> bool:
        return self.got == self.wanted


class Instance(NamedTuple):
    """A statement for one value of each variable. The conclusion is run only if it is due."""

    hypothesis: bool
    conclusion: Callable[[], bool | Comparison]
    about: dict[str, object]


Instances = Iterable[Instance]

# Called with the routines, T, H, i, and the domain's columns.
Check = Callable[..., Instances]


def implies(
    hypothesis: bool, conclusion: Callable[[], bool | Comparison], **about: object
) -> Instance:
    return Instance(hypothesis, conclusion, about)


def always(conclusion: Callable[[], bool | Comparison], **about: object) -> Instance:
    """For a statement whose hypothesis is that the input lies in the domain."""
    return Instance(True, conclusion, about)


class Kind(StrEnum):
    PRINTED = "printed"
    CORRECTED = "corrected"
    REJECTED = "rejected"
    """A correction that suggests itself, kept to show that it is not enough."""


EVERY_PASSAGE = frozenset(Passage)


@dataclass(frozen=True)
class Form:
    """One precise reading of a statement."""

    kind: Kind
    label: str
    domain: Domain
    check: Check
    as_printed: frozenset[Passage] = frozenset()


def printed(domain: Domain, check: Check, label: str = "as printed") -> Form:
    return Form(Kind.PRINTED, label, domain, check, EVERY_PASSAGE)


def corrected(domain: Domain, check: Check, label: str = "corrected") -> Form:
    return Form(Kind.CORRECTED, label, domain, check)


def reading(domain: Domain, check: Check, label: str) -> Form:
    """One way to read a printed sentence, with the defects of other passages kept out of it."""
    return Form(Kind.PRINTED, label, domain, check)


def both(domain: Domain, check: Check) -> list[Form]:
    """One sentence, about the printed definitions and about the corrected ones."""
    return [printed(domain, check), corrected(domain, check)]


def isolating(passage: Passage, domain: Domain, check: Check) -> list[Form]:
    """Shows that a correction is needed, by leaving out that one and no other."""
    alone = Form(Kind.PRINTED, "as printed", domain, check, frozenset({passage}))
    return [alone, corrected(domain, check)]


class Weight(IntEnum):
    CHANGES_RESULTS = 1
    BREAKS_THE_PROOF = 2
    MINOR = 3


class Erratum(NamedTuple):
    weight: Weight
    defect: str
    correction: str


@dataclass(frozen=True)
class Statement:
    """`says` is a paraphrase. A statement without forms is unchecked, and `note` says why."""

    id: str
    place: str
    says: str
    forms: list[Form]
    erratum: Erratum | None = None
    note: str = ""
