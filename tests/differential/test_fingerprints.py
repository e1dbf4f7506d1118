import os
import time

import pytest

from command import shell
from shifted_differential.jobs.definitions import Dependencies, Project
from shifted_differential.jobs.fingerprint import (
    Snapshot,
    fingerprint,
    fingerprint_of_this_run,
    imported_sources,
)


def test_only_a_change_of_code_changes_a_fingerprint(tmp_path):
    def of(text):
        (tmp_path / "code.py").write_text(text)
        return fingerprint([tmp_path / "code.py"])

    assert of("x = 1\n") == of('"""Why."""\n\n# Why.\nx = 1\n') != of("x = 2\n")


CHANGES = {
    "written": "echo 'x = 2' > package/code.py",
    "put back": "cp -p package/code.py kept; echo > package/code.py; cp -p kept package/code.py",
    "moved": "mv old/code.py package",
    "copied with its time": "cp -p old/code.py package",
    "linked": "ln -sf ../old/code.py package",
    "its folder moved": "mv package gone; mv old package",
    "removed": "rm package/code.py",
}


@pytest.mark.parametrize("change", CHANGES.values(), ids=CHANGES)
def test_a_file_that_changes_during_a_run_is_noticed_whatever_its_time(change, tmp_path):
    for folder, text in [("old", "x = 3\n"), ("package", "x = 1\n")]:
        (tmp_path / folder).mkdir()
        (source := tmp_path / folder / "code.py").write_text(text)
        os.utime(source, (0, 0))
    time.sleep(0.02)  # The clock of a file system may tick only so often.
    snapshot = Snapshot([source.parent])
    assert not snapshot.differs_in([source])
    assert shell(change, tmp_path).returncode == 0
    assert snapshot.differs_in([source])


def test_a_file_that_was_not_there_at_the_start_matches_nothing(tmp_path):
    (new := tmp_path / "code.py").write_text("x = 1\n")
    assert fingerprint_of_this_run([new]) != fingerprint([new])
    old = imported_sources("shifted_spec.shapes")
    old.append(old[0].with_name("examples.toml"))
    assert fingerprint_of_this_run(old) == fingerprint(old)


IMPORTS = [
    ("from .helper import up", "up"),
    ("from . import helper", "helper.up"),
    ("from ..inner.helper import up as raised", "raised"),
    ("from .helper import *", "up"),
    ("from .passing_on import *", "up"),
    ("from sample import up", "up"),
    ("from sample.plain_folder.passing_on import up", "up"),
]


@pytest.mark.parametrize(("line", "call"), IMPORTS)
def test_every_kind_of_import_leads_to_the_helper(line, call, tmp_path, monkeypatch):
    files = {
        "__init__.py": "from .inner.helper import up" if "from sample import" in line else "",
        "inner/__init__.py": "",
        "inner/helper.py": "def up(p):\n    return p - 1",
        "inner/passing_on.py": "from .helper import *",
        "inner/user.py": f"{line}\ndef routine(p):\n    return {call}(p)",
        "plain_folder/passing_on.py": "from ..inner.helper import up",
    }
    for name, text in files.items():
        (file := tmp_path / "sample" / name).parent.mkdir(parents=True, exist_ok=True)
        file.write_text(text)
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr("shifted_differential.jobs.fingerprint.PACKAGES", ("sample",))
    assert tmp_path / "sample/inner/helper.py" in imported_sources("sample.inner.user")
    (found := Dependencies(Project())).add_name("sample.inner.user.routine")
    assert "return p - 1" in "\n".join(found.lines())


def test_imports_are_followed_through_other_files_and_into_functions():
    found = {f"{x.parent.name}/{x.name}" for x in imported_sources("shifted_fast.bijection")}
    assert {"kernels/board.py", "shifted_fast/compiler.py", "shifted_spec/errors.py"} <= found
    assert "shifted_fast/counting.py" not in found
