"""`check`, as the command and `shifted_hooks.testing` share it."""

from dataclasses import dataclass
from typing import Any

RANDOM_CASES, SECONDS, MAX_SAMPLES = 600, 10.0, 2_000_000


@dataclass(frozen=True, repr=False)
class Checked:
    """True if nothing failed. It prints as the report of `shifted-hooks check`."""

    cases: int
    failures: int
    witness: dict[str, Any] | None
    report: str
    last_words: str = ""
    """After a failure, the end of what the subject wrote to standard error."""

    def __bool__(self) -> bool:
        return not self.failures

    def __repr__(self) -> str:
        return "\n".join(filter(None, [self.report, self.last_words]))
