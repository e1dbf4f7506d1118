"""A Python function as a subject. Run as a module, this serves one to `check --python`."""

import importlib
import inspect
import json
import os
import runpy
import sys
import traceback
from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import reduce
from pathlib import Path
from typing import Any

from shifted_differential.conformance.maps import Job
from shifted_differential.conformance.programs import TIMES_AS_LONG_TO_START, Lost, Program
from shifted_differential.conformance.records import BadAnswer, Record, fillings_of
from shifted_differential.jobs.time_limit import OutOfTime, wall_clock_limit
from shifted_spec.errors import InvalidInput
from shifted_spec.shapes import Shape

NAMES_FOR_A_DICT = {
    "case",
    "data",
    "item",
    "line",
    "message",
    "obj",
    "payload",
    "record",
    "request",
}


def plain(value: Any) -> object:
    """For JSON: our own results, and the arrays, numbers and tableaux of NumPy and Sage."""
    if hasattr(value, "tolist"):
        return value.tolist()
    if hasattr(value, "__index__"):
        return int(value)
    if type(value).__name__ == "PrimedEntry":  # of Sage's shifted tableaux; a prime is an error
        return int(str(value))
    return value.rows if isinstance(getattr(value, "rows", None), tuple) else list(value)


def parameters_of(function: Callable[..., object]) -> list[str]:
    with suppress(TypeError, ValueError):
        return list(inspect.signature(function).parameters)
    return []


class Function:
    """It takes lists of rows, or the case as a dict. The first case shows which.

    If both would do, the name of its first parameter decides.
    """

    last_words = ""

    def __init__(self, function: Callable[..., object], job: Job, timeout: float) -> None:
        self._function, self._job, self._timeout = function, job, timeout
        self._parameters = parameters_of(function)
        self._takes_rows: bool | None = None

    def _call(self, record: Record, takes_rows: bool) -> Record:
        given, keys = json.loads(json.dumps(record)), self._job.gives
        arguments = [given[key] for key in self._job.takes] if takes_rows else [given]
        named = {"shifted": given.get("shifted", True)} if "shifted" in self._parameters else {}
        try:
            result: Any = self._function(*arguments, **named)
        except (Exception, SystemExit) as error:
            below_this = error.__traceback__ and error.__traceback__.tb_next
            return {"error": "".join(traceback.format_exception(None, error, below_this))}
        try:
            if not isinstance(result, Mapping):
                result = dict(zip(keys, result if len(keys) > 1 else [result], strict=True))
            return dict(json.loads(json.dumps(dict(result), default=plain)))
        except (TypeError, ValueError, RecursionError):
            return {"error": f"it gave {result!r:.200}, not {' and '.join(keys)}"}

    def _first_call(self, record: Record) -> Record:
        shape, errors = Shape(tuple(record["shape"]), record.get("shifted", True)), []
        likely = NAMES_FOR_A_DICT.isdisjoint(self._parameters[:1])
        for takes_rows in (likely, not likely):
            answer = self._call(record, takes_rows)
            try:
                fillings_of(answer, self._job.gives, shape)
            except BadAnswer as error:
                given = "rows" if takes_rows else "a dict"
                errors.append(f"given {given}: {answer.get('error') or error}")
            else:
                self._takes_rows = takes_rows
                return answer
        return {"error": "\n".join(errors)}

    def answer(self, record: Record) -> Record:
        if self._takes_rows is None:
            return self._first_call(record)
        return self._call(record, self._takes_rows)

    def ask(self, record: Record) -> Record:
        limit = self._timeout * (TIMES_AS_LONG_TO_START if self._takes_rows is None else 1)
        try:
            with wall_clock_limit(limit):
                return self.answer(record)
        except OutOfTime:
            raise Lost(f"no answer came within {limit:g} s") from None


class Served(Program):
    """A function in a process of its own, where it may crash."""

    def __init__(self, name: str, job: Job, timeout: float) -> None:
        super().__init__([sys.executable, "-P", "-m", __name__, job.value, name], timeout)
        self._name, self._is_loaded = name, False

    def ask(self, record: Record) -> Record:
        if not self._is_loaded:
            if error := self.answer().get("error"):
                raise InvalidInput(f"{self._name} cannot be loaded: {error}")
            self._is_loaded, self._limit = True, self.timeout * TIMES_AS_LONG_TO_START
        return super().ask(record)


def loaded(name: str) -> Callable[..., object]:
    module, _, attributes = name.rpartition(":")
    if not module:
        raise InvalidInput("write module:function, or file.py:function")
    first, *rest = attributes.split(".")
    is_file = module.endswith(".py")
    sys.path.insert(0, str(Path(module).resolve().parent if is_file else Path.cwd()))
    scope = runpy.run_path(module) if is_file else vars(importlib.import_module(module))
    if first not in scope or not callable(function := reduce(getattr, rest, scope[first])):
        raise InvalidInput(f"{module} has no function {attributes}")
    return function  # type: ignore[no-any-return]


def serve(job: Job, name: str) -> None:
    # What the function prints must not be taken for an answer.
    answers = os.fdopen(os.dup(1), "w", buffering=1)
    os.dup2(2, 1)
    try:
        subject = Function(loaded(name), job, 0)
    except Exception as error:
        cause = error if isinstance(error, InvalidInput) else f"{type(error).__name__}: {error}"
        print(json.dumps({"error": str(cause)}), file=answers)
        return
    print("{}", file=answers)
    for line in sys.stdin:
        print(json.dumps(subject.answer(json.loads(line))), file=answers)


if __name__ == "__main__":
    serve(Job(sys.argv[1]), sys.argv[2])
