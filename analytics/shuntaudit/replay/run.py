"""Runs the replay's steps on a connection that has the logs."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from importlib import import_module

import pyarrow as pa

from shuntaudit._progress import Progress, silent
from shuntaudit._timing import timed
from shuntaudit.network.folder import Network
from shuntaudit.network.settings import Value
from shuntaudit.network.tables import TABLES
from shuntaudit.replay.steps import Step, names_in, needed_by, steps
from shuntaudit.replay.walks import Walks
from shuntaudit.store.database import Connection, literal, load


@dataclass(frozen=True)
class Replayed:
    """What must be saved for the public views to work again later."""

    tables: list[str]
    definitions: list[str]
    descriptions: dict[str, str]


def replay(
    connection: Connection,
    network: Network,
    only_for: Sequence[str] | None = None,
    progress: Progress = silent,
    kept_for: Sequence[str] = (),
) -> Replayed:
    """Create every view, or only those that some queries need. The private tables that `kept_for` reads are saved."""
    for name in TABLES:
        load(connection, name, network.arrow(name))
    definitions = _parameter_definitions(network)
    connection.execute(";".join(definitions))
    walks = Walks(network)
    chosen: Sequence[Step] = steps() if only_for is None else needed_by(only_for)
    for done, step in enumerate(chosen):
        progress("Replaying", done, len(chosen))
        with timed("macros and views" if step.kind in ("view", "macro") else step.name):
            if step.kind == "python":
                load(connection, step.name, _python_table(step.name, connection, walks))
            else:
                connection.execute(step.sql)
    progress("Replaying", len(chosen), len(chosen))
    definitions += [step.sql for step in chosen if step.kind in ("view", "macro")]
    public = [step for step in chosen if step.is_public and step.kind != "macro"]
    descriptions = {name: f"The network's {name}.csv." for name in TABLES}
    descriptions["parameters"] = "One row for each parameter of the run, and whether network.yaml states it."
    descriptions |= {step.name: step.description for step in public}
    read_later = names_in("\n".join([*definitions, *kept_for]))
    definitions += [_comment_on(step) for step in chosen if step.kind == "macro" and step.is_public]
    made = [step for step in chosen if step.kind in ("table", "python")]
    tables = [step.name for step in made if step.is_public or step.name in read_later]
    return Replayed([*TABLES, *tables], definitions, descriptions)


def _comment_on(macro: Step) -> str:
    kind = "MACRO TABLE" if re.search(r"AS TABLE$", macro.sql, re.MULTILINE) else "MACRO"
    return f"COMMENT ON {kind} {macro.name} IS {literal(macro.description)}"


def _python_table(step: str, connection: Connection, walks: Walks) -> pa.Table:
    """`PYTHON _name` is the method `name` of Walks, or else the function `name` of the module `name` beside this."""
    name = step.removeprefix("_")
    if method := getattr(walks, name, None):
        return method(connection)
    return getattr(import_module(f"{__package__}.{name}"), name)(connection, walks)


def _parameter_definitions(network: Network) -> list[str]:
    """Each parameter is a macro of its name. One in seconds is also an interval, under its name without `_s`."""
    settings = network.settings
    macros = {name: _constant(value) for name, value in settings.parameters.items()}
    macros |= {
        name.removesuffix("_s"): f"to_microseconds({round(value * 1e6)})"
        for name, value in settings.parameters.items()
        if name.endswith("_s") and isinstance(value, float)
    }
    macros["time_zone"] = literal(settings.zone.key)
    macros["_lists_areas"] = str("areas" in network.tables)
    stated = ", ".join(map(literal, sorted(settings.stated)))
    rows = ", ".join(f"('{name}', {name}()::VARCHAR, is_stated('{name}'))" for name in settings.parameters)
    return [
        *(f"CREATE MACRO {name}() AS {constant}" for name, constant in macros.items()),
        f"CREATE MACRO is_stated(parameter) AS list_contains([{stated}]::VARCHAR[], parameter)",
        f"CREATE VIEW parameters AS FROM (VALUES {rows}) AS p(name, value, is_stated)",
    ]


def _constant(value: Value) -> str:
    if isinstance(value, datetime):
        return f"{literal(value.isoformat())}::TIMESTAMPTZ"
    if isinstance(value, bool):
        return str(value)
    return literal(value) if isinstance(value, str) else f"{'NULL' if value is None else value}::DOUBLE"
