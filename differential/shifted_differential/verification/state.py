"""Finished shards on disk. SQLite makes each write all or nothing, whenever the process dies."""

import json
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import asdict
from pathlib import Path
from typing import NamedTuple

from shifted_differential.verification.shards import Findings, Shard
from shifted_spec.errors import InvalidInput, MachineTrouble
from shifted_spec.shapes import Shape

FORMAT_VERSION = "2"
FILE_NAME = "verify.sqlite"

# `start` holds a shard's key.
SHARDS = """CREATE TABLE shards (
    shape TEXT, shifted INTEGER, as_printed INTEGER, start TEXT, code TEXT, findings TEXT,
    PRIMARY KEY (shape, shifted, as_printed, start, code)
)"""
MACHINE_ERRORS = ("SQLITE_BUSY", "SQLITE_FULL", "SQLITE_IOERR", "SQLITE_NOMEM")


class Stored(NamedTuple):
    findings: Findings
    is_current: bool


def findings_of(text: str) -> Findings:
    try:
        data = json.loads(text)
        counts = int(data["cases"]), int(data["failures"])
        findings = Findings(*counts, tuple(data["branches"]), tuple(data["first_failure"]))
        return Findings() + findings
    except (KeyError, TypeError, ValueError) as error:
        raise sqlite3.DatabaseError(f"a shard is damaged: {text!r:.60}") from error


class StoredShards:
    def __init__(self, database: sqlite3.Connection) -> None:
        self._database = database

    def finished(self, shape: Shape, as_printed: bool, code: str) -> dict[str, Stored]:
        """By key. Of several results for a shard, that of this code counts, or the latest."""
        rows = self._database.execute(
            "SELECT start, findings, code = ? AS is_current FROM shards "
            "WHERE shape = ? AND shifted = ? AND as_printed = ? ORDER BY is_current, rowid",
            (code, str(shape), shape.shifted, as_printed),
        )
        return {start: Stored(findings_of(text), is_current) for start, text, is_current in rows}

    def add(self, shard: Shard, findings: Findings) -> None:
        key = str(shard.shape), shard.shape.shifted, shard.as_printed, shard.key, shard.code
        self._database.execute(
            "INSERT OR IGNORE INTO shards VALUES (?, ?, ?, ?, ?, ?)",
            (*key, json.dumps(asdict(findings))),
        )


def migrate_from_1(database: sqlite3.Connection, about: dict[str, str]) -> None:
    """Format 1 served one job, and held its options and its kernel hash once for all shards."""
    if not {"parameters", "kernel code"} <= about.keys():
        raise sqlite3.DatabaseError("it does not say which job it is for")
    job = about["parameters"]
    database.execute("ALTER TABLE shards RENAME TO shards_1")
    database.execute(SHARDS)
    database.execute(
        "INSERT INTO shards SELECT shape, ?, ?, start, ?, findings FROM shards_1",
        ("ordinary" not in job, job.endswith("as printed"), about["kernel code"]),
    )
    database.execute("DROP TABLE shards_1")
    database.execute("DELETE FROM about")
    database.execute("INSERT INTO about VALUES ('format version', '2')")


def make_current(database: sqlite3.Connection) -> None:
    if not database.execute("SELECT * FROM sqlite_master").fetchone():
        database.execute("CREATE TABLE about (name TEXT PRIMARY KEY, value TEXT)")
        database.execute("INSERT INTO about VALUES ('format version', ?)", [FORMAT_VERSION])
        database.execute(SHARDS)
    about = dict(database.execute("SELECT * FROM about"))
    version = about.get("format version")
    if version == "1":
        migrate_from_1(database, about)
    elif version != FORMAT_VERSION:
        raise sqlite3.DatabaseError(
            f"it has format {version}, and this release knows up to {FORMAT_VERSION}; "
            "upgrade shifted-hooks, or give another folder"
        )


@contextmanager
def open_state(folder: Path | None) -> Iterator[StoredShards]:
    """Without a folder the state lives in memory. One that is refused is left as it is."""
    if folder is not None:
        folder.mkdir(parents=True, exist_ok=True)
    place = ":memory:" if folder is None else folder / FILE_NAME
    try:
        with closing(sqlite3.connect(place, isolation_level=None, timeout=60)) as database:
            database.execute("BEGIN IMMEDIATE")
            make_current(database)
            database.execute("COMMIT")
            yield StoredShards(database)
    except sqlite3.DatabaseError as error:
        is_machine = getattr(error, "sqlite_errorname", "").startswith(MACHINE_ERRORS)
        kind = MachineTrouble if is_machine else InvalidInput
        raise kind(f"{place} cannot be used as the state of a run: {error}") from error
