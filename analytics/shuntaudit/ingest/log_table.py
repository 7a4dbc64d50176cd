"""Reads recorder tables, RBC exports, signaller logs and Train Order logs."""

import json
import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from shuntaudit.ingest import log_formats
from shuntaudit.ingest.log_formats import CODE_COLUMNS, FORMATS, LogFormat
from shuntaudit.ingest.masking import Mask
from shuntaudit.ingest.reading import Chunk, Context, Reject, Source
from shuntaudit.store.schema import LOGS
from shuntaudit.tables.cells import BadCell, Column, convert
from shuntaudit.tables.delimited import TextTable
from shuntaudit.tables.table import Block
from shuntaudit.tables.text import Text, UnreadableError, keyword
from shuntaudit.tables.times import TimeReader

_KNOWN_COLUMNS = set().union(*(log_format.names for log_format in FORMATS))
_DATE_LIKE = re.compile(r"\d{1,4}[-./]\d{1,2}[-./]\d{1,4}([ T]\d{1,2}[:.]\d\d[\d:.+Z-]*)?")


def read(source: Source, context: Context) -> Iterator[Chunk]:
    table = TextTable(Text(source.path, source.size), _KNOWN_COLUMNS)
    log_format = _recognise(table)
    times = TimeReader(context.zone)
    for block in table.blocks():
        yield _chunk(block, log_format, times, context)
    source.kind, source.columns = log_format.kind, table.columns
    if unused := [name for name in table.columns if name not in log_format.names and not name.startswith("column_")]:
        source.warnings.append(f"has columns that are kept but that no rule reads: {', '.join(unused)}")
    if times.met_local_times:
        source.read_with["timezone"] = context.zone.key
    if times.is_undecided:
        source.warnings.append(
            "has local times in the repeated autumn hour that the order of its rows does not settle. "
            "They were taken as summer time; export it with UTC offsets to be sure"
        )


def _recognise(table: TextTable) -> LogFormat:
    """Choose the format by the columns and, between the two kinds of event log, by the events."""
    columns = set(table.columns)
    best = max(FORMATS, key=lambda each: (len(each.names & columns), columns >= set(each.required)))
    if len(best.names & columns) < 2:
        raise UnreadableError("is not a log: no early line names a log's columns. Add the header, or remove the file")
    if missing := [name for name in best.required if name not in columns]:
        raise UnreadableError(
            f"looks like {best.title}, but has no column {' or '.join(missing)}. Add or rename it", table.header_line
        )
    if best is log_formats.RBC and not columns & {"payload", "nid_message"}:
        raise UnreadableError("looks like an RBC export, but needs a payload or nid_message column", table.header_line)
    if not best.events:
        return best
    first = next(table.blocks(), None)
    events = {keyword(event) for event in first.cells["event"].unique().to_pylist()} if first else set()
    by_events = max(FORMATS, key=lambda each: (len(events & each.events.keys()), each is best))
    if not events & by_events.events.keys() and len(best.names & columns) < 4:
        raise UnreadableError("has no event of a signaller or Train Order log. Rename its events, or take it out")
    return by_events


def _chunk(block: Block, log_format: LogFormat, times: TimeReader, context: Context) -> Chunk:
    schema, cells = LOGS[log_format.table], block.cells
    may_hold_codes = log_format is log_formats.TRAIN_ORDERS or any(name in cells for name in CODE_COLUMNS)
    mask = Mask(block, context) if may_hold_codes else None
    hidden = mask.parsers() if mask and log_format is log_formats.TRAIN_ORDERS else {"driver_id": context.driver}
    bad: dict[int, BadCell] = {}
    values = {
        column.name: convert(
            cells[column.name],
            replace(column, parse=hidden.get(column.name, column.parse)),
            schema.field(column.name).type,
            bad,
        )
        for column in log_format.columns
        if column.name in cells
    }
    unknown = [name for name in cells if name not in log_format.names]
    series = None if log_format.events else values["nid_engine"]
    values |= {"position": pa.array(block.lines), "time": times.read(cells["time"], series, bad)}
    if "m_level" in cells.keys() & log_format.names:
        level = convert(cells["m_level"], log_formats.M_LEVEL, schema.field("level").type, bad)
        values["level"] = (
            pc.coalesce(values["level"].cast(pa.string()), level.cast(pa.string())) if "level" in values else level
        )
    if "until" in cells.keys() & log_format.names:
        values["until"] = times.read_end(cells["until"], "until", bad)
    if "extent" in values:
        extent = Column("extent", log_formats.parse_extent)
        values["stretches"] = convert(cells["extent"], extent, schema.field("stretches").type, bad)
    if unknown:
        values["extra"] = _extra(block, unknown, context, mask)
    _find_rows_about_nothing(values, log_format, bad)

    rejects = [Reject(line, "row", reason) for line, reason in block.broken.items()]
    for row, cell in bad.items():
        # Cells can be in the wrong columns, so any value of such a row may be a code.
        is_secret = may_hold_codes and not _DATE_LIKE.fullmatch(cell.text)
        rejects.append(Reject(int(block.lines[row]), "row", cell.reason(is_secret)))
    rows = pa.table(values)
    return Chunk(log_format.table, rows.take(np.delete(np.arange(len(rows)), list(bad))) if bad else rows, rejects)


def _find_rows_about_nothing(values: dict[str, pa.Array], log_format: LogFormat, bad: dict[int, BadCell]) -> None:
    def lacks(name: str) -> pa.Array:
        return values[name].is_null() if name in values else pa.repeat(True, len(values["time"]))

    def reject(rows: pa.Array, cell: BadCell) -> None:
        for row in pc.indices_nonzero(rows).to_pylist():
            bad.setdefault(row, cell)

    for event, names in log_format.events.items():
        for name in names:
            problem = f"is {'empty' if name in values else 'missing with its column'}, and {event} needs it. Fill it in"
            reject(pc.and_(pc.equal(values["event"], event), lacks(name)), BadCell(name, "", problem))
    if log_format is log_formats.RBC:
        cell = BadCell("payload", "", "is empty, and the row has no nid_message either. Fill in one of them")
        reject(pc.and_(lacks("payload"), lacks("nid_message")), cell)


def _extra(block: Block, names: list[str], context: Context, mask: Mask | None) -> pa.Array:
    """Keep unknown columns as a JSON object."""

    def member(name: str) -> Column:
        def parse(text: str) -> str:
            if mask:
                text = context.code(text) if "code" in name else mask.remark(text)
            return f"{json.dumps(name)}: {json.dumps(text, ensure_ascii=False)}, "

        return Column(name, parse)

    members = [convert(block.cells[name], member(name), pa.string(), {}).fill_null("") for name in names]
    inside = pc.utf8_rtrim(pc.binary_join_element_wise(*members, ""), ", ")
    return pc.if_else(pc.equal(inside, ""), None, pc.binary_join_element_wise("{", inside, "}", ""))
