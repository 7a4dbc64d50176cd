"""Why a finding differs between two runs: those of the differences in their inputs that can bear on it."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from pathlib import PurePath
from typing import Any

from shuntaudit.ingest.lineage import Lineage, Row

_NEAR = timedelta(days=1)
_SHOWN = 3
_SHOW_ELSEWHERE = ("network.yaml", "waivers.yaml")
_IDLE = {
    "not chosen": "left the rule out",
    "book not in use": "did not use the rule's book",
    "switched off": "had the rule switched off",
    "not assessed": "could not assess the rule",
    None: "did not have the rule",
}


@dataclass(frozen=True)
class Audited:
    record: Mapping[str, Any]
    findings: Mapping[str, Row]
    evidence: Mapping[str, list[Row]]
    unassessed: Mapping[tuple[str, str], list[Row]]
    """By rule and subject."""
    statuses: Mapping[str, str]
    sources: Sequence[Row]
    lineage: Lineage

    def counting(self) -> dict[int, Row]:
        return {row["source_id"]: row for row in self.sources if not row["is_replaced"]}

    def leaves_out(self, finding: Row) -> str | None:
        first, stop = (time and datetime.fromisoformat(time) for time in self.record["period"])
        if (first and finding["end_time"] < first) or (stop and finding["start_time"] >= stop):
            return "was limited to another period"
        return _IDLE.get(self.statuses.get(finding["rule_id"]))

    def doubt_about(self, finding: Row) -> str | None:
        for row in self.unassessed.get((finding["rule_id"], finding["subject"]), ()):
            start, end = row["start_time"], row["end_time"]
            if start and start <= finding["end_time"] and finding["start_time"] <= end:
                return str(row["reason"])
        return None


@dataclass(frozen=True)
class _Move:
    """A source that has come or gone, and the time in which that makes a difference."""

    words: str
    name: str
    first: datetime | None
    last: datetime | None

    def reaches(self, start: datetime, end: datetime) -> bool:
        return bool(self.first and self.last and self.first <= end and start <= self.last)


class Causes:
    def __init__(self, before: Audited, after: Audited) -> None:
        self._before, self._after = before, after
        self._then, self._now = before.record.get("hashes"), after.record.get("hashes")
        self._moves = dict(_moves(before, after))

    def of(self, old: Row | None, new: Row | None) -> str | None:
        """Name every cause that is likely. Where there are several, any one of them may be enough."""
        finding = new or old or {}
        other, run = (self._before, "the earlier run") if new else (self._after, "this run")
        is_alone = not (old and new)
        scope = other.leaves_out(finding) if is_alone else None
        if scope and scope != _IDLE["not assessed"]:
            return f"{run} {scope}"
        causes = list(self._of_settings(finding["rule_id"]))
        if old and new and old.get("is_waived", False) != new.get("is_waived", False):
            causes += ["waivers.yaml changed"] if "waivers.yaml" in self._changed_files() else []
        causes = self._of_logs(finding, is_last_resort=not causes) + causes
        if is_alone and (doubt := other.doubt_about(finding)):
            scope = f"could not assess it, as {doubt}"
        return "; ".join([*causes, *([f"{run} {scope}"] if scope else [])]) or None

    def _of_logs(self, finding: Row, is_last_resort: bool) -> list[str]:
        """Blame the sources of the records that it cites anew or no longer; or else those of that time; or else all."""
        then, now = (run.evidence.get(finding["finding_id"], []) for run in (self._before, self._after))
        in_both = set.intersection(*({(row["time"], row["description"]) for row in rows} for rows in (then, now)))
        cited = [
            move
            for row in (*then, *now)
            if (move := self._moves.get(row["source_id"]))
            and (row["time"], row["description"]) not in in_both
            and move.reaches(row["time"], row["time"])
        ]
        start, end = finding["start_time"] - _NEAR, finding["end_time"] + _NEAR
        moves = cited or [move for move in self._moves.values() if move.reaches(start, end)]
        moves = moves or (list(self._moves.values()) if is_last_resort else [])
        return [
            words.format(_listed(move.name for move in moves if move.words == words))
            for words in dict.fromkeys(move.words for move in moves)
        ]

    def _of_settings(self, rule_id: str) -> Iterator[str]:
        then, now = self._before.record, self._after.record
        if not (self._then and self._now):
            yield "an earlier release made one of the runs, and did not record its rules and network"
            return
        if self._then["rules"].get(rule_id) != self._now["rules"].get(rule_id):
            yield "the rule changed"
        old, new = (
            run["parameters"] | {"timezone": run["timezone"], "rulebooks": run["rulebooks"]} for run in (then, now)
        )
        for name in sorted(old.keys() & new.keys()):
            if _said(old[name]) != _said(new[name]):
                yield f"{name} changed from {_said(old[name])} to {_said(new[name])}"
        # The other files show in the parameters, the rules, the waived findings and the sources.
        if tables := [name for name in self._changed_files() if "/" not in name and name not in _SHOW_ELSEWHERE]:
            yield f"{_listed(tables)} changed"
        if then["version"] != now["version"]:
            yield f"shuntaudit changed from {then['version']} to {now['version']}"
        elif self._then["product"] != self._now["product"]:
            yield "shuntaudit changed"

    def _changed_files(self) -> list[str]:
        if not (self._then and self._now):
            return []
        return sorted({name for name, _ in self._then["network"].items() ^ self._now["network"].items()})


def _moves(before: Audited, after: Audited) -> Iterator[tuple[int, _Move]]:
    then, now, withdrawn = before.counting(), after.counting(), after.lineage.withdrawn
    contents = {row["sha256"] for row in then.values()}
    gone = [row for source_id, row in then.items() if source_id not in now]
    ends = {(row["path"], row["first_time"]): row["last_time"] for row in gone if row["sha256"] not in withdrawn}
    for row in gone:
        if row["sha256"] in withdrawn:
            yield row["source_id"], _move("{} was withdrawn", row, row["first_time"])
    for row in (row for source_id, row in now.items() if source_id not in then):
        if not row["records"]:
            if row["sha256"] not in contents:  # It is tried again with each batch.
                yield row["source_id"], _move("{} came with no records", row, None)
        elif row["sha256"] in contents:
            yield row["source_id"], _move("{} was read anew", row, row["first_time"])
        elif row["source_id"] <= len(before.sources):
            yield row["source_id"], _move("{} counts again", row, row["first_time"])
        else:
            end = ends.get((row["path"], row["first_time"]))
            has_grown = end and end < row["last_time"]
            yield row["source_id"], _move("new records in {}", row, end if has_grown else row["first_time"])


def _move(words: str, source: Row, first: datetime | None) -> _Move:
    return _Move(words, PurePath(source["path"]).name, first, source["last_time"])


def _listed(names: Iterable[str]) -> str:
    each = list(dict.fromkeys(names))
    return ", ".join(each[:_SHOWN]) + (f" and {len(each) - _SHOWN:,} more" if len(each) > _SHOWN else "")


def _said(value: object) -> str:
    if isinstance(value, list | tuple):
        return ", ".join(value)
    return "none" if value is None else f"{value:.10g}" if isinstance(value, float) else str(value)
