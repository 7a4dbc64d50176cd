"""Replays a fleet in shares of its units: one after another to bound the memory, or side by side on a cluster."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory, mkdtemp

from shuntaudit._progress import Progress
from shuntaudit._timing import timed
from shuntaudit.engine.cluster import Cluster
from shuntaudit.engine.replays import Variant
from shuntaudit.network.folder import Network
from shuntaudit.replay.run import Replay
from shuntaudit.replay.steps import names_in, needed_by, steps
from shuntaudit.store.catalog import Catalog
from shuntaudit.store.database import Connection, LogViews, connect, literal, parquet

WHOLE_RECORDS = 16_000_000
"""More than this are replayed in shares of at most about as many."""
_UNIT_LOGS = ("recorder", "radio", "telegrams")
_ACROSS_UNITS = "_rbc_topics"
"""The one table that a unit's replay needs from other units' records."""

BY_UNIT = names_in("""
    _radio_pairs _clock_days clock_stretches clock_offsets unsteady_clocks _messages _lone_reports _records mode_spells
    driver_actions passings trackside_data national_values _readings candidates places sh_grants _periods authorities
    sh_periods sh_records unseen_shunting unseen_telegrams sh_passings units_left_in_sh units_in_sh_at_requests
    _sh_selections _sh_changes _sh_requests _train_data _runs_after_sh _sh_near_borders _sh_resumptions near_misses
    area_crossings markers_passed_in_sh stays_without_authority _routes_over_units _brake_rows _level_slots
    _activation_watches _followed_rows _unit_groups _set_back_ways _last_words
""")
"""The tables whose rows each come from one unit's records. Any other is made for the whole fleet at once."""

_UNITS = """
SELECT nid_engine, count(*)
FROM (SELECT nid_engine FROM recorder UNION ALL SELECT nid_engine FROM radio WHERE log = 'rbc')
GROUP BY ALL ORDER BY ALL
"""


@dataclass(frozen=True)
class Share:
    catalog: Catalog
    network: Network
    variant: Variant
    units: tuple[int, int]
    """The first and the last NID_ENGINE."""
    rbc_rows: Sequence[Path]
    """The units' rows of the RBC exports."""
    given: Mapping[str, Sequence[Path]]
    wanted: Sequence[str]
    folder: Path


def replay_in_shares(
    replay: Replay,
    catalog: Catalog,
    variant: Variant,
    queries: Sequence[str],
    cluster: Cluster | None,
    progress: Progress,
) -> None:
    """Give a replay the tables of BY_UNIT that some queries need, unless the fleet is better replayed whole."""
    connection = replay.connection
    asked = names_in("\n".join(queries)).union(*(step.reads for step in needed_by(queries, replay.made | BY_UNIT)))
    wanted = sorted(asked & BY_UNIT - replay.made)
    if not wanted or len(ranges := _unit_ranges(connection, cluster.size if cluster else 1)) < 2:
        return
    spill = Path(connection.execute("SELECT current_setting('temp_directory')").fetchall()[0][0])
    common = {step.name for step in steps() if step.is_table} - _of_units()
    inputs = sorted(common & set().union(*(step.reads for step in needed_by(wanted, common))))
    replay.make(inputs, progress)
    with timed("sharing out"):
        for name in {*inputs, "_steps_back"} - replay.files.keys():
            path = _saved(connection, name, spill)
            connection.execute(f"DROP TABLE {name}")  # A share that is replayed here needs the memory.
            replay.take(name, [path])
        given = {name: replay.files[name] for name in [*inputs, "_steps_back"]}
        shares = [
            Share(catalog, replay.network, variant, units, rbc_rows, given, wanted, spill)
            for units, rbc_rows in zip(ranges, _rbc_rows(connection, ranges, spill), strict=True)
        ]
    folders = []
    progress("Replaying units", 0, len(shares))
    with timed("shares of the fleet"):
        for folder in cluster.map(replay_share, shares) if cluster else map(replay_share, shares):
            folders.append(folder)
            progress("Replaying units", len(folders), len(shares))
    for name in wanted:
        replay.take(name, [folder / f"{name}.parquet" for folder in folders])


def replay_share(share: Share) -> Path:
    """Return the folder of its tables. Each try has its own, as a worker that was given up may still be writing."""
    folder = Path(mkdtemp(dir=share.folder))
    with TemporaryDirectory(dir=folder) as spill, connect(Path(spill)) as connection:
        logs = LogViews(connection, share.catalog)
        connection.execute(f"CREATE VIEW sources AS {logs.query('sources')}; {share.variant.definition()}")
        for log in _UNIT_LOGS:
            rows = "FROM ({}) WHERE nid_engine BETWEEN {} AND {}".format(logs.query(log), *share.units)
            if log == "radio" and share.rbc_rows:
                rows += f" AND log <> 'rbc' UNION ALL BY NAME FROM {parquet(share.rbc_rows)}"
            connection.execute(f"CREATE VIEW {log} AS {rows}")
        replay = Replay(connection, share.network)
        for name, files in share.given.items():
            replay.take(name, files)
        replay.make(share.wanted, drops=True)
        for name in share.wanted:
            _saved(connection, name, folder)
    return folder


@cache
def _of_units() -> frozenset[str]:
    """Name the steps that rest on the units' own logs."""
    found = set(_UNIT_LOGS)
    for step in steps():
        if step.reads & found and step.name != _ACROSS_UNITS:
            found.add(step.name)
    return frozenset(found)


def _unit_ranges(connection: Connection, least: int) -> list[tuple[int, int]]:
    """Split the units into ranges with about as many records each. Parquet's statistics can then skip the others."""
    sql = "SELECT coalesce(sum(records), 0) FROM sources WHERE kind = 'rbc' OR kind LIKE 'recorder%'"
    ((stored,),) = connection.execute(sql).fetchall()
    count = max(least, math.ceil(stored / WHOLE_RECORDS))
    if count < 2:
        return []
    units = connection.execute(_UNITS).fetchall()
    total, before = sum(records for _, records in units), 0
    ranges: dict[int, tuple[int, int]] = {}
    for unit, records in units:
        share = (before + records // 2) * count // total
        ranges[share] = (ranges.get(share, (unit,))[0], unit)
        before += records
    return list(ranges.values())


def _rbc_rows(connection: Connection, ranges: Sequence[tuple[int, int]], spill: Path) -> list[list[Path]]:
    """Split the RBC's rows in one pass. They are stored by time, so each share would otherwise read them all."""
    cases = " ".join(f"WHEN nid_engine <= {last} THEN {number}" for number, (_, last) in enumerate(ranges))
    connection.execute(
        f"COPY (SELECT *, CASE {cases} END AS share FROM radio WHERE log = 'rbc') "
        f"TO {literal(spill / 'rbc')} (FORMAT parquet, PARTITION_BY share, DICTIONARY_SIZE_LIMIT 0)"
    )
    return [sorted((spill / "rbc" / f"share={number}").glob("*.parquet")) for number in range(len(ranges))]


def _saved(connection: Connection, name: str, folder: Path) -> Path:
    path = folder / f"{name}.parquet"
    connection.execute(f"COPY {name} TO {literal(path)} (FORMAT parquet)")
    return path
