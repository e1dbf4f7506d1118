"""How a statement is written down. No verdict is: the audit computes those."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import IntEnum, StrEnum
from typing import NamedTuple

from shifted_spec.domains import Domain
from shifted_spec.routines import SLIPS, Passage, Reading, Routines
from shifted_spec.tabloids import HookTabloid, Tabloid


@dataclass(frozen=True)
class Comparison:
    """A conclusion that two things are equal. If not, the report marks where they differ."""

    got: object
    wanted: object
    says: str = ""

    def __bool__(self) -> bool:
        return self.got == self.wanted


@dataclass(frozen=True)
class Finding:
    """One named part of a conclusion. Parts are joined with `and`, so the first to fail shows."""

    holds: bool
    says: str
    shown: dict[str, object]

    def __bool__(self) -> bool:
        return self.holds


Result = bool | Comparison | Finding


def that(holds: Result, says: str, **shown: object) -> Finding:
    """Here and in `implies`, the cells `at_fault` are marked in the last filling that is shown."""
    return Finding(bool(holds), says, shown)


class Instance(NamedTuple):
    """A statement for one value of each variable. The conclusion is run only if it is due."""

    hypothesis: bool
    conclusion: Callable[[], Result]
    about: dict[str, object]


Instances = Iterable[Instance]

# Called with the routines, T, H, i, and the domain's columns.
Check = Callable[..., Instances]


def implies(hypothesis: bool, conclusion: Callable[[], Result], **about: object) -> Instance:
    return Instance(hypothesis, conclusion, about)


def always(conclusion: Callable[[], Result], **about: object) -> Instance:
    """For a statement whose hypothesis is that the input lies in the domain."""
    return Instance(True, conclusion, about)


class Undecided(Exception):
    """A routine broke down while a property was being decided.

    In a hypothesis the audit counts that and shows it. In a conclusion it is a failure.
    """


class Kind(StrEnum):
    PRINTED = "printed"
    CORRECTED = "corrected"
    REJECTED = "rejected"
    """A reading or a correction that is not taken, kept to show why. It decides no verdict."""


@dataclass(frozen=True)
class Form:
    """One precise reading of a statement."""

    kind: Kind
    label: str
    domain: Domain
    check: Check
    as_printed: frozenset[Passage] = frozenset()
    otherwise: frozenset[Reading] = frozenset()
    """The passages of the routines that it reads in the way that the audit does not take."""
    repeats: str = ""
    """The id of a root defect in another sentence, whose mistake this printed form repeats."""


def printed(domain: Domain, check: Check, label: str = "as printed") -> Form:
    """About the printed definitions, with their slips read as they were meant."""
    return Form(Kind.PRINTED, label, domain, check, frozenset(Passage) - SLIPS)


def corrected(domain: Domain, check: Check, label: str = "corrected") -> Form:
    return Form(Kind.CORRECTED, label, domain, check)


def reading(domain: Domain, check: Check, label: str = "as printed") -> Form:
    """One way to read a printed sentence, with the defects of other passages kept out of it."""
    return Form(Kind.PRINTED, label, domain, check)


def rejected(domain: Domain, check: Check, label: str) -> Form:
    return Form(Kind.REJECTED, label, domain, check)


def both(domain: Domain, check: Check) -> list[Form]:
    """One sentence, about the printed definitions and about the corrected ones."""
    return [printed(domain, check), corrected(domain, check)]


def isolating(passage: Passage, domain: Domain, check: Check) -> list[Form]:
    """Shows that a correction is needed, by leaving out that one and no other."""
    alone = Form(Kind.PRINTED, "as printed", domain, check, frozenset({passage}))
    return [alone, corrected(domain, check)]


class Reach(NamedTuple):
    """A kind of input that is not trivial for a statement. It is measured with all corrections."""

    name: str
    means: str
    measure: Callable[[Routines, Tabloid, HookTabloid, int, tuple[int, ...]], int]
    excluded: bool = False
    """The hypothesis is there to turn these away, so they are counted where it does."""
    is_rare: bool = False
    """The audit has to aim inputs at the diagonal to meet it."""


class Weight(IntEnum):
    CHANGES_RESULTS = 1
    BREAKS_THE_PROOF = 2
    FALSE_STEP = 3
    """A step of a printed proof, whose claim stands."""
    MINOR = 4
    """A condition that a reader would supply, or a remark on which nothing rests."""
    SLIP = 5

    @property
    def label(self) -> str:
        return self.name.lower().replace("_", " ")


class Erratum(NamedTuple):
    """What makes a statement a root defect."""

    weight: Weight
    defect: str
    correction: str
    title: str = ""


class Choice(NamedTuple):
    """A passage that can be read in two ways. A form of its statement fails under one of them."""

    question: str
    taken: str
    other: str


class Origin(StrEnum):
    PAPER = "paper"
    OURS = "ours"


@dataclass(frozen=True)
class Statement:
    """`says` is a paraphrase. A statement without forms is unchecked, and `note` says why.

    From `erratum` to `rests_on`, the fields of the audit's own statements come from `prose/`.
    """

    id: str
    place: str
    says: str
    forms: list[Form]
    erratum: Erratum | None = None
    note: str = ""
    origin: Origin = Origin.PAPER
    steps: tuple[str, ...] = ()
    """The statements that are the steps of its printed proof."""
    missing: str = ""
    """What that proof leaves out."""
    caveat: str = ""
    reading: Choice | None = None
    rests_on: tuple[str, ...] = ()
    reach: tuple[Reach, ...] | None = None
    """By default, what is not trivial in its domain."""
