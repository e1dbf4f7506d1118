"""Tries the conditions of one step without its hints and its list of facts."""

import re
import time
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import z3

from pruning.building import Goal
from shifted_differential.jobs.time_limit import OutOfTime, cpu_limit
from shifted_proofs.checker.context import Condition
from shifted_proofs.checker.queries import Query
from shifted_proofs.search import Attempt, settle

CORE_OPTIONS = "(set-option :produce-unsat-cores true)(set-option :smt.core.minimize true)"


class Trial(NamedTuple):
    condition: Condition
    attempt: Attempt | None
    """None if the time ran out."""
    seconds: float

    @property
    def is_closed(self) -> bool:
        return bool(self.attempt and self.attempt.closed)


def tried(condition: Condition, limit: float) -> Trial:
    start, attempt = time.process_time(), None
    try:
        with cpu_limit(limit):
            attempt = settle(condition)
    except OutOfTime:
        pass
    return Trial(condition, attempt, time.process_time() - start)


def names_needed(goal: Goal, trial: Trial) -> set[str]:
    """Of the facts with a quantifier that Z3 needs, once the search has closed the condition."""
    assert trial.attempt
    facts = trial.condition.facts
    always = set(goal.facts_called(set()))
    optional = [fact for fact in facts if fact not in always]
    query = Query(replace(trial.condition, facts=tuple(x for x in facts if x in always)))
    texts = [query.text(fact) for fact in optional]
    query.commands += [f"(assert (! {text} :named fact{k}))" for k, text in enumerate(texts)]
    for step in trial.attempt.steps:
        query.take(step)
    context, script = z3.Context(), f"{CORE_OPTIONS}{query.script()}(get-unsat-core)"
    core = re.findall(r"fact(\d+)", z3.Z3_eval_smtlib2_string(context.ref(), script))
    return {min(goal.names[optional[int(k)]], key=lambda name: (len(name), name)) for k in core}


class Help(NamedTuple):
    """The least that a step needs."""

    by: set[str] | None
    keeps_its_hints: bool
    seconds: float


def least_help(goals: Sequence[Goal], slow: float, limit: float) -> Help | list[Trial]:
    """Or, if no help is found that will do, how the conditions fare as they are written.

    Help is worth having only if it saves more than `slow` seconds on some condition.
    """
    bare = [tried(replace(x.condition, facts=x.known, hints=()), slow) for x in goals]
    if all(trial.is_closed for trial in bare):
        return Help(None, False, sum(trial.seconds for trial in bare))
    closed = [
        trial if trial.is_closed else tried(goal.condition, limit)
        for goal, trial in zip(goals, bare, strict=True)
    ]
    if not all(trial.is_closed for trial in closed):
        return closed
    needed = set[str]().union(*map(names_needed, goals, closed))
    # The checker refuses a name that no fact has, and a step may be taken in several places.
    if all(needed <= set[str]().union(*goal.names.values()) for goal in goals):
        for has_hints in False, True:
            trials = [
                tried(with_help(goal, needed, has_hints), slow + before.seconds)
                for goal, before in zip(goals, closed, strict=True)
            ]
            if all(trial.is_closed for trial in trials):
                return Help(needed, has_hints, sum(trial.seconds for trial in trials))
            if not any(goal.condition.hints for goal in goals):
                break
    return closed


def with_help(goal: Goal, by: set[str], has_hints: bool) -> Condition:
    hints = goal.condition.hints if has_hints else ()
    return replace(goal.condition, facts=goal.facts_called(by), hints=hints)
