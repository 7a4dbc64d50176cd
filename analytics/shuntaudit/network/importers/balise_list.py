"""A table of balise groups, as an engineer keeps it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import pyarrow as pa

from shuntaudit._errors import ShuntauditError
from shuntaudit.network.importers.draft import METRES, Draft, FaultError, Group, parsed
from shuntaudit.network.tables import TABLES, Row
from shuntaudit.tables.cells import BadCell, Column, unsigned
from shuntaudit.tables.numbers import CellReader
from shuntaudit.tables.table import Table
from shuntaudit.tables.text import UnreadableError, keyword

_LINES = ("line", "lint")
_KILOMETRES = ("km", "position_km", "position_(km)", "kilometre", "kilometer")
_METRES = ("position_m", "position_(m)", "pos_m", "metres", "meters")
COLUMNS = {
    "nid_c": ("nid_c", "countryid"),
    "nid_bg": ("nid_bg", "groupid"),
    "track": ("track", *_LINES),
    "position": (*_METRES, *_KILOMETRES, "position", "pos"),
    "nominal": ("nominal", "nominal_direction", "orientation", "or_bg"),
    "n_pig": ("n_pig",),
}
"""The headers that each column is known by, the surest first. Only n_pig may be absent."""
_TYPES = TABLES["balises"] | {
    "position": TABLES["balises"]["position_m"],
    "nominal": (str, pa.string()),
    "n_pig": (unsigned(3), pa.int16()),
}
_WORDS = dict.fromkeys(("up", "rising", "increasing"), 1) | dict.fromkeys(("down", "falling", "decreasing"), -1)
_LONGEST_LINE_KM = 10_000


@dataclass(frozen=True)
class ListOptions:
    """What the user says that a list does not."""

    columns: Mapping[str, str] = field(default_factory=dict)
    unit: str | None = None
    headings: Mapping[tuple[str, str], int] = field(default_factory=dict)
    """By a track, or nothing for all tracks, and a word of the orientation column."""

    @staticmethod
    def told(columns: Sequence[str], unit: str | None, up: Sequence[str], down: Sequence[str]) -> "ListOptions":
        headers = {keyword(column): keyword(header) for column, _, header in (text.partition("=") for text in columns)}
        if headers.keys() - COLUMNS.keys() or not all(headers.values()):
            raise ShuntauditError(f"--column takes NAME=HEADER, where NAME is one of {', '.join(COLUMNS)}.")
        ups, downs = (
            {(keyword(track), keyword(word)) for track, _, word in (text.rpartition("=") for text in told)}
            for told in (up, down)
        )
        if ups & downs:
            raise ShuntauditError(f'"{min(ups & downs)[1]}" is given with both --up and --down. Remove one.')
        return ListOptions(headers, unit, dict.fromkeys(ups, 1) | dict.fromkeys(downs, -1))

    @property
    def known(self) -> set[str]:
        return {name for names in COLUMNS.values() for name in names} | set(self.columns.values())


@dataclass(frozen=True)
class Listed:
    label: str
    group: Group
    track: str
    metres: float
    heading: int


def _columns(table: Table, options: ListOptions) -> dict[str, str]:
    names = COLUMNS | {column: (header,) for column, header in options.columns.items()}
    found = {column: [name for name in names[column] if name in table.columns] for column in COLUMNS}
    return {column: present[0] for column, present in found.items() if present}


def read_lists(tables: Mapping[str, Table], options: ListOptions, draft: Draft) -> list[Listed]:
    """Return the groups of every sheet that lists some. A sheet with no NID_BG, such as a cover, is passed over."""
    lists = {name: table for name, table in tables.items() if "nid_bg" in _columns(table, options)}
    if not lists:
        best = max(tables.values(), key=lambda table: len(_columns(table, options)))
        raise _incomplete(best, options, "is not railML or RailJSON, and as a balise list ")
    draft.unused["sheet with no NID_BG column"] += len(tables) - len(lists)
    return [row for name, table in lists.items() for row in _read(name, table, options, draft)]


def _missing(table: Table, options: ListOptions) -> list[str]:
    found = _columns(table, options)
    return [column for column in COLUMNS if column not in found and (column != "n_pig" or column in options.columns)]


def _incomplete(table: Table, options: ListOptions, lead: str = "") -> UnreadableError:
    missing = _missing(table, options)
    return UnreadableError(
        f"{lead}has no column for {', '.join(missing)}. Its header is: {', '.join(table.header)[:300]}. "
        f'Add them, or say which they are with --column "{missing[0]}=HEADER"',
        table.header_line,
    )


def _rows(name: str, table: Table, headers: Mapping[str, str], draft: Draft) -> dict[str, Row]:
    """Return the sound rows, each by a label that finds it."""
    columns = {key: Column(header, _TYPES[key][0], required=True) for key, header in headers.items()}
    reader, rows = CellReader(table, columns.values()), {}
    for block in table.blocks():
        bad: dict[int, BadCell] = {}
        values = {key: reader.convert(block, column, _TYPES[key][1], bad) for key, column in columns.items()}
        for line, reason in block.broken.items():
            draft.left_out["row", f"it {reason}"].append(f"{name} line {line}")
        for number, (line, row) in enumerate(zip(block.lines.tolist(), pa.table(values).to_pylist(), strict=True)):
            if row.get("n_pig"):
                draft.unused["row for a later balise of a group"] += 1
            elif cell := bad.get(number):
                draft.left_out["row", f'column "{cell.column}" {cell.problem}'].append(f"{name} line {line}")
            else:
                rows[f"{name} line {line}"] = row
    for warning in table.warnings() + reader.warnings():
        draft.notes[f"A list {warning}"].append(name)
    return rows


def _read(name: str, table: Table, options: ListOptions, draft: Draft) -> list[Listed]:
    headers = _columns(table, options)
    if _missing(table, options):
        raise _incomplete(table, options)
    rows = _rows(name, table, headers, draft)
    if headers["track"] in _LINES:
        note = "Groups are placed by line, so parallel tracks are not told apart. --column track=HEADER changes that"
        draft.notes[note].append(name)
    unit = options.unit or _unit(headers["position"], [row["position"] for row in rows.values()], table)
    if not options.unit and headers["position"] not in _METRES:
        draft.notes[f'Column "{headers["position"]}" was read in {unit}. --unit changes that'].append(name)
    listed = []
    for label, row in rows.items():
        with draft.taking("balise group", label):
            metres = parsed(f"{row['position'] * (1000 if unit == 'km' else 1):.3f}", "the position in metres", METRES)
            group = row["nid_c"], row["nid_bg"]
            listed.append(Listed(label, group, draft.name(row["track"]), metres, _heading(row, options.headings)))
    return listed


def _unit(column: str, positions: list[float], table: Table) -> str:
    """Lists head metres with "km" too, so that header is believed only where the numbers bear it out."""
    if column in _METRES or not positions:
        return "m"
    is_whole = all(position.is_integer() for position in positions)
    is_long = max(map(abs, positions)) > _LONGEST_LINE_KM
    if is_whole and is_long:
        return "m"
    if column in _KILOMETRES and not is_whole and not is_long:
        return "km"
    reason = f'does not show whether column "{column}" is in metres or kilometres. Say which with --unit m or --unit km'
    raise UnreadableError(reason, table.header_line)


def _heading(row: Row, headings: Mapping[tuple[str, str], int]) -> int:
    word = keyword(row["nominal"])
    if heading := headings.get((keyword(row["track"]), word)) or headings.get(("", word)) or _WORDS.get(word):
        return heading
    shown = row["nominal"][:40]
    raise FaultError(
        f'orientation "{shown}" is not up or down. Say which it is with --up or --down "{shown}", '
        f'or for one track "TRACK={shown}"'
    )
