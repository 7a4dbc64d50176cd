"""Tells what kind of log a table is, by itself or through a mapping, and says what is lacking if it is none."""

import re
from dataclasses import dataclass
from itertools import islice

import pyarrow as pa

from shuntaudit.ingest.log_formats import FORMATS, KNOWN_COLUMNS, LogFormat
from shuntaudit.ingest.mapped_table import MappedTable, match_lines
from shuntaudit.ingest.mappings import LogMapping, Mappings, closest
from shuntaudit.ingest.reading import Context, Source
from shuntaudit.tables.code_pages import code_page_of
from shuntaudit.tables.delimited import TextTable
from shuntaudit.tables.lines import LineTable
from shuntaudit.tables.table import Table, holds_data
from shuntaudit.tables.text import Text, UnreadableError, keyword
from shuntaudit.tables.workbooks import Sheet, SheetTable

_REMEDY = "write a mapping, which `shuntaudit mapping draft` starts"
_SHOWN_COLUMNS, _SHOWN_CHARACTERS = 40, 40
_CLOCK = re.compile(r"(?<!\d)(?!00:00:00)\d\d?:\d\d|\d\d\.\d\d\.\d\d$")


@dataclass(frozen=True)
class Log:
    table: Table
    log_format: LogFormat
    mapping: LogMapping | None = None


def open_log(source: Source, context: Context) -> Log:
    """Raise UnreadableError if the source is no log. Note in it how the mapping was chosen."""
    mappings = context.mappings
    try:
        table = _table(source, context, None)
        own = _own_format(table)
        own_kind = own.kind if isinstance(own, LogFormat) else None
        mapping = mappings.for_table(source.name, table.columns, own_kind)
        source.read_with["mapping"] = mappings.note(source.name, mapping, table.columns, own_kind)
        if mapping:
            table = _table(source, context, mapping) if mapping.encoding else table
            if mapping.lacks(table.columns):
                raise UnreadableError(f"has another header in the encoding that {mapping.name} gives. Correct that")
            return Log(MappedTable(table, mapping), mapping.log_format, mapping)
        if isinstance(own, LogFormat):
            return Log(table, own)
        raise UnreadableError(own + _nearest_mapping(table, source.name, mappings), _line_of_header(table))
    except UnreadableError:
        if source.sheet is None and (log := _lines(source, context)):
            source.read_with["mapping"] = mappings.note(source.name, log.mapping, (), None)
            return log
        raise


def may_be_log(sheet: Sheet, mappings: Mappings) -> bool:
    """Tell a sheet that must be read or named from a cover, a key or a summary: by its header, or by rows of times."""
    try:
        columns = set(SheetTable(sheet, mappings.known_columns).columns)
    except UnreadableError:
        return True
    if len(columns & KNOWN_COLUMNS) >= (2 if "time" in columns else 4):
        return True
    if any(mapping.needs and mapping.needs <= columns for mapping in mappings.each):
        return True
    rows = [cells for _, cells in islice(sheet.rows(), 200) if any(_CLOCK.search(cell[:100]) for cell in cells)]
    return len(rows) >= 10 or sum(len(cells) - cells.count("") >= 3 for cells in rows) >= 2


def shown_header(table: Table) -> list[str]:
    """Return the header as it may be shown. A row that is not surely one may hold codes, and is not shown at all."""
    if holds_data(table.header) or sum(map(bool, table.header)) < 2:
        return []
    first = next(table.blocks(), None)
    if first and len(first.broken) > len(first.lines) and _line_of_header(table) is None:
        return []
    return [re.sub(r"\d", "#", name) if sum(map(str.isdigit, name)) >= 3 else name for name in table.header]


def likeliest_format(table: Table) -> LogFormat:
    columns = set(table.columns)
    return max(FORMATS, key=lambda each: (len(each.names & columns), -len(each.lacks(columns))))


def _table(source: Source, context: Context, mapping: LogMapping | None) -> Table:
    if source.sheet is not None:
        return SheetTable(Sheet.load(source.path, source.sheet), context.mappings.known_columns)
    return TextTable(_text(source, context, mapping), context.mappings.known_columns)


def _text(source: Source, context: Context, mapping: LogMapping | None) -> Text:
    return Text(source.path, source.size, code_page_of(context.zone), mapping.encoding if mapping else None)


def _lines(source: Source, context: Context) -> Log | None:
    """Choose the mapping that makes rows of most of the first lines."""
    scored, logs = [], {}
    for mapping in context.mappings.for_lines(source.name):
        text = _text(source, context, mapping)
        chosen = match_lines(pa.array(text.first_lines, pa.string()), mapping.lines)[0].tolist()
        if rows := [at for at, number in enumerate(chosen) if number >= 0 and not mapping.lines[number].is_skipped]:
            table = LineTable(text)
            table.titles = text.first_lines[: rows[0]]
            scored.append((mapping, (mapping.files is not None, len(rows))))
            logs[mapping.name] = Log(MappedTable(table, mapping), mapping.log_format, mapping)
    best = closest(scored)
    return logs[best.name] if best else None


def _own_format(table: Table) -> LogFormat | str:
    """Choose the format by the columns and, between the two kinds of event log, by the events. Or say why none fits."""
    columns, best = set(table.columns), likeliest_format(table)
    if len(best.names & columns) < 2:
        if not (header := _header_in_words(table)):
            return f"is not a log: no early line names a log's columns. Add the header, remove the file, or {_REMEDY}"
        lacking = "; ".join(f"{', '.join(each.lacks(columns))} for {each.title}" for each in FORMATS)
        return f"is not a log as it stands.{header} It lacks {lacking}. Rename its columns, or {_REMEDY}"
    if missing := best.lacks(columns):
        lacks = f"looks like {best.title}, but has no column {' and no '.join(missing)}"
        return f"{lacks}.{_header_in_words(table)} Add or rename what is lacking, or {_REMEDY}"
    if not best.events:
        return best
    first = next((block for block in table.blocks() if len(block.lines)), None)
    events = {keyword(event) for event in first.cells["event"].unique().to_pylist()} if first else set()
    by_events = max(FORMATS, key=lambda each: (len(events & each.events.keys()), each is best))
    if not events & by_events.events.keys() and len(best.names & columns) < 4:
        return f"has no event of a signaller or Train Order log. Rename its events, take it out, or {_REMEDY}"
    return by_events


def _header_in_words(table: Table) -> str:
    names = [f'"{name[:_SHOWN_CHARACTERS]}"' for name in shown_header(table) if name]
    more = f" and {len(names) - _SHOWN_COLUMNS} more" if len(names) > _SHOWN_COLUMNS else ""
    return f" Its header, on line {table.header_line}, has {', '.join(names[:_SHOWN_COLUMNS])}{more}." if names else ""


def _line_of_header(table: Table) -> int | None:
    return table.header_line if len(KNOWN_COLUMNS.intersection(table.columns)) >= 2 else None


def _nearest_mapping(table: Table, name: str, mappings: Mappings) -> str:
    nearest = max(mappings.each, key=lambda mapping: len(mapping.needs.intersection(table.columns)), default=None)
    if nearest is None or 2 * len(nearest.needs.intersection(table.columns)) <= len(nearest.needs):
        return ""
    if not nearest.is_for(name):
        return f". Mapping {nearest.name} is only for files named {nearest.files}"
    lacking = nearest.lacks(table.columns)
    return f". Mapping {nearest.name} would fit if there were a column {', '.join(lacking)}" if lacking else ""
