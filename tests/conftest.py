"""A bug in an engine may loop for ever. The differential tests then fail, and soon."""

import faulthandler
import fcntl
import gc
import os
import signal
from contextlib import contextmanager

import pytest
from hypothesis import settings

from shifted_differential.inputs.corpus import corpus
from shifted_differential.jobs.time_limit import OutOfTime, cpu_limit
from shifted_reference.contracts import unchecked
from single_runs import check_all
from single_runs.of_kernels import (
    COMPILED_PATHS,
    runs_of_the_kernels,
    strict_runs,
)


def pytest_ignore_collect(collection_path, config):
    """Importing all other tests would only delay `pytest -m differential`."""
    if config.option.markexpr == "differential" and collection_path.match("test_*.py"):
        return "mark.differential" not in collection_path.read_text("utf-8") or None
    return None


def pytest_collection_modifyitems(config, items):
    # These compile the kernels, which the other tests would meanwhile run uncompiled.
    items.sort(key=lambda item: not item.get_closest_marker("differential"))
    # A choice by `-m` replaces the usual one, but `-m differential` is to stay quick.
    if config.option.markexpr == "differential":
        config.hook.pytest_deselected(items=[x for x in items if x.get_closest_marker("slow")])
        items[:] = [x for x in items if not x.get_closest_marker("slow")]


def pytest_sessionfinish():
    """Otherwise pytest and Python would go through all objects several times, only to exit."""
    gc.freeze()


def pytest_exception_interact(node, call):
    if call.excinfo.errisinstance(OutOfTime):
        node.session.shouldfail = "an endless loop, which the other tests would run into as well"


@contextmanager
def killed_after(seconds, config):
    """Nothing can interrupt a compiled kernel, so the process shows where it is, and ends."""
    with config.pluginmanager.getplugin("capturemanager").global_and_fixture_disabled():
        terminal = os.dup(2)
    faulthandler.register(signal.SIGVTALRM, terminal, chain=True)
    signal.setitimer(signal.ITIMER_VIRTUAL, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        faulthandler.unregister(signal.SIGVTALRM)
        os.close(terminal)


@pytest.fixture(scope="session")
def once_for_all_workers(pytestconfig, tmp_path_factory):
    """Runs a check, unless it has passed in another worker. One that fails does so in each."""
    folder = tmp_path_factory.getbasetemp()
    of_this_run = folder.parent if hasattr(pytestconfig, "workerinput") else folder

    def run(check):
        with (of_this_run / check.__name__).open("a+") as record, unchecked():
            fcntl.flock(record, fcntl.LOCK_EX)
            record.seek(0)
            if not record.read():
                check()
                record.write("passed")

    return run


@pytest.fixture(scope="session")
def sound_kernels(once_for_all_workers):
    """Uncompiled, where a bad index or a loop is caught with its input."""

    def check_strictly():
        for example in corpus():
            with cpu_limit(10):
                check_all(strict_runs(example))

    once_for_all_workers(check_strictly)


@pytest.fixture(scope="session")
def compiled_kernels(sound_kernels, once_for_all_workers, pytestconfig):
    """Compiling is not to count against the time limit of a test."""

    def compile_and_check():
        with killed_after(600, pytestconfig):
            check_all(runs_of_the_kernels(corpus(shifted=True)[0], COMPILED_PATHS))

    once_for_all_workers(compile_and_check)


@pytest.fixture
def watched_uncompiled(sound_kernels, pytestconfig):
    """No contracts, so that only a result can fail a test; and a limit on processor time."""
    seconds = 1.2 * settings.default.max_examples
    with unchecked(), killed_after(seconds + 5, pytestconfig), cpu_limit(seconds):
        yield


@pytest.fixture
def watched(compiled_kernels, watched_uncompiled):
    """The same for a test that runs compiled kernels."""
