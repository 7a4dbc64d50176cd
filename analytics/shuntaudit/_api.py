"""The public functions."""

import os
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pyarrow as pa

from shuntaudit._errors import ShuntauditError
from shuntaudit._progress import Progress, silent
from shuntaudit._timing import timed
from shuntaudit.engine.audit import add_run
from shuntaudit.engine.catalogue import choose_rules
from shuntaudit.engine.cluster import connected
from shuntaudit.engine.policy import load_policy
from shuntaudit.engine.provenance import network_files
from shuntaudit.ingest.batch import ingest
from shuntaudit.network.folder import load_network
from shuntaudit.report.facts import audit_facts, ingest_facts
from shuntaudit.report.findings import parse_period
from shuntaudit.report.summary import audit_summary, ingest_summary
from shuntaudit.store.snapshot import Snapshot
from shuntaudit.store.transaction import transaction

PathLike = str | os.PathLike[str]


@dataclass(frozen=True, kw_only=True)
class Summary:
    """What an audit or an ingest did."""

    text: str
    """The summary that the command prints. Its wording may change."""
    rejects: int
    """How many files, rows, byte ranges and payloads were rejected from the logs that this call was given."""
    facts: dict[str, Any] = field(default_factory=dict, repr=False, compare=False)
    """What `--format json` prints, but for the exit code."""


def audit(
    logs: PathLike | Iterable[PathLike] = (),
    *,
    network: PathLike,
    store: PathLike,
    rules: Iterable[str] | None = None,
    start: str | None = None,
    end: str | None = None,
    progress: Progress = silent,
    keep_runs: int | None = None,
    wait_s: float = 0,
    rehash: bool = False,
    scheduler: str | None = None,
) -> Summary:
    """Ingest what is new, replay all that the store holds, apply the rules and publish the run.

    `start` and `end` are ISO dates or times, local to the network, and limit the results but not the replay.
    `keep_runs` prunes all runs but so many. `wait_s` is how long to wait for another writer to end.
    `rehash` hashes every file, even one whose size and times have not changed. `scheduler` is the address of a
    Dask cluster to do the work on.
    Raises ShuntauditError, and changes nothing, if the network is unusable or no log can be read.
    """
    railway = load_network(Path(network))
    policy = load_policy(railway)
    contents = network_files(railway)
    chosen = choose_rules([rules] if isinstance(rules, str) else rules, policy.rules)
    period = parse_period(start, end, railway.settings.zone)
    with connected(scheduler, Path(store)) as cluster, transaction(Path(store), wait_s) as change:
        with timed("Ingest"):
            intake = ingest(change, _paths(logs), railway, progress, rehash, cluster.map if cluster else None)
        add_run(change, railway, policy, chosen, period, progress, contents, cluster)
        if keep_runs is not None:
            change.prune(keep_runs)
    with timed("Summary"):
        published = Snapshot(Path(store), change.catalog)
        facts = audit_facts(published, intake)
        return Summary(text=audit_summary(published, intake), rejects=facts["rejects"], facts=facts)


def ingest_logs(
    logs: PathLike | Iterable[PathLike],
    *,
    network: PathLike,
    store: PathLike,
    progress: Progress = silent,
    wait_s: float = 0,
    rehash: bool = False,
) -> Summary:
    """Add logs to a store without auditing them."""
    railway = load_network(Path(network))
    if not (paths := _paths(logs)):
        raise ShuntauditError("Nothing was read: no logs were given. Name a folder of logs.")
    with transaction(Path(store), wait_s) as change:
        intake = ingest(change, paths, railway, progress, rehash)
    published = Snapshot(Path(store), change.catalog)
    facts = ingest_facts(published, intake)
    return Summary(text=ingest_summary(published, intake, railway.settings.zone), rejects=facts["rejects"], facts=facts)


def query(store: PathLike, sql: str) -> pa.Table:
    """Run one SELECT over the store's views, such as `SELECT * FROM findings`."""
    return Snapshot(Path(store)).fetch(sql)


def _paths(logs: PathLike | Iterable[PathLike]) -> list[Path]:
    return [Path(logs)] if isinstance(logs, str | os.PathLike) else [Path(path) for path in logs]
