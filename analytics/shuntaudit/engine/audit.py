"""Replays all that a store holds, applies the rules, and adds the result to the store as a run."""

from collections.abc import Mapping, Sequence
from datetime import UTC, datetime
from importlib.metadata import version
from typing import Any

from shuntaudit._errors import ShuntauditError
from shuntaudit._progress import Progress
from shuntaudit._timing import timed
from shuntaudit.engine.arrivals import arrivals, silent_since, stop_warnings
from shuntaudit.engine.catalogue import Rule
from shuntaudit.engine.changes import audited, compare, stored
from shuntaudit.engine.cluster import Cluster
from shuntaudit.engine.policy import Policy
from shuntaudit.engine.provenance import keep_network, network_files, provenance
from shuntaudit.engine.replays import opened, plan, queries
from shuntaudit.engine.results import READS, RESULT_VIEWS, Period, conclude, running
from shuntaudit.engine.reuse import JUDGED
from shuntaudit.engine.warnings import warnings
from shuntaudit.engine.work import Work
from shuntaudit.network.folder import Network
from shuntaudit.replay.outline import outline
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
    cluster: Cluster | None = None,
) -> None:
    """`contents` are the network's files as they were when it was loaded."""
    contents = contents or network_files(network)
    if not change.catalog.batches:
        raise ShuntauditError("Nothing was read: the store holds no logs, and none were given. Name a folder of logs.")
    rules = running(policy, chosen, network)
    planned = plan(policy.tunings, rules)
    variant, work = planned.main, Work(change, network, planned, cluster, progress)
    saved = outline(variant.of(network), [*queries(policy.rules), READS])
    with opened(change, variant) as connection:
        judgement = work.judge(connection, rules, [*saved.tables, *saved.definitions])
        with timed("Findings and evidence"):
            conclude(connection, variant.of(network), policy, chosen, judgement.unmet, period)
        now = datetime.now(UTC)
        with timed("Warnings"):
            logs, since = arrivals(connection, change.catalog, now), silent_since(change.catalog, now)
            warned = [*stop_warnings(logs, since, network.settings.zone), *network.warnings, *warnings(connection)]
        facts: dict[str, Any] = {
            "version": version("shuntaudit"),
            "time": now.isoformat(timespec="seconds"),
            "network": network.settings.name,
            "timezone": network.settings.zone.key,
            "rulebooks": network.settings.rulebooks,
            "period": [time and time.isoformat() for time in period],
            "batches": change.catalog.batches,
            "warnings": warned,
            "logs": [log | {"last_time": log["last_time"].isoformat()} for log in logs],
            "all_logs_stopped": since is not None,
            "fingerprints": judgement.fingerprints,
            **provenance(connection, network, policy, contents),
        }
        _add_history(connection, change.catalog, facts)
        comments = [
            f"COMMENT ON VIEW {name} IS {literal(description)}"
            for name, description in (LOG_VIEWS | saved.descriptions | RESULT_VIEWS | HISTORY_VIEWS).items()
        ]
        tables = [*saved.tables, JUDGED, *RESULT_VIEWS, *HISTORY_VIEWS]
        definitions = [variant.definition(), *saved.definitions, *comments]
        folder = change.add_run()
        keep_network(folder, contents)
        with timed("Saving the run"):
            write_run(connection, folder, tables, definitions, facts, judgement.files)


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
