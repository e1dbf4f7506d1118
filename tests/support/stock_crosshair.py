"""Plants each bug for the harnesses in turn, and prints those that the shipped harnesses miss.

Run as a script, since CrossHair is loaded first, as its command loads it.
"""

import inspect
from importlib import import_module

from crosshair.core_and_libs import MessageType, analyze_function, run_checkables

from planting import bugs_for, planted

MODULES = ["pointers", "slides", "stages", "bijections"]


def harnesses_of(routine):
    for name in MODULES:
        module = import_module(f"shifted_reference.harnesses.{name}")
        for function in vars(module).values():
            is_harness = inspect.isfunction(function) and function.__module__ == module.__name__
            if is_harness and routine in inspect.unwrap(function).__code__.co_names:
                yield function


def is_refuted(harness):
    messages = run_checkables(analyze_function(harness))
    return any(message.state > MessageType.PRE_UNSAT for message in messages)


if __name__ == "__main__":
    for bug in bugs_for("harness"):
        with planted(bug):
            if not any(map(is_refuted, harnesses_of(bug.name))):
                print(bug, flush=True)
