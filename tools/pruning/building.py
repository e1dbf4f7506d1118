"""Writes out some lemmas, and notes for each condition its step and all that was known there."""

import importlib
import pkgutil
import sys
import traceback
from collections import defaultdict
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Any, NamedTuple
from unittest.mock import patch

from shifted_proofs import all_shapes
from shifted_proofs.all_shapes.vocabulary import have
from shifted_proofs.checker import Proof, Term, Theorem
from shifted_proofs.checker.context import Condition, Context, guarded

# A message about an open condition names the line of the lemma, and no line of this file.
SPEAKS_FOR_ITS_CALLER = True


class Step(NamedTuple):
    """Where a call of `have` begins."""

    file: str
    line: int


class Goal(NamedTuple):
    lemma: str
    condition: Condition
    known: tuple[Term, ...]
    """The facts that the condition would have without `by`."""
    names: dict[Term, set[str]]

    def facts_called(self, names: set[str]) -> tuple[Term, ...]:
        """Those that the condition would have with these names as `by`."""
        wanted = names | self.unlisted_names
        return tuple(x for x in self.known if not x.height or self.names.get(x, wanted) & wanted)

    @property
    def unlisted_names(self) -> set[str]:
        return {"axiom", self.condition.name.rpartition(": ")[2]}


# Under None stand those that no `have` has asked for, such as conclusions and invariants.
Goals = dict[Step | None, list[Goal]]


def lemmas_called(words: Sequence[str]) -> dict[str, Theorem[Any]]:
    """A word is the name of a lemma, or a part of its full name such as `merge_3.ends`."""
    prefix, found = f"{all_shapes.__name__}.", {}
    for module in pkgutil.walk_packages(all_shapes.__path__, prefix):
        for name, value in vars(importlib.import_module(module.name)).items():
            if isinstance(value, Theorem) and home_of(value) == module.name:
                found[f"{module.name.removeprefix(prefix)}.{name}"] = value
    if unknown := [word for word in words if not any(f".{word}." in f".{x}." for x in found)]:
        sys.exit(f"no folder, file or lemma of the proofs is called {', '.join(unknown)}")
    return {x: found[x] for x in found if not words or any(f".{w}." in f".{x}." for w in words)}


def home_of(lemma: Theorem[Any]) -> str:
    return str(getattr(lemma, "steps", lemma.write).__module__)


def current_step() -> Step | None:
    frames = traceback.walk_stack(sys._getframe())
    callers = (caller for (frame, _), caller in pairwise(frames) if frame.f_code is have.__code__)
    return next((Step(frame.f_code.co_filename, line) for frame, line in callers), None)


def goals_of(lemmas: dict[str, Theorem[Any]]) -> Goals:
    """To save time, the other lemmas that these use leave no conditions.

    So nothing may be proved afterwards in the same process.
    """
    goals: Goals = defaultdict(list)
    require, owners = Context.require, dict[Context, str]()

    def noting(name: str, write: Callable[[Proof], object]) -> Callable[[Proof], object]:
        def noted(p: Proof) -> object:
            owners[p.context] = name
            return write(p)

        return noted

    def require_and_note(context: Context, *arguments: Any, **named: Any) -> None:
        if not (lemma := owners.get(context)):
            return
        count = len(context.conditions)
        require(context, *arguments, **named)
        of_this_step = goals[current_step()]
        if new := context.conditions[count:]:
            known, names = context.known(), dict[Term, set[str]]()
            for fact in context.facts:
                others = tuple(guard for guard in fact.guards if guard not in context.guards)
                names.setdefault(guarded(others, fact.formula), set()).add(fact.name)
            of_this_step += [Goal(lemma, each, known, names) for each in new]

    for name, lemma in lemmas.items():
        lemma.write = noting(name, lemma.write)
    with patch.object(Context, "require", require_and_note):
        for lemma in lemmas.values():
            assert lemma.proof
    return goals
