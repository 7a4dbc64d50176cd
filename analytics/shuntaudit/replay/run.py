"""Runs the replay's steps on a connection that has the logs."""

from collections.abc import Iterable, Sequence
from importlib import import_module
from pathlib import Path

import pyarrow as pa

from shuntaudit._progress import Progress, silent
from shuntaudit._timing import timed
from shuntaudit.network.folder import Network
from shuntaudit.network.tables import TABLES
from shuntaudit.replay.parameters import parameter_definitions
from shuntaudit.replay.steps import Step, names_in, needed_by
from shuntaudit.replay.walks import Walks
from shuntaudit.store.database import Connection, execute_in_room, load, parquet


class Replay:
    """Makes each step when it is first needed, unless its table was made elsewhere."""

    def __init__(self, connection: Connection, network: Network) -> None:
        self.connection, self.network = connection, network
        self.made: set[str] = set()
        self.files: dict[str, Sequence[Path]] = {}
        """Of the tables that were made elsewhere."""
        self._walks = Walks(network)
        for name in TABLES:
            load(connection, name, network.arrow(name))
        connection.execute(";".join(parameter_definitions(network).values()))

    def take(self, name: str, files: Sequence[Path]) -> None:
        self.connection.execute(f"CREATE VIEW {name} WITH (defer_binding) AS FROM {parquet(files)}")
        self.made.add(name)
        self.files[name] = files

    def make(self, queries: Iterable[str], progress: Progress = silent, drops: bool = False) -> None:
        """Make all that some queries need. If it `drops`, a table that only led to those goes once it is spent."""
        queries = list(queries)
        chosen = needed_by(queries, self.made)
        spent = _last_readers(chosen, names_in("\n".join(queries))) if drops else {}
        for done, step in enumerate(chosen):
            progress("Replaying", done, len(chosen))
            with timed(step.name if step.is_table else "macros and views"):
                if step.kind != "python":
                    execute_in_room(self.connection, step.sql)
                elif isinstance(rows := self._python_table(step.name), str):
                    execute_in_room(self.connection, rows)
                else:
                    load(self.connection, step.name, rows)
                self.made.add(step.name)
                for name in (name for name, reader in spent.items() if reader == step.name):
                    self.connection.execute(f"DROP TABLE {name}")
                    self.made.remove(name)
        progress("Replaying", len(chosen), len(chosen))

    def _python_table(self, step: str) -> pa.Table | str:
        """`PYTHON _name` is the method `name` of Walks, or else the function `name` of the module `name` beside this.

        It returns the rows, or the SQL that creates them.
        """
        name = step.removeprefix("_")
        if method := getattr(self._walks, name, None):
            return method(self.connection)
        return getattr(import_module(f"{__package__}.{name}"), name)(self.connection, self._walks)


def replay(connection: Connection, network: Network, only_for: Iterable[str]) -> None:
    Replay(connection, network).make(only_for)


def _last_readers(chosen: Sequence[Step], kept: set[str]) -> dict[str, str]:
    """Return the last step that reads each table which no view, macro or later work reads."""
    tables = {step.name for step in chosen if step.is_table}
    readers: dict[str, str] = {}
    for step in chosen:
        if step.is_table:
            readers |= dict.fromkeys(step.reads & tables, step.name)
        else:
            kept |= step.reads
    return {name: reader for name, reader in readers.items() if name not in kept}
