"""A bug in an engine may loop for ever. The differential tests then fail, and soon."""

import faulthandler
import fcntl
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
    """A choice by `-m` replaces the usual one, but `-m differential` is to stay quick."""
    if config.option.markexpr == "differential":
        config.hook.pytest_deselected(items=[x for x in items if x.get_closest_marker("slow")])
        items[:] = [x for x in items if not x.get_closest_marker("slow")]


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
def sound_kernels(pytestconfig, tmp_path_factory):
    """Uncompiled first, where a bad index or a loop is caught with its input. Then compile them.

    One worker does this for all. If it fails, the next one tries, and so fails too.
    """
    folder = tmp_path_factory.getbasetemp()
    of_this_run = folder.parent if hasattr(pytestconfig, "workerinput") else folder
    with (of_this_run / "sound_kernels").open("a") as record, unchecked():
        fcntl.flock(record, fcntl.LOCK_EX)
        if os.fstat(record.fileno()).st_size:
            return
        for example in corpus():
            with cpu_limit(10):
                check_all(strict_runs(example))
        with killed_after(600, pytestconfig):
            check_all(runs_of_the_kernels(corpus(shifted=True)[0], COMPILED_PATHS))
        record.write("passed")


@pytest.fixture
def watched(sound_kernels, pytestconfig):
    """No contracts, so that only a result can fail a test; and a limit on processor time."""
    seconds = 1.2 * settings.default.max_examples
    with unchecked(), killed_after(seconds + 5, pytestconfig), cpu_limit(seconds):
        yield
