"""Fresh processes for long runs of the reference.

Each worker has a pipe of its own. The pools of the standard library share one, so that a killed
worker can hang them, and they cannot say which task was lost.
"""

import gc
import multiprocessing
import os
import signal
import threading
import traceback
from collections import Counter, deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from multiprocessing.connection import Connection, wait
from typing import Any, TypeVar

from shifted_spec.errors import MachineTrouble

Task = TypeVar("Task")
Result = TypeVar("Result")

ATTEMPTS = 3


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@contextmanager
def variable_set(name: str, value: str) -> Iterator[None]:
    before, os.environ[name] = os.environ.get(name), value
    try:
        yield
    finally:
        if before is None:
            del os.environ[name]
        else:
            os.environ[name] = before


def end_with_the_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def serve(work: Callable[[Any], object], pipe: Connection) -> None:
    # The parent handles Ctrl-C, by ending its workers.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    # The work keeps many small objects, which each collection of garbage would go through.
    gc.freeze()
    gc.set_threshold(100_000)
    threading.Thread(target=end_with_the_parent, daemon=True).start()
    with suppress(EOFError, ConnectionError):
        while True:
            task = pipe.recv()
            try:
                pipe.send((work(task), None))
            except Exception as error:
                error.add_note(f"In a worker:\n{traceback.format_exc()}")
                pipe.send((None, error))


class Worker:
    def __init__(self, work: Callable[[Any], object], contracts: bool) -> None:
        context = multiprocessing.get_context("spawn")
        self.pipe, far_end = context.Pipe()
        self.process = context.Process(target=serve, args=(work, far_end), daemon=True)
        with far_end, variable_set("SHIFTED_HOOKS_CONTRACTS", "on" if contracts else "off"):
            self.process.start()

    def end(self, patience: float) -> str:
        """Waits up to `patience` seconds, kills the process, and says how it ended."""
        self.pipe.close()
        self.process.join(patience)
        self.process.kill()
        self.process.join()
        status = self.process.exitcode or 0
        return f"signal {-status} ({signal.strsignal(-status)})" if status < 0 else f"{status=}"


def in_processes(
    work: Callable[[Task], Result],
    tasks: Iterable[Task],
    workers: int | None,
    contracts: bool = False,
) -> Iterator[Result]:
    """Results as they come. The task of a worker that dies is given to a new one.

    The reference has no contracts there, unless they are asked for: the printed routines break
    contracts, and a verdict must come from its statement alone.
    """
    waiting, limit = deque(enumerate(tasks)), workers or available_cores()
    idle: list[Worker] = []
    busy: dict[object, tuple[Worker, int, Task]] = {}
    losses: Counter[int] = Counter()
    try:
        while waiting or busy:
            while waiting and len(busy) < limit:
                worker = idle.pop() if idle else Worker(work, contracts)
                number, task = waiting.popleft()
                busy[worker.pipe] = worker, number, task
                # If it has died, that shows when its pipe is read.
                with suppress(ConnectionError):
                    worker.pipe.send(task)
            pipe = wait([worker.pipe for worker, _, _ in busy.values()])[0]
            worker, number, task = busy[pipe]
            try:
                result, error = worker.pipe.recv()
            except (EOFError, OSError):
                del busy[pipe]
                cause = worker.end(patience=1)
                losses[number] += 1
                if losses[number] == ATTEMPTS:
                    raise MachineTrouble(
                        f"a worker died {ATTEMPTS} times on one piece of work, last with {cause}. "
                        "If memory ran out, try fewer --workers"
                    ) from None
                waiting.appendleft((number, task))
                continue
            idle.append(busy.pop(pipe)[0])
            if error:
                raise error
            yield result
    finally:
        for worker, _, _ in busy.values():
            worker.end(patience=0)
        for worker in idle:
            # Coverage writes its data as a worker ends.
            worker.end(patience=0 if busy else 60)
