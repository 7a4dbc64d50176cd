"""Takes sources out of a store's audits, and puts them back. Their rows stay, and each step is recorded."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from shuntaudit._errors import ShuntauditError
from shuntaudit.ingest.files import printable
from shuntaudit.ingest.ledger import write_sources
from shuntaudit.ingest.lineage import WITHDRAWN, Row, read_sources
from shuntaudit.ingest.writer import write_blanks
from shuntaudit.store.catalog import Catalog
from shuntaudit.store.steps_back import write_steps_back
from shuntaudit.store.transaction import Transaction

_LEAST_HASH = 8
_HINT = "`shuntaudit sources --all` shows the sources."


@dataclass(frozen=True)
class Outcome:
    named: list[Row]
    others: list[Row]
    """Those that count again because of a withdrawal, or no longer because of a restoring."""


def all_sources(catalog: Catalog) -> list[Row]:
    """Return every source that was ever given, with its `state`: counts, replaced or withdrawn."""
    rows, lineage = read_sources(catalog.batch_folder(catalog.batches[-1]))
    withdrawn = lineage.withdrawn
    return [
        row | {"state": WITHDRAWN if row["sha256"] in withdrawn else "replaced" if row["is_replaced"] else "counts"}
        for row in rows
    ]


def set_state(
    change: Transaction, action: str, names: Sequence[str], person: str, reason: str, all_versions: bool = False
) -> Outcome:
    """Withdraw or restore the sources with these numbers, hashes or paths."""
    if not person.strip() or not reason.strip():
        raise ShuntauditError("The record needs a person and a reason. Give --by and --reason.")
    rows, lineage = read_sources(change.catalog.batch_folder(change.catalog.batches[-1]))
    withdrawn = lineage.withdrawn
    named: dict[str, Row] = {}
    for name in names:
        found, is_exact = _matching(rows, name)
        if all_versions:
            paths = {row["path"] for row in found}
            found = [row for row in rows if row["path"] in paths]
        wanted = [row for row in found if (row["sha256"] in withdrawn) != (action == WITHDRAWN)]
        if action == WITHDRAWN and not (is_exact or all_versions):
            # A second call must not go on to the earlier version that the first one brought back.
            newest = {row["path"]: row["sha256"] for row in found}
            wanted = [row for row in wanted if not row["is_replaced"] and newest[row["path"]] not in withdrawn]
            _refuse_ambiguous(name, wanted)
        if not wanted:
            state = "is withdrawn or replaced already" if action == WITHDRAWN else "is not withdrawn"
            raise ShuntauditError(f'"{name}" {state}, so nothing was changed. {_HINT}')
        named |= {row["sha256"]: row for row in wanted}
    for row in named.values():
        lineage.record(action, row, printable(person.strip()), printable(reason.strip()))
    before = [row["is_replaced"] for row in rows]
    write_blanks(folder := change.add_batch())
    write_steps_back(folder)
    write_sources(change, folder, rows, lineage)
    others = [row for row, was in zip(rows, before, strict=True) if row["is_replaced"] != was]
    return Outcome(list(named.values()), [row for row in others if row["sha256"] not in named])


def _matching(rows: list[Row], name: str) -> tuple[list[Row], bool]:
    """Return the sources that a word names, and whether it names them by more than their path."""
    if found := [row for row in rows if str(row["source_id"]) == name]:
        return found, True
    if len(name) >= _LEAST_HASH and (found := [row for row in rows if row["sha256"].startswith(name.lower())]):
        if len({row["sha256"] for row in found}) > 1:
            raise ShuntauditError(f'Several sources have a hash that starts with "{name}". Give more of it.')
        return found, True
    wanted = Path(printable(name)).resolve()
    for column in ("path", "file"):
        if found := [row for row in rows if row.get(column) and Path(row[column]).resolve() == wanted]:
            return found, False
    raise ShuntauditError(f'The store has no source "{name}". Give its number, its hash or its path. {_HINT}')


def _refuse_ambiguous(name: str, rows: list[Row]) -> None:
    """Each night's export may have had the same name."""
    if len({row["path"] for row in rows}) < len(rows):
        numbers = ", ".join(str(row["source_id"]) for row in rows)
        raise ShuntauditError(
            f'Several versions of "{name}" count: sources {numbers}. Give a number, or --all-versions. {_HINT}'
        )
