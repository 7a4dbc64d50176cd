"""What one finding needs of the logs: which units, trains and times, and which rows set the scene for them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from enum import IntEnum
from itertools import groupby

from shuntaudit.engine.catalogue import Rule
from shuntaudit.engine.needs import all_needs
from shuntaudit.replay.steps import names_in
from shuntaudit.report.explaining import as_run
from shuntaudit.report.explaining.as_run import Row, Setting
from shuntaudit.report.explaining.cited import Cited
from shuntaudit.store.snapshot import Snapshot

Window = tuple[datetime, datetime]

_DAY = timedelta(days=1)
_ALWAYS = (datetime(1900, 1, 1, tzinfo=UTC), datetime(2300, 1, 1, tzinfo=UTC))
_EVENT_VIEWS = {"signaller": "signaller_events", "train_orders": "order_events"}
_LEAD_S = 120
_OF_UNITS = ("max_gap_s", "authority_window_s", "override_window_s", "report_window_s", "sh_answer_window_s")


class Width(IntEnum):
    """How much is packed for a finding. The next is tried when it does not come out the same."""

    CLOSE = 0
    DAY = 1
    HISTORY = 2
    ALL_UNITS = 3

    @property
    def words(self) -> str:
        return (
            "its own units and trains, round its time",
            "its own units, and all events, for a day either side",
            "all that the store has of its own units, and all events",
            "all units and events for a day either side",
        )[self]


@dataclass(frozen=True)
class Needed:
    width: Width
    at: datetime
    cited: list[Cited]
    units: list[int]
    """Those whose records are packed."""
    unit_windows: list[Window]
    named_units: list[int]
    """Those whose rows in the signaller log are packed."""
    trains: list[str]
    event_logs: list[str]
    event_windows: list[Window]
    words: list[str]
    """Of the rule's query. An event among them is one whose absence counts only if the log ever records it."""


def needed_for(store: Snapshot, finding: Row, rule: Rule, cited: list[Cited], width: Width) -> Needed:
    own, replayed = as_run.words_of(rule)
    settings = as_run.settings_for(store, rule.rule_id, finding["area"])
    logs = {record.log for record in cited}
    logs |= {log for log, view in _EVENT_VIEWS.items() if view in own | replayed or log in own}
    named = {int(r.fields[name]) for r in cited for name in ("nid_engine", "standing_engine") if name in r.fields}
    named |= {int(finding["subject"])} if _is_unit(store, finding["subject"]) and "train_orders" not in logs else set()
    reads_units = bool(logs & {"recorder", "radio"} or (own | replayed) & {"timeline", "mode_spells", "radio"})
    units = sorted(named) if reads_units else []
    if width is Width.ALL_UNITS:
        units = [row["nid_engine"] for row in store.rows("SELECT DISTINCT nid_engine FROM mode_spells")]
    read = [name for name in settings if name.endswith("_s") and as_run.is_named(name, own | replayed)]
    read += ["journey_window_s" if "train_orders" in logs else "authorisation_window_s"]
    trains = {r.fields.get("train") for r in cited} | {finding["subject"]}
    trains |= {name.strip() for r in cited for name in r.fields.get("crossing_train", "").split(";")}
    needs = (all_needs()[name].met_by for name in rule.needs if name != "areas")
    return Needed(
        width,
        finding["start_time"],
        cited,
        units,
        _whole_periods(store, units, _windows(finding, cited, width, _longest(settings, _OF_UNITS))),
        sorted(named),
        sorted(filter(None, trains)),
        [log for log in _EVENT_VIEWS if log in logs],
        _windows(finding, cited, width, _longest(settings, read)),
        sorted(names_in("\n".join([rule.sql, *needs]))),
    )


def _is_unit(store: Snapshot, subject: str) -> bool:
    return bool(store.rows("SELECT 1 FROM mode_spells WHERE nid_engine::VARCHAR = ? LIMIT 1", [subject]))


def _longest(settings: Mapping[str, Setting], names: Sequence[str]) -> timedelta:
    values = (settings[name].value for name in names)
    return timedelta(seconds=_LEAD_S + max(value for value in values if isinstance(value, float)))


def _windows(finding: Row, cited: list[Cited], width: Width, margin: timedelta) -> list[Window]:
    """The finding's own window comes first. It reaches over the records cited, save those of other days."""
    if width is Width.HISTORY:
        return [_ALWAYS]
    start, end, margin = finding["start_time"], finding["end_time"], margin + (_DAY if width else timedelta())
    near = [record.time for record in cited if start - _DAY / 2 <= record.time <= end + _DAY / 2]
    far = sorted({record.time for record in cited} - set(near))
    days = [list(times) for _, times in groupby(far, datetime.date)]
    slack = margin if width else timedelta()
    own = min([start, *near]) - margin, max([end, *near]) + margin
    return [own, *((times[0] - slack, times[-1] + slack) for times in days)]


def _whole_periods(store: Snapshot, units: list[int], windows: list[Window]) -> list[Window]:
    """What a unit may do in SH was settled when it entered SH, so the first window takes in that and its authority."""
    (first, last), lead = windows[0], timedelta(seconds=_LEAD_S)
    sql = """SELECT min(least(start_time, time)) AS first, max(end_time) AS last
             FROM sh_periods AS p LEFT JOIN authorities USING (period_id)
             WHERE list_contains(?, p.nid_engine) AND start_time <= ? AND end_time >= ?"""
    if not units or not (row := store.rows(sql, [units, last, first])[0])["first"]:
        return windows
    return [(min(first, row["first"] - lead), max(last, row["last"])), *windows[1:]]
