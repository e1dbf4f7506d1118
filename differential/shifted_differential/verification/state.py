"""Finished shards on disk. SQLite makes each write all or nothing, whenever the process dies."""

import json
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import asdict
from pathlib import Path

from shifted_differential.verification.shards import Findings, Shard, kernel_fingerprint
from shifted_spec.errors import InvalidInput

FORMAT_VERSION = "1"
FILE_NAME = "verify.sqlite"


class State:
    def __init__(self, database: sqlite3.Connection) -> None:
        self._database = database

    def finished(self) -> dict[tuple[str, int], Findings]:
        """By shape and start. A start can pass 64 bits, so it is stored as text."""
        found = {}
        for shape, start, text in self._database.execute("SELECT * FROM shards"):
            fields = json.loads(text).items()
            values = {name: tuple(x) if isinstance(x, list) else x for name, x in fields}
            found[shape, int(start)] = Findings(**values)  # type: ignore[arg-type]
        return found

    def add(self, shard: Shard, findings: Findings) -> None:
        row = str(shard.shape), str(shard.start), json.dumps(asdict(findings))
        self._database.execute("INSERT OR IGNORE INTO shards VALUES (?, ?, ?)", row)


@contextmanager
def open_state(folder: Path | None, parameters: str) -> Iterator[State]:
    """Without a folder the state lives in memory."""
    about = {"format version": FORMAT_VERSION, "parameters": parameters}
    about["kernel code"] = kernel_fingerprint()
    if folder is not None:
        folder.mkdir(parents=True, exist_ok=True)
    place = ":memory:" if folder is None else folder / FILE_NAME
    try:
        with closing(sqlite3.connect(place, isolation_level=None, timeout=60)) as database:
            database.execute("BEGIN IMMEDIATE")
            database.execute("CREATE TABLE IF NOT EXISTS about (name TEXT PRIMARY KEY, value TEXT)")
            database.executemany("INSERT OR IGNORE INTO about VALUES (?, ?)", about.items())
            stored = dict(database.execute("SELECT * FROM about"))
            for name, value in about.items():
                if stored[name] != value:
                    raise InvalidInput(
                        f"the state in {folder} is for other {name}: it has {stored[name]}, and "
                        f"this run has {value}. It is left as it is; give another folder"
                    )
            database.execute(
                "CREATE TABLE IF NOT EXISTS shards "
                "(shape TEXT, start TEXT, findings TEXT, PRIMARY KEY (shape, start))"
            )
            database.execute("COMMIT")
            yield State(database)
    except sqlite3.DatabaseError as error:
        raise InvalidInput(f"{place} cannot be used as the state of a run: {error}") from error
