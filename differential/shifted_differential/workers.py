"""Fresh processes for long runs of the reference."""

import multiprocessing
import os
import signal
from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar
from unittest.mock import patch

Task = TypeVar("Task")
Result = TypeVar("Result")


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def in_processes(
    work: Callable[[Task], Result],
    tasks: Iterable[Task],
    workers: int | None,
    contracts: bool = False,
) -> Iterator[Result]:
    """Results as they come. The reference has no contracts there, unless they are asked for.

    The printed routines break contracts, and a verdict must come from its statement alone.
    """
    with patch.dict(os.environ, SHIFTED_HOOKS_CONTRACTS="on" if contracts else "off"):
        # Workers ignore Ctrl-C. The parent handles it, by ending the pool.
        pool = multiprocessing.get_context("spawn").Pool(
            workers or available_cores(), signal.signal, (signal.SIGINT, signal.SIG_IGN)
        )
    with pool:
        yield from pool.imap_unordered(work, tasks)
        pool.close()
        pool.join()
