"""Replays all that a store holds, applies the rules, and adds the result to the store as a run."""

from collections.abc import Mapping, Sequence
from datetime import UTC, datetime
from functools import partial
from importlib.metadata import version
from typing import Any

import pyarrow as pa

from shuntaudit._errors import ShuntauditError
from shuntaudit._progress import Progress
from shuntaudit.engine.arrivals import arrivals, silent_since, stop_warnings
from shuntaudit.engine.catalogue import Rule
from shuntaudit.engine.changes import audited, compare, stored
from shuntaudit.engine.judge import judge
from shuntaudit.engine.needs import Need
from shuntaudit.engine.policy import Policy
from shuntaudit.engine.provenance import keep_network, network_files, provenance
from shuntaudit.engine.rejected_rows import put_back, weigh_rejected_rows
from shuntaudit.engine.replays import Plan, Variant, opened, plan, queries
from shuntaudit.engine.results import RESULT_VIEWS, Period, conclude, running
from shuntaudit.engine.warnings import warnings
from shuntaudit.network.folder import Network
from shuntaudit.replay.run import replay
from shuntaudit.store.catalog import Catalog
from shuntaudit.store.database import LOG_VIEWS, Connection, fetch, literal, load
from shuntaudit.store.runs import write_run
from shuntaudit.store.transaction import Transaction

HISTORY_VIEWS = {
    "changes": "One row for each finding that is new, changed or gone since the run before, with `what` and `why`.",
    "withdrawals": "One row for each time that a source was withdrawn or restored, with the person and the reason.",
}


def add_run(
    change: Transaction,
    network: Network,
    policy: Policy,
    chosen: Sequence[Rule],
    period: Period,
    progress: Progress,
    contents: Mapping[str, bytes] | None = None,
) -> None:
    """`contents` are the network's files as they were when it was loaded."""
    contents = contents or network_files(network)
    if not change.catalog.batches:
        raise ShuntauditError("Nothing was read: the store holds no logs, and none were given. Name a folder of logs.")
    rules = running(policy, chosen, network)
    planned = plan(policy.tunings, rules)
    variants = planned.variants(rules)
    with opened(change, planned.main) as connection:
        replayed = replay(connection, planned.main.of(network), progress=progress, kept_for=queries(policy.rules))
        judged = partial(_judged, change, network, planned, progress=progress)
        unmet = judged(connection, planned.main, variants.pop(planned.main, []))
        for variant, own in variants.items():
            with opened(change, variant) as other:
                replay(other, variant.of(network), queries(own), progress)
                for rule_id, lacking in judged(other, variant, own).items():
                    unmet[rule_id] = lacking if unmet.get(rule_id, True) else []
                connection.from_arrow(fetch(other, "FROM _results")).insert_into("_results")
        conclude(connection, planned.main.of(network), policy, chosen, unmet, period)
        now = datetime.now(UTC)
        logs, since = arrivals(connection, change.catalog, now), silent_since(change.catalog, now)
        facts: dict[str, Any] = {
            "version": version("shuntaudit"),
            "time": now.isoformat(timespec="seconds"),
            "network": network.settings.name,
            "timezone": network.settings.zone.key,
            "rulebooks": network.settings.rulebooks,
            "period": [time and time.isoformat() for time in period],
            "batches": change.catalog.batches,
            "warnings": [*stop_warnings(logs, since, network.settings.zone), *network.warnings, *warnings(connection)],
            "logs": [log | {"last_time": log["last_time"].isoformat()} for log in logs],
            "all_logs_stopped": since is not None,
            **provenance(connection, network, policy, contents),
        }
        _add_history(connection, change.catalog, facts)
        comments = [
            f"COMMENT ON VIEW {name} IS {literal(description)}"
            for name, description in (LOG_VIEWS | replayed.descriptions | RESULT_VIEWS | HISTORY_VIEWS).items()
        ]
        tables = [*replayed.tables, *RESULT_VIEWS, *HISTORY_VIEWS]
        definitions = [planned.main.definition(), *replayed.definitions, *comments]
        folder = change.add_run()
        keep_network(folder, contents)
        write_run(connection, folder, tables, definitions, facts)


def _add_history(connection: Connection, catalog: Catalog, facts: dict[str, Any]) -> None:
    """Create the tables of HISTORY_VIEWS. A damaged run must not stop the audit that takes its place."""
    before, facts["compared_with"] = None, None
    try:
        if catalog.runs:
            before, facts["compared_with"] = stored(catalog, catalog.runs[-1]), catalog.runs[-1]
    except ShuntauditError:
        facts["warnings"].append(f"Run {catalog.runs[-1]} is damaged, so this one was not compared with it.")
    after = audited(catalog, facts, lambda name: fetch(connection, f"FROM {name}"))
    load(connection, "changes", compare(before, after))
    load(connection, "withdrawals", after.lineage.table())


def _judged(
    change: Transaction,
    network: Network,
    planned: Plan,
    connection: Connection,
    variant: Variant,
    rules: Sequence[Rule],
    progress: Progress,
) -> dict[str, list[Need]]:
    """Fill _results on a replayed connection with the results that are this variant's to give."""

    def judge_again(rows: Mapping[str, pa.Table]) -> pa.Table:
        with opened(change, variant) as again:
            put_back(again, dict(rows))
            replay(again, variant.of(network), queries(rules), progress)
            judge(again, rules)
            return fetch(again, "FROM _results")

    unmet = judge(connection, rules, progress)
    weigh_rejected_rows(connection, judge_again)
    for rule in rules:
        scopes = planned.scopes[rule.rule_id]
        is_general = scopes[None] == variant
        if areas := [area for area, own in scopes.items() if (own == variant) != is_general]:
            # What kept the whole rule from running has no area, and is told by every variant.
            connection.execute(
                "DELETE FROM _results WHERE rule_id = ? AND subject IS NOT NULL AND list_contains(?, area) IS TRUE = ?",
                [rule.rule_id, areas, is_general],
            )
    return unmet
