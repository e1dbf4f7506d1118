"""Symbolic entries for code that runs at full speed under CrossHair.

Tracing every line costs far more than the solver does. But the routines only ever compare
entries. So they run untraced, on objects that model nothing else, and each comparison that the
earlier ones do not settle goes to CrossHair, which forks the path there.

Any other use of an entry leaves the path unexplored, even if the code catches the exception.
"""

import sys
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager, nullcontext
from itertools import count
from types import FrameType
from typing import Any, NoReturn, Self, TypeVar, cast

from crosshair import IgnoreAttempt, NoTracing, ResumedTracing

from shifted_spec import crosshair_internals
from shifted_spec.domains import Frame
from shifted_spec.tabloids import INFINITY, Tabloid

Item = TypeVar("Item")
Numbers = Sequence[int]

# A hash decides the order of a set, and whether a lookup among numbers even compares. So only
# these modules may take one. They look entries up among entries, and use no such order.
MAY_HASH = (
    "shifted_spec.touching",
    "shifted_spec.touching_from_pair",
    "shifted_spec.invariants",
    "shifted_spec.statements.",
)

ARITHMETIC = "add sub mul truediv floordiv mod divmod pow lshift rshift and or xor"
UNMODELLED = {
    "a test of truth": ["bool"],
    "arithmetic": [
        *(side + name for name in ARITHMETIC.split() for side in ("", "r")),
        *("neg", "pos", "abs", "invert", "round", "trunc", "floor", "ceil"),
    ],
    "an index or a conversion": ["index", "int", "float", "complex", "reduce_ex"],
}


class Unmodelled(crosshair_internals.unexplored_path()):  # type: ignore[misc]
    """An entry was used as more than a thing to compare. CrossHair confirms nothing then."""


def caller() -> FrameType:
    """The code that uses an entry, be it through a method of the tabloid."""
    frame = sys._getframe(1)
    while frame.f_back and (
        frame.f_globals is globals() or frame.f_code.co_name in {"__hash__", "__eq__", "__repr__"}
    ):
        frame = frame.f_back
    return frame


class Order:
    """What one path has found out about its numbers. Equal ones are ranked by position."""

    # Each path has hashes of its own, so that a cache never compares the entries of two.
    first_hashes = count(2**32, 2**16)

    def __init__(self, numbers: Numbers, above_all: Collection[int], is_traced: bool) -> None:
        self.numbers, self.above_all = numbers, above_all
        self.tracing = ResumedTracing if is_traced else nullcontext
        self.first_hash = next(self.first_hashes)
        self.greater: list[set[int]] = [set() for _ in numbers]
        self.misuse: str | None = None

    def condition(self, a: int, b: int) -> bool:
        with self.tracing():
            x, y = self.numbers[a], self.numbers[b]
            return x <= y if a < b else x < y

    def decide(self, condition: bool) -> bool:
        try:
            with self.tracing():
                return True if condition else False  # noqa: SIM210 - bool() would stay symbolic
        except BaseException as error:
            # CrossHair gives up a path by raising, and the code that compares might catch that.
            self.misuse = self.misuse or f"a comparison was cut short by {type(error).__name__}"
            raise

    def learn(self, a: int, b: int) -> None:
        gained = {b} | self.greater[b]
        for position, greater in enumerate(self.greater):
            if position == a or a in greater:
                greater |= gained

    def assume(self, pairs: list[tuple[int, int]]) -> None:
        holds = True
        for a, b in pairs:
            condition = self.condition(a, b)
            with self.tracing():
                holds = condition & holds
        if not self.decide(holds):
            raise IgnoreAttempt("the numbers do not fit the frame")
        for a, b in pairs:
            self.learn(a, b)

    def is_less(self, a: int, b: int) -> bool:
        if a != b and b not in self.greater[a] and a not in self.greater[b]:
            self.learn(*((a, b) if self.decide(self.condition(a, b)) else (b, a)))
        return b in self.greater[a]

    def ranks(self) -> tuple[int, ...]:
        """The numbers 1 to n in an order that takes this path."""
        in_order = sorted(range(len(self.greater)), key=lambda a: -len(self.greater[a]))
        return tuple(in_order.index(a) + 1 for a in range(len(in_order)))

    def note(self, use: str) -> None:
        code = caller()
        place = f"{code.f_code.co_name} ({code.f_globals.get('__name__')}, line {code.f_lineno})"
        self.misuse = self.misuse or f"{place} uses an entry in {use}, which is not modelled"

    def refuse(self, use: str) -> NoReturn:
        self.note(use)
        raise Unmodelled(self.misuse)


class Entry:
    """Stands for any integer that differs from the other entries."""

    __slots__ = ("_order", "_position")

    def __init__(self, order: Order, position: int) -> None:
        self._order, self._position = order, position

    def _is_peer(self, other: object) -> bool:
        """False for a bound that no entry reaches, such as infinity."""
        if type(other) is Entry and other._order is self._order:
            return True
        if type(other) not in (int, float) or other not in self._order.above_all:
            self._order.refuse("a comparison with something other than an entry of its tabloid")
        return False

    def __lt__(self, other: Any) -> bool:
        return not self._is_peer(other) or self._order.is_less(self._position, other._position)

    def __le__(self, other: object) -> bool:
        return self is other or self < other

    def __gt__(self, other: object) -> bool:
        return not self <= other

    def __ge__(self, other: object) -> bool:
        return not self < other

    def __eq__(self, other: object) -> bool:
        if type(other) is Entry and other._order is self._order:
            return self is other
        if other is None or type(other) in (str, tuple, list):
            return False
        return self._is_peer(other)

    def __hash__(self) -> int:
        if not caller().f_globals.get("__name__", "").startswith(MAY_HASH):
            self._order.refuse("a hash")
        return self._order.first_hash + self._position

    def __repr__(self) -> str:
        # No exception yet, so that a failure on this path can still give its message.
        self._order.note("text")
        return str(self._order.ranks()[self._position])

    def __format__(self, style: str) -> str:
        return format(int(repr(self)), style)

    def __copy__(self) -> Self:
        return self

    def __deepcopy__(self, memo: object) -> Self:
        return self

    def __getattr__(self, name: str) -> NoReturn:
        self._order.refuse(f"the attribute {name}")

    @property  # type: ignore[misc]
    def __class__(self) -> type:
        """`isinstance` asks for this before it says no. As with text, a message may need it."""
        self._order.note("a test of type")
        return Entry


def refusing(use: str) -> Callable[..., NoReturn]:
    def method(entry: Entry, *_: object) -> NoReturn:
        entry._order.refuse(use)

    return method


for _use, _names in UNMODELLED.items():
    for _name in _names:
        setattr(Entry, f"__{_name}__", refusing(_use))


def picked(items: Sequence[Item], number: int) -> Item:
    """An item for any integer. By halving, so that a symbolic one has finitely many cases."""
    low, high = 0, len(items)
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if number < middle else (middle, high)
    return items[low]


@contextmanager
def filled(
    frame: Frame, numbers: Numbers, above_all: Collection[int] = (INFINITY,)
) -> Iterator[Tabloid]:
    """A tabloid of the frame, in the order of the first n numbers. The block is not traced."""
    shape, is_traced = frame.H.shape, crosshair_internals.is_traced()
    numbers = numbers[: shape.n]
    with NoTracing():
        order = Order(numbers, above_all, is_traced)
        order.assume([(shape.positions[a], shape.positions[b]) for a, b in frame.less])
        entries = tuple(Entry(order, position) for position in range(shape.n))
        yield Tabloid(shape, cast(tuple[int, ...], entries))
        if order.misuse:
            raise Unmodelled(order.misuse)


def sample_of(T: Tabloid) -> Tabloid:
    """A tabloid with the entries 1 to n that agrees with every comparison so far in T."""
    entries = cast(tuple[Entry, ...], T.values)
    return Tabloid(T.shape, entries[0]._order.ranks() if entries else ())
