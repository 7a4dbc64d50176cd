"""Saves a clean CSV table again in the ways that people and their programs do, and reads back all of a store."""

import csv
import gzip
import io
import re
import zipfile
from datetime import datetime

import duckdb
import openpyxl

from support import contents

TIMES = ("time", "until")


def stored_text(store):
    sql = "SELECT stored::VARCHAR FROM read_parquet(?) AS stored"
    tables = [str(duckdb.execute(sql, [str(path)]).fetchall()) for path in store.rglob("*.parquet")]
    return " ".join([*tables, *(str(content) for path, content in contents(store).items() if path.suffix == ".json")])


def rows_of(text):
    return list(csv.reader(io.StringIO(text)))


def text_of(rows, separator=",", **options):
    csv.writer(text := io.StringIO(), delimiter=separator, **options).writerows(rows)
    return text.getvalue()


def zipped(members, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(packed := io.BytesIO(), "w", method) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return packed.getvalue()


def workbook(sheets, change=lambda book: None):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append([None if cell == "" else cell for cell in row])
    change(book)
    book.save(saved := io.BytesIO())
    return saved.getvalue()


def changed(rows, is_chosen, change):
    chosen = [is_chosen(name) for name in rows[0]]
    return [
        rows[0],
        *([change(c) if c and pick else c for c, pick in zip(row, chosen, strict=True)] for row in rows[1:]),
    ]


def is_measure(name):
    return name.endswith(("_m", "_kmh")) or name == "km"


def with_times(rows, spelling):
    def spelt(cell):
        time = datetime.fromisoformat(cell)
        return f"{time:{spelling}}".replace("SECONDS", f"{time:%S.%f}" if time.microsecond else f"{time:%S}")

    return changed(rows, TIMES.__contains__, spelt)


def in_words(rows):
    rows = changed(
        rows, ("event", "kind", "limit", "place", "nominal").__contains__, lambda c: c.replace("_", " ").title()
    )
    return [[f" {name.replace('_', ' ').upper()} " for name in rows[0]], *rows[1:]]


def with_commas(rows):
    return changed(rows, is_measure, lambda cell: f"{float(cell):.4f}".replace(".", ","))


def titled(rows):
    blank = [""] * len(rows[0])
    return [["Export, section Ø"], ["Made", "2026-01-01 10:00"], [], *rows[:2], blank, [], *rows[2:], blank]


def in_cells(rows):
    """Numbers and local times as a spreadsheet stores them. It has no cell for a time with an offset."""
    rows = changed(rows, lambda name: is_measure(name) or name.startswith(("nid_", "m_version")), float)
    return changed(rows, TIMES.__contains__, lambda c: c if re.search(r"Z|\+", c) else datetime.fromisoformat(c))


def with_date_apart(rows):
    if "time" not in rows[0]:
        return rows
    at = rows[0].index("time")
    return [["date", *rows[0]], *([row[at][:10], *row[:at], row[at][11:], *row[at + 1 :]] for row in rows[1:])]


FORMS = {
    "utf-8 with a mark": lambda rows: text_of(rows).encode("utf-8-sig"),
    "utf-16 with tabs": lambda rows: text_of(rows, "\t").encode("utf-16"),
    "utf-16 with no mark": lambda rows: text_of(rows).encode("utf-16-be"),
    "code page and titles": lambda rows: text_of(titled(rows)).encode("cp1252"),
    "decimal commas": lambda rows: text_of(with_commas(rows), ";").encode(),
    "all quoted": lambda rows: text_of(with_commas(rows), quoting=csv.QUOTE_ALL, lineterminator="\r").encode(),
    "case and spaces": lambda rows: text_of(row[::-1] for row in in_words(rows)).encode(),
    "dots": lambda rows: text_of(with_times(rows, "%d.%m.%Y %H:%M:SECONDS%z")).encode(),
    "day first": lambda rows: text_of(with_times(rows, "%d/%m/%Y %H:%M:SECONDS %z")).encode(),
    "month first": lambda rows: text_of(with_times(rows, "%m/%d/%Y %I:%M:SECONDS %p %z")).encode(),
    "month names": lambda rows: text_of(with_times(rows, "%d-%b-%y %H:%M:SECONDS%z")).encode(),
    "date apart": lambda rows: text_of(with_date_apart(rows)).encode(),
    "workbook": lambda rows: workbook({"Cover": [["Extract"], ["Train", "all"]], "Rows": titled(in_cells(rows))}),
    "gzip": lambda rows: gzip.compress(text_of(rows).encode()),
    "nested zip": lambda rows: zipped({"a/inner.zip": zipped({"log.gz": gzip.compress(text_of(rows).encode())})}),
}
