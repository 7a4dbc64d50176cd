import hashlib
import io
import json
import re
import shutil
import zipfile

import pyarrow.parquet as pq
import pytest

import shuntaudit
from shuntaudit import ShuntauditError
from shuntaudit.network.folder import load_network
from shuntaudit.report.bundles import bundle_papers, sealed_zip
from shuntaudit.report.bundles.bundle import bundle
from shuntaudit.report.bundles.needed import Width
from shuntaudit.report.bundles.reaudit import reaudit
from shuntaudit.store.snapshot import Snapshot
from support import ENVIRONMENT, run, write

FINDINGS = "SELECT * EXCLUDE (incident_id) FROM findings ORDER BY finding_id"
RULE = """/*
title: A local rule
severity: low
basis: rule
clauses: {Depot: [1]}
finds: Something.
*/
SELECT 'breach' AS verdict, nid_engine AS subject, time AS start_time, %s AS summary,
       [{source_id: source_id, position: position, note: 'Too fast'}] AS evidence
FROM recorder AS r WHERE speed_kmh > 30
"""
RECORDER = """time,nid_engine,mode,speed_kmh,driver_id,depot,private
2026-03-02T04:00:00Z,7,SB,0,D1,North,SECRET
2026-03-02T10:00:00Z,7,SH,40,D1,North,SECRET
2026-03-02T10:00:00Z,8,SH,0,D2,South,SECRET
"""


@pytest.fixture(scope="module")
def packed(depot, tmp_path_factory):
    path = tmp_path_factory.mktemp("packed") / "case.zip"
    done = run("bundle", *depot.ids.values(), "--store", depot.store, "--output", path)
    assert done.returncode == 0, done.stderr
    return path, done.stdout


@pytest.fixture
def no_charts(monkeypatch):
    """Drawing them takes longer than the audits."""
    monkeypatch.setattr("shuntaudit.report.papers.html.html_report", lambda *_: "")


def table(path, name):
    return pq.read_table(io.BytesIO(zipfile.ZipFile(path).read(f"records/{name}.parquet"))).to_pylist()


def everything_in(path):
    """Return all text and bytes, those inside Parquet too."""
    archive, parts = zipfile.ZipFile(path), []
    for name in archive.namelist():
        if name.endswith(".parquet"):
            cells = (cell for row in pq.read_table(io.BytesIO(archive.read(name))).to_pylist() for cell in row.values())
            parts += [
                cell if isinstance(cell, bytes) else cell.encode() for cell in cells if isinstance(cell, bytes | str)
            ]
        else:
            parts.append(
                re.sub(rb"<svg.*?</svg>|[0-9a-f]{64}|[-/][0-9a-f]{6,16}\b", b"", archive.read(name), flags=re.S)
            )
    return b"\n".join(parts)


def repacked(path, folder, change):
    """Change a bundle as a forger would, with new hashes."""
    checked = sealed_zip.unpack(path, folder)
    (folder / sealed_zip.MANIFEST).unlink()
    change(folder)
    sealed_zip.write(folder, checked.manifest, forged := folder.with_suffix(".zip"))
    return forged


def test_all_the_samples_findings_survive_a_bundle(samples, tmp_path, no_charts):
    ids = [row["finding_id"] for row in samples.rows("FROM findings")]
    made = bundle(samples, ids, tmp_path / "all.zip")
    assert set(made.widths.values()) == {Width.CLOSE}
    assert made.rows["recorder"] < samples.rows("SELECT count(*) AS n FROM recorder")[0]["n"] / 2
    assert reaudit(tmp_path / "all.zip", tmp_path / "again").differences == {}
    assert Snapshot(tmp_path / "again").rows(FINDINGS) == samples.rows(FINDINGS)


def test_one_command_gives_the_same_findings_elsewhere_with_no_key(depot, packed, tmp_path):
    assert set(depot.ids) >= {"SH05", "AR07", "TO03", "LR01"}
    shutil.copy(packed[0], tmp_path)
    done = run("reaudit", "case.zip", "--store", "again", cwd=tmp_path, env=ENVIRONMENT | {"HOME": str(tmp_path)})
    assert done.returncode == 0, done.stderr
    assert all(f"{finding_id}  same" in done.stdout for finding_id in depot.ids.values())
    wanted = [row for row in depot.snapshot.rows(FINDINGS) if row["finding_id"] in depot.ids.values()]
    assert Snapshot(tmp_path / "again").rows(FINDINGS) == wanted
    assert not (tmp_path / "again" / "key").exists()
    asked = run("explain", "--store", tmp_path / "again", "--unit", "7", "--at", "2026-03-02 11:01:30", "--within", "1")
    assert "made from a bundle" in asked.stdout
    assert "Correct working" not in asked.stdout
    assert "not empty" in run("reaudit", packed[0], "--store", depot.store).stderr


def test_it_has_the_report_the_network_the_rules_the_parameters_and_the_reviews(depot, packed):
    archive = zipfile.ZipFile(packed[0])
    assert {"network/tracks.csv", "network/tuning.yaml", "rules/LR01-long-in-sh.sql"} <= set(archive.namelist())
    assert b"Too fast in SH" in archive.read("rules/SH05-shunting-overspeed.sql")
    assert json.loads(archive.read("parameters.json"))[depot.ids["SH05"]]["shunting_speed_kmh"] == 15
    for name in ("report.html", "explanations.txt"):
        assert all(text.encode() in archive.read(name) for text in (*depot.ids.values(), "Reviewer One"))
    manifest = json.loads(archive.read("manifest.json"))
    logs = {row["path"]: row["sha256"] for row in manifest["original_logs"]}
    assert logs["orders.csv"] == hashlib.sha256((depot.logs / "orders.csv").read_bytes()).hexdigest()
    assert hashlib.sha256(archive.read("manifest.json")).hexdigest() in packed[1]


def test_it_has_no_code_key_driver_or_bystander(depot, packed):
    content, key = everything_in(packed[0]), (depot.store / "key").read_bytes()
    stored = {cell for row in depot.rows("SELECT supplementary_code, security_code FROM train_orders") for cell in row}
    drivers = {driver for (driver,) in depot.rows("SELECT driver_id FROM recorder")}
    secrets = [
        "73194",
        "58213",
        "99417",
        "66502",
        "31877",
        "40404",
        "SECRET",
        "Bystander",
        "Other Driver",
        "OTHERTRAIN",
    ]
    secrets += ["424242", "Another depot", str(depot.logs), key.hex(), *filter(None, stored), *drivers]
    assert [secret for secret in secrets if secret.encode() in content] == []
    assert key not in content
    assert all(text in content for text in (b"Cited Jones", b"quoted code [masked]", b"masked-"))
    assert {row["nid_engine"] for row in table(packed[0], "recorder")} == {7}
    assert any(b"PACKETSECRET" in payload for (payload,) in depot.rows("SELECT payload FROM telegrams"))
    assert [row["packets"] for row in table(packed[0], "telegrams")] == [[44, 255]]
    assert {row["part"] for row in table(packed[0], "rejects")} == {"row", "payload"}


def test_of_far_messages_that_set_the_clock_only_the_times_go(packed):
    logged = [row for row in table(packed[0], "radio") if row["log"] == "rbc"]
    assert len(logged) == 4
    assert [row["payload"] is None for row in logged] == [True, True, True, False]


def test_it_widens_until_the_finding_is_the_same_and_keeps_only_columns_that_a_rule_names(railway, tmp_path, no_charts):
    count = "concat(extra ->> 'depot', (SELECT count(*) FROM recorder WHERE nid_engine = r.nid_engine))"
    write(railway.network, {"rules/LR01-a.sql": RULE % count})
    railway.audit({"a.csv": RECORDER}, rules="LR01")
    (railway.store / "key").unlink()
    ((finding_id,),) = railway.rows("SELECT finding_id FROM findings")
    made = bundle(Snapshot(railway.store), [finding_id], tmp_path / "a.zip")
    assert (made.widths, made.units) == ({finding_id: Width.DAY}, [7])
    assert {row["extra"] for row in table(tmp_path / "a.zip", "recorder")} == {'{"depot": "North"}'}


def test_a_doubt_that_rests_on_a_rejected_row_survives(railway, tmp_path, no_charts):
    rows = [
        "10:00:00Z,area_established,TSA,,,",
        "10:20:00Z,entry_permitted,TSA,,,never",
        "10:30:00Z,route_set,,R,A:1-1600,",
    ]
    log = "time,event,area,route,extent,until\n" + "".join(f"2026-03-02T{row}\n" for row in rows)
    railway.audit({"signaller.csv": log}, rules="AR07")
    ((finding_id, verdict),) = railway.rows("SELECT finding_id, verdict FROM findings")
    made = bundle(Snapshot(railway.store), [finding_id], tmp_path / "a.zip")
    assert (verdict, made.widths, made.rows["rejects"]) == ("possible", {finding_id: Width.CLOSE}, 1)


def test_it_refuses_what_it_cannot_find_again_and_a_damaged_store(railway, tmp_path):
    write(railway.network, {"rules/LR01-a.sql": RULE % "driver_id"})
    railway.audit({"a.csv": RECORDER}, rules="LR01")
    ids = [finding_id for (finding_id,) in railway.rows("SELECT finding_id FROM findings")]
    with pytest.raises(ShuntauditError, match=r"(?s)would not give the same.*its summary is.*local rule"):
        bundle(Snapshot(railway.store), ids, tmp_path / "a.zip")
    with pytest.raises(ShuntauditError, match=r"ends in \.zip"):
        bundle(Snapshot(railway.store), ids, railway.store / "key")
    next(railway.store.glob("runs/*/network/tracks.csv")).write_text("track,start_m,end_m\n")
    with pytest.raises(ShuntauditError, match="store is damaged"):
        bundle(Snapshot(railway.store), ids, tmp_path / "a.zip")
    assert not list(tmp_path.glob("*a.zip*"))


def test_a_forgery_passes_the_hashes_but_not_the_hash_kept_elsewhere_nor_a_new_audit(packed, tmp_path):
    def accuse(folder):
        path = folder / "findings.json"
        path.write_bytes(path.read_bytes().replace(b'"observed": 21.0', b'"observed": 51.0'))

    (tmp_path / "forged").mkdir()
    forged, kept = repacked(packed[0], tmp_path / "forged", accuse), packed[1].split()[-1]
    assert run("verify", forged).returncode == 0
    assert run("verify", forged, "--expect", kept).returncode == 1
    assert run("verify", packed[0], "--expect", kept).returncode == 0
    done = run("reaudit", forged)
    assert done.returncode == 1
    assert "DIFFERS: its observed is 21.0" in done.stdout


def test_a_bundle_that_lacks_its_records_is_refused_in_words(packed, tmp_path):
    (tmp_path / "hollow").mkdir()
    hollow = repacked(packed[0], tmp_path / "hollow", lambda folder: shutil.rmtree(folder / "records"))
    with pytest.raises(ShuntauditError, match="does not hold what a bundle should"):
        reaudit(hollow, tmp_path / "again")
    assert not (tmp_path / "again").exists()


def test_the_network_is_the_same_when_written_anew(depot, tmp_path):
    bundle_papers.copy_network(depot.network, tmp_path / "network", [])
    assert load_network(tmp_path / "network").tables == load_network(depot.network).tables
    assert shuntaudit.query(depot.store, "FROM waivers").num_rows == 2
    assert not (tmp_path / "network" / "waivers.yaml").exists()
