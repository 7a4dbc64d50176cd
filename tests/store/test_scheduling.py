"""What a scheduler sees, and the recipes in the manual."""

import json
import re
import shlex
import shutil
import subprocess
import sys
from datetime import UTC, datetime, timedelta
from pathlib import Path

import pytest
from prometheus_client.parser import text_string_to_metric_families

from shuntaudit.engine.arrivals import arrivals, silent_since
from shuntaudit.store import transaction
from shuntaudit.store.catalog import read_catalog
from shuntaudit.store.database import attach_logs, connect
from support import OVERSPEED, ROOT, START, contents, record, run, write

PROGRAM = Path(sys.executable).with_name("shuntaudit")
MANUAL = (ROOT / "docs" / "scheduling.md").read_text()
DAY = 86400


def recipes(language, folder, page=MANUAL):
    """Return the manual's blocks, with its paths turned into those of a test's railway."""
    page = page.replace("/opt/shuntaudit/bin/shuntaudit", str(PROGRAM)).replace("/srv/audit", str(folder))
    return re.findall(rf"```{language}\n(.*?)```", page, re.DOTALL)


def bare(command, **options):
    """Run a command with as little of an environment as a scheduler gives."""
    return subprocess.run(command, env={"PATH": "/usr/bin:/bin"}, capture_output=True, text=True, **options)


def gauges(path):
    families = list(text_string_to_metric_families(path.read_text()))
    assert all(family.type == "gauge" and family.documentation for family in families)
    return {(each.name, *each.labels.values()): each.value for family in families for each in family.samples}


def signaller(*days):
    return "time,event,route\n" + "".join(f"{START + timedelta(day):%FT%TZ},route_released,R\n" for day in days)


def test_the_cron_line_prints_only_when_there_is_something_to_read(railway, tmp_path):
    (line,) = recipes("cron", tmp_path)
    minute, hour, *days, command = line.strip().split(maxsplit=5)
    assert (int(minute) < 60, int(hour) < 24, days) == (True, True, ["*"] * 3)
    assert not set(command) & set("%\n"), "cron ends a command at either"
    write(railway.logs, {"a": OVERSPEED})
    first, second = bare(["/bin/sh", "-c", command]), bare(["/bin/sh", "-c", command])
    assert (first.returncode, "Found 1 breach" in first.stdout, first.stderr) == (0, True, "")
    assert (second.returncode, second.stdout, second.stderr) == (0, "", "")


def test_the_systemd_units_are_valid(tmp_path):
    if not shutil.which("systemd-analyze"):
        pytest.skip("there is no systemd-analyze here")
    units = dict(zip(("shuntaudit.service", "shuntaudit.timer"), recipes("ini", tmp_path), strict=True))
    command = ["systemd-analyze", "verify", *(str(tmp_path / name) for name in units)]
    done = bare(command, cwd=write(tmp_path, units))
    assert (done.returncode, "shuntaudit" in done.stderr) == (0, False), done.stderr
    write(tmp_path, {name: text.replace("Persistent", "Persistant") for name, text in units.items()})
    assert "Persistant" in bare(command).stderr


def test_the_service_writes_metrics_after_a_breach_and_after_a_failure(railway, tmp_path):
    service = recipes("ini", tmp_path)[0].replace("\\\n", " ")
    command, path = shlex.split(re.search("ExecStart=(.*)", service)[1]), tmp_path / "metrics" / "shuntaudit.prom"
    rbc = 'time,rbc,nid_engine,nid_message\n2026-03-02T10:00:00Z,"R""1\\",7,136\n'
    write(railway.logs, {"a": OVERSPEED, "b": rbc, "c": "junk"})
    write(railway.network, {"tuning.yaml": "- {rules: SH05, severity: high}"})
    assert (bare(command).returncode, railway.store.exists()) == (2, False)
    path.parent.mkdir()
    assert bare(command).returncode == 1
    values = gauges(path)
    expected = {
        ("shuntaudit_exit_code",): 1,
        ("shuntaudit_findings", "breach", "high"): 1,
        ("shuntaudit_findings", "possible", "low"): 0,
        ("shuntaudit_unreviewed_breaches", "high"): 1,
        ("shuntaudit_rejects",): 1,
        ("shuntaudit_log_last_record_timestamp_seconds", "rbc", 'R"1\\'): START.timestamp(),
    }
    assert {key: values[key] for key in expected} == expected
    assert {key[0] for key in values} == set(re.findall(r"`(shuntaudit_\w+)`", MANUAL))
    write(railway.network, {"network.yaml": "timezone: Nowhere"})
    assert bare(command).returncode == 2
    assert (gauges(path)["shuntaudit_exit_code",], len(gauges(path)), list(path.parent.iterdir())) == (2, 3, [path])


def test_the_json_summary_tells_the_outcome_and_a_log_that_has_stopped(railway):
    def audit(files, *flags):
        write(railway.logs, files)
        done = run("audit", *railway.arguments, "--format", "json", "--rules", "SH05", *flags)
        facts = json.loads(done.stdout)
        assert facts["exit_code"] == done.returncode
        return facts

    assert "Nothing was read" in audit({"junk": "junk"})["error"]
    first = audit({"s": signaller(0, 1, 2), "a": OVERSPEED})
    assert (first["exit_code"], first["rejected"]) == (3, [{"path": str(railway.logs / "junk"), "rejects": 1}])
    assert (first["findings"]["breach"]["medium"], len(first["changes"]["new"]), first["warnings"]) == (1, 1, [])
    assert [key for key in first if f"`{key}`" not in MANUAL] == []
    (railway.logs / "junk").unlink()
    second = audit({"b": record(5 * DAY)}, "--quiet")
    assert (second["exit_code"], second["compared_with"], second["sources"]["new"]) == (0, first["run"], 1)
    assert [log["log"] for log in second["logs"] if log["has_stopped"]] == ["signaller"]
    assert second["warnings"][0].startswith("The signaller log has stopped: its last record is of 2026-03-04 11:00")


def stopped_after(railway, files):
    railway.ingest(files)
    with connect() as connection:
        attach_logs(connection, catalog := read_catalog(railway.store))
        logs = arrivals(connection, catalog, START + timedelta(400))
    return [log["name"] or log["log"] for log in logs if log["has_stopped"]]


@pytest.mark.parametrize("grows", [False, True])
def test_a_recorder_that_is_downloaded_weekly_has_stopped_only_when_a_download_is_missed(railway, grows):
    def days(first, stop):
        return b"".join(record(day * DAY) for day in range(first, stop))

    assert stopped_after(railway, {"week": days(0, 7), "s": signaller(*range(13))}) == []
    second = {"week": days(0, 14)} if grows else {"week 2": days(7, 14)}
    assert stopped_after(railway, second | {"s": signaller(*range(22))}) == []
    assert stopped_after(railway, {"s": signaller(*range(26))}) == ["7"]
    assert stopped_after(railway, {"s": signaller(*range(110))}) == []


def test_neither_a_weekend_nor_a_visitor_nor_a_clock_in_the_future_is_a_log_that_has_stopped(railway):
    logs = {"s": signaller(0, 1, 2, 3, 4, 7, 8, 9, 10, 11), "visitor": record(NID_ENGINE=8)}
    assert stopped_after(railway, logs | {"a": record(14 * DAY), "wrong": record(3000 * DAY, NID_ENGINE=9)}) == []
    assert stopped_after(railway, {"b": record(16 * DAY)}) == ["signaller"]


def test_an_audit_says_when_nothing_has_come_for_longer_than_usual(railway, monkeypatch):
    now = datetime.now(UTC).replace(microsecond=0)
    times = [now - timedelta(days) for days in (5, 4, 3)]
    for n, time in enumerate(times):
        assert not n or silent_since(read_catalog(railway.store), now) is None
        with monkeypatch.context() as patch:
            patch.setattr(transaction, "_new_name", f"{time:%Y%m%dT%H%M%SZ}-000000".__str__)
            railway.ingest({str(n): record(n * DAY)})
    assert silent_since(read_catalog(railway.store), times[-1] + timedelta(hours=30)) is None
    summary = railway.audit({"junk": "junk"}, rules="SH05")
    assert (summary.facts["all_logs_stopped"], "All logs have stopped" in summary.text) == (True, True)


def test_the_backup_recipe_waits_for_a_writer_and_its_copy_takes_new_logs(railway, tmp_path):
    railway.ingest({"a": OVERSPEED})
    (recipe,) = recipes("sh", tmp_path, (ROOT / "docs" / "store.md").read_text())
    command = ["/bin/sh", "-ec", recipe.replace("shuntaudit ", f"{PROGRAM} ")]
    with transaction.transaction(railway.store):
        backup = subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.DEVNULL)
        with pytest.raises(subprocess.TimeoutExpired):
            backup.wait(1)
        assert not (tmp_path / "backup").exists()
    assert backup.wait(200) == 0
    assert sorted(contents(tmp_path / "backup").values()) == sorted(contents(railway.store).values())
    railway.store = tmp_path / "backup"
    assert "1 new, 1 already" in railway.ingest({"b": record()}).text
