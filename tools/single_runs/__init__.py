"""Single runs of one engine, each with the answer that the corpus or the other engine gives.

`pytest -m differential` runs the probes on the code as it is, and `make mutants` runs the same
ones on each mutant. So the score of the one is the power of the other.
"""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from shifted_differential.engines.comparison import Mismatch
from shifted_spec.drawing import labelled


@contextmanager
def naming(name: str, given: object) -> Iterator[None]:
    """Whatever a block raises says on which input."""
    try:
        yield
    except BaseException as error:
        error.add_note(f"in {name}\n{labelled({'input': given})}")
        raise


class Probe(NamedTuple):
    name: str
    given: object
    run: Callable[[], object]
    wanted: object

    def check(self) -> None:
        with naming(self.name, self.given):
            got = self.run()
        if got != self.wanted:
            shown = labelled({"input": self.given, "wanted": self.wanted, "got": got})
            raise Mismatch(f"{self.name} differs\n{shown}")


def check_all(probes: Iterable[Probe]) -> None:
    for probe in probes:
        probe.check()
