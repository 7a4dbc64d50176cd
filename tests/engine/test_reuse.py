import shutil

import pytest

import shuntaudit
from runs import differences, newest_run, without_reuse
from shuntaudit._timing import profiling
from support import SAMPLES, run


@pytest.fixture
def store(sample_store, tmp_path):
    return shutil.copytree(sample_store, tmp_path / "store")


def work_done(network, store):
    with profiling() as times:
        shuntaudit.audit(network=network, store=store)
    return {path[-1] for path in times}


@pytest.mark.parametrize(
    ("file", "old", "new", "done", "spared"),
    [
        ("network.yaml", "parameters:\n", "parameters:\n  speed_tolerance_kmh: 30\n", "SH05", "TO09"),
        ("network.yaml", "parameters:\n", "parameters:\n  border_vicinity_m: 3000\n", "_border_surroundings", "places"),
        ("areas.csv", "permanent", "temporary", "places", "order_events"),
    ],
)
def test_an_audit_redoes_only_what_a_change_bears_on(sample_store, store, tmp_path, file, old, new, done, spared):
    network = shutil.copytree(SAMPLES / "network", tmp_path / "network")
    (network / file).write_text((network / file).read_text().replace(old, new))
    fresh = without_reuse(shutil.copytree(store, tmp_path / "fresh"))
    assert {done, spared} <= work_done(network, fresh)
    assert work_done(network, store) & {done, spared} == {done}
    assert differences(store, fresh) == []
    assert "findings.parquet" in differences(store, sample_store)


def test_a_damaged_table_is_made_anew(sample_store, store):
    for name in ("orders", "_judged"):
        shutil.copyfile(newest_run(store) / "meetings.parquet", newest_run(store) / f"{name}.parquet")
    assert work_done(SAMPLES / "network", store) & {"orders", "meetings", "SH01"} == {"orders", "SH01"}
    assert differences(store, sample_store) == []


def test_the_profile_has_each_stage_step_and_rule(railway):
    railway.ingest({"a": "time,nid_engine,mode,speed_kmh\n2026-03-02T10:00:00Z,7,SH,40\n"})
    lines = [line.split(maxsplit=2) for line in run("audit", *railway.arguments, "--profile").stderr.splitlines()[1:]]
    seconds = {name: float(taken) for taken, _, name in lines}
    assert seconds["Audit"] > seconds["Replay"] > seconds["sh_records"] > 0
    assert seconds["Rules"] > seconds["SH05"] > 0
