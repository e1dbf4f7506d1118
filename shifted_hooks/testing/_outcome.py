"""What a test of a claim gives."""

from dataclasses import dataclass
from typing import Generic, TypeVar

from shifted_spec.errors import InvalidInput

Witness = TypeVar("Witness")


@dataclass(frozen=True, repr=False)
class Outcome(Generic[Witness]):
    """True only if the claim is "confirmed" or "holds", so `assert outcome` is a test."""

    status: str
    witness: Witness | None
    scope: str
    """The inputs for which the status was found."""
    detail: str = ""

    def __bool__(self) -> bool:
        return self.status in ("confirmed", "holds")

    def __repr__(self) -> str:
        shown = "" if self.witness is None else str(self.witness)
        return "\n".join(filter(None, [f"{self.status}: {self.scope}", shown, self.detail]))


def check_claim(claim: object) -> None:
    if not callable(claim):
        raise InvalidInput(f"the claim must be a function, not {type(claim).__name__}")


def truth_of(answer: object) -> bool:
    """A forgotten `return` is no refutation, and a list that lacks its `all` is no proof."""
    if answer is None or hasattr(answer, "__len__") or not hasattr(answer, "__bool__"):
        raise NoAnswer(f"the claim must return True or False, not {type(answer).__name__}")
    return bool(answer)


class NoAnswer(InvalidInput):
    pass
