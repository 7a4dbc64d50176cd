import csv
import datetime
import io
import json
import re

import pytest
from openpyxl import Workbook

import exports
from recordings import UNIT, journey, make, read_with
from shuntaudit.etcs.encode import encode_telegram
from shuntaudit.ingest import recorder_binary, vendors
from shuntaudit.report.records import file_records
from shuntaudit.tables.text import UnreadableError

FORMS = {
    "EVA+": ("3.x", lambda made, _: exports.eva_json(made).encode()),
    "EVA+ in UTF-16": ("4.0.0", lambda made, _: exports.eva_json(made, indent=1).encode("utf-16")),
    "XML": ("3.x", lambda made, _: exports.hasler_xml(made).encode()),
    "DRU": ("2.0.0", lambda made, _: exports.dru(made)),
    "Bombardier": ("2.2.4", lambda made, _: bytes(32) + b"".join(made)),
    "Alstom": ("3.x", lambda made, _: exports.alstom(made).encode("cp1252")),
    "Ansaldo": ("2.0.0", lambda made, _: exports.ansaldo(made).encode("cp1252")),
    "Excel": ("2.3.0", lambda made, path: exports.hasler_excel(made, "2.3.0", path)),
    "Excel in Spanish": (
        "2.0.0",
        lambda made, path: exports.hasler_excel(made, "2.0.0", path, ("Grabar Id", "Fecha", "Hora")),
    ),
}
SAME = ("time", "nid_engine", "nid_message", "mode", "level", "speed_kmh", "nid_c", "nid_bg", "d_lrbg_m", "q_dlrbg")
SAME += ("q_dirlrbg", "l_doubtover_m", "l_doubtunder_m", "m_version", "value")


@pytest.fixture
def read(tmp_path):
    def read(content, name="export", **parameters):
        (path := tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return read_with(
            vendors.reader_for(path, path.read_bytes()[: 2**16]) or recorder_binary.read, path, **parameters
        )

    return read


def meaning(row):
    """A text export has neither a telegram's tail nor the bits of other bodies."""
    payload = row["payload"] if row["nid_message"] in (6, 9, 10) else None
    return [row[name] for name in SAME], payload[:10] if row["nid_message"] == 6 else payload


@pytest.mark.parametrize("form", FORMS)
def test_an_export_gives_the_rows_of_its_binary_records(read, tmp_path, form):
    issue, export = FORMS[form]
    made = journey(issue, 80)
    source, rows, rejects = read(export(made, tmp_path / "book.xlsx"))
    assert (rejects, form.split()[0] in source.format, issue in source.format) == ([], True, True)
    assert list(map(meaning, rows)) == list(map(meaning, read(b"".join(made), "binary")[1]))
    assert not [text for text in source.warnings if "not understood" in text and "DRIVER_ID" not in text]
    assert "4711" not in str([(row["driver_id"], row.get("extra")) for row in rows])
    assert sum("time_utc" in line for line in file_records(tmp_path / "export")) == len(made)


@pytest.mark.parametrize("form", ["EVA+", "Alstom", "Excel", "Ansaldo"])
def test_records_that_an_export_shares_with_a_download_count_once(railway, tmp_path, form):
    issue, export = FORMS[form]
    made = journey(issue, 60)
    files = {"download": b"".join(made[:40]), "export": export([made[1], *made[20:]], tmp_path / "book.xlsx")}
    assert railway.ingest(files).rejects == 0
    assert railway.rows("SELECT count(*) FROM recorder") == [(60,)]
    assert railway.rows("SELECT kind FROM sources ORDER BY kind") == [("recorder_binary",), ("recorder_export",)]


def test_the_response_in_the_vendors_manual_gives_its_record(shared):
    folder = shared / "reference/jru/data"
    (found,) = file_records(folder / "haslerrail_evaplus_response.json")
    (expected,) = file_records(folder / "haslerrail_evaplus_record.bin")
    assert (found.pop("position"), expected.pop("offset"), found) == (1, 0, expected)


@pytest.mark.parametrize("form", ["EVA+", "XML", "DRU", "Alstom", "Ansaldo"])
def test_a_cut_export_keeps_what_comes_before(read, form):
    issue, export = FORMS[form]
    made = [*journey(issue, 3), make(issue, 60)]
    _, rows, rejects = read(export(made, None)[:-45])
    assert (len(rows), len(rejects)) == (3, 1)


def test_a_dru_label_with_no_length_gives_one_range_of_lost_bytes(read):
    _, rows, (reject,) = read(exports.dru(journey("2.0.0", 2) + [make("2.0.0", 60)] * 2).replace(b"300027", b"300000"))
    assert (len(rows), reject.part, reject.length) == (3, "bytes", 26 + 27)


def test_an_eva_export_with_no_raw_data_is_refused_with_the_remedy(read):
    with pytest.raises(UnreadableError, match="isRaw false"):
        read('[{"identifier": "EM_6", "value": "6", "data_frame": {"data": [1, 2]}}, {"page_count": 0}]')


def test_one_page_of_several_is_pointed_out(read):
    assert "other pages" in read(exports.eva_json(journey("3.x", 3), pages=2))[0].warnings[0]


@pytest.mark.parametrize(
    ("export", "end", "tail"),
    [
        (exports.eva_json, '{"page', "[" * 300),
        (exports.eva_json, '{"page', '"' + "x" * 2**21),
        (exports.hasler_xml, "</records>", "<a>" * 300),
        (exports.hasler_xml, "</records>", "<binary>" + "0" * 2**21),
        (exports.alstom, "the end", "Msg 9:\nJRU (\n" + "LABEL : 1\n" * 120_000),
    ],
    ids=["JSON depth", "JSON value", "XML depth", "XML element", "Alstom record"],
)
def test_what_is_past_a_limit_is_refused_and_the_rest_kept(read, export, end, tail):
    _, rows, (reject,) = read(export(journey("3.x", 3)).partition(end)[0] + tail)
    assert (len(rows), "the limit of" in reject.reason) == (3, True)


def test_xml_entities_are_not_expanded(read):
    with pytest.raises(UnreadableError, match="not plain XML"):
        read('<!DOCTYPE r [<!ENTITY a "0B">]><r><binary length="8">&a;</binary></r>')


def test_a_record_longer_than_its_slot_is_rejected(read):
    long = make("3.x", 5, 6, carried=encode_telegram({}).ljust(104, b"\xff"))
    _, rows, (reject,) = read(exports.hasler_xml([make("3.x"), make("3.x", 1), long[:58]]))
    assert (len(rows), reject.position, "L_MESSAGE" in reject.reason) == (2, 3, True)


def test_a_packet_that_is_not_understood_leaves_its_telegram_unread(railway):
    telegram = encode_telegram({"NID_C": 1, "NID_BG": 2}, [{"NID_PACKET": 132, "Q_ASPECT": 1}])
    railway.ingest({"a": exports.alstom([make("3.x", 0, 6, carried=telegram)]).replace("Q_ASPECT", "Q_SIGNAL")})
    assert railway.rows("SELECT nid_bg, packets FROM telegrams") == [(2, None)]
    assert "Q_ASPECT is missing" in str(railway.rows("SELECT warnings FROM sources"))
    assert ["Q_SIGNAL", 1] in json.loads(railway.rows("SELECT extra FROM recorder")[0][0])["body"]


def test_alstom_values_that_are_unknown_or_odd_are_not_measurements(read):
    text = exports.alstom([make("3.x", 0.35)]).replace("MILLISECONDS : 350", "MILLISECONDS : 7")
    text = text.replace("V_TRAIN : 0", "V_TRAIN : Unknown\nDRIVER_NAME = Smith").replace(": 400-", ": 40,0-")
    source, (row,), _ = read(text)
    assert (row["time"] % 10**6, row["speed_kmh"], row["d_lrbg_m"]) == (350_000, None, None)
    assert "Smith" not in row["extra"] + str(source.warnings)
    assert "a value of D_LRBG, taken as unknown (first at line 8, 1 in all)" in str(source.warnings)
    assert "M_MODE" in read(text.replace("M_MODE : 3-->Shunting", "M_MODE : Unknown"))[2][0].reason


def test_alstom_train_data_is_read_by_its_labels(read):
    text = exports.alstom([make("3.x", 0, 4, {})]).replace("(SUBSET) : 4", "(SUBSET) : 2")
    (row,) = read(text.replace("M_BRAKE_COMMAND_STATE", "L_TRAIN : 412\nM_BRAKE_PERCENTAGE : 85\nN_AXLE"))[1]
    assert (row["train_length_m"], row["brake_percentage"]) == (412, 85)


def test_an_alstom_export_of_an_older_issue_is_refused(read):
    with pytest.raises(UnreadableError, match=r"2\.2\.4"):
        read(exports.alstom([make("3.x")]).replace("L_MESSAGE : 39", "L_MESSAGE : 30"))


def test_an_exports_clock_can_be_local(read):
    text = exports.alstom([make("3.x")])
    (_, (in_utc,), _), (source, (local,), _) = read(text), read(text, export_clock="local")
    assert in_utc["time"] - local["time"] == 3600 * 10**6
    assert source.read_with == {"export_clock": "local", "timezone": "Europe/Copenhagen"}


@pytest.mark.parametrize("options", [{"delimiter": ";", "quoting": csv.QUOTE_ALL}, {"delimiter": ","}])
def test_an_ansaldo_export_may_have_been_through_a_spreadsheet(read, options):
    text, saved = exports.ansaldo(journey("2.0.0", 9)), io.StringIO()
    csv.writer(saved, **options).writerows(line.split(";") for line in f"Depot\n\n{text}".splitlines())
    _, rows, rejects = read(saved.getvalue())
    assert (list(map(meaning, rows)), rejects) == (list(map(meaning, read(text)[1])), [])


def test_ansaldo_phrases_are_translated_or_reported(read):
    text = exports.ansaldo([make("2.0.0", n, 11, {"M_DRIVERACTIONS": n}) for n in (1, 2)])
    text = text.replace("NS=1", "NS=Acquittement du mode Trip").replace("NS=2", "NS=Autre chose")
    with pytest.raises(UnreadableError, match="never names its unit"):
        read(text)
    source, rows, _ = read(text, f"nid_engine_{UNIT}.csv")
    assert [(row["nid_engine"], row["value"]) for row in rows] == [(UNIT, 2), (UNIT, None)]
    assert "Autre chose" in rows[1]["extra"]
    assert "M_DRIVERACTIONS" in source.warnings[0]


@pytest.fixture
def specimens(shared):
    return re.findall(r"```\w+\n(.*?)```", (shared / "reference/jru/vendors.md").read_text(), re.DOTALL)


def test_the_described_specimens_give_their_values(read, specimens):
    alstom, _, eva, _, xml, ansaldo = specimens
    for text in (alstom, eva, xml):
        (row,) = read(text)[1]
        assert [row[name] for name in ("nid_engine", "mode", "value", "d_lrbg_m")] == [654321, "SB", 11, 120]
    rows = read(ansaldo, "nid_engine_5")[1]
    assert [(row["nid_message"], row["speed_kmh"], row["mode"]) for row in rows] == [
        (255, 0, "SH"),
        (1, 10, "SH"),
        (4, 35, "SH"),
    ]


def test_the_described_alstom_bodies_give_their_payloads(railway, specimens):
    head = specimens[0].partition("    DRIVER'S ACTION (")[0]
    bodies = re.findall(r"^    \w.*?^    \)\n", specimens[1], re.DOTALL | re.MULTILINE)
    records = (f"{head.replace('T) : 11', f'T) : {n}')}{body})\n" for n, body in zip((9, 6, 21), bodies, strict=True))
    assert railway.ingest({"export.txt": "".join(records)}).rejects == 0
    assert railway.rows("SELECT nid_message, t_train FROM radio") == [(28, 101260)]
    assert railway.rows("SELECT nid_bg, packets FROM telegrams") == [(1004, [132, 255])]


def test_the_described_workbook_row_gives_its_values(read, specimens, tmp_path):
    book = Workbook()
    sheet = book.create_sheet()
    sheet.append(["ETCS"])
    sheet.append(["Record Id", "Date", "Time", "MESSAGE ID", "HEADER", "DATA", "PACKET RBC", "PACKET"])
    for date, time in (("1/3/24", "06:42:10"), (datetime.date(2024, 3, 1), datetime.time(6, 42, 10))):
        sheet.append([57, date, time, 4, specimens[3], "M_BRAKE_ORDER (1): Application [1]"])
    book.save(tmp_path / "book.xlsx")
    rows = read((tmp_path / "book.xlsx").read_bytes())[1]
    names = ("time", "nid_message", "speed_kmh", "nid_bg", "d_lrbg_m", "mode")
    assert [[row[name] for name in names] for row in rows] == [[1709275330 * 10**6, 4, 35, 1002, 51, "SH"]] * 2
