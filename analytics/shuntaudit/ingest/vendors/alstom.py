"""Reads the text that Alstom's JDR-MDR Utility exports from a recorder of SUBSET-027 3.x."""

import re
from collections.abc import Iterable, Iterator
from itertools import islice

from shuntaudit.etcs.issues import all_issues, issue_named
from shuntaudit.ingest.reading import Chunk, Context, Reject, Source
from shuntaudit.ingest.vendors import entries, words
from shuntaudit.ingest.vendors.entries import HEADER_BITS, UNREAD, Entry, Fields, Notes
from shuntaudit.tables.text import Text, UnreadableError

MOST_RECORD_CHARACTERS = 1_000_000
_SAMPLE_RECORDS = 200
_START = re.compile(r"Msg\s+[0-9]+\s*:?", re.IGNORECASE)
_FIELD = re.compile(r"([\w.]+)(?:\(SUBSET\)|\[[0-9]+\]|\([0-9]+\))*\s*[:=](.*)")
_TIME = ("DATE.YEAR", "DATE.MONTH", "DATE.DAY", "TIME.HOUR", "TIME.MINUTES", "TIME.SECONDS", "TIME.MILLISECONDS")
_TTS_STEPS, _TTS_UNKNOWN, _TTS_MS = 20, 31, 50
_CUT = "is cut short, or its brackets do not close. Export it again"


def recognises(lines: list[str]) -> bool:
    has_label = any(line.lstrip().startswith(("NID_MESSAGE(SUBSET)", "DRU ETCS (")) for line in lines)
    return has_label and any(_START.fullmatch(line.strip()) for line in lines)


def read(source: Source, context: Context) -> Iterator[Chunk]:
    text, notes = Text(source.path, source.size), Notes()
    _refuse_other_issues(islice(_entries(text.lines(), Notes(), context), _SAMPLE_RECORDS))
    source.format = "Alstom JDRMDR text, SUBSET-027 3.x"
    yield from entries.chunks(_entries(text.lines(), notes, context), issue_named("3.x"), notes, source, context)


def _refuse_other_issues(sample: Iterable[Entry | Reject]) -> None:
    """The tool also decodes 2.x, where the same labels would mean other things. The sizes of records give it away."""
    for entry in (item for item in sample if isinstance(item, Entry)):
        number, size = entry.header.get("NID_MESSAGE"), entry.header["L_MESSAGE"]
        for issue in all_issues():
            if number in (1, 11) and not issue.has_version and size == issue.sizes[0, int(number)]:
                raise UnreadableError(
                    f"is an Alstom export of SUBSET-027 {issue.name}, and only that of 3.x is known. "
                    "Give the recorder's binary records, or a recorder table",
                    entry.position,
                )


def _entries(lines: Iterable[str], notes: Notes, context: Context) -> Iterator[Entry | Reject]:
    for start, record in _records(lines):
        if record is None:
            limit = f"is longer than the limit of {MOST_RECORD_CHARACTERS:,} characters for a record"
            yield Reject(start, "row", f"{limit}. Export it again")
        elif item := _entry(start, record, notes, context):
            yield item


def _records(lines: Iterable[str]) -> Iterator[tuple[int, list[str] | None]]:
    """Yield each record's first line number and its lines. Lines in front of the first record are a title."""
    start, size, has_juridical = 0, 0, False
    record: list[str] = []
    for number, line in enumerate(map(str.strip, lines), 1):
        is_start, is_juridical = _START.fullmatch(line), line == "JRU ("
        if is_start or (is_juridical and (has_juridical or not start)):
            if start:
                yield start, record if size <= MOST_RECORD_CHARACTERS else None
            start, size, has_juridical, record = number, 0, False, []
        has_juridical |= is_juridical
        if start and line and not is_start and (size := size + len(line)) <= MOST_RECORD_CHARACTERS:
            record.append(line)
    if start:
        yield start, record if size <= MOST_RECORD_CHARACTERS else None


def _entry(start: int, lines: list[str], notes: Notes, context: Context) -> Entry | Reject | None:
    """Return nothing for a record of diagnostics alone."""
    if "JRU (" not in lines:
        is_diagnostics = lines and lines[0].startswith("DRU ")
        return None if is_diagnostics else Reject(start, "row", 'has no block "JRU (". Export it again')
    header: dict[str, str] = {}
    body: Fields = []
    depth = 1
    for line in lines[lines.index("JRU (") + 1 :]:
        if match := _FIELD.fullmatch(line):
            name, text = match[1].upper(), match[2].partition("-->")[0].strip()
            if depth > 1:
                body.append((name, words.raw_value(name, text)))
            elif header.setdefault(name.removeprefix("TRAIN_POSITION."), text) != text:
                return Reject(start, "row", f"has two values of {name[:40]} in its header. Export it again")
        elif line.endswith(" ("):
            depth += 1
        elif line != ")":
            notes.add("a line that is neither a field nor a bracket", start)
            body.append((UNREAD, line))
        elif not (depth := depth - 1):
            return _with_header(start, header, body, notes, context)
    return Reject(start, "row", _CUT)


def _with_header(start: int, texts: dict[str, str], body: Fields, notes: Notes, context: Context) -> Entry:
    time, driver = _time([texts.pop(name, "") for name in _TIME]), texts.pop("DRIVER_ID", "").strip("\"'\0 ")
    texts["M_VERSION"] = texts.pop("SYSTEM_VERSION", texts.get("M_VERSION", ""))
    header = {name: words.raw_value(name, texts.pop(name, "")) for name in (*HEADER_BITS, "L_MESSAGE")}
    for name in texts:
        notes.add(f"the header field {name}, kept in extra", start)
    is_known = driver.strip("?") and driver.lower() != "unknown"
    extra = {name: context.driver(text) if "DRIVER" in name else text for name, text in texts.items()}
    return Entry(start, time, header, body, driver if is_known else None, extra=extra)


def _time(texts: list[str]) -> str:
    numbers = [int(match[0]) for text in texts if (match := re.match(r"[0-9]{1,4}\b", text))]
    if len(numbers) < len(_TIME) or numbers[-1] == _TTS_UNKNOWN or numbers[-1] > 999:
        return ""
    # Milliseconds come in steps of 50, so a small number can only be the raw count of those steps.
    fraction = numbers.pop()
    year, month, day, hour, minute, second = numbers
    return words.iso_time(
        year, month, day, hour, minute, second, 1000 * fraction * (_TTS_MS if fraction < _TTS_STEPS else 1)
    )
