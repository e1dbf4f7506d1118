"""Where shards run: on threads here, or on a Dask cluster. Both are standard executors."""

import logging
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError, Executor, ThreadPoolExecutor
from contextlib import closing, contextmanager
from typing import NamedTuple

from shifted_differential.jobs.workers import available_cores
from shifted_spec.errors import InvalidInput, MachineTrouble

SECONDS_TO_CONNECT = 10


class Pool(NamedTuple):
    executor: Executor
    threads: int
    has_workers: Callable[[], bool] = lambda: True
    """Asked while no shard finishes. It raises if the scheduler is lost."""


@contextmanager
def local(workers: int | None) -> Iterator[Pool]:
    """Threads will do, as the kernels release the GIL."""
    threads = workers or available_cores()
    executor = ThreadPoolExecutor(threads)
    try:
        yield Pool(executor, threads)
    finally:
        executor.shutdown(cancel_futures=True)


@contextmanager
def without_logs() -> Iterator[None]:
    """Dask logs a traceback for each trouble that is reported here in one line."""
    logging.disable()
    try:
        yield
    finally:
        logging.disable(logging.NOTSET)


@contextmanager
def cluster(address: str) -> Iterator[Pool]:
    """Dask hands the shards of a lost worker to another."""
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise InvalidInput('--scheduler needs Dask: pip install ".[cluster]"') from None
    try:
        client = Client(address, timeout=SECONDS_TO_CONNECT, set_as_default=False)
    except ValueError as error:
        raise InvalidInput(f"{address} is not the address of a Dask scheduler: {error}") from error
    except OSError as error:
        raise MachineTrouble(f"no Dask scheduler answers at {address}: {error}") from error

    def has_workers() -> bool:
        if client.status != "running" or client.scheduler is None:
            raise ConnectionError
        return bool(client.sync(client.scheduler.ncores, callback_timeout=6 * SECONDS_TO_CONNECT))

    advice = "if you gave --state, run the same command again to resume"
    with without_logs(), closing(client):
        try:
            # Workers may join later, so there is always room for a fair number.
            threads = max(32, sum(client.nthreads().values()))
            yield Pool(client.get_executor(pure=False), threads, has_workers)
        except KilledWorker as error:
            raise MachineTrouble(f"Dask's workers keep dying on one shard; {advice}") from error
        except Exception as error:
            if client.status == "running" and not isinstance(error, CancelledError | OSError):
                raise
            raise MachineTrouble(f"the Dask scheduler at {address} is lost; {advice}") from error
