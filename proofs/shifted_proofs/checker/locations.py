"""Places in the routines and in the proofs, for messages. No verdict depends on this file."""

import linecache
import sys
import traceback
from collections.abc import Iterable, Sequence
from pathlib import Path
from types import CodeType, FrameType
from typing import NamedTuple

_CHECKER = str(Path(__file__).parent)
_LIBRARY = str(Path(traceback.__file__).parent)


class Location(NamedTuple):
    file: str
    line: int
    function: str

    @staticmethod
    def of(code: CodeType, line: int | None = None) -> "Location":
        return Location(code.co_filename, line or code.co_firstlineno, code.co_name)

    def __str__(self) -> str:
        """The path begins with the package, so it is the same on every machine."""
        parts = Path(self.file).parts
        packages = [k for k, part in enumerate(parts) if part.startswith("shifted_")]
        path = "/".join(parts[packages[-1] if packages else -1 :])
        text = linecache.getline(self.file, self.line).strip()
        return f"{path}:{self.line}, in {self.function}: {text}"


def _steps_among(frames: Iterable[tuple[FrameType, int]]) -> list[Location]:
    """The innermost line of a proof, and its caller if that is a proof too. Innermost first."""
    found: list[Location] = []
    for frame, line in frames:
        file = frame.f_code.co_filename
        if file.startswith(_CHECKER):
            if found:
                break
        elif "SPEAKS_FOR_ITS_CALLER" in frame.f_globals:
            # The lemma has returned by the time that its conclusions are proved.
            if asked_at := frame.f_locals.get("asked_at"):
                found.append(Location.of(*asked_at))
        elif not file.startswith((_LIBRARY, "<")):
            found.append(Location.of(frame.f_code, line))
    return found[:2]


def current_step() -> list[Location]:
    return _steps_among(traceback.walk_stack(sys._getframe()))


def step_that_raised(error: BaseException) -> list[Location]:
    return _steps_among(reversed([*traceback.walk_tb(error.__traceback__)]))


def listing(routines: Sequence[Location], steps: Sequence[Location]) -> str:
    """Indented lines, to follow a sentence. Both lists begin with the innermost place."""
    lines = [f"routine: {place}" for place in routines[:1]]
    lines += [f"  from   {place}" for place in routines[1:]]
    lines += [f"proof:   {place}" for place in steps[:1]]
    lines += [f"  from   {place}" for place in steps[1:]]
    return "".join(f"\n    {line}" for line in lines)
