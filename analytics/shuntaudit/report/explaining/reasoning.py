"""Works out the steps of the reasoning.yaml files under rules/. A step that lacks any of its values is left out."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime, timedelta
from functools import cache
from importlib.resources import files
from typing import Any

import jinja2
import yaml

from shuntaudit._errors import ShuntauditError
from shuntaudit.engine.catalogue import FAMILIES
from shuntaudit.network.settings import Value
from shuntaudit.report.explaining.as_run import is_excerpt
from shuntaudit.report.explaining.cited import Cited, Row
from shuntaudit.report.explaining.phrases import Phrases, figure
from shuntaudit.store.snapshot import Snapshot
from shuntaudit.store.vocabulary import VOCABULARY

Written = str | dict[str, str]
"""A step, or one to `say` for `each` of some rows."""

_MOST_LISTED = 5
_NO_SPAN = re.compile(r"\b([Ff])rom (\d\d:[\d:.]+) to \2(?!\.?\d| \S+ on \d)")
_LOG_TITLES = {"signaller": "signaller log", "train_orders": "Train Order log"}


class _NotThereError(Exception):
    pass


@jinja2.pass_context
def _finalize(context: jinja2.runtime.Context, value: Any) -> str:
    return str(context["say"](value))


_ENGINE = jinja2.Environment("$[", "]$", "${", "}", undefined=jinja2.StrictUndefined, finalize=_finalize)
_template, _expression = cache(_ENGINE.from_string), cache(_ENGINE.compile_expression)


@cache
def _written(*path: str) -> Any:
    text = files("shuntaudit_rules").joinpath(*path, "reasoning.yaml").read_text(encoding="utf-8")
    return yaml.load(text, getattr(yaml, "CBaseLoader", yaml.BaseLoader))


def written_for(rule_id: str) -> dict[str, list[Written]]:
    """Return a rule's `steps` and `changes`. A local rule has none."""
    return next((dict(_written(family)[rule_id]) for family in FAMILIES if rule_id in _written(family)), {})


class Reasoner:
    def __init__(
        self,
        store: Snapshot,
        finding: Row,
        records: Sequence[Cited],
        parameters: Mapping[str, Value],
        phrases: Phrases,
        trusts_views: bool,
    ) -> None:
        self._store, self._say, self._trusts_views = store, phrases.say, trusts_views
        self._records = [_as_row(record) for record in records]
        self._part = "excerpted " if is_excerpt(store) else ""
        self._asked: dict[str, list[Row]] = {}
        units = [row["nid_engine"] for row in self._records if row["log"] in ("recorder", "radio")]
        self._unit = next((unit for unit in units if str(unit) == finding["subject"]), units[0] if units else None)
        intervals = {
            name.removesuffix("_s"): timedelta(seconds=value)
            for name, value in parameters.items()
            if name.endswith("_s") and isinstance(value, float)
        }
        values = {**parameters, **intervals, **finding, "start": finding["start_time"], "end": finding["end_time"]}
        self._values = _filled({**values, "unit": self._unit}) | {
            "say": self._say,
            "seconds": lambda seconds: timedelta(seconds=seconds + 0),
            "at": lambda note: _first(self.every(note)),
            "has": lambda note: bool(self.every(note)),
            "row": lambda view, **equal: _first(self.rows(view, **equal)),
            **{name: getattr(self, name) for name in ("every", "rows", "search", "messages", "candidates", "levels")},
            "way": self.way,
            "when": _when,
            "odometry": _odometry,
            "sighting": _sighting,
        }

    def states(self) -> list[str]:
        """Say what the replay made of each cited record."""
        return [text for row in self._records for text in self.told(_written(), r=row)]

    def told(self, steps: Sequence[Written], **more: Any) -> Iterator[str]:
        for step in steps:
            try:
                if isinstance(step, dict):
                    for row in _expression(step["each"])(self._values) or ():
                        yield from self.told([step["say"]], it=row)
                elif text := " ".join(_template(step).render(self._values | more).split()):
                    yield _NO_SPAN.sub(lambda found: f"{'At' if found[1] == 'F' else 'at'} {found[2]}", text)
            except (_NotThereError, jinja2.UndefinedError, KeyError):
                continue

    def every(self, note: str) -> list[Row]:
        return [row for row in self._records if note in row["notes"]]

    def rows(self, view: str, by: str = "ALL", **equal: Any) -> list[Row]:
        if not self._trusts_views or not self._store.has(view):
            raise _NotThereError
        conditions = " AND ".join(f'"{name}" IS NOT DISTINCT FROM ?' for name in equal)
        return self._rows(f"FROM {view} WHERE {conditions} ORDER BY {by}", list(equal.values()))

    def search(self, events: str | list[str], first: datetime, last: datetime, **equal: Any) -> str:
        """Say what a log has of some events between two times, and whether it covers them."""
        events = [events] if isinstance(events, str) else events
        log = next(log for log in _LOG_TITLES if events[0] in VOCABULARY[log].events)
        conditions = "".join(f' AND "{name}" = ?' for name in equal)
        found = self._rows(
            f"FROM {log} WHERE list_contains(?, event) AND time BETWEEN ? AND ?{conditions} ORDER BY time, position",
            [events, first, last, *equal.values()],
        )
        (covered,) = self._rows("SELECT covers(?, ?::TIMESTAMPTZ, ?::TIMESTAMPTZ) AS is_so", [log, first, last])
        about = " and ".join(f"{name} {value}" for name, value in equal.items())
        rows = self._listed(found) or f"no {' or '.join(events)} row"
        cover = "covers" if covered["is_so"] else "does not wholly cover"
        return (
            f"{self._from(first, last)}, which it {cover}, the {self._part}{_LOG_TITLES[log]} has {rows} with {about}."
        )

    def messages(self, numbers: list[int], first: datetime, last: datetime) -> str:
        found = self._rows(
            "SELECT time, 'message ' || nid_message AS event FROM radio_messages "
            "WHERE nid_engine = ? AND list_contains(?, nid_message) AND time BETWEEN ? AND ? ORDER BY time",
            [self._unit, numbers, first, last],
        )
        rows = self._listed(found) or f"no message {' or '.join(map(str, numbers))}"
        return f"{self._from(first, last)}, the {self._part}logs have {rows} for unit {self._unit}."

    def candidates(self, place_id: int) -> str:
        def protection(row: Row) -> str:
            if "area" in row:
                return f"in {row['area']}"
            return "under a permission" if row["is_protected"] else "not in an area or a permission's extent"

        places = self.rows("candidates", place_id=place_id, by="track, position_m")
        _when(places)
        return " or ".join(f"{figure(p['position_m'])} m on track {p['track']} ({protection(p)})" for p in places)

    def levels(self, place: Row) -> str:
        rows = self.rows("levels", track=place["track"], by="from_m")
        return ", ".join(f"level {row['level']} for {self._say(row)}" for row in rows) or "no level"

    def way(self, locations: list[str]) -> str:
        return ", ".join(f"{name} ({_first(self.rows('locations', location=name))['kind']})" for name in locations)

    def _from(self, first: datetime, last: datetime) -> str:
        return f"From {self._say(first)} to {self._say(last)}"

    def _listed(self, rows: list[Row]) -> str:
        more = f" and {len(rows) - _MOST_LISTED} more" if len(rows) > _MOST_LISTED else ""
        return ", ".join(map(self._logged, rows[:_MOST_LISTED])) + more

    def _logged(self, row: Row) -> str:
        """Say what may keep a row that was found from counting: whose it is, and its turn among rows of one time."""
        same = [r["record"] for r in self._records if r["time"] == row["time"]]
        lines = [record["position"] for record in same if record["source_id"] == row.get("source_id")]
        details = [f"for unit {row['nid_engine']}"] if row.get("nid_engine", self._unit) != self._unit else []
        details += ["on a later row than the cited one"] if lines and row["position"] > max(lines) else []
        return f"{row['event']} at {self._say(row['time'])}" + (f" ({', '.join(details)})" if details else "")

    def _rows(self, sql: str, parameters: list[Any]) -> list[Row]:
        _when(not any(isinstance(parameter, jinja2.Undefined) for parameter in parameters))
        if (key := f"{sql} {parameters}") not in self._asked:
            try:
                self._asked[key] = _filled(self._store.rows(sql, parameters))
            except ShuntauditError:
                _when("format_version" in self._store.run)  # The first format lacks some columns.
                raise
        return self._asked[key]


def _as_row(record: Cited) -> Row:
    notes = list(dict.fromkeys(record.note.split("; ")))
    label = ", ".join(note[:1].lower() + note[1:] for note in notes)
    key = {"source_id": record.source_id, "position": record.position}
    return {**record.fields, "log": record.log, "time": record.time, "record": key, "notes": notes, "label": label}


def _filled(value: Any) -> Any:
    """Leave out what is null, so that a step cannot print it."""
    if isinstance(value, dict):
        return {name: _filled(each) for name, each in value.items() if each is not None}
    return list(map(_filled, value)) if isinstance(value, list) else value


def _first(rows: list[Row]) -> Row:
    _when(rows)
    return rows[0]


def _when(condition: object) -> str:
    if not condition:
        raise _NotThereError
    return ""


def _odometry(doubt_m: float) -> str:
    if math.isinf(doubt_m + 0):
        return "The record gives no confidence interval."
    return f"The odometry may be out by {figure(doubt_m)} m."


def _sighting(row: Row) -> str:
    if row["event"] != "position":
        return f"reported as {row['event']}, for {row['location']}"
    speed = f"{figure(row['speed_kmh'])} km/h" if "speed_kmh" in row else "no speed"
    details = [f"{name} {row[name]}" for name in ("place", "track") if name in row]
    where = "on the way to" if row.get("place") == "section" else "at"
    return f"{where} {row['location']} ({', '.join([*details, speed])})"
