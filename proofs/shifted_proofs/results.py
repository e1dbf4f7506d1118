"""What `prove` found out about one obligation. The fields are the keys of its JSON."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class ProofResult:
    id: str
    status: str
    expected: str
    says: str
    scope: str
    paths: int
    seconds: float
    statements: list[str]
    detail: str
    branches: list[str] = field(default_factory=list)
    """The branches of the routines that the scope takes."""
    unreached: list[str] = field(default_factory=list)
    """The other branches of those routines."""
    reach: dict[str, list[str]] = field(default_factory=dict)
    """For each statement, those of the audit's kinds of case that the scope has."""
    inputs: int = 0
    """For all shapes: how often a theorem was run on a concrete input that met its hypothesis."""
    code: str = ""
    """In a file: the fingerprint of the code on which this one result rests."""
