import pytest

import shuntaudit
from shuntaudit import ShuntauditError
from support import NETWORK, OVERSPEED, contents, record, write

LOCAL = OVERSPEED.replace("Z", "")


def test_the_same_file_counts_once_under_any_name_and_in_any_call(railway):
    assert "1 copy of another file" in railway.ingest({"a": OVERSPEED, "b": OVERSPEED}).text
    before = contents(railway.store / "logs")
    assert "0 new, 1 already in the store" in railway.ingest({"c": OVERSPEED}).text
    assert contents(railway.store / "logs") == before


def test_overlapping_downloads_count_once_but_identical_rows_in_one_file_all_count(railway):
    railway.ingest({"early": record(0) + record(5) + record(5) + record(10)})
    railway.ingest({"late": record(5) * 3 + record(10) + record(15)})
    assert railway.rows("SELECT second(time) FROM recorder ORDER BY time") == [(0,), (5,), (5,), (5,), (10,), (15,)]
    assert railway.rows("SELECT source_id, position, kept_position FROM repeats ORDER BY ALL") == [
        (2, 0, 39),
        (2, 39, 78),
        (2, 117, 117),
    ]


def test_a_foreign_file_is_named_once_and_does_not_stop_the_batch(railway):
    for more in ({}, {}, {"b": record()}):
        summary = railway.ingest({"a": OVERSPEED, "notes.txt": "Remember the milk", ".hidden": "x", **more})
        assert summary.rejects == 1
        assert "notes.txt: is not a log" in summary.text
        assert railway.rows("SELECT part, kind FROM rejects JOIN sources USING (source_id)") == [("file", "unreadable")]


def test_a_store_and_a_network_among_the_logs_are_not_taken_for_logs(railway, tmp_path):
    write(railway.logs, {"a": OVERSPEED})
    for _ in range(2):
        assert shuntaudit.audit(tmp_path, network=railway.network, store=railway.store).rejects == 0


def test_a_corrected_time_zone_makes_the_logs_that_depend_on_it_be_read_again(railway):
    railway.ingest({"local": LOCAL, "utc": record(NID_ENGINE=8)})
    write(railway.network, {"network.yaml": NETWORK["network.yaml"].replace("Europe/Copenhagen", "Asia/Tokyo")})
    with pytest.raises(ShuntauditError, match="local: read with timezone Europe/Copenhagen"):
        shuntaudit.audit(network=railway.network, store=railway.store)
    railway.audit({})
    assert railway.rows("SELECT nid_engine, hour(time) FROM recorder ORDER BY ALL") == [(7, 1), (8, 10)]
    assert railway.rows("SELECT count(*) FROM sources") == [(2,)]


def test_a_mended_file_replaces_its_earlier_self_with_its_rejects(railway):
    assert railway.ingest({"a": OVERSPEED + "2026-03-02T10:00:05Z,7,SH,fast\n"}).rejects == 1
    assert "Rejected" not in railway.ingest({"a": OVERSPEED + "2026-03-02T10:00:05Z,7,SH,41\n"}).text
    assert railway.rows("SELECT source_id, speed_kmh FROM recorder ORDER BY time") == [(2, 40), (2, 41)]
    assert railway.rows("SELECT (SELECT count(*) FROM repeats), count(*) FROM sources") == [(0, 1)]


@pytest.mark.parametrize(("old", "new", "is_warned"), [(",40", ",4", True), ("03-02", "03-03", False)])
def test_other_content_under_an_old_name_loses_nothing_and_a_changed_row_is_warned_of(railway, old, new, is_warned):
    railway.ingest({"a": OVERSPEED})
    assert ("both versions now count" in railway.ingest({"a": OVERSPEED.replace(old, new)}).text) == is_warned
    assert railway.rows("SELECT count(*) FROM recorder") == [(2,)]
