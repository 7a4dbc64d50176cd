"""Replays and judges as often as a run needs: once, and again for tuned parameters and for rejected rows."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import pyarrow as pa

from shuntaudit._progress import Progress
from shuntaudit._timing import timed
from shuntaudit.engine.catalogue import Rule
from shuntaudit.engine.cluster import Cluster
from shuntaudit.engine.judge import judge
from shuntaudit.engine.needs import Need
from shuntaudit.engine.rejected_rows import put_back, weigh_rejected_rows
from shuntaudit.engine.replays import Plan, Variant, opened, queries
from shuntaudit.engine.reuse import JUDGED, fingerprints, reusable
from shuntaudit.engine.shares import replay_in_shares
from shuntaudit.network.folder import Network
from shuntaudit.replay.run import Replay
from shuntaudit.store.database import Connection, fetch
from shuntaudit.store.transaction import Transaction


@dataclass(frozen=True)
class Judgement:
    unmet: dict[str, list[Need]]
    files: Mapping[str, Sequence[Path]]
    """Of the tables that are in Parquet already."""
    fingerprints: dict[str, str]
    """Of what a later run may reuse."""


@dataclass(frozen=True)
class Work:
    change: Transaction
    network: Network
    planned: Plan
    cluster: Cluster | None
    progress: Progress

    def judge(self, connection: Connection, rules: Sequence[Rule], saved: Sequence[str]) -> Judgement:
        """Fill _results, and make all that the names and queries in `saved` read."""
        main, variants = self.planned.main, self.planned.variants(rules)
        own = variants.pop(main, [])
        with timed("Replay"):
            replay = Replay(connection, main.of(self.network))
            marks = fingerprints(self.change.catalog, replay.network, main, own)
            earlier = reusable(self.change.catalog, marks)
            for name in earlier.keys() & saved:
                replay.take(name, [earlier[name]])
            self._make(replay, main, saved)
        with timed("Rules"):
            unmet = judge(connection, own, self.progress, earlier)
            connection.execute(f"CREATE TABLE {JUDGED} AS FROM _results")
        kept = {name: mark for name, mark in marks.items() if name in saved or unmet.get(name) == []}
        self._settle(connection, main, own)
        for variant, own in variants.items():
            with timed("Again, with tuned parameters"), opened(self.change, variant) as other:
                for rule_id, lacking in self._judge_afresh(other, variant, own).items():
                    unmet[rule_id] = lacking if unmet.get(rule_id, True) else []
                self._settle(other, variant, own)
                connection.from_arrow(fetch(other, "FROM _results")).insert_into("_results")
        return Judgement(unmet, replay.files, kept)

    def _make(self, replay: Replay, variant: Variant, wanted: Sequence[str]) -> None:
        replay_in_shares(replay, self.change.catalog, variant, wanted, self.cluster, self.progress)
        replay.make(wanted, self.progress, drops=True)

    def _judge_afresh(self, connection: Connection, variant: Variant, rules: Sequence[Rule]) -> dict[str, list[Need]]:
        self._make(Replay(connection, variant.of(self.network)), variant, [*queries(rules), "day_number"])
        return judge(connection, rules, self.progress)

    def _settle(self, connection: Connection, variant: Variant, rules: Sequence[Rule]) -> None:
        """Weigh the rejected rows, and leave in _results only what is this variant's to give."""

        def judge_again(rows: Mapping[str, pa.Table]) -> pa.Table:
            with timed("Again, with rejected rows put back"), opened(self.change, variant) as again:
                put_back(again, dict(rows))
                self._judge_afresh(again, variant, rules)
                return fetch(again, "FROM _results")

        weigh_rejected_rows(connection, judge_again)
        for rule in rules:
            scopes = self.planned.scopes[rule.rule_id]
            is_general = scopes[None] == variant
            if areas := [area for area, own in scopes.items() if (own == variant) != is_general]:
                # What kept the whole rule from running has no area, and is told by every variant.
                connection.execute(
                    "DELETE FROM _results "
                    "WHERE rule_id = ? AND subject IS NOT NULL AND list_contains(?, area) IS TRUE = ?",
                    [rule.rule_id, areas, is_general],
                )
