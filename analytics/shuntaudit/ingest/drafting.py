"""Writes the start of a mapping for a file that is not recognised. It quotes the header, and never a row."""

import json
from collections.abc import Iterator
from difflib import get_close_matches
from pathlib import Path

from shuntaudit._errors import ShuntauditError
from shuntaudit.ingest.log_formats import KNOWN_COLUMNS, LogFormat
from shuntaudit.ingest.mapping_values import KINDS, units_of
from shuntaudit.ingest.mappings import Mappings
from shuntaudit.ingest.recognition import likeliest_format, may_be_log, shown_header
from shuntaudit.tables.opening import open_tables
from shuntaudit.tables.table import Table
from shuntaudit.tables.text import UnreadableError, keyword
from shuntaudit.tables.workbooks import SheetTable

_TIMES = """\
# timezone: UTC                     # if times without an offset are not the network's
# time_format: '%d/%m/%Y %H:%M:%S'  # if times are rejected
# start_date: title                 # if there are no dates: title, name, or one such as 2026-03-02"""


def draft_mapping(path: Path, log_format: LogFormat | None, code_page: str) -> str:
    """Draft for the first table in the file that may be a log."""
    try:
        with open_tables(path, KNOWN_COLUMNS, code_page) as parts:
            tables = sorted(parts.values(), key=_is_cover)
            header, likeliest = shown_header(tables[0]), likeliest_format(tables[0])
    except UnreadableError as error:
        raise ShuntauditError(f"{path} {error}.") from None
    if log_format is None and len(likeliest.names.intersection(map(keyword, header))) < 3:
        raise ShuntauditError(f"{path} does not show what kind of log it is. Give --kind: {', '.join(KINDS)}.")
    log_format = log_format or likeliest
    kind = next(name for name, each in KINDS.items() if each is log_format)
    body = _columns(header, log_format) if header else _lines(log_format)
    top = ["# Fill in what is empty, and keep this file in the network's folder mappings/.", f"kind: {kind}"]
    return "\n".join([*top, *body, *_hints(log_format), _TIMES, ""])


def _is_cover(table: Table) -> bool:
    return isinstance(table, SheetTable) and not may_be_log(table.sheet, Mappings())


def _columns(header: list[str], log_format: LogFormat) -> Iterator[str]:
    """Fill in only equal names. A likeness is offered in a comment, as a wrong column would be a silent misread."""
    theirs = {keyword(name): json.dumps(name, ensure_ascii=not name.isprintable()) for name in header if name}
    free = [name for name in theirs if name not in log_format.names]
    yield "# The file has these columns:"
    yield from (f"#   {name}" for name in theirs.values())
    yield "columns:  # ours: theirs"
    for name in _names(log_format):
        close = get_close_matches(name, free, n=1)
        hint = f"  # perhaps {theirs[close[0]]}" if close else ""
        if name in theirs:
            yield f"  {name}: {theirs[name]}"
        else:
            yield f"  {name}:{hint}" if name in log_format.required else f"  # {name}:{hint}"


def _lines(log_format: LogFormat) -> Iterator[str]:
    yield "# The file has no header. Give a regular expression for each sort of line, with a group for each column:"
    yield f"#   {', '.join(_names(log_format))}"
    yield "lines:"
    yield (
        "  - match:  # such as '(?P<time>\\S+ \\S+) "
        + " ".join(f"(?P<{n}>\\S+)" for n in log_format.required[1:])
        + "'"
    )


def _hints(log_format: LogFormat) -> Iterator[str]:
    if log_format.events:
        yield f"# values:\n#   event: {{Their word: {next(iter(log_format.events))}}}"
    else:
        yield "# values:\n#   mode: {Their word: SH}"
    if "speed_kmh" in log_format.names:
        yield f"# units:\n#   speed_kmh: km/h  # {', '.join(units_of('speed_kmh'))}"


def _names(log_format: LogFormat) -> list[str]:
    names = [*log_format.required, "date", *(column.name for column in log_format.columns), *log_format.other_columns]
    return list(dict.fromkeys(names))
