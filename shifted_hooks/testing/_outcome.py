"""What a test of a claim gives."""

from dataclasses import dataclass
from typing import Generic, TypeVar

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
