"""Replays all that a store holds, applies the rules, and adds the result to the store as a run."""

from collections.abc import Sequence
from datetime import UTC, datetime
from importlib.metadata import version

from shuntaudit._errors import ShuntauditError
from shuntaudit._progress import Progress
from shuntaudit.engine.catalogue import Rule, all_rules
from shuntaudit.engine.judge import RESULT_VIEWS, judge
from shuntaudit.engine.warnings import warnings
from shuntaudit.network.folder import Network
from shuntaudit.replay.run import replay
from shuntaudit.store.database import LOG_VIEWS, attach_logs, connect, literal
from shuntaudit.store.runs import write_run
from shuntaudit.store.transaction import Transaction


def add_run(
    change: Transaction,
    network: Network,
    rules: Sequence[Rule],
    period: tuple[datetime | None, datetime | None],
    progress: Progress,
) -> None:
    if not change.catalog.batches:
        raise ShuntauditError("Nothing was read: the store holds no logs, and none were given. Name a folder of logs.")
    with connect(change.scratch) as connection:
        attach_logs(connection, change.catalog)
        replayed = replay(connection, network, progress=progress)
        judge(connection, network, rules, [rule for rule in all_rules() if rule not in rules], period, progress)
        facts = {
            "version": version("shuntaudit"),
            "time": datetime.now(UTC).isoformat(timespec="seconds"),
            "network": network.settings.name,
            "timezone": network.settings.zone.key,
            "rulebooks": network.settings.rulebooks,
            "period": [time and time.isoformat() for time in period],
            "batches": change.catalog.batches,
            "warnings": [*network.warnings, *warnings(connection)],
        }
        comments = [
            f"COMMENT ON VIEW {name} IS {literal(description)}"
            for name, description in (LOG_VIEWS | replayed.descriptions | RESULT_VIEWS).items()
        ]
        tables = [*replayed.tables, *RESULT_VIEWS]
        write_run(connection, change.add_run(), tables, [*replayed.definitions, *comments], facts)
