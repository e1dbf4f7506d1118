"""A change that breaks the catalogue should fail now, and not in the slow tests that use it."""

import builtins
import dis
import inspect
import re
from collections import Counter
from pkgutil import resolve_name
from types import CodeType

from planting import CATALOGUE, FOLDER, planted


def global_names(code):
    names = {each.argval for each in dis.get_instructions(code) if each.opname == "LOAD_GLOBAL"}
    return names.union(*(global_names(each) for each in code.co_consts if type(each) is CodeType))


def check_applies(bug):
    """A bug that uses a name which is gone would be caught for the wrong reason."""
    function = inspect.unwrap(resolve_name(bug.function))
    with planted(bug):
        unknown = global_names(function.__code__) - {*function.__globals__, *vars(builtins)}
    assert not unknown, f"it uses the unknown names {unknown}"


def test_every_bug_still_applies():
    broken = []
    for bug in [*CATALOGUE, *(bug.on_large_shapes() for bug in CATALOGUE if bug.large)]:
        try:
            check_applies(bug)
        except (AssertionError, AttributeError, ImportError, SyntaxError) as error:
            files = [x.name for x in FOLDER.glob("*.toml") if bug.function in x.read_text("utf-8")]
            broken.append(f"{bug} (see {', '.join(files)}): {str(error).splitlines()[0]}")
    advice = "These bugs in tests/planted_bugs no longer fit the code. Update `old` and `new`:"
    assert not broken, "\n".join([advice, *broken])


def test_each_bug_is_listed_once_with_checks_that_some_test_asks_for():
    listed = Counter((bug.function, bug.old, bug.new) for bug in CATALOGUE)
    assert [bug for bug, times in listed.items() if times > 1] == []
    tests = "".join(file.read_text("utf-8") for file in FOLDER.parent.rglob("*.py"))
    asked_for = set(re.findall(r'bugs?_for\("(\w+)"\)', tests))
    assert [bug for bug in CATALOGUE if not bug.checks or set(bug.checks) - asked_for] == []
