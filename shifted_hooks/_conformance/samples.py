"""Reads what a sampler drew, checks each tableau, and reports on their spread."""

import io
import sys
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import islice

import numpy as np

from shifted_differential.conformance.programs import Lost, Output, Program, words_of
from shifted_differential.conformance.report import last_words
from shifted_differential.conformance.uniformity import (
    FALSE_ALARMS,
    Samples,
    uniformity,
    visible_bias,
)
from shifted_fast.counting import count
from shifted_fast.layout import coordinates
from shifted_hooks._conformance import Checked
from shifted_hooks._grid import Grid
from shifted_hooks._reading import streaming
from shifted_hooks._reading.decoding import MAX_BYTES
from shifted_hooks._validation import first_descent
from shifted_hooks._writing import as_lists
from shifted_spec.errors import InvalidInput, TooLarge

MAX_ENTRIES_KEPT, WORDS_REMEMBERED = 50_000_000, 10_000
SCOPES = {
    "largest entries": "classes",
    "each entry": "entries",
    "drift": "choices of a corner",
    "repeats": "pairs",
}


def note(text: str) -> None:
    print(f"note: {text}", file=sys.stderr, flush=True)


def grids_in(stream: io.BufferedIOBase, shifted: bool | None) -> Iterator[Grid]:
    """Of a pair, the tableau."""
    if not isinstance(stream, io.BufferedReader) or stream.peek(1):
        yield from (grids[0] for _, grids in streaming.items(stream, shifted, note=note))


class Gathered:
    def __init__(self) -> None:
        self.samples: Samples | None = None
        self._words: dict[bytes, bytes] = {}

    @property
    def size(self) -> int:
        return self.samples.size if self.samples else 0

    def flaw_in(self, grid: Grid) -> str | None:
        """Takes in a tableau that has none."""
        samples = self.samples = self.samples or Samples(grid.shape)
        if grid.has_pointers:
            return "it is a hook tabloid"
        if grid.shape != samples.shape:
            return f"it has shape {grid.shape}, and the first has {samples.shape}"
        if (word := self._words.get(key := grid.values.tobytes())) is None:
            if descent := first_descent(grid):
                return f"it is not standard: {descent}"
            rows = coordinates(grid.shape)[0][grid.values.argsort()] - 1
            word = rows.astype(np.int32).tobytes()
            if len(self._words) < WORDS_REMEMBERED and grid.shape.n < 100:
                self._words[key] = word
        samples.add(word)
        return None


def failed(cases: int, cause: str, grid: Grid | None = None) -> Checked:
    witness = None
    if grid is not None:
        witness = {"shape": [*grid.shape.parts], "tableau": as_lists(grid)}
    return Checked(cases, 1, witness, f"{cause}\n\n{cases:,} cases, 1 failure: not valid")


def judged(samples: Samples, is_cut: bool) -> Checked:
    lines = [f"{samples.size:,} standard tableaux of shape {samples.shape!s:.60}"]
    if is_cut:
        lines.append("That is the limit; any further ones were not read.")
    if count(samples.shape) == 1:
        return Checked(samples.size, 0, None, f"{lines[0]}, which has no other")
    found = uniformity(samples)
    if not (found.is_rejected or found.saw_enough):
        raise InvalidInput(f"{samples.size:,} tableaux are too few to judge; draw thousands")
    lines += ["", f"{'test':<18}{'p-value':>10}  on"]
    for name, (p_value, scope, _) in found.tests.items():
        lines.append(f"{name:<18}{p_value:>10.2g}  {scope:,} {SCOPES[name]}")
    lines += ["", f"Together p = {found.p_value:.2g}. Below {FALSE_ALARMS} is a failure."]
    if found.is_rejected and (test := found.tests["each entry"]).p_value < FALSE_ALARMS:
        first, last = test.suspects[0], test.suspects[-1]
        where = f"the entry {first}" if first == last else f"the entries {first} to {last}"
        lines.append(f"The bias shows most in the place of {where}.")
    if not found.is_rejected and (classes := found.tests["largest entries"].scope) > 1:
        bias = visible_bias(samples.size, classes)
        lines.append(f"A bias of under {bias:.1%} in the largest entries may need more samples.")
    verdict = "1 failure: not uniform" if found.is_rejected else "0 failures: no bias found"
    lines += ["", f"{samples.size:,} cases, {verdict}"]
    return Checked(samples.size, int(found.is_rejected), None, "\n".join(lines))


def check_samples(grids: Iterable[Grid], limit: int) -> Checked:
    """It stops at the first tableau that is not valid."""
    gathered, is_full = Gathered(), False
    try:
        for grid in islice(grids, limit):
            if flaw := gathered.flaw_in(grid):
                return failed(gathered.size + 1, f"item {gathered.size + 1}: {flaw}", grid)
            kept = len(gathered.samples.counts) if gathered.samples else 0
            if is_full := kept * grid.shape.n > MAX_ENTRIES_KEPT:
                break
    except TooLarge:
        raise
    except (InvalidInput, Lost) as error:
        return failed(gathered.size + 1, str(error))
    if not (gathered.samples and gathered.samples.shape.n):
        raise InvalidInput("there is no tableau to check")
    return judged(gathered.samples, is_full or gathered.size == limit)


def check_sampler(command: str, shifted: bool | None, limit: int, timeout: float) -> Checked:
    with Program(words_of(command), timeout, MAX_BYTES // 8) as program:
        stream = io.BufferedReader(Output(program))
        found = check_samples(grids_in(stream, shifted), limit)
    return found if found else replace(found, last_words=last_words([program.last_words]))
