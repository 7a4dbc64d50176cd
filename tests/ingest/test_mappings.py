import re
import shutil
from datetime import date

import pytest

import shuntaudit
from export_forms import stored_text, workbook
from shuntaudit import ShuntauditError
from shuntaudit.ingest.drafting import draft_mapping
from shuntaudit.ingest.mapping_files import load_mappings
from shuntaudit.ingest.mapping_values import KINDS
from support import OVERSPEED, ROOT, contents, run, write

EXAMPLES = ROOT / "examples" / "mappings"
FOREIGN = "When;Loco;State;V\n02.03.2026 10:00;7;SH;20\n"
MAPPING = "kind: recorder\ncolumns: {time: When, nid_engine: Loco, mode: State, speed_kmh: V}\n"
LINES = "kind: train_orders\nlines:\n  - match: '(?P<time>\\S+) (?P<event>issued) (?P<order_id>\\S+) at (?P<location>.+?)( sec (?P<security_code>\\w+))?'\n"  # noqa: E501
UTC = "strftime(time, '%d %H:%M:%S.%g')"


def give(railway, **mappings):
    write(railway.network / "mappings", {f"{name}.yaml": text for name, text in mappings.items()})


def test_the_worked_examples_give_the_rows_that_they_describe(railway):
    railway.network = EXAMPLES / "network"
    shutil.copytree(EXAMPLES / "logs", railway.logs)
    summary = railway.audit({})
    assert summary.rejects == 0
    assert railway.rows(f"SELECT {UTC}, mode, speed_kmh, nid_bg, d_lrbg_m FROM recorder ORDER BY position") == [
        ("02 09:00:00.000", "SB", 0, None, None),
        ("02 09:00:05.000", "SH", 9, 12, 40.5),
        ("02 09:00:10.000", "SH", 36, 12, 71.75),
    ]
    assert railway.rows(f"SELECT {UTC}, rbc, nid_message, mode FROM radio ORDER BY position") == [
        ("02 09:00:01.000", "RBC-1", 130, "SB"),
        ("02 09:00:02.500", "RBC-1", 28, None),
        ("02 09:00:06.000", "RBC-1", 136, "SH"),
    ]
    assert railway.rows(f"SELECT position, {UTC}, event, route, train, area, kind FROM signaller ORDER BY 1") == [
        (2, "02 22:40:00.000", "route_set", "R12", "4711", None, None),
        (3, "02 22:45:30.000", "route_released", "R12", None, None, None),
        (5, "02 22:59:50.000", "area_established", None, None, "T7", "temporary"),
        (6, "02 23:20:10.000", "area_ended", None, None, "T7", None),
    ]
    sql = f"SELECT {UTC}, event, order_type, location, extra, security_code FROM train_orders ORDER BY position"
    code = railway.rows(sql)[0][-1]
    assert railway.rows(sql) == [
        ("01 19:10:00.000", "issued", "shunt", "West", None, code),
        ("01 19:11:00.000", "confirmed", None, None, None, None),
        ("01 20:30:00.000", "security_code_entered", None, None, None, code),
    ]
    assert code.startswith("masked-")
    assert not re.search("004217|918273", stored_text(railway.store) + summary.text)


def test_a_table_that_is_not_recognised_shows_its_header_and_what_it_lacks(railway):
    give(railway, near=MAPPING.replace(": V", ": Speed"))
    message = r'has "When", "Loco", "State", "V"\. It lacks .*time, nid_engine, mode for a recorder table.*column speed'
    with pytest.raises(ShuntauditError, match=message):
        railway.ingest({"log": "Depot export\n" + FOREIGN})


def test_a_draft_is_refused_until_it_is_filled_in_and_then_reads_the_file(railway):
    log, draft = (
        write(railway.logs, {"log": FOREIGN.replace("State", "Mode")}) / "log",
        railway.network / "mappings/d.yaml",
    )
    assert "Give --kind" in run("mapping", "draft", log).stderr
    assert run("mapping", "draft", log, "--kind", "recorder", "--output", draft).returncode == 0
    with pytest.raises(ShuntauditError, match=r"(?s)d.yaml line \d+: time is empty.*nid_engine is empty"):
        railway.ingest({})
    draft.write_text(
        draft.read_text().replace("  time:", "  time: When").replace("  nid_engine:", "  nid_engine: Loco")
    )
    railway.ingest({})
    assert railway.rows("SELECT nid_engine, mode, extra ->> 'v' FROM recorder") == [(7, "SH", "20")]


@pytest.mark.parametrize(
    "content",
    [
        "2026-03-02 10:00,issued,SO1,KESTREL,918273\n" * 3,
        "Codes 918273 today,Time,Event name\n10:00,a,b\n",
        "Time,What,Pin\n10:00,issued,918273\n10:01,issued,KESTREL\n",
        "2026-03-02T10:00 issued SO1 sec 918273, KESTREL\n",
    ],
)
def test_neither_a_shown_header_nor_a_draft_has_a_code(railway, content):
    with pytest.raises(ShuntauditError) as caught:
        railway.ingest({"log": content})
    draft = draft_mapping(railway.logs / "log", KINDS["train_orders"], "cp1252")
    assert not re.search("918273|kestrel", f"{caught.value}{draft}", re.IGNORECASE)


def test_codes_stay_masked_in_unmapped_columns_unmatched_lines_and_loose_groups(railway):
    give(railway, lines=LINES, table="kind: train_orders\ncolumns: {time: When, event: What, order_id: Paper}")
    lines = ["issued A at West sec 918273", "spoke of HERON", "issued B at West, supp 004217", "issued C at Mid"]
    files = {"a": "".join(f"2026-03-02T10:00 {line}\n" for line in lines)}
    summary = railway.ingest(files | {"b": "When,What,Paper,Word\n2026-03-02 11:00,issued,D,KESTREL\n"})
    assert railway.rows("SELECT order_id FROM train_orders ORDER BY 1") == [("A",), ("C",), ("D",)]
    assert "line 2: fits no line of mapping lines.yaml" in summary.text
    assert "line 3: seems to have a code within its location" in summary.text
    assert not re.search("918273|004217|HERON|KESTREL", stored_text(railway.store) + summary.text)


@pytest.mark.parametrize(
    ("log", "before", "after", "named", "hour"),
    [
        (FOREIGN, MAPPING, MAPPING + "timezone: UTC", "mapping m.yaml, which has changed", 10),
        (OVERSPEED.replace("Z", ""), None, "kind: recorder\ntimezone: Asia/Tokyo", "no mapping, and m.yaml now", 1),
        (OVERSPEED.replace("Z", ""), "kind: recorder\ntimezone: UTC", "kind: rbc", "gone or no longer fits", 9),
        ("2026-03-02T10:00 issued A at West", LINES, LINES + "timezone: UTC", "another for such lines", 10),
    ],
    ids=["changed", "new", "gone", "lines"],
)
def test_a_change_of_mapping_names_the_stored_log_and_reads_it_anew(railway, log, before, after, named, hour):
    give(railway, m=before)
    railway.ingest({"log": log})
    give(railway, m=after)
    with pytest.raises(ShuntauditError, match=f"log: read with .*{named}"):
        shuntaudit.audit(network=railway.network, store=railway.store)
    railway.ingest({})
    assert railway.rows(
        "SELECT hour(time) FROM (SELECT time FROM recorder UNION ALL SELECT time FROM train_orders)"
    ) == [(hour,)]


def test_a_comment_or_a_mapping_for_other_files_leaves_the_store_alone(railway):
    give(railway, m=MAPPING)
    railway.ingest({"a": FOREIGN, "b": OVERSPEED})
    before = contents(railway.store)
    give(railway, m=f"# Ours\n{MAPPING}", lines=LINES, other="kind: recorder\nfiles: 'c*.csv'\ntimezone: UTC")
    railway.ingest({})
    assert contents(railway.store) == before


def test_a_file_that_was_refused_is_read_once_it_has_a_mapping(railway):
    assert railway.ingest({"a": FOREIGN, "b": OVERSPEED}).rejects == 1
    give(railway, m=MAPPING + "units: {speed_kmh: mph}")
    assert "Rejected" not in railway.ingest({}).text
    assert railway.rows("SELECT speed_kmh FROM recorder ORDER BY 1") == [(32.18688,), (40,)]


def test_two_mappings_that_fit_alike_are_not_chosen_between_and_files_decides(railway):
    give(railway, a=MAPPING, b=MAPPING + "timezone: UTC")
    with pytest.raises(ShuntauditError, match=r"fits the mappings a\.yaml and b\.yaml equally well"):
        railway.ingest({"east.csv": FOREIGN})
    give(railway, b=MAPPING + "timezone: UTC\nfiles: EAST*")
    railway.ingest({})
    assert railway.rows("SELECT hour(time), format FROM recorder, sources") == [(10, "text, through mapping b.yaml")]


def test_a_mapping_of_our_own_names_does_not_take_a_log_of_another_kind(railway):
    give(railway, m="kind: signaller\ncolumns: {time: Time}\ntimezone: UTC")
    railway.ingest({"a": "time,event,train\n2026-03-02 10:00,departed,1A\n"})
    assert railway.rows("SELECT hour(time) FROM train_orders") == [(9,)]


@pytest.mark.parametrize(
    ("setting", "name", "content", "expected"),
    [
        ("time_format: unix", "a", FOREIGN.replace("02.03.2026 10:00", "1772442000,25"), ("02 09:00:00.250", 20)),
        ("time_format: excel", "a", FOREIGN.replace("02.03.2026 10:00", "46083.4166666667"), ("02 09:00:00.000", 20)),
        ("start_date: name", "log_20260302.csv", FOREIGN.replace("02.03.2026 ", ""), ("02 09:00:00.000", 20)),
        ("decimal: comma\nunits: {speed_kmh: cm/s}", "a", FOREIGN.replace(";20", ";1.000"), ("02 09:00:00.000", 36)),
        (
            "encoding: cp850\nvalues: {mode: {Ræk: SH}}",
            "a",
            FOREIGN.replace("SH", "RÆK").encode("cp850"),
            ("02 09:00:00.000", 20),
        ),
        (
            "time_format: '%y%m%d %H%M'\nmissing: ['#N/A']",
            "a",
            workbook({"Log": [["When", "Loco", "State", "V"], [date(2026, 3, 2), 7, "SH", "#N/A"]]}),
            ("01 23:00:00.000", None),
        ),
    ],
    ids=["unix", "excel", "name", "decimal", "encoding", "sheet"],
)
def test_each_setting_reads_its_spelling(railway, setting, name, content, expected):
    give(railway, m=MAPPING + setting)
    railway.ingest({name: content})
    assert railway.rows(f"SELECT {UTC}, speed_kmh FROM recorder") == [expected]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("columns: {time: T}", 'needs a line such as "kind: rbc"'),
        ("kind: rbc\ncolums: {}", 'line 2: "colums" is not a setting here. The nearest is "columns"'),
        ("kind: rbc\ncolumns:\n  area: A", 'line 3: "area" is not a column'),
        ("kind: signaller\nvalues:\n  event: {A: route_sett}", 'line 3: .* The nearest is "route_set"'),
        ("kind: rbc\nset: {mode: Fast}", 'line 2: mode: "Fast" is not known'),
        ("kind: rbc\nunits: {speed_kmh: knots}", "is not known. Use one of km/h"),
        ("kind: rbc\ntime_format: '%d/%m %H:%M'", "a whole date or none"),
        ("kind: rbc\ntime_format: '%d/%m/%Y %I:%M'", "%I with %p"),
        ("kind: rbc\nencoding: rot13", "is not a code page"),
        ("kind: rbc\nlines:\n- match: '(?=a)'", "line 3: .* is not a regular expression"),
        ("kind: rbc\nlines:\n- match: 'a)(b'", "line 3: .* is not a regular expression"),
        ("kind: rbc\nlines:\n- match: '(?P<time>.)(?P<time>.)'", "two groups of one name"),
        ("kind: rbc\nlines:\n- match: '(?P<rbc>\\C).*'", "can cut a letter in two"),
        ("kind: signaller\nlines:\n- match: '(?P<time>.*)'", "no line gives event"),
        ("kind: train_orders\ncolumns: {security_code: Pin, train: Pin}", "may hold codes"),
        ("kind: rbc\nkind: rbc", "line 2: has a name that is given twice"),
    ],
)
def test_a_fault_in_a_mapping_is_named_with_its_line(railway, text, message):
    give(railway, m=text)
    with pytest.raises(ShuntauditError, match=message):
        load_mappings(railway.network)
