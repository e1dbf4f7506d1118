"""What CrossHair explores: a function of some integers that says which claims hold for them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple, cast

from shifted_differential.audit.evaluation import Memory, evaluate
from shifted_differential.audit.search import describe
from shifted_differential.witnesses import replay_command
from shifted_spec.domains import Case, Frame
from shifted_spec.drawing import labelled
from shifted_spec.statements import STATEMENTS
from shifted_spec.statements.model import Form, Instance
from shifted_spec.tabloids import Tabloid

Numbers = Sequence[int]


class Trial(NamedTuple):
    met: set[str]
    """The claims whose hypothesis held."""
    failed: bool


@dataclass(frozen=True)
class LawPiece:
    """A law whose every variable is a symbolic integer. CrossHair traces all of it."""

    scope: str
    name: str
    variables: Sequence[str]
    law: Callable[[Numbers], Instance]

    @property
    def arity(self) -> int:
        return len(self.variables)

    @property
    def claims(self) -> set[str]:
        return {self.name}

    def explore(self, numbers: Numbers) -> Trial:
        hypothesis, conclusion, _ = self.law(numbers)
        return Trial({self.name}, not conclusion()) if hypothesis else Trial(set(), False)

    def replay(self, numbers: Numbers) -> str | None:
        values = ", ".join(f"{name} = {x}" for name, x in zip(self.variables, numbers, strict=True))
        try:
            return f"{self.name} fails for {values}" if self.explore(numbers).failed else None
        except Exception as error:
            return f"{self.name} raises {error!r} for {values}"


@dataclass(frozen=True)
class FramePiece:
    """Statements on some frames of one shape. The last number picks the frame."""

    scope: str
    forms: Sequence[tuple[str, Form]]
    frames: Sequence[Frame]

    @property
    def arity(self) -> int:
        return self.frames[0].H.shape.n + 1

    @property
    def claims(self) -> set[str]:
        return {name for name, _ in self.forms}

    def _frame(self, number: int) -> Frame:
        # Halving, so that a symbolic number falls into finitely many cases.
        low, high = 0, len(self.frames)
        while high - low > 1:
            middle = (low + high) // 2
            low, high = (low, middle) if number < middle else (middle, high)
        return self.frames[low]

    def explore(self, numbers: Numbers) -> Trial:
        from shifted_differential.proofs.entries import untraced_entries

        frame = self._frame(numbers[-1])
        with untraced_entries(numbers[:-1], frame) as entries:
            if entries is None:
                return Trial(set(), False)
            T = Tabloid(frame.H.shape, cast(tuple[int, ...], entries))
            case, memory = Case(T, frame.H, frame.i, frame.columns), Memory()
            outcomes = [(name, evaluate(form, case, memory)) for name, form in self.forms]
            met = {name for name, outcome in outcomes if outcome.met}
            return Trial(met, any(outcome.failure is not None for _, outcome in outcomes))

    def replay(self, numbers: Numbers) -> str | None:
        frame = self._frame(numbers[-1])
        in_order = sorted(zip(numbers, frame.H.shape.cells, strict=False))
        case = frame.case([cell for _, cell in in_order])
        for name, form in self.forms:
            try:
                failure = evaluate(form, case).failure
            except Exception as error:
                failure = {type(error).__name__: str(error).partition(" was ")[0]}
            if failure is not None:
                replay = {"replay": replay_command(name, case)} if name in STATEMENTS else {}
                return labelled({"fails": name} | describe(form.domain, case) | failure | replay)
        return None


Piece = LawPiece | FramePiece
