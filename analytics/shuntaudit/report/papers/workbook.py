"""The Excel report. Every cell is written by its type, so no text becomes a formula, a link, a number or a date."""

import io
import math
from collections.abc import Iterable, Iterator, Sequence
from datetime import UTC, datetime
from typing import Any
from zoneinfo import ZoneInfo

import xlsxwriter

from shuntaudit.report import findings, reviews, summary
from shuntaudit.report.findings import DECISION_TITLES, PLACE_SQL, Filter
from shuntaudit.report.papers.heading import about
from shuntaudit.report.scenes.finding_scene import scene_of
from shuntaudit.report.scenes.merged import merged
from shuntaudit.report.scope import unmatched
from shuntaudit.report.words import plain
from shuntaudit.store.snapshot import Snapshot

MOST_ROWS = 1_048_574
"""What a sheet holds beside its header and a line that says that it is full."""
_MOST_CHARACTERS, _MOST_RECORDS = 32_767, 5000
_WIDE = {"What happened", "Record", "Reason", "Note", "Finds", "What it shows", "Value", "File", "SHA-256", "Fields"}
_MEDIUM = {"Finding", "Incident", "Title", "Clause", "Shows", "Item", "Class", "Log", "Waiver", "Start", "End", "Time"}


def workbook(store: Snapshot, chosen: Filter, zone: ZoneInfo) -> bytes:
    out = io.BytesIO()
    with xlsxwriter.Workbook(out, {"constant_memory": True}) as book:
        sheets = _Sheets(book, zone)
        totals = findings.counts_by_class(store, chosen)
        remarks = [summary.verdict_line(store), *summary.scope(store), *unmatched(store, chosen)]
        store = store.as_audited()
        remarks += [line.strip() for section in summary.shortfalls(store) for line in section]
        facts = [*about(store, chosen, zone), *totals.items(), *(("The whole run", remark) for remark in remarks)]
        sheets.add("Summary", ["Item", "Value"], facts)
        for name, (sql, parameters) in _queries(chosen).items():
            with store.stream(sql, parameters) as result:
                rows = (row for batch in result for row in zip(*(c.to_pylist() for c in batch.columns), strict=True))
                sheets.add(name, result.schema.names, rows)
        if len(chosen.finding_ids) == 1 == sum(totals.values()):
            header = ["Time", "Cited", "Log", "What it shows", "File", "Place", "Fields"]
            sheets.add("Records", header, _records(store, chosen.finding_ids[0], zone))
    return out.getvalue()


def _queries(chosen: Filter) -> dict[str, tuple[str, list[Any]]]:
    sql, parameters = reviews.reviewed(chosen)
    titles = " ".join(f"WHEN '{decision}' THEN '{title}'" for decision, title in DECISION_TITLES.items())
    decision, theirs = f"CASE decision {titles} END", f"SEMI JOIN ({sql}) USING (finding_id)"
    return {
        "Findings": (
            f"""SELECT finding_id AS "Finding", rule_id AS "Rule", title AS "Title", class AS "Class",
                       severity AS "Severity", subject AS "Subject", area AS "Area", start_time AS "Start",
                       end_time AS "End", summary AS "What happened", observed AS "Observed", "limit" AS "Limit",
                       concat(clause, ' (' || edition || ')') AS "Clause", incident_id AS "Incident",
                       waiver AS "Waiver", {decision} AS "Review", reviewer AS "Reviewer", review_note AS "Note",
                       strftime(start_time, '%Y-%m-%dT%H:%M:%S.%gZ') AS "Start in UTC"
                FROM ({sql}) JOIN (SELECT rule_id, title FROM rules) USING (rule_id) ORDER BY start_time, finding_id""",
            parameters,
        ),
        "Evidence": (
            f"""SELECT finding_id AS "Finding", time AS "Time", note AS "Shows",
                       description[length(note) + 3:] AS "Record", path AS "File", {PLACE_SQL} AS "Place"
                FROM evidence {theirs} JOIN sources USING (source_id) ORDER BY finding_id, time, path, position""",
            parameters,
        ),
        "Reviews": (
            f"""SELECT finding_id AS "Finding", time AS "Time", {decision} AS "Review", reviewer AS "Reviewer",
                       note AS "Note"
                FROM reviews {theirs} ORDER BY review_id""",
            parameters,
        ),
        "Not assessed": (
            """SELECT rule_id AS "Rule", coalesce(subject, '(the whole rule)') AS "Subject",
                      if(isfinite(start_time), start_time, NULL) AS "Start",
                      if(isfinite(end_time), end_time, NULL) AS "End", reason AS "Reason"
               FROM unassessed WHERE (end_time < $1::TIMESTAMPTZ OR start_time >= $2::TIMESTAMPTZ) IS NOT TRUE
                   AND ($3::VARCHAR[] = [] OR list_contains($3, rule_id))
                   AND ($4::VARCHAR[] = []
                        OR rule_id IN (SELECT rule_id FROM findings WHERE list_contains($4, finding_id)))
               ORDER BY subject IS NOT NULL, rule_id, start_time""",
            [*chosen.period, list(chosen.rule_ids), list(chosen.finding_ids)],
        ),
        "Rules": (
            """SELECT rule_id AS "Rule", title AS "Title", status AS "Status", severity AS "Severity", basis AS "Basis",
                      clause AS "Clause", finds AS "Finds" FROM rules ORDER BY rule_id""",
            [],
        ),
        "Sources": (
            """SELECT path AS "File", kind AS "Log", records AS "Records", rejects AS "Rejects", first_time AS "Start",
                      last_time AS "End", sha256 AS "SHA-256" FROM sources ORDER BY path""",
            [],
        ),
    }


def _records(store: Snapshot, finding_id: str, zone: ZoneInfo) -> Iterator[Sequence[object]]:
    if scene := scene_of(store, finding_id):
        found = merged(scene, zone, is_routine=True, limit=_MOST_RECORDS)
        for line in found.lines:
            yield line.time, line.number, line.log, line.words, line.path, line.place, line.variables
        if found.total > len(found.lines):
            yield [found.caption]


class _Sheets:
    def __init__(self, book: Any, zone: ZoneInfo) -> None:
        self._book, self._zone = book, zone
        self._header = book.add_format({"bold": True, "bg_color": "#EEF1F4", "bottom": 1})
        self._text = book.add_format({"num_format": "@", "valign": "top"})
        self._long = book.add_format({"text_wrap": True, "valign": "top", "quote_prefix": True})
        self._time = book.add_format({"num_format": "yyyy-mm-dd hh:mm:ss", "valign": "top", "align": "left"})
        self._number = book.add_format({"valign": "top", "align": "left"})

    def add(self, name: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
        sheet, number = self._book.add_worksheet(name), 0
        for column, title in enumerate(header):
            sheet.set_column(column, column, 80 if title in _WIDE else 25 if title in _MEDIUM else 14)
            is_time = title in ("Start", "End", "Time")
            sheet.write_string(0, column, f"{title} ({self._zone.key})" if is_time else title, self._header)
        for number, row in enumerate(rows, 1):
            if number > MOST_ROWS:
                sheet.write_string(number, 0, "This sheet is full, and later rows are left out. Choose less.")
                break
            for column, value in enumerate(row):
                self._write(sheet, number, column, value, header[column] in _WIDE)
        sheet.freeze_panes(1, 0)
        sheet.autofilter(0, 0, max(number, 1), len(header) - 1)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        sheet.repeat_rows(0)

    def _write(self, sheet: Any, row: int, column: int, value: object, is_wide: bool) -> None:
        if isinstance(value, datetime) and datetime(1970, 1, 1, tzinfo=UTC) <= value < datetime(9000, 1, 1, tzinfo=UTC):
            sheet.write_datetime(row, column, value.astimezone(self._zone).replace(tzinfo=None), self._time)
        elif isinstance(value, int | float) and math.isfinite(value):
            sheet.write_number(row, column, value, self._number)
        elif value is not None and value != "":
            text, style = "\n".join(map(plain, str(value).split("\n"))), self._long if is_wide else self._text
            if len(text) > _MOST_CHARACTERS:
                text = text[: _MOST_CHARACTERS - 12] + " (cut short)"
            if text.startswith("<r>") and text.endswith("</r>"):
                # XlsxWriter would take this for its own XML, and write it unescaped.
                sheet.write_rich_string(row, column, text[0], text[1], text[2:], style)
            else:
                sheet.write_string(row, column, text, style)
