"""The columns and events of each kind of table."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

from shuntaudit.etcs import values
from shuntaudit.network.tables import parse_level
from shuntaudit.store.vocabulary import VOCABULARY
from shuntaudit.tables.cells import NUMBER, Column, Parser, hexadecimal, number, one_of, unsigned
from shuntaudit.tables.text import keyword

CODE_COLUMNS = ("supplementary_code", "security_code")
_METRES = rf"(?>[+-]?[0-9]+,[0-9]{{1,2}}(?![0-9])|{NUMBER})"  # With three decimals, a comma may part thousands.
_STRETCH = re.compile(rf"\s*({_METRES})\s*[-\u2013]\s*({_METRES})")
_LONGEST_M = 327_660


@dataclass(frozen=True)
class LogFormat:
    kind: str
    title: str
    table: str
    columns: tuple[Column, ...]
    events: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """The known events, each with the columns without which it is about nothing."""
    other_columns: tuple[str, ...] = ()
    """Those that the reader itself handles."""

    @property
    def names(self) -> set[str]:
        return {"time", *self.other_columns, *(column.name for column in self.columns)}

    @property
    def required(self) -> list[str]:
        return ["time", *(column.name for column in self.columns if column.required)]

    def lacks(self, columns: Collection[str]) -> list[str]:
        missing = [name for name in self.required if name not in columns]
        has_message = self.kind != "rbc" or "payload" in columns or "nid_message" in columns
        return missing if has_message else [*missing, "payload or nid_message"]


def parse_extent(text: str) -> list[dict[str, str | float]]:
    stretches: list[dict[str, str | float]] = []
    for part in filter(None, map(str.strip, text.split(";"))) if text.strip("; ") else [text]:
        track, _, span = part.rpartition(":")
        if not track or not (match := _STRETCH.fullmatch(span)):
            raise ValueError("is not an extent. Write it like T1:1200-1800; T2:0-350")
        low, high = sorted(float(end.replace(",", ".")) for end in match.groups())
        stretches.append({"track": track.strip(), "from_m": low, "to_m": high})
    return stretches


def _by_code(words: tuple[str, ...]) -> dict[str, str]:
    return {str(code): word for code, word in enumerate(words)}


def _version(text: str) -> str:
    text = f"{text}.0" if len(text) == 1 else text.replace(",", ".")  # A spreadsheet takes 2.0 for a number.
    code = int(text) if text in map(str, values.VERSIONS.values()) else values.version_code(text)
    return values.version_name(code)


def _plain(*names: str) -> tuple[Column, ...]:
    return tuple(Column(name) for name in names)


def _keywords(*names: str) -> tuple[Column, ...]:
    return tuple(Column(name, keyword) for name in names)


def _further(table: str) -> tuple[Column, ...]:
    parsers: dict[str, Parser] = {"text": str, "keyword": keyword, "speed": _SPEED.parse, "number": number(-1e8, 1e8)}
    return tuple(Column(name, parsers[column.type]) for name, column in VOCABULARY[table].columns.items())


def _events(table: str) -> dict[str, tuple[str, ...]]:
    return {name: event.carries[:1] for name, event in VOCABULARY[table].events.items()}


_mode = one_of(values.MODES, _by_code(values.MODES) | dict(zip(values.MODE_NAMES, values.MODES, strict=True)))
_direction = one_of(values.DIRECTIONS, _by_code(values.DIRECTIONS))
_level_code = one_of(tuple(_by_code(values.LEVELS)))
M_LEVEL = Column("m_level", lambda text: values.LEVELS[int(_level_code(text))])
_SPEED = Column("speed_kmh", number(0, values.TOP_SPEED_KMH))
_UNIT = Column("nid_engine", unsigned(24), required=True)
_EVENT = Column("event", keyword, required=True)
_STATE = (
    Column("level", parse_level),
    _SPEED,
    Column("nid_c", unsigned(10)),
    Column("nid_bg", unsigned(14)),
    Column("d_lrbg_m", number(0, _LONGEST_M)),
    Column("q_dlrbg", _direction),
    Column("q_dirlrbg", _direction),
    Column("l_doubtover_m", number(0, _LONGEST_M)),
    Column("l_doubtunder_m", number(0, _LONGEST_M)),
    Column("m_version", _version),
    Column("payload", hexadecimal),
)

RBC = LogFormat(
    "rbc",
    "an RBC export",
    "radio",
    (
        Column("rbc", required=True),
        _UNIT,
        Column("nid_message", unsigned(8)),
        Column("t_train", unsigned(32)),
        Column("mode", _mode),
        Column("q_status", one_of(values.POSITION_STATUSES, _by_code(values.POSITION_STATUSES))),
        *_STATE,
    ),
    other_columns=("m_level",),
)

RECORDER = LogFormat(
    "recorder_table",
    "a recorder table",
    "recorder",
    (
        _UNIT,
        Column("mode", _mode, required=True),
        Column("nid_message", unsigned(8)),
        Column("driver_id"),
        Column("value", unsigned(31)),
        *_further("recorder"),
        *_STATE,
    ),
    other_columns=("m_level",),
)

SIGNALLER = LogFormat(
    "signaller",
    "a signaller log",
    "signaller",
    (
        _EVENT,
        Column("nid_engine", unsigned(24)),
        *_plain("area", "extent", "route", "train", "signaller", "person"),
        Column("remarks", is_free_text=True),
        *_keywords("kind", "origin"),
        *_further("signaller"),
    ),
    _events("signaller"),
    other_columns=("until",),
)

TRAIN_ORDERS = LogFormat(
    "train_orders",
    "a Train Order log",
    "train_orders",
    (
        _EVENT,
        _SPEED,
        *_plain("order_id", "train", "location", "to_location", "person", *CODE_COLUMNS),
        *_keywords("order_type", "limit", "role", "place", "outcome", "working"),
        *_further("train_orders"),
    ),
    _events("train_orders"),
)

FORMATS = (RBC, RECORDER, SIGNALLER, TRAIN_ORDERS)
KNOWN_COLUMNS = set[str]().union(*(log_format.names for log_format in FORMATS))

WORDS = {
    table: {"event": tuple(VOCABULARY[table].events), **VOCABULARY[table].words}
    for table in ("signaller", "train_orders")
}
"""The keywords that the rules know. A row with another is kept, as losing it could make a breach out of nothing."""
