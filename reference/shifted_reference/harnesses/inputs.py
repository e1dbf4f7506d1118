"""From the integers that CrossHair chooses to the pairs that the stages take."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from shifted_reference.harnesses.frames import hard_frames
from shifted_spec.domains import UNSPLIT, Frame
from shifted_spec.shapes import Shape
from shifted_spec.symbolic import filled, picked
from shifted_spec.tabloids import Pair

Numbers = tuple[int, int, int, int, int, int, int, int, int, int, int, int, int, int, int]
"""The entries in reading order. A smaller shape takes the first of them."""

# Only in (3,2) can an entry slide on from the last cell of the diagonal.
EASY = [frame for parts in [(3, 2, 1), (3, 2)] for frame in UNSPLIT.frames_of(Shape(parts))]
EASY_AND_HARD = [*EASY, *hard_frames(free=1)]


@contextmanager
def one_of(frames: Sequence[Frame], which: int, numbers: Numbers) -> Iterator[Pair]:
    """A pair of the frame that `which` picks. Inside the block, entries can only be compared."""
    frame = picked(frames, which)
    with filled(frame, numbers) as T:
        yield T, frame.H
