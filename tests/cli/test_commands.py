import json
import os
import pty
import signal
import subprocess
from contextlib import suppress

import pytest

import shuntaudit
from support import COMMAND, ENVIRONMENT, OVERSPEED, SAMPLES, csv_rows, record, run, write

HOSTILE = '=1+1\x1b[2J[bold]"'


def hostile_log():
    area = HOSTILE.replace('"', '""')
    return f'time,event,area\n2026-03-02 10:00,area_planned,"{area}"\n2026-03-02 10:01,area_established,"{area}"\n'


@pytest.mark.parametrize(
    ("logs", "flags", "code", "words"),
    [
        ({"a": OVERSPEED}, [], 0, "Found 1 breach of rules"),
        ({"a": OVERSPEED.replace(",40", ",5")}, [], 0, "Nothing found: "),
        ({"a": OVERSPEED}, ["--rules", "TO"], 0, "Nothing was assessed"),
        ({"a": OVERSPEED}, ["--from", "2026-04-01"], 0, "Nothing was read for that period"),
        ({"a": OVERSPEED}, ["--fail-on", "medium"], 1, "Failed: 1 breach"),
        ({"a": OVERSPEED}, ["--fail-on", "high"], 0, "Found 1 breach"),
        ({"a": OVERSPEED, "b": "junk"}, ["--fail-on", "low"], 1, "b: is not a log"),
        ({"a": OVERSPEED + "x,7,SH,1"}, [], 3, 'a line 3: column "time"'),
        ({"b": "junk"}, [], 2, "Nothing was read"),
        ({}, [], 2, "does not exist"),
        ({"a": OVERSPEED}, ["--rules", "SH99"], 2, 'no rule "sh99"'),
        ({"a": OVERSPEED}, ["--from", "yesterday"], 2, '--from "yesterday" is not an ISO'),
    ],
)
def test_an_audit_exits_as_documented(railway, logs, flags, code, words):
    write(railway.logs, logs)
    done = run("audit", *railway.arguments, *flags)
    assert (done.returncode, railway.store.exists()) == (code, code != 2)
    assert words in done.stdout + done.stderr


def test_fail_on_counts_neither_advice_nor_a_possible_breach(railway):
    write(railway.network, {"network.yaml": "timezone: UTC\nrulebooks: [eug]\n"})
    override = record(5, b"\x0e", NID_MESSAGE=11, NID_ENGINE=8)
    write(railway.logs, {"a": OVERSPEED, "b": override, "c": "time,event,route\n2026-03-02 09:00,route_released,R\n"})
    assert run("audit", *railway.arguments, "--fail-on", "low").returncode == 0
    assert railway.rows("SELECT verdict, basis FROM findings ORDER BY ALL") == [
        ("breach", "advice"),
        ("possible", "rule"),
    ]


def test_ingest_then_audit_with_the_folders_from_the_environment(railway):
    env = ENVIRONMENT | {"SHUNTAUDIT_STORE": str(railway.store), "SHUNTAUDIT_NETWORK": str(railway.network)}
    assert run("ingest", write(railway.logs, {"a": OVERSPEED}), env=env).returncode == 0
    unaudited = run("findings", env=env)
    assert (unaudited.returncode, unaudited.stdout) == (2, "")
    assert "Found 1 breach" in run("audit", env=env).stdout
    run("ingest", write(railway.logs, {"b": record()}), env=env)
    assert "ingested since the audit" in run("findings", env=env).stderr


def test_progress_bars_appear_on_a_terminal_only(railway):
    write(railway.logs, {"a": OVERSPEED})
    assert run("audit", *railway.arguments).stderr == ""
    ours, theirs = pty.openpty()
    command = [*COMMAND, "audit", *map(str, railway.arguments)]
    env = ENVIRONMENT | {"TERM": "xterm", "TTY_COMPATIBLE": "1", "TTY_INTERACTIVE": "1"}
    shown = b""
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=theirs, env=env), suppress(OSError):
        os.close(theirs)
        while more := os.read(ours, 4096):
            shown += more
    os.close(ours)
    assert b"Applying rules" in shown


def test_findings_are_filtered_and_exported_with_times_in_utc(sample_store):
    def listed(*flags):
        return run("findings", "--store", sample_store, *flags).stdout

    everything = csv_rows(listed("--format", "csv"))
    assert all(row["start_time"].endswith("Z") for row in everything)
    chosen = json.loads(listed("--format", "json", "--rules", "SH,AR02", "--severity", "critical", "--basis", "rule"))
    assert [row["finding_id"] for row in chosen] == [
        row["finding_id"]
        for row in everything
        if (row["severity"], row["basis"]) == ("critical", "rule") and row["rule_id"].startswith(("SH", "AR02"))
    ]
    assert "signaller.csv line" in listed("--rule", "AR06", "--evidence")


def test_text_from_a_log_stays_text_in_every_output(railway):
    write(railway.logs, {"a": hostile_log()})
    shown = run("audit", *railway.arguments).stdout + run("findings", "--store", railway.store, "--evidence").stdout
    shown += run("query", "--store", railway.store, "FROM signaller").stdout
    assert "\x1b" not in shown
    assert shown.count("=1+1\\x1b[2J[bold]") >= 4
    sql = "SELECT subject, -1.5 AS number FROM findings"
    assert csv_rows(run("query", "--store", railway.store, "--format", "csv", sql).stdout) == [
        {"subject": f"'{HOSTILE}", "number": "-1.5"}
    ]
    assert (
        json.loads(run("findings", "--store", railway.store, "--format", "json", "--subject", HOSTILE).stdout)[0][
            "subject"
        ]
        == HOSTILE
    )


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["query", "--store", "{store}", "SELEC 1"], "syntax error"),
        (["query", "--store", "{store}", "FROM finding"], "SHOW TABLES"),
        (["findings", "--store", "{network}"], "is not a store"),
        (["dashboard", "--store", "{network}"], "is not a store"),
        (["network", "check", "{store}"], "has no network.yaml"),
        (["decode", "{network}/tracks.csv"], "does not hold SUBSET-027"),
        (["decode", "A0"], "--kind"),
        (["decode", "--kind", "radio", "--system-version", "9", "A0"], "not a system version"),
        (["decode", "--kind", "balise", "A0"], "at bit 8"),
        (["decode", "--kind", "balise", "XY"], "not hexadecimal"),
        (["simulate", "{network}"], "empty"),
        (["rules", "show", "nothing"], "rules list"),
    ],
)
def test_a_wrong_call_gets_a_remedy_and_exit_2(sample_store, arguments, words):
    done = run(*(argument.format(store=sample_store, network=SAMPLES / "network") for argument in arguments))
    assert done.returncode == 2
    assert words in done.stderr


def test_decode_gives_one_line_for_each_line_that_it_reads():
    done = run("decode", "--kind", "balise", input="A0007FABCF2AE1000C3FC0\nA000\n\nA0007FABCF2AE1000C3FC0\n")
    first, second, third = map(json.loads, done.stdout.splitlines())
    assert first == third
    assert first[-2:] == [["Q_ASPECT", 0], ["NID_PACKET", 255]]
    assert (second["bit"], done.returncode) == (15, 3)


def test_decode_prints_a_recorder_file_and_names_its_damage(tmp_path):
    done = run("decode", write(tmp_path, {"a": record() + record(1, V_TRAIN=9) + b"\x01"}) / "a")
    assert [json.loads(line).get("V_TRAIN") for line in done.stdout.splitlines()] == [0, 9, None]
    assert done.returncode == 3
    assert "byte 78" in done.stderr


@pytest.mark.parametrize("is_interrupted", [True, False], ids=["Ctrl-C", "closed pipe"])
def test_being_stopped_is_quiet_and_not_taken_for_a_breach(sample_store, is_interrupted):
    command = [*COMMAND, "query", "--store", str(sample_store), "--format", "csv", "FROM range(10000000000)"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, env=ENVIRONMENT) as process:
        process.stdout.readline()
        if is_interrupted:
            process.send_signal(signal.SIGINT)
            process.stdout.read()
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 130 if is_interrupted else -signal.SIGPIPE)


def test_the_rules_can_be_listed_shown_and_tested():
    assert len(csv_rows(run("rules", "list", "--format", "csv").stdout)) == 74
    assert "FROM meetings" in run("rules", "show", "to01").stdout
    done = run("rules", "test", "TO07")
    assert (done.returncode, done.stdout.endswith(" passed, 0 failed\n")) == (0, True)


def test_a_simulated_network_passes_its_check(tmp_path):
    assert run("simulate", tmp_path, "--days", "2", "--units", "1").returncode == 0
    assert "(simulated) is usable" in run("network", "check", "--network", tmp_path / "network").stdout


def test_the_demo_never_touches_the_users_own_store(tmp_path):
    env = ENVIRONMENT | {"SHUNTAUDIT_STORE": str(tmp_path / "mine"), "XDG_CACHE_HOME": str(tmp_path / "cache")}
    done = run("demo", "--no-dashboard", env=env, cwd=tmp_path)
    assert (done.returncode, "74 rules ran" in done.stdout) == (0, True)
    assert [path.name for path in tmp_path.iterdir() if path.name != "cache"] == []


def test_a_choice_that_can_match_nothing_says_why(sample_store, tmp_path):
    done = run("findings", "--store", sample_store, "--subject", "7O02", "--subject", "7002")
    assert 'has the subject "7O02". Check' in done.stderr
    run("report", "--store", sample_store, "--from", "2025-12-01", "--output", tmp_path / "late.html")
    assert "no log in the store reaches into it" in (tmp_path / "late.html").read_text()


def test_a_run_has_its_short_name_and_an_incident_is_not_taken_for_a_lost_finding(sample_store):
    store = shuntaudit.open_store(sample_store)
    first = store.findings().to_pylist()[0]
    done = run("explain", first["incident_id"], "--store", sample_store, "--run", store.run[-6:])
    assert (done.returncode, f"Name one of its findings: {first['finding_id']}" in done.stderr) == (2, True)


def test_decode_finds_no_records_in_a_table():
    done = run("decode", SAMPLES / "logs/train-orders.csv")
    assert (done.returncode, done.stdout) == (2, "")
