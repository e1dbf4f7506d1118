"""Tries single runs on a mutant until one fails: only those that reach it, the likeliest first."""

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
from single_runs import SingleRun

Line = tuple[str, int]

RECENT_KILLERS = 12


class Timed(NamedTuple):
    run: SingleRun
    example: Example | None
    seconds: float


class Failure(NamedTuple):
    cause: str
    example: Example | None


def lines_run(run: SingleRun, functions: set[tuple[str, str]]) -> set[Line]:
    """It also checks that the run passes on the code as it is."""
    lines: set[Line] = set()

    def note(frame: FrameType, event: str, _: object) -> Any:
        lines.add((frame.f_code.co_filename, frame.f_lineno))
        return note

    def enter(frame: FrameType, event: str, _: object) -> Any:
        outermost = frame.f_code.co_filename, frame.f_code.co_qualname.partition(".")[0]
        return note(frame, event, _) if outermost in functions else None

    sys.settrace(enter)
    try:
        run.check()
    finally:
        sys.settrace(None)
    return lines


def cause_of_failure(timed: Timed) -> str | None:
    try:
        # The run was timed while it was traced, which is several times slower.
        with cpu_limit(0.03 + 3 * timed.seconds):
            return "wrong result" if timed.run.compute() != timed.run.wanted else None
    except OutOfTime:
        return "endless loop"
    except Exception:
        return "exception"


class MutantKiller:
    def __init__(
        self, runs: Iterable[tuple[SingleRun, Example | None]], functions: Iterable[FunctionType]
    ) -> None:
        self.runs: list[Timed] = []
        self.reaching: dict[Line, set[int]] = defaultdict(set)
        self.killers: list[int] = []
        names = {(function.__code__.co_filename, function.__name__) for function in functions}
        for number, (run, example) in enumerate(runs):
            start = time.process_time()
            for line in lines_run(run, names):
                self.reaching[line].add(number)
            self.runs.append(Timed(run, example, time.process_time() - start))
        # Otherwise a garbage collection over all these runs could be taken for an endless loop.
        gc.freeze()

    def in_order(self, numbers: set[int]) -> Iterator[int]:
        """Runs that killed lately come first. Then the kinds of run alternate, in mixed sizes."""
        likely = [number for number in self.killers if number in numbers][:RECENT_KILLERS]
        yield from likely
        turns, turn = Counter[str](), dict[int, int]()
        for number in sorted(numbers.difference(likely), key=lambda k: k * 0.618034 % 1):
            kind = self.runs[number].run.name
            turn[number] = turns[kind]
            turns[kind] += 1
        yield from sorted(turn, key=turn.__getitem__)

    def first_failure(self, mutant: Mutant, most_runs: int | None = None) -> Failure | None:
        file = mutant.function.__code__.co_filename
        reaching = set[int]().union(*(self.reaching[file, line] for line in mutant.lines))
        with redefined(mutant.function, mutant.source):
            for number in islice(self.in_order(reaching), most_runs):
                if cause := cause_of_failure(self.runs[number]):
                    self.killers = [number, *(other for other in self.killers if other != number)]
                    return Failure(cause, self.runs[number].example)
        return None
