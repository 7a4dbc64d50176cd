"""Feeds damaged files to the readers for a while: fuzz_tables.py text|packed|mappings [--seconds N] [--seed N].

A case fails if it ends in anything but a message for the user, takes seconds of processor time, loses a line, shows a
code, or reads a time other than the one written. The files of the first case of each failure are kept.
"""

import argparse
import gzip
import io
import random
import re
import shutil
import sys
import tempfile
import time
import traceback
import zipfile
from collections import Counter
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from pathlib import Path
from zoneinfo import ZoneInfo

import openpyxl
import pyarrow as pa

from shuntaudit import ShuntauditError
from shuntaudit.ingest import log_table
from shuntaudit.ingest.drafting import draft_mapping
from shuntaudit.ingest.mapping_files import load_mappings
from shuntaudit.ingest.mapping_values import KINDS
from shuntaudit.ingest.reading import Context, Source
from shuntaudit.ingest.unpacking import contents
from shuntaudit.tables import text
from shuntaudit.tables.documents import compose_yaml
from shuntaudit.tables.times import TimeReader

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from export_forms import zipped
from support import ROOT

EXAMPLES = ROOT / "examples" / "mappings"
ZONE = ZoneInfo("Europe/Copenhagen")
CODES = ("249101", "692500", "004217", "918273")
TOKENS = [
    *"\"',;\t|\n\r\0 .:-/+%()[]{}*&!#\\?æ\ufeff\u00a0\u2212\u0663\u00b2\x1a\x85",
    *("\r\n", '""', "1,200", "1.200", "1 234,5", "1e99", "-0", "9" * 30, "x" * 3000, "#N/A", "24:00", "PM", "+14:00"),
    *("13/01/2026 10:00", "01/13/26 1:00 am", "26.10.2025 02:30", "2025-10-26 02:10", "2026-03-29 02:30", "23:59:59"),
    *("9999-12-31 23:59", "1970-01-01 00:00", "time", "date", "until", "event", "extent", "m_level", "security_code"),
]
SETTINGS = [
    *("time_format: unix", "time_format: excel", "time_format: '%H%M%S'", "time_format: '%d %b %y %H:%M:%S.%f %z'"),
    *("start_date: 2199-12-31", "start_date: name", "decimal: comma", "encoding: cp932", "encoding: utf-8"),
    *("files: '*[a-'", "missing: [0, SB]", "drop: time", "text: line", "set: {time: '10:00', date: 2026-03-02}"),
    *("a: &a [*a]", "? [a]\n: b", 'files: "\\ud800"', "units: {speed_kmh: mph}", "values: {time: {a: b}}"),
    *("  - match: '(a+)+(?P<time>.*)'", "  - match: '(?P<time>\\C\\C).*'", "  - {match: '(?P<date>.)(?P<until>.*)'}"),
]
FORMATS = ["%Y-%m-%d %H:%M:%S", "%d.%m.%Y %H.%M.%S", "%Y/%m/%d %I:%M:%S %p", "%d %B %Y %H:%M:%S", "%b %d, %Y %H:%M:%S"]


def mutate(dice, data, tokens=TOKENS):
    data = bytearray(data)
    for _ in range(dice.choice([0, 1, 1, 2, 3, 10])):
        at, length = dice.randrange(len(data) + 1), dice.choice([0, 1, 1, 4, 20, 200])
        other = dice.randrange(len(data) + 1)
        if dice.random() < 0.4 and (cells := list(re.finditer(rb"[^,;\n<>]+", data))):
            at, end = dice.choice(cells).span()
            length = end - at
        new = [dice.choice(tokens).encode()] * 4 + [dice.randbytes(length), b"", data[other : other + 60]]
        data[at : at + length] = dice.choice(new)
    return bytes(data[: dice.randrange(len(data) + 1)] if dice.random() < 0.05 else data)


def table(dice):
    lines = dice.choice(SAMPLES)
    return "".join(lines[: dice.choice([1, 2, 5, 30])])


def text_case(dice):
    content = table(dice).replace(",", dice.choice(",,;\t")).replace("\n", dice.choice(["\n", "\r\n", "\r"]))
    if dice.random() < 0.7:
        return {"logs/log": mutate(dice, content.encode())}
    content = mutate(dice, content.encode()).decode(errors="ignore")
    return {
        "logs/log": mutate(dice, content.encode(dice.choice(["utf-16", "utf-16-be", "utf-32", "cp1252"]), "ignore"))
    }


def workbook(dice):
    book, odd = openpyxl.Workbook(), [None, 1.5, 42, True, datetime(2026, 3, 2), timedelta(hours=30), "#REF!"]  # noqa: DTZ001
    for line in table(dice).splitlines():
        book.active.append([dice.choice(odd) if dice.random() < 0.05 else cell for cell in line.split(",")])
    book.active.merge_cells(dice.choice(["B2:B4", "A1:C1", "Z9:Z12", "T1:T1"]))
    book.save(saved := io.BytesIO())
    with zipfile.ZipFile(saved) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    name = dice.choice([*parts, *["xl/worksheets/sheet1.xml"] * 9])
    xml = ['<c r="XFD1048576"><v>1</v></c>', 'c r="A0"', 'row r="4294967295"', "1e400", "NaN", "_xD800_", *TOKENS[:20]]
    return zipped(parts | {name: mutate(dice, parts[name], xml)})


def packed_case(dice):
    content = workbook(dice) if dice.random() < 0.15 else table(dice).encode()
    for _ in range(dice.choice([0, 1, 1, 2, 3])):
        names = dice.sample(["a.csv", "../../b", "/c", "d/", "æ!x", "__MACOSX/._a", "Thumbs.db", ".e"], 2)
        packed = zipped(dict.fromkeys(names, content), dice.choice([0, 8, 8, 12]))
        content = dice.choice([packed, packed, gzip.compress(content, mtime=0)])
        content = mutate(dice, content) if dice.random() < 0.6 else content
    return {"logs/log": content}


def mapping_case(dice):
    pairs = {
        "recorder": "fahrdaten.csv",
        "rbc": "rbc-trace.csv",
        "signaller": "journal.log",
        "train-orders": "register.csv",
    }
    name = dice.choice(list(pairs))
    lines = (EXAMPLES / "network" / "mappings" / f"{name}.yaml").read_text(encoding="utf-8").splitlines()
    for _ in range(dice.randrange(3)):
        at = dice.randrange(len(lines) + 1)
        lines[at : at + dice.randrange(2)] = dice.choice([[dice.choice(SETTINGS)], []])
    mapping, log = "\n".join(lines).encode(), (EXAMPLES / "logs" / pairs[name]).read_bytes()
    return {"mappings/m.yaml": mutate(dice, mapping) if dice.random() < 0.4 else mapping, "logs/log": mutate(dice, log)}


def check_times(dice):
    times = [datetime.fromtimestamp(dice.randrange(2**32), UTC) for _ in range(20)]
    offsets = [dice.randrange(-48, 57) * timedelta(minutes=15) for _ in times]
    zones = [f"{'-' if o < timedelta() else '+'}{datetime.min + abs(o):%H:%M}" for o in offsets]  # noqa: DTZ901
    texts = [f"{t + o:{dice.choice(FORMATS)}} {zone}" for t, o, zone in zip(times, offsets, zones, strict=True)]
    assert TimeReader(ZONE).read(pa.array(texts), None, {}).to_pylist() == times, "a time was misread"


def read(folder):
    """Return what became of the case, in a word."""
    if (folder / "mappings").exists():
        with suppress(ShuntauditError):
            compose_yaml(draft_mapping(folder / "logs/log", KINDS["rbc"], "cp1252"))
    try:
        context = Context(ZONE, "2.0", True, bytes(32), {}, load_mappings(folder))
    except ShuntauditError:
        return "mapping refused"
    outcome = "file refused"
    for file in contents(folder / "logs/log", folder / "scratch", context.mappings, ()):
        source = Source(1, file.path, file.size, file.sha256, name=file.name, sheet=file.sheet)
        chunks, said = [], [file.error or ""]
        try:
            for chunk in () if file.error else log_table.read(source, context):
                chunk.rows.validate(full=True)
                chunks.append(chunk)
        except text.UnreadableError as error:
            assert not any(len(chunk.rows) or chunk.rejects for chunk in chunks), "refused after its first rows"
            said.append(str(error))
        rejects = [reject for chunk in chunks for reject in chunk.rejects]
        lines = [*(n for chunk in chunks for n in chunk.rows["position"].to_pylist()), *(r.position for r in rejects)]
        assert len(set(lines)) == len(lines), "a line counts twice"
        assert not any(chunk.rows["time"].null_count for chunk in chunks), "a row has no time"
        if lines and source.format == "text":
            written = list(text.Text(file.path).lines())
            if not any('"' in line for line in written):
                rows = {n for n, line in enumerate(written, 1) if re.search(r"\d\d:\d\d", line) and n > min(lines)}
                assert rows <= set(lines), "a line was lost"
        if source.kind in ("train_orders", "unreadable") and (not chunks or "security_code" in source.columns):
            assert not any(code in " ".join([*said, *(r.reason for r in rejects)]) for code in CODES), "a code is shown"
        if chunks:
            outcome = "read with rejects" if rejects else "read"
    return outcome


def main():
    cases = {"text": text_case, "packed": packed_case, "mappings": mapping_case}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("target", choices=cases)
    parser.add_argument("--seconds", type=float, default=600)
    parser.add_argument("--seed", type=int, default=0, help="Of the first case; each further case takes the next.")
    options = parser.parse_args()
    kept, outcomes, failures = Path(tempfile.mkdtemp(prefix="fuzz-")), Counter(), set()
    seed, end = options.seed, time.monotonic() + options.seconds
    while time.monotonic() < end:
        dice, folder = random.Random(seed), kept / str(seed)
        for name, content in cases[options.target](dice).items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(content)
        text.BLOCK_BYTES, start = dice.choice([301, 2**20, 2**20]), time.process_time()
        try:
            outcomes[read(folder)] += 1
            if options.target == "text":
                check_times(dice)
            assert time.process_time() - start < 5, "too slow"
        except Exception as error:
            outcomes["failed"] += 1
            if (place := traceback.extract_tb(error.__traceback__)[-1][:2]) not in failures:
                failures.add(place)
                shutil.copytree(folder, kept / f"failed-{seed}")
                print(f"Seed {seed}, kept in {kept}:\n{traceback.format_exc(-4)}", flush=True)
        shutil.rmtree(folder)
        seed += 1
    print(f"{seed - options.seed:,} cases in {time.process_time():.0f} s of processor time: {dict(outcomes)}")
    return bool(failures)


SAMPLES = [
    *(path.read_text(encoding="utf-8").splitlines(True)[:30] for path in sorted(ROOT.glob("sample_logs/logs/*.csv"))),
    ["time,nid_engine,mode,speed_kmh,d_lrbg_m,note\n"]
    + [f"2025-10-26 02:{n * 7 % 60:02}:00,{n % 3},SH,{n}.5,{n}.125,æ\n" for n in range(30)],
]

if __name__ == "__main__":
    sys.exit(main())
