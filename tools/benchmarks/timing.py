"""Timing two things side by side, and printing their ratio against a target."""

import resource
import time
from collections.abc import Callable

Timed = Callable[[], float]


def cpu_time() -> float:
    """Of this process, and of its children that have ended."""
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.process_time() + children.ru_utime + children.ru_stime


def timed(work: Callable[[], object], per: int = 1, clock: Timed = cpu_time) -> Timed:
    def seconds() -> float:
        start = clock()
        work()
        return (clock() - start) / per

    return seconds


def best_of(rounds: int, *contestants: Timed) -> list[float]:
    """They take turns, so that a slow spell of the machine falls on all of them."""
    turns = [[seconds() for seconds in contestants] for _ in range(rounds)]
    return [min(times) for times in zip(*turns, strict=True)]


def duration(seconds: float) -> str:
    unit, scale = next(
        (unit, scale)
        for unit, scale in [("s", 1), ("ms", 1e-3), ("µs", 1e-6), ("ns", 0)]
        if seconds >= scale
    )
    return f"{seconds / (scale or 1e-9):.3g} {unit}"


def line(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def heading() -> None:
    line("work", "time", "against", "ratio", "target")
    line(*["---"] * 5)


def at_most(work: str, against: str, ours: float, theirs: float, target: float | None) -> None:
    met = "met" if ours <= (target or 0) * theirs else "**missed**"
    goal = f"≤ {target:.3g}×, {met}" if target else ""
    ratio = f"{ours / theirs:.2f}× its time"
    line(work, duration(ours), f"{against}: {duration(theirs)}", ratio, goal)


def faster(work: str, against: str, ours: float, theirs: float, target: float | None) -> None:
    met = "met" if theirs >= (target or 0) * ours else "**missed**"
    ratio = f"{theirs / ours:,.{0 if theirs > 10 * ours else 2}f}× faster"
    goal = f"≥ {target:g}×, {met}" if target else ""
    line(work, duration(ours), f"{against}: {duration(theirs)}", ratio, goal)


def bytes_a_cell(work: str, taken: str, ours: float) -> None:
    met = "met" if ours < 100 else "**missed**"
    line(work, taken, "", f"{ours:.0f} bytes a cell", f"< 100, {met}")
