"""What users have stored must go on opening. Add to these samples; never change one."""

import json
import sqlite3
from contextlib import closing

import pytest

import shifted_hooks as sh
from command import run
from shifted_differential.fingerprint import fingerprint
from shifted_differential.verification.run import job_of, verify
from shifted_differential.verification.shards import kernel_fingerprint
from shifted_spec.shapes import Shape

SPLIT_OUTPUT = [
    "tableau:\n1 2\n  3\nhook tabloid:\n(1,2) (2,2)\n      (2,2)\n",
    '{"shape": [2, 1], "tableau": [[1, 2], [3]], "hook_tabloid": [[[1, 2], [2, 2]], [[2, 2]]]}',
    "# ordinary shape\ntableau:\n1 3\n2\nhook tabloid:\n(1,2) (1,2)\n(2,1)\n",
]
WITNESSES = {
    "c-prime": '{"tabloid":[[8,10,2,5],[1,3,4],[6,7],[9]],"i":1}',
    "corollary-3": '{"tabloid":[[1,2,4],[5,3]],"i":2,"columns":[3,3]}',
    "claim-1.2": '{"tabloid":[[2,1,3],[4,5]],"i":1,"hook_row":[[1,1],[1,2],[2,3]]}',
}


@pytest.mark.parametrize("text", SPLIT_OUTPUT)
def test_split_output(text):
    assert sh.merge(text).tolist() == [[3, 1], [2]]


@pytest.mark.parametrize("name", WITNESSES)
def test_a_witness(name):
    assert "(as printed): fails" in run("audit", name, "--replay", WITNESSES[name]).stdout


def test_verification_state_of_format_1(tmp_path):
    # A count that no run would give shows that the shard was read and not done again.
    findings = {"cases": 777, "failures": 0, "branches": [0] * 16, "first_failure": []}
    about = {"format version": "1", "parameters": "(2,1)", "kernel code": kernel_fingerprint()}
    with closing(sqlite3.connect(tmp_path / "verify.sqlite")) as database, database:
        database.execute("CREATE TABLE about (name TEXT PRIMARY KEY, value TEXT)")
        database.execute("CREATE TABLE shards (shape TEXT, start TEXT, findings TEXT)")
        database.executemany("INSERT INTO about VALUES (?, ?)", about.items())
        database.execute("INSERT INTO shards VALUES ('(2,1)', '0', ?)", [json.dumps(findings)])
    (result,) = verify(job_of([Shape((2, 1))]), state_folder=tmp_path)
    assert result.findings.cases == 777 and not result.passed


def test_only_a_change_of_code_makes_state_and_proofs_stale(tmp_path):
    def of(text):
        (tmp_path / "code.py").write_text(text)
        return fingerprint([tmp_path / "code.py"])

    assert of("x = 1\n") == of('"""Why."""\n\n# Why.\nx = 1\n') != of("x = 2\n")
