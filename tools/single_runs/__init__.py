"""Single runs of one engine, each with the answer that the corpus or the other engine gives.

`pytest -m differential` checks these runs on the code as it is, and `make mutants` checks the same
runs on each mutant. So the mutation score measures the differential test itself.
"""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from shifted_differential.engines.comparison import Mismatch
from shifted_spec.drawing import labelled


@contextmanager
def naming(name: str, given: object) -> Iterator[None]:
    """Adds the input to any exception that the block raises."""
    try:
        yield
    except BaseException as error:
        error.add_note(f"in {name}\n{labelled({'input': given})}")
        raise


class SingleRun(NamedTuple):
    name: str
    given: object
    compute: Callable[[], object]
    wanted: object

    def check(self) -> None:
        with naming(self.name, self.given):
            got = self.compute()
        if got != self.wanted:
            shown = labelled({"input": self.given, "wanted": self.wanted, "got": got})
            raise Mismatch(f"{self.name} differs\n{shown}")


def check_all(runs: Iterable[SingleRun]) -> None:
    for run in runs:
        run.check()
