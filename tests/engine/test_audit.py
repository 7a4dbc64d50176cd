import shutil
from datetime import datetime

import pytest

import shuntaudit
from shuntaudit.engine.catalogue import all_rules
from shuntaudit.simulate import simulate
from support import NETWORK, OVERSPEED, SAMPLES, csv_rows, write


def audited(folder, store, logs=None):
    summary = shuntaudit.audit(logs or folder / "logs", network=folder / "network", store=store)
    assert summary.rejects == 0
    return findings(store)


def findings(store):
    return shuntaudit.query(store, "FROM findings ORDER BY rule_id, subject, start_time").to_pylist()


def assert_as_staged(folder, found):
    staged = sorted(
        csv_rows((folder / "staged.csv").read_text()),
        key=lambda row: (row["rule_id"], row["subject"], row["start_time"]),
    )
    names = ("rule_id", "subject", "verdict")
    assert [[row[name] for name in names] for row in found] == [[row[name] for name in names] for row in staged]
    for row, fault in zip(found, staged, strict=True):
        assert abs((row["start_time"] - datetime.fromisoformat(fault["start_time"])).total_seconds()) <= 7


def test_the_samples_give_exactly_what_was_staged(sample_store):
    found = findings(sample_store)
    assert len({row["rule_id"] for row in found}) == len(all_rules())
    assert_as_staged(SAMPLES, found)


@pytest.mark.parametrize(("seed", "faults"), [(2, 0), (4, 1), (5, 3)])
def test_other_seeds_give_exactly_what_was_staged(tmp_path, seed, faults):
    simulate(tmp_path / "made", seed=seed, units=8, days=14, faults=faults)
    assert_as_staged(tmp_path / "made", audited(tmp_path / "made", tmp_path / "store"))


def test_tables_give_the_same_findings_and_ids_as_binary_logs(tmp_path, sample_store):
    simulate(tmp_path / "made", recorder_format="table", rbc_format="decoded")
    both = audited(tmp_path / "made", tmp_path / "store"), findings(sample_store)
    # The train's new length is in a record of the table, and in a later radio message of the binary logs.
    for row in (row for found in both for row in found if row["rule_id"] == "SH21"):
        del row["start_time"], row["end_time"], row["summary"]
    assert both[0] == both[1]


def test_ids_stay_when_the_rbc_log_is_left_out(tmp_path, sample_store):
    logs = [path for path in (SAMPLES / "logs").iterdir() if path.name != "rbc.csv"]
    ids = [[row["finding_id"] for row in found] for found in (audited(SAMPLES, tmp_path, logs), findings(sample_store))]
    assert ids[0] == ids[1]


def test_overlapping_exports_ingested_late_part_first_give_the_same_findings(tmp_path, sample_store):
    for path in (SAMPLES / "logs").glob("*.csv"):
        header, *rows = path.read_text().splitlines(keepends=True)
        write(tmp_path / "late", {path.name: "".join([header, *rows[len(rows) // 3 :]])})
        write(tmp_path / "early", {path.name: "".join([header, *rows[: len(rows) // 2]])})
    shutil.copytree(SAMPLES / "logs/recorders", tmp_path / "early/recorders")
    audited(SAMPLES, tmp_path / "store", tmp_path / "late")
    assert audited(SAMPLES, tmp_path / "store", tmp_path / "early") == findings(sample_store)


def test_every_finding_has_evidence_that_points_at_a_real_line_or_record(sample_store):
    sql = "FROM findings LEFT JOIN evidence USING (finding_id) LEFT JOIN sources USING (source_id)"
    for row in shuntaudit.query(sample_store, sql).to_pylist():
        content = (SAMPLES / row["path"]).read_bytes()
        if row["kind"] == "recorder_binary":
            assert content[row["position"]] in (1, 2, 6, 9, 10, 11)
        else:
            assert f":{row['time']:%M:%S}" in content.decode().splitlines()[row["position"] - 1]


def test_a_period_limits_the_results_by_local_days(railway):
    log = OVERSPEED + "2026-03-02T22:59:59Z,8,SH,40\n2026-03-02T23:00:00Z,9,SH,40\n"
    assert "limited to the time from" in railway.audit({"a": log}, start="2026-03-02 11:00:01", end="2026-03-02").text
    assert railway.rows("SELECT subject FROM findings") == [("8",)]


def test_a_rule_runs_only_under_a_listed_book_and_cites_only_those(railway):
    write(railway.network, {"network.yaml": NETWORK["network.yaml"].replace("eug, orf, cnsy502", "orf")})
    summary = railway.audit({"a": OVERSPEED})
    assert railway.rows("SELECT clause FROM findings") == [("ORF 3568",)]
    assert "SH03-04, SH06-22, AR16, TO01-20 did not run" in summary.text


def test_a_breach_after_the_last_row_of_the_signaller_log_comes_with_a_warning(railway):
    outside = "time,nid_engine,mode,nid_c,nid_bg,d_lrbg_m,q_dlrbg,l_doubtover_m,l_doubtunder_m\n"
    outside += "2026-03-02T10:00:00Z,7,SH,1,2,600,nominal,5,5\n"
    signaller = "time,event,route\n2026-03-02T09:00:00Z,route_released,R\n"
    assert "may have been cut short: SH01." in railway.audit({"a": outside, "b": signaller}, rules="SH01").text
    assert (
        "cut short"
        not in railway.audit({"b": f"{signaller}2026-03-02T11:00:00Z,route_released,R\n"}, rules="SH01").text
    )
    assert railway.rows("SELECT verdict FROM findings") == [("breach",)]


def test_a_missing_table_makes_its_rules_not_assessed_as_a_whole(railway):
    (railway.network / "balises.csv").unlink()
    railway.audit({"a": OVERSPEED})
    assert railway.rows("SELECT subject, reason FROM unassessed WHERE rule_id = 'SH01'") == [
        (None, "the network has no balises.csv, or it is empty")
    ]


def test_a_long_silence_that_counts_as_covered_is_warned_of(railway):
    log = "time,event,route\n" + "".join(f"2026-03-{day:02}T09:00:00Z,route_released,R\n" for day in (1, 5, 10))
    assert (
        "wrong date: signaller log from 2026-03-05 to 2026-03-10.\n"
        in railway.audit({"a": log}, rules="AR").text + "\n"
    )
