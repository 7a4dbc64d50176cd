"""What a run records, what it says has changed, and pruning."""

import gc
import json
import shutil
import subprocess
import sys
from hashlib import sha256

import pytest

import shuntaudit
from shuntaudit import ShuntauditError
from shuntaudit.report.runs import listing
from shuntaudit.store.catalog import read_catalog
from shuntaudit.store.snapshot import Snapshot
from shuntaudit.store.transaction import transaction
from shuntaudit.store.verification import problems
from support import NETWORK, OVERSPEED, ROOT, Railway, contents, record, run, write

CODES = "time,event,order_id,security_code\n2026-03-02 10:00,security_code_dictated,T1,918273\n"
OWN = {
    "tuning.yaml": "- {rules: SH05, severity: high}\n",
    "mappings/panel.yaml": "kind: signaller\ncolumns: {time: Tid, event: Haendelse}\n",
}
SESSION = "import duckdb, sys; c = duckdb.connect(sys.argv[1], read_only=True); print(flush=True); sys.stdin.read()"


@pytest.fixture(scope="module")
def audited(tmp_path_factory):
    railway = Railway(tmp_path_factory.mktemp("audited"))
    write(railway.network, OWN | {"train-orders.csv": CODES, "old/notes.yaml": CODES})
    railway.audit({"a": OVERSPEED}, rules="SH05")
    railway.audit({"b": record(NID_ENGINE=8, V_TRAIN=50)}, rules="SH05")
    return railway


@pytest.fixture
def copied(audited, railway):
    shutil.copytree(audited.store, railway.store)
    shutil.copytree(audited.logs, railway.logs)
    write(railway.network, OWN)
    return railway


def changes(railway, files=None, **options):
    railway.audit(files or {}, **{"rules": "SH05"} | options)
    return railway.rows("SELECT change, subject, what, why FROM changes")


def test_a_run_records_its_inputs_by_hash_and_keeps_only_the_network_that_it_read(audited):
    rows = json.loads(run("runs", "show", "--store", audited.store, "--format", "json").stdout)
    hashes = {(row["input"], row["name"]): row["sha256"] for row in rows}
    (rule,) = ROOT.glob("rules/*/SH05-*.sql")
    files = {("rule", "SH05"): rule, ("source", str(audited.logs / "b")): audited.logs / "b"}
    files |= {("network", name): audited.network / name for name in NETWORK | OWN}
    assert {key: hashes[key] for key in files} == {key: sha256(p.read_bytes()).hexdigest() for key, p in files.items()}
    assert ("parameter", "shunting_speed_kmh: 25.0") in hashes
    for copy in audited.store.glob("runs/*/network"):
        assert {
            path.relative_to(copy).as_posix(): data.decode() for path, data in contents(copy).items()
        } == NETWORK | OWN


def test_a_late_log_turns_a_possible_breach_into_a_breach_and_is_named(railway):
    def in_tsa(*seconds):
        return b"".join(record(second, NID_LRBG=2**14 + 2, D_LRBG=900) for second in seconds)

    signaller = "time,event,area\n2026-03-02T09:00:00Z,area_established,TSA\n2026-03-02T10:01:00Z,area_ended,TSA\n"
    railway.audit({"early.jru": in_tsa(0), "signaller": signaller}, rules="SH02")
    ((finding_id,),) = railway.rows("SELECT finding_id FROM findings WHERE verdict = 'possible'")
    text = railway.audit({"late.jru": in_tsa(*range(5, 100, 5)), "other.jru": record(NID_ENGINE=8)}, rules="SH02").text
    ((what, why),) = railway.rows(f"SELECT what, why FROM changes WHERE finding_id = '{finding_id}'")
    assert (what.startswith("verdict possible to breach"), why) == (True, "new records in late.jru")
    assert f"changed {finding_id}" in text


def test_each_change_is_put_down_to_what_changed(copied):
    assert copied.rows("SELECT change, subject, why FROM changes") == [("new", "8", "new records in b")]
    assert changes(copied) == []
    # A log of another month comes on the same night, and is not blamed.
    write(copied.network, {"network.yaml": NETWORK["network.yaml"] + "parameters: {shunting_speed_kmh: 28}\n"})
    why = "shunting_speed_kmh changed from 25 to 28"
    assert sorted(changes(copied, {"c": record(86400 * 40)})) == [
        ("changed", "7", "limit 25 to 28", why),
        ("changed", "8", "limit 25 to 28", why),
    ]
    write(copied.network, {"tuning.yaml": "[]", "waivers.yaml": "- {reason: Trial, subjects: 8, until: 2027-01-01}"})
    assert sorted(changes(copied)) == [
        ("changed", "7", "severity high to medium", "tuning.yaml changed"),
        ("changed", "8", "severity high to medium, now waived", "tuning.yaml changed; waivers.yaml changed"),
    ]


def test_what_a_run_left_out_is_not_said_to_be_mended(copied):
    assert {row[::3] for row in changes(copied, rules="TO01")} == {("gone", "this run left the rule out")}
    assert changes(copied, start="2026-04-01") == []
    assert {row[::3] for row in changes(copied)} == {("new", "the earlier run was limited to another period")}


def test_a_damaged_run_does_not_stop_the_next(copied):
    (copied.store / "runs" / read_catalog(copied.store).runs[-1] / "findings.parquet").write_bytes(b"")
    assert "is damaged, so this one was not compared" in copied.audit({}, rules="SH05").text
    notes = listing(read_catalog(copied.store))["note"].to_pylist()
    assert [note.split(":")[0] for note in notes] == ["limited to some rules", "damaged", "limited to some rules"]
    prune(copied.store)
    assert problems(copied.store) == []


def test_the_runs_are_listed_compared_and_pruned_and_the_changes_outlast_that(copied):
    def runs(*arguments):
        return run("runs", *arguments, "--store", copied.store)

    first, second = read_catalog(copied.store).runs
    copied.audit({}, rules="SH05")
    listed = json.loads(runs("--format", "json").stdout)
    assert [(row["findings"], row["new"], row["compared_with"]) for row in listed] == [
        (1, 1, None),
        (2, 1, first),
        (2, 0, second),
    ]
    assert "1 new, 0 changed, 0 gone" in runs("changes", "--since", first[-6:]).stdout
    assert "Pruned 1 run, and kept 2" in runs("prune", "--keep", "2").stdout
    assert "Why: new records in b." in runs("changes", second).stdout
    assert runs("changes", first).returncode == 2
    assert (len(list((copied.store / "runs").iterdir())), problems(copied.store)) == (2, [])


def prune(store):
    with transaction(store) as change:
        change.prune(1)
    return len(list((store / "runs").iterdir()))


def test_pruning_leaves_a_run_to_its_reader_until_it_is_closed(copied):
    reader = Snapshot(copied.store, run=read_catalog(copied.store).runs[0])
    assert (prune(copied.store), len(read_catalog(copied.store).runs)) == (2, 1)
    assert (len(reader.rows("FROM findings")), problems(copied.store)) == (1, [])
    del reader
    gc.collect()
    assert prune(copied.store) == 1


def test_pruning_leaves_a_run_to_a_session_of_plain_duckdb(copied):
    database = copied.store / "runs" / read_catalog(copied.store).runs[0] / "audit.duckdb"
    with subprocess.Popen([sys.executable, "-c", SESSION, database], stdin=-1, stdout=-1) as session:
        assert session.stdout.readline()
        assert prune(copied.store) == 2
    assert prune(copied.store) == 1


def test_a_changed_byte_a_lost_file_and_an_added_one_are_each_named(copied):
    def only_problem():
        (problem,) = problems(copied.store)
        return problem

    patterns = (
        "store.json",
        "key",
        "logs/*/recorder-0*",
        "logs/*/lineage.json",
        "runs/*/SHA256SUMS",
        "runs/*/run.json",
    )
    for path in (next(copied.store.glob(pattern)) for pattern in (*patterns, "runs/*/network/mappings/*")):
        data = path.read_bytes()
        for at in range(len(data)) if path.name == "store.json" else [len(data) // 2]:
            path.write_bytes(
                data[:at] + (b"\t" if data[at : at + 1].isspace() else bytes([data[at] ^ 1])) + data[at + 1 :]
            )
            assert path.name in only_problem() or "store format 3" in only_problem()
        path.write_bytes(data)
    moved = path.rename(copied.store / "aside")
    assert f"{path} is missing" in only_problem()
    moved.rename(path)
    write(next(copied.store.glob("logs/*")), {"recorder-0009.parquet": ""})
    assert "was added" in only_problem()


@pytest.mark.parametrize(("name", "message"), [("store.json", "is damaged"), ("key", "another store's")])
def test_a_writer_believes_neither_a_changed_catalog_nor_another_key(copied, name, message):
    data = (copied.store / name).read_bytes()
    before = contents(write(copied.store, {name: data.replace(b"Z-", b"Z-0", 1) if name != "key" else data[::-1]}))
    with pytest.raises(ShuntauditError, match=message):
        shuntaudit.ingest_logs(write(copied.logs, {"c": CODES}), network=copied.network, store=copied.store)
    assert contents(copied.store) == before
