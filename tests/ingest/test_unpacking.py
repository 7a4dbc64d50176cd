import gzip
import zipfile

import pytest

import shuntaudit
from export_forms import rows_of, workbook, zipped
from shuntaudit import ShuntauditError
from support import OVERSPEED, contents, record, run, write

ROUTES = "time,event,route\n2026-03-02 10:00,route_set,R1\n"


def sources(railway, columns="records"):
    rows = railway.rows(f"SELECT path, {columns} FROM sources")
    return {path.removeprefix(f"{railway.logs}/"): rest[0] if len(rest) == 1 else rest for path, *rest in rows}


def encrypted(content):
    packed = bytearray(zipped({"secret.csv": content}))
    packed[packed.index(b"PK\x01\x02") + 8] |= 1
    return bytes(packed)


def test_each_member_and_log_sheet_is_a_source_that_its_user_can_find(railway):
    book = workbook({"Cover": [["March"]], "Unit": rows_of(OVERSPEED), "Empty": [], "Routes": rows_of(ROUTES)})
    inner = zipped({"8/a.dat.gz": gzip.compress(record(NID_ENGINE=8)), "book.xlsx": book})
    assert railway.ingest({"depot.zip": zipped({"in.zip": inner, "../../up": record(), ".DS_Store": "x"})}).rejects == 0
    assert sources(railway, "kind") == {
        "depot.zip!../../up": "recorder_binary",
        "depot.zip!in.zip!8/a.dat.gz": "recorder_binary",
        "depot.zip!in.zip!book.xlsx!Unit": "recorder_table",
        "depot.zip!in.zip!book.xlsx!Routes": "signaller",
    }
    assert sorted(sources(railway, "counts").values()) == ["byte", "byte", "row", "row"]
    assert set(sources(railway, "file").values()) == {str(railway.logs / "depot.zip")}
    assert {path.name for path in railway.store.iterdir()} <= {"key", "logs", "store.json", "store.lock"}


def test_the_same_content_counts_once_however_it_is_packed(railway):
    book = {"Log": rows_of(ROUTES)}
    files = {"a": OVERSPEED, "b": gzip.compress(OVERSPEED.encode()), "c": zipped({"x": OVERSPEED}), "d": workbook(book)}
    assert "2 copies of another file" in railway.ingest(files).text
    before = contents(railway.store)
    railway.ingest({"e": zipped({"x": OVERSPEED, "y": workbook({"Cover": [["New"]], **book})}, zipfile.ZIP_STORED)})
    assert contents(railway.store) == before


def test_junk_is_named_and_stops_nothing(railway):
    damaged = bytearray(zipped({"bad.csv": ROUTES * 2, "good.csv": ROUTES}, zipfile.ZIP_STORED))
    damaged[damaged.index(b"R1")] = ord("S")
    junk = {
        "mac.zip": (zipped({"a": OVERSPEED, "__MACOSX/._a": b"\0\5\x16\7"}), "!__MACOSX", "macOS"),
        "Thumbs.db": (b"\xd0\xcf\x11\xe0" + bytes(600), "", "Windows"),
        "~$book.xlsx": (b"\x04Anna" + b" " * 160, "", "lock file"),
        "manual.pdf": (b"%PDF-1.7\ntime,event\n", "", "is a PDF"),
        "locked.zip": (encrypted(ROUTES), "!secret.csv", "is encrypted"),
        "cut.zip": (zipped({"a": ROUTES})[:-30], "", "cut short"),
        "flipped.zip": (bytes(damaged), "!bad.csv", "is damaged"),
        "bzip.zip": (zipped({"a": ROUTES}, zipfile.ZIP_BZIP2), "!a", "another method"),
        "none.zip": (zipped({}), "", "no files"),
        "letter.docx": (zipped({"[Content_Types].xml": "", "word/document.xml": ""}), "", "Office document"),
        "broken.xlsx": (zipped({"xl/workbook.xml": "<a"}), "", "damaged workbook"),
        "notes.xlsx": (workbook({"Notes": [["Call the depot"]]}), "!Notes", "is not a log"),
        "sum.gz": (gzip.compress(ROUTES.encode())[:-8] + bytes(8), "", "damaged gzip"),
    }
    write(railway.logs, {name: content for name, (content, _, _) in junk.items()})
    assert run("ingest", *railway.arguments).returncode == 3
    reasons = dict(railway.rows("SELECT path, reason FROM rejects JOIN sources USING (source_id)"))
    assert len(reasons) == len(junk)
    assert [
        name for name, (_, part, words) in junk.items() if words not in reasons[f"{railway.logs / name}{part}"]
    ] == []
    assert {name for name, records in sources(railway).items() if records} == {"mac.zip!a", "flipped.zip!good.csv"}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_cut_gzip_gives_its_whole_lines_and_a_whole_copy_takes_its_place(railway, encoding):
    packed = gzip.compress((OVERSPEED + "2026-03-02T10:00:05Z,7,SH,125\n").encode(encoding), compresslevel=0)
    assert "cut short" in railway.ingest({"a.gz": packed[:-11]}).text
    assert railway.rows("SELECT speed_kmh FROM recorder") == [(40,)]
    assert "Rejected" not in railway.ingest({"a.gz": packed}).text
    assert railway.rows("SELECT speed_kmh FROM recorder ORDER BY time") == [(40,), (125,)]
    assert sources(railway) == {"a.gz": 2}


def test_junk_that_is_taken_out_of_an_archive_is_no_longer_reported(railway):
    assert railway.ingest({"a.zip": zipped({"a": OVERSPEED, "b.pdf": "%PDF-1"})}).rejects == 1
    assert "Rejected" not in railway.ingest({"a.zip": zipped({"a": OVERSPEED})}).text


def test_a_sheet_of_times_is_named_though_it_is_not_recognised_and_a_long_one_is_not_passed_over_in_silence(railway):
    foreign = [["Tid", "Hvad", "Hvor"], *[["02.03.2026 10:00", "sat", "R1"]] * 2]
    key = [["Event", "Meaning"], *[["route_set", "A route is set"]] * 30]
    summary = railway.ingest({"b": workbook({"Log": rows_of(ROUTES), "Dansk": foreign, "Key": key})})
    assert sources(railway) == {"b!Log": 1, "b!Dansk": 0}
    assert 'has "Tid", "Hvad", "Hvor"' in summary.text
    assert "seem to hold no log: Key" in summary.text


def test_cells_merged_down_a_column_each_have_their_value(railway):
    rows = [[], ["", "time", "event", "route"], *(["", f"2026-03-02 10:0{n}", "route_set", "R1"] for n in range(3))]
    railway.ingest({"b": workbook({"Log": rows}, lambda book: book["Log"].merge_cells("D3:D5"))})
    assert railway.rows("SELECT position, route FROM signaller ORDER BY 1") == [(3, "R1"), (4, "R1"), (5, "R1")]


def test_a_changed_time_zone_reaches_into_archives_and_sheets(railway):
    railway.ingest({"a.zip": zipped({"b.xlsx": workbook({"Log": rows_of(ROUTES)})})})
    write(railway.network, {"network.yaml": "timezone: UTC\nrulebooks: [orf]"})
    with pytest.raises(ShuntauditError, match=r"a\.zip!b\.xlsx!Log: read with timezone"):
        shuntaudit.audit(network=railway.network, store=railway.store)
    railway.ingest({})
    assert railway.rows("SELECT hour(time) FROM signaller") == [(10,)]
