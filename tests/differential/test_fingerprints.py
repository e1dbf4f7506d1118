import os

from shifted_differential.jobs.fingerprint import (
    fingerprint,
    fingerprint_of_this_run,
    imported_sources,
)


def test_only_a_change_of_code_changes_a_fingerprint(tmp_path):
    def of(text):
        (tmp_path / "code.py").write_text(text)
        return fingerprint([tmp_path / "code.py"])

    assert of("x = 1\n") == of('"""Why."""\n\n# Why.\nx = 1\n') != of("x = 2\n")


def test_a_file_that_changed_during_a_run_matches_nothing(tmp_path):
    sources = [tmp_path / "code.py"]
    sources[0].write_text("x = 1\n")
    assert fingerprint_of_this_run(sources) != fingerprint(sources)
    os.utime(sources[0], (0, 0))
    assert fingerprint_of_this_run(sources) == fingerprint(sources)


def test_imports_are_followed_through_other_files_and_into_functions():
    found = {f"{x.parent.name}/{x.name}" for x in imported_sources("shifted_fast.bijection")}
    assert {"kernels/board.py", "shifted_fast/compiler.py", "shifted_spec/errors.py"} <= found
    assert "shifted_fast/counting.py" not in found
