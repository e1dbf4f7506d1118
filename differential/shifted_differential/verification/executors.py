"""Where shards run: on threads here, or on a Dask cluster. Both are standard executors."""

from collections.abc import Iterator
from concurrent.futures import Executor, ThreadPoolExecutor
from contextlib import contextmanager

from shifted_differential.workers import available_cores
from shifted_spec.errors import InvalidInput


@contextmanager
def local(workers: int | None) -> Iterator[tuple[Executor, int]]:
    """An executor and its number of threads. Threads will do, as the kernels release the GIL."""
    threads = workers or available_cores()
    executor = ThreadPoolExecutor(threads)
    try:
        yield executor, threads
    finally:
        executor.shutdown(cancel_futures=True)


@contextmanager
def cluster(address: str) -> Iterator[tuple[Executor, int]]:
    """Dask hands the shards of a lost worker to another."""
    try:
        from distributed import Client
    except ImportError:
        raise InvalidInput('--scheduler needs Dask: pip install ".[cluster]"') from None
    try:
        client = Client(address, timeout=10, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InvalidInput(f"no Dask scheduler answers at {address}: {error}") from error
    with client:
        # Workers may join later, so there is always room for a fair number.
        yield client.get_executor(pure=False), max(32, sum(client.nthreads().values()))
