"""Runs probes on a mutant until one fails: only those that reach it, and likely ones first."""

import gc
import sys
import time
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import islice
from types import FrameType, FunctionType
from typing import Any, NamedTuple

from mutation.mutants import Mutant
from mutation.planting import redefined
from shifted_differential.inputs.corpus import Example
from shifted_differential.jobs.time_limit import OutOfTime, cpu_limit
from single_runs import Probe

Line = tuple[str, int]

RECENT_KILLERS = 12


class Timed(NamedTuple):
    probe: Probe
    example: Example | None
    seconds: float


class Death(NamedTuple):
    cause: str
    example: Example | None


def lines_run(probe: Probe, functions: set[tuple[str, str]]) -> set[Line]:
    """It also checks that the probe passes on the code as it is."""
    lines: set[Line] = set()

    def note(frame: FrameType, event: str, _: object) -> Any:
        lines.add((frame.f_code.co_filename, frame.f_lineno))
        return note

    def enter(frame: FrameType, event: str, _: object) -> Any:
        outermost = frame.f_code.co_filename, frame.f_code.co_qualname.partition(".")[0]
        return note(frame, event, _) if outermost in functions else None

    sys.settrace(enter)
    try:
        probe.check()
    finally:
        sys.settrace(None)
    return lines


def cause_of_death(timed: Timed) -> str | None:
    try:
        # The probe was timed while it was traced, which is several times slower.
        with cpu_limit(0.03 + 3 * timed.seconds):
            return "wrong result" if timed.probe.run() != timed.probe.wanted else None
    except OutOfTime:
        return "endless loop"
    except Exception:
        return "exception"


class Trial:
    def __init__(
        self, probes: Iterable[tuple[Probe, Example | None]], functions: Iterable[FunctionType]
    ) -> None:
        self.probes: list[Timed] = []
        self.reaching: dict[Line, set[int]] = defaultdict(set)
        self.killers: list[int] = []
        names = {(function.__code__.co_filename, function.__name__) for function in functions}
        for number, (probe, example) in enumerate(probes):
            start = time.process_time()
            for line in lines_run(probe, names):
                self.reaching[line].add(number)
            self.probes.append(Timed(probe, example, time.process_time() - start))
        # Or a collection of all this could be taken for an endless loop.
        gc.freeze()

    def in_order(self, numbers: set[int]) -> Iterator[int]:
        """Recent killers first. Then each kind of probe takes a turn, on inputs of all sizes."""
        likely = [number for number in self.killers if number in numbers][:RECENT_KILLERS]
        yield from likely
        turns, turn = Counter[str](), dict[int, int]()
        for number in sorted(numbers.difference(likely), key=lambda k: k * 0.618034 % 1):
            kind = self.probes[number].probe.name
            turn[number] = turns[kind]
            turns[kind] += 1
        yield from sorted(turn, key=turn.__getitem__)

    def death_of(self, mutant: Mutant, most_probes: int | None = None) -> Death | None:
        file = mutant.function.__code__.co_filename
        reaching = set[int]().union(*(self.reaching[file, line] for line in mutant.lines))
        with redefined(mutant.function, mutant.source):
            for number in islice(self.in_order(reaching), most_probes):
                if cause := cause_of_death(self.probes[number]):
                    self.killers = [number, *(other for other in self.killers if other != number)]
                    return Death(cause, self.probes[number].example)
        return None
