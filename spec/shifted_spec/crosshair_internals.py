"""Everything that the project takes from CrossHair beyond the names that it exports.

These parts may change in any release, so pyproject.toml admits only the versions that are tested.
A part that is missing raises an error here; it is never taken for "not under CrossHair".
CrossHair is slow to import, so each function imports what it needs.
"""

import sys
from collections import Counter
from collections.abc import Callable
from types import GenericAlias


def is_traced() -> bool:
    """Whether CrossHair is following the code that asks."""
    if "crosshair" not in sys.modules:
        return False
    from crosshair.tracers import is_tracing

    return bool(is_tracing())


def unexplored_path() -> type[BaseException]:
    """The exception that gives up one path, after which CrossHair confirms nothing."""
    from crosshair.util import UnexploredPath

    return UnexploredPath


def forbid_confirmation() -> None:
    """Forks the path. One half goes on from here, and the other half stays unexplored."""
    from crosshair import NoTracing
    from crosshair.statespace import optional_context_statespace

    with NoTracing():
        if (space := optional_context_statespace()) and space.smt_fork(probability_true=0):
            raise unexplored_path()


def load() -> None:
    """Imports all of CrossHair, which switches the checks of icontract off as a side effect."""
    import crosshair.core_and_libs  # noqa: F401


def doubts_about(
    holds: Callable[[tuple[int, ...]], bool], arity: int, timeout: float, stats: Counter[str]
) -> str | None:
    """None if CrossHair confirms that a function of `arity` integers is true on all its paths.

    Otherwise what CrossHair says. It counts the paths in `stats["num_paths"]`.
    """
    from crosshair.core_and_libs import MessageType, analyze_function, run_checkables
    from crosshair.options import AnalysisKind, AnalysisOptionSet

    def harness(numbers: tuple[int, ...]) -> bool:
        """post: _"""
        return holds(numbers)

    harness.__annotations__["numbers"] = GenericAlias(tuple, (int,) * arity)
    options = AnalysisOptionSet(
        analysis_kind=[AnalysisKind.PEP316],
        per_condition_timeout=timeout,
        per_path_timeout=timeout,
        max_uninteresting_iterations=sys.maxsize,
        report_all=True,
        stats=stats,
    )
    messages = run_checkables(analyze_function(harness, options))
    if [message.state for message in messages] == [MessageType.CONFIRMED]:
        return None
    return "; ".join(message.message for message in messages) or "CrossHair gave no verdict"
