"""Past a limit, a real process refuses quickly and clearly, under caps on its memory and its processor time."""

import gzip
import subprocess
import sys
import zipfile

import pytest

from export_forms import workbook, zipped
from shuntaudit.tables import limits
from shuntaudit.tables.archives import unpack
from shuntaudit.tables.text import UnreadableError
from shuntaudit.tables.workbooks import sheets
from support import ENVIRONMENT, OVERSPEED, ROOT, write

CAPPED = """
import resource, runpy
resource.setrlimit(resource.RLIMIT_DATA, (2**31, 2**31))
resource.setrlimit(resource.RLIMIT_CPU, (40, 40))
resource.setrlimit(resource.RLIMIT_FSIZE, (2**29, 2**29))
runpy.run_module("shuntaudit", run_name="__main__")
"""
ROW = "2026-03-02T10:00:05Z,7,SH,"
needs_caps = pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces these caps")


def ingest_capped(railway):
    command = [sys.executable, "-c", CAPPED, "ingest", *map(str, railway.arguments)]
    done = subprocess.run(command, capture_output=True, text=True, timeout=300, env=ENVIRONMENT)
    assert "Traceback" not in done.stderr, done.stderr
    return done


def bomb_of_a_zip():
    """Its list of files says 4 GB, which is all that is looked at."""
    packed = bytearray(zipped({"a": "0" * 1000}))
    at = packed.index(b"PK\x01\x02") + 24
    packed[at : at + 4] = (4 * 10**9).to_bytes(4, "little")
    return bytes(packed)


@needs_caps
def test_logs_past_a_limit_are_named_and_the_rest_is_read(railway):
    nested = OVERSPEED.encode()
    for _ in range(limits.ARCHIVE_DEPTH + 1):
        nested = zipped({"a": nested})
    hostile = {
        "line": (OVERSPEED + "9" * 40 * limits.MIB + f"\n{ROW}1\n", "limit of 1,048,576 bytes for a line"),
        "cell": (f"{OVERSPEED}{ROW}{'9' * 100_001}\n{ROW}2\n", "limit of 100,000 characters"),
        "header": ("time," * 10**6, "the limit for a header"),
        "columns": ("time,event" + ",c" * 2000 + "\n", "limit of 2,000"),
        "depth": (nested, "deeper than the limit of 6"),
        "gzip": (gzip.compress(bytes(16 * limits.MIB)) * 256, "unpacks to more than the limit"),
        "zip": (bomb_of_a_zip(), "unpacks to more than the limit"),
        "corner": (workbook({"S": [["a"]]}, lambda book: book["S"].cell(2**20, 2**14, 1)), "workbook over the limit"),
        "digits": (f"{OVERSPEED}{ROW}{'9' * 90_000}x\n", "is not a number"),
        "extent": (f"time,event,area,extent\n2026-03-02 10:00,area_ended,A,{' :1' * 30_000}\n", "is not an extent"),
        "pattern": (f"2026-03-02T10:00 route_set ab\n2026-03-02T10:00 route_set {'a' * 10**5}!\n", "fits no line"),
    }
    mapping = "kind: signaller\nlines:\n- match: '(?P<time>\\S+) (?P<event>\\S+) (?P<route>(a+)+b)'"
    write(railway.network, {"mappings/m.yaml": mapping})
    write(railway.logs, {name: content for name, (content, _) in hostile.items()})
    assert ingest_capped(railway).returncode == 3
    reasons = dict(railway.rows("SELECT parse_filename(file), reason FROM rejects JOIN sources USING (source_id)"))
    assert {name: reasons.get(name) for name, (_, words) in hostile.items() if words not in reasons.get(name, "")} == {}
    assert railway.rows("SELECT speed_kmh FROM recorder ORDER BY 1") == [(1,), (2,), (40,)]


@needs_caps
def test_yaml_past_a_limit_is_refused(railway):
    laughs = "a0: &a0 [x]\n" + "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n}, ' * 9}]\n" for n in range(20))
    hostile = {
        "deep": ("[" * 10**5, "deeper than the limit of 50"),
        "chain": (
            "a0: &a0 [x]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}]\n" for n in range(99)),
            "deeper than the limit",
        ),
        "laughs": (laughs, "limit of 100,000 values"),
        "loop": ("a: &a [*a]", "an alias to nothing"),
        "large": ("#" * 2 * limits.MIB, "limit of 1,048,576 bytes"),
        "long": (f"kind: rbc\nlines:\n- match: {'a' * 2001}", "limit of 2,000 characters"),
        "many": ("kind: rbc\nlines:\n" + "- match: a\n" * 501, "limit of 500"),
    }
    write(railway.network / "mappings", {f"{name}.yaml": content for name, (content, _) in hostile.items()})
    write(railway.logs, {"a": OVERSPEED})
    done = ingest_capped(railway)
    lines = done.stderr.splitlines()
    assert done.returncode == 2
    assert [n for n, (_, words) in hostile.items() if not any(f"{n}.yaml" in s and words in s for s in lines)] == []


def test_the_files_of_nested_archives_count_together(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "ARCHIVE_MEMBERS", 5)
    inner = zipped({"a": "x", "b": "y"}, zipfile.ZIP_STORED)
    path = write(tmp_path, {"z": zipped({"1": inner, "2": inner})}) / "z"
    *read, last = unpack(path, "z", tmp_path / "scratch")
    assert [member.name for member in read] == ["z!1!a", "z!1!b"]
    assert "more than the limit of 5 files" in last.error


@pytest.mark.parametrize("limit", ["WORKBOOK_CELLS", "WORKBOOK_CHARACTERS", "WORKBOOK_SECONDS"])
def test_a_workbook_is_held_to_each_of_its_limits(tmp_path, monkeypatch, limit):
    monkeypatch.setattr(limits, limit, 0)
    with pytest.raises(UnreadableError, match="the limit of"):
        sheets(write(tmp_path, {"b": workbook({"S": [["a"]]})}) / "b")


def test_the_manual_states_each_limit():
    page = (ROOT / "docs" / "limits.md").read_text()
    values = {name: value for name, value in vars(limits).items() if name.isupper() and name != "MIB"}
    shown = {name: f"{v // limits.MIB:,} MiB" if name.endswith("BYTES") else f"{v:,} " for name, v in values.items()}
    assert [name for name, text in shown.items() if f" {text}" not in page] == []
