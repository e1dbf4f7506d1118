"""Timing two things side by side, and printing their ratio against a target."""

import time
from collections.abc import Callable

Timed = Callable[[], float]


def timed(work: Callable[[], object], per: int = 1) -> Timed:
    def seconds() -> float:
        start = time.perf_counter()
        work()
        return (time.perf_counter() - start) / per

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


def at_most(work: str, against: str, ours: float, theirs: float, target: float) -> None:
    met = "met" if ours <= target * theirs else "**missed**"
    ratio = f"{ours / theirs:.2f}× its time"
    line(work, duration(ours), f"{against}: {duration(theirs)}", ratio, f"≤ {target:.3g}×, {met}")


def faster(work: str, against: str, ours: float, theirs: float, target: float | None) -> None:
    met = "met" if theirs >= (target or 0) * ours else "**missed**"
    ratio = f"{theirs / ours:,.{0 if theirs > 10 * ours else 2}f}× faster"
    goal = f"≥ {target:g}×, {met}" if target else ""
    line(work, duration(ours), f"{against}: {duration(theirs)}", ratio, goal)
