"""Reports each condition that is open or slow, and each `by` or `at` that can go or is missing."""

import argparse
import gc
import os
import sys
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path

os.environ["SHIFTED_HOOKS_CONTRACTS"] = "off"

from pruning.advice import Help, Trial, least_help, names_needed, tried
from pruning.building import Goal, Step, goals_of, home_of, lemmas_called
from pruning.editing import follow, is_followed
from shifted_proofs.checker import Refused
from shifted_proofs.search.wording import explanation


def report(goal: Goal, trial: Trial, slow: float) -> None:
    name = f"{goal.lemma}: {goal.condition.name}"
    if trial.attempt and trial.attempt.reason:
        details = goal.condition.explanation + explanation(trial.condition, trial.attempt)
        print(f"OPEN {name}: {trial.attempt.reason}.{details}")
    elif not trial.attempt:
        print(f"OPEN {name}: stopped after {trial.seconds:.0f} s.{goal.condition.explanation}")
    elif trial.seconds > 2 * slow:
        by = " ".join(sorted(names_needed(goal, trial)))
        print(f'slow {name}: {trial.seconds:.1f} s; it rests on by="{by}"')


def advise(step: Step, found: Help) -> None:
    by = "no `by`" if found.by is None else f'by="{" ".join(sorted(found.by))}"'
    at = "its `at`" if found.keeps_its_hints else "no `at`"
    print(f"{os.path.relpath(step.file)}:{step.line}: needs {by}, and {at}")


def main() -> int:
    parser = argparse.ArgumentParser("python -m pruning", description=__doc__)
    add = parser.add_argument
    add("words", nargs="*", help="folders, files or lemmas, such as merge_3.ends; by default all")
    add("--as-written", action="store_true", help="only prove the steps; try nothing without help")
    add("--write", action="store_true", help="put the advice on `by` and `at` into the files")
    add("--slow", type=float, default=0.5, help="the seconds from which a condition is slow")
    add("--limit", type=float, default=10, help="the seconds after which one counts as open")
    options = parser.parse_args()
    gc.set_threshold(100_000)

    lemmas = lemmas_called(options.words)
    # A step in another file may be taken by other lemmas too, which may need its help.
    files = {sys.modules[home_of(lemma)].__file__ for lemma in lemmas.values()}
    steps = goals_of(lemmas)
    left_open, seconds, advice = 0, 0.0, defaultdict[str, dict[int, Help]](dict)
    for step, goals in steps.items():
        # Each trial holds a solver, which is large, so the trials are not collected.
        trials: Iterable[Trial] = (tried(goal.condition, options.limit) for goal in goals)
        if step and step.file in files and not options.as_written:
            if isinstance(found := least_help(goals, options.slow, options.limit), Help):
                seconds += found.seconds
                if not is_followed(step, found):
                    advice[step.file][step.line] = found
                    advise(step, found)
                continue
            trials = found
        for goal, trial in zip(goals, trials, strict=True):
            left_open, seconds = left_open + (not trial.is_closed), seconds + trial.seconds
            report(goal, trial, options.slow)
    if options.write:
        for file, lines in advice.items():
            follow(Path(file), lines)
    print(f"{left_open} open. The search took {seconds:.1f} s. Only `prove` confirms a proof.")
    return 1 if left_open else 0


try:
    sys.exit(main())
except Refused as refusal:
    sys.exit(f"the checker refuses this: {refusal}")
