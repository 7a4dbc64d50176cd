"""Reads recorder tables, RBC exports, signaller logs and Train Order logs."""

import json
import re
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from shuntaudit.ingest import log_formats
from shuntaudit.ingest.log_formats import CODE_COLUMNS
from shuntaudit.ingest.log_times import LogTimes
from shuntaudit.ingest.masking import Mask
from shuntaudit.ingest.reading import Chunk, Context, Reject, Source
from shuntaudit.ingest.recognition import Log, open_log
from shuntaudit.ingest.remains import readable_cells
from shuntaudit.store.schema import LOGS
from shuntaudit.tables.cells import NUMBER, BadCell, Column, Numeric, convert
from shuntaudit.tables.numbers import CellReader
from shuntaudit.tables.table import Block
from shuntaudit.tables.workbook_process import NUMBER as NUMBER_CELL

_DATE_LIKE = re.compile(r"\d{1,4}[-./]\d{1,2}[-./]\d{1,4}([ T]\d{1,2}[:.]\d\d[\d:.+Z-]*)?|\d\d?:\d\d(:\d\d)?")
_CODES_AS_NUMBERS = (
    "has codes in number cells, which lose the zeros in front, so that two codes may wrongly differ or agree. "
    "Export the code columns as text"
)

Values = dict[str, pa.Array]


def read(source: Source, context: Context) -> Iterator[Chunk]:
    log = open_log(source, context)
    reader = _Reader(log, source, context)
    for block in log.table.blocks():
        yield reader.chunk(block)
    source.kind, source.columns = log.log_format.kind, log.table.columns
    source.format = "text" if source.sheet is None else "sheet of a workbook"
    source.format += f", through mapping {log.mapping.name}" if log.mapping else ""
    source.warnings += reader.warnings()
    is_guessed = any("code page" in warning for warning in log.table.warnings())
    if is_guessed or (reader.times.reader.met_local_times and not (log.mapping and log.mapping.zone)):
        source.read_with["timezone"] = context.zone.key


class _Reader:
    def __init__(self, log: Log, source: Source, context: Context) -> None:
        self._log, self._format, self._context = log, log.log_format, context
        self._schema, factors = LOGS[log.log_format.table], log.mapping.factors if log.mapping else {}
        self._columns = [
            _scaled(column, factors[column.name]) if column.name in factors else column
            for column in log.log_format.columns
            if column.name in log.table.columns
        ]
        self._cells = CellReader(log.table, self._columns, log.mapping.decimal if log.mapping else None)
        self.times = LogTimes(log, source, context)
        self._is_orders = log.log_format is log_formats.TRAIN_ORDERS
        self._may_hold_codes = self._is_orders or any(name in log.table.columns for name in CODE_COLUMNS)
        self._met_codes_as_numbers = False

    def warnings(self) -> list[str]:
        unused = [name for name in self._unknown() if not name.startswith("column_")]
        return [
            *([f"has columns that are kept but that no rule reads: {', '.join(unused)}"] if unused else []),
            *([_CODES_AS_NUMBERS] if self._met_codes_as_numbers else []),
            *self._log.table.warnings(),
            *self._cells.warnings(),
            *self.times.reader.warnings(),
        ]

    def chunk(self, block: Block) -> Chunk:
        mask = Mask(block, self._context) if self._may_hold_codes else None
        bad: dict[int, BadCell] = {}
        values = self._values(block, mask, bad)
        values["time"] = self.times.own(block, None if self._format.events else values["nid_engine"], bad)
        if unknown := self._unknown():
            values["extra"] = self._extra(block, unknown, mask)
        self._find_rows_about_nothing(values, bad)
        self._met_codes_as_numbers |= any(NUMBER_CELL in block.stored_as.get(name, ()) for name in CODE_COLUMNS)
        rows = pa.table(values)
        if not bad and not block.broken:
            return Chunk(self._format.table, rows, [])

        kept, reasons = rows.take(np.delete(np.arange(len(rows)), list(bad))), dict(block.broken)
        for row, cell in bad.items():
            # Cells can be in the wrong columns, so any value of such a row may be a code.
            is_secret = self._may_hold_codes and (cell.column in CODE_COLUMNS or not _DATE_LIKE.fullmatch(cell.text))
            reasons[int(block.lines[row])] = cell.reason(is_secret)
        trusted = kept if self._may_hold_codes else None
        readable = readable_cells(rows.take(np.array(list(bad), np.int64)), self._format, trusted)
        if block.remains:
            remains = self._values(block.remains, mask, {}) | {"time": self.times.aside(block.remains)}
            readable |= readable_cells(pa.table(remains), self._format, trusted)
        rejects = [Reject(line, "row", reasons[line], readable=readable.get(line)) for line in sorted(reasons)]
        return Chunk(self._format.table, kept, rejects)

    def _unknown(self) -> list[str]:
        used = self._format.names | ({"date"} if self.times.uses_date_column else set())
        return [name for name in self._log.table.columns if name not in used]

    def _values(self, block: Block, mask: Mask | None, bad: dict[int, BadCell]) -> Values:
        def converted(column: Column, target: str) -> pa.Array:
            return self._cells.convert(block, column, self._schema.field(target).type, bad)

        hidden = mask.parsers() if mask and self._is_orders else {"driver_id": self._context.driver}
        values = {
            column.name: converted(replace(column, parse=hidden.get(column.name, column.parse)), column.name)
            for column in self._columns
        }
        values["position"] = pa.array(block.lines)
        if "m_level" in block.cells.keys() & self._format.names:
            level = converted(log_formats.M_LEVEL, "level")
            values["level"] = (
                pc.coalesce(values["level"].cast(pa.string()), level.cast(pa.string())) if "level" in values else level
            )
        if "until" in block.cells.keys() & self._format.names:
            values["until"] = self.times.until(block, bad)
        if "extent" in values:
            values["stretches"] = converted(Column("extent", log_formats.parse_extent), "stretches")
        return values

    def _find_rows_about_nothing(self, values: Values, bad: dict[int, BadCell]) -> None:
        def lacks(name: str) -> pa.Array:
            return values[name].is_null() if name in values else pa.repeat(True, len(values["time"]))

        def reject(rows: pa.Array, cell: BadCell) -> None:
            for row in pc.indices_nonzero(rows).to_pylist():
                bad.setdefault(row, cell)

        for event, names in self._format.events.items():
            for name in names:
                state = "empty" if name in values else "missing with its column"
                cell = BadCell(name, "", f"is {state}, and {event} needs it. Fill it in")
                reject(pc.and_(pc.equal(values["event"], event), lacks(name)), cell)
        if self._format is log_formats.RBC:
            cell = BadCell("payload", "", "is empty, and the row has no nid_message either. Fill in one of them")
            reject(pc.and_(lacks("payload"), lacks("nid_message")), cell)

    def _extra(self, block: Block, names: list[str], mask: Mask | None) -> pa.Array:
        """Keep unknown columns as a JSON object. Under a foreign name, any column of a Train Order log may be codes."""

        def member(name: str) -> Column:
            def parse(text: str) -> str:
                if mask:
                    text = self._context.code(text) if "code" in name or is_foreign else mask.remark(text)
                return f"{json.dumps(name)}: {json.dumps(text, ensure_ascii=False)}, "

            return Column(name, parse)

        is_foreign = bool(self._log.mapping and self._log.mapping.needs)
        members = [convert(block.cells[name], member(name), pa.string(), {}).fill_null("") for name in names]
        inside = pc.utf8_rtrim(pc.binary_join_element_wise(*members, ""), ", ")
        return pc.if_else(pc.equal(inside, ""), None, pc.binary_join_element_wise("{", inside, "}", ""))


def _scaled(column: Column, factor: Decimal) -> Column:
    """Convert a unit in decimals, so that a speed that is just at a limit stays there."""

    def parse(text: str) -> object:
        return column.parse(f"{Decimal(text) * factor:f}" if re.fullmatch(NUMBER, text) else text)

    return replace(column, parse=Numeric(parse))
