"""Kills, a full disk and rival audits, with real processes."""

import json
import random
import resource
import shutil
import signal
import subprocess
import sys
import time
from collections import Counter

import pytest

import shuntaudit
from shuntaudit.store.catalog import read_catalog
from shuntaudit.store.reviews import add_reviews, history
from shuntaudit.store.snapshot import Snapshot
from shuntaudit.store.verification import problems
from support import COMMAND, ENVIRONMENT, OVERSPEED, Railway, record, run, write

OLD, NEW = ["7"], ["7", "8"]

# Publishing takes too little of an audit's time for a timed kill to meet it often, so this process can also kill
# itself just before the nth thing that it does to a file in the store; or just before it publishes (-2), or after (-1).
VICTIM = """
import json, os, signal, sys, time
from shuntaudit import audit
logs, network, store, fatal = sys.argv[1:]
steps = []
def step(event, arguments):
    if event in ("open", "os.mkdir", "os.rename", "os.remove", "os.rmdir"):
        if str(arguments[0]).startswith(store) or (event != "open" and not os.path.isabs(arguments[0])):
            steps.append(f"{event} {os.path.basename(arguments[0])}")
            publishing = [str(n - 2) for n, name in enumerate(steps[:-3:-1]) if name == "os.rename store.json"]
            if fatal in (str(len(steps)), *publishing):
                os.kill(os.getpid(), signal.SIGKILL)
sys.addaudithook(step)
print(flush=True)
began = time.monotonic()
audit(logs, network=network, store=store, rules="SH05", keep_runs=1)
print(json.dumps([time.monotonic() - began, steps]))
"""


@pytest.fixture(scope="module")
def audited(tmp_path_factory):
    """A store with one reviewed finding, beside logs that have gained a second."""
    railway = Railway(tmp_path_factory.mktemp("audited"))
    railway.audit({"a": OVERSPEED}, rules="SH05")
    add_reviews(railway.store, railway.rows("SELECT finding_id FROM findings")[0], "confirmed", "", "Analyst 1")
    write(railway.logs, {"b": record(NID_ENGINE=8, V_TRAIN=50)})
    return railway


def shown(store):
    """Return the units with findings, once it is sure that the store is whole and its logs are those of its run."""
    if not (store / "store.json").exists():
        return None
    assert problems(store) == []
    snapshot = Snapshot(store)
    units = [row["subject"] for row in snapshot.rows("SELECT subject FROM findings ORDER BY ALL")]
    assert [str(row["nid_engine"]) for row in snapshot.rows("SELECT nid_engine FROM recorder ORDER BY ALL")] == units
    return units


def assert_recovers(railway, store, reviews):
    shuntaudit.audit(railway.logs, network=railway.network, store=store, rules="SH05")
    assert (shown(store), len(history(store))) == (NEW, reviews)
    assert sorted(store.resolve().glob("*/*")) == sorted(read_catalog(store).folders())
    assert not (store / "unpublished").exists()


def victim(railway, store, fatal_step=0):
    arguments = map(str, (railway.logs, railway.network, store, fatal_step))
    process = subprocess.Popen([sys.executable, "-c", VICTIM, *arguments], stdout=subprocess.PIPE)
    process.stdout.readline()
    return process


@pytest.mark.parametrize(("is_first", "kills"), [(True, 12), (False, 19), (False, 19)], ids=["first", "later", "again"])
def test_fifty_kills_leave_the_old_run_or_the_new_and_the_next_audit_finishes(audited, tmp_path, is_first, kills):
    store, dice, outcomes = tmp_path / "store", random.Random(), Counter()

    def reset():
        shutil.rmtree(store, ignore_errors=True)
        if not is_first:
            shutil.copytree(audited.store, store)

    reset()
    with victim(audited, store) as process:
        seconds, steps = json.loads(process.stdout.read())
    fatal_steps = [-2, -1, *(dice.randint(1, len(steps)) for _ in range(kills // 2 - 2))]
    while outcomes.total() < kills:
        reset()
        step, delay = fatal_steps.pop(0) if fatal_steps else 0, dice.uniform(0, seconds)
        with victim(audited, store, step) as process:
            if not step:
                time.sleep(delay)
                process.kill()
            process.communicate()
        if process.returncode:
            assert process.returncode == -signal.SIGKILL
            units = shown(store)
            assert units in (None if is_first else OLD, NEW), (step, delay)
            outcomes[units == NEW] += 1
            assert_recovers(audited, store, reviews=0 if is_first else 1)
    assert outcomes[True] and outcomes[False]


@pytest.fixture
def small_disk(tmp_path):
    (disk := tmp_path / "disk").mkdir()
    if subprocess.run(["mount", "-t", "tmpfs", "-o", "size=16m", "tmpfs", disk], capture_output=True).returncode:
        pytest.skip("a tmpfs cannot be mounted here")
    yield disk
    subprocess.run(["umount", "--lazy", disk], check=True)


def used(folder):
    return sum(path.stat().st_blocks * 512 for path in folder.rglob("*"))


def test_a_full_disk_changes_nothing_and_the_audit_finishes_once_there_is_room(audited, small_disk):
    store = shutil.copytree(audited.store, small_disk / "store")
    arguments = [audited.logs, "--network", audited.network, "--store", store, "--rules", "SH05"]
    before = used(store)
    assert run("audit", *arguments).returncode == 0
    needed = used(store) - before
    shutil.rmtree(store)
    shutil.copytree(audited.store, store)
    # The disk fills in the batch, in the run's tables, at its last files, and while it is published.
    for room in (0, 20_000, needed // 3, needed - 200_000, needed - 8192):
        (small_disk / "filler").write_bytes(b"")
        (small_disk / "filler").write_bytes(bytes(shutil.disk_usage(small_disk).free - room))
        done = run("audit", *arguments)
        assert (done.returncode, shown(store), used(store)) == (2, OLD, before), room
        assert "No space left" in done.stderr
        assert "was not changed" in done.stderr
    (small_disk / "filler").write_bytes(bytes((small_disk / "filler").stat().st_size + room))
    finding_id = history(store)["finding_id"][0].as_py()
    done = run("review", finding_id, "--store", store, "--decision", "dismissed")
    assert (done.returncode, "full" in done.stderr, shown(store)) == (2, True, OLD)
    (small_disk / "filler").unlink()
    assert_recovers(audited, store, reviews=1)


@pytest.mark.parametrize("most_bytes", [100, 20_000])
def test_a_limit_on_file_size_changes_nothing_either(audited, tmp_path, most_bytes):
    store = shutil.copytree(audited.store, tmp_path / "store")
    done = run(
        *("audit", audited.logs, "--network", audited.network, "--store", store, "--rules", "SH05"),
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (most_bytes, most_bytes)),
        env=ENVIRONMENT | {"PYTHONDONTWRITEBYTECODE": "1"},
    )
    assert (done.returncode, "File too large" in done.stderr, shown(store)) == (2, True, OLD)
    assert_recovers(audited, store, reviews=1)


@pytest.mark.parametrize(("wait", "codes"), [(0, [0, 2]), (200, [0, 0])])
def test_of_two_audits_at_once_the_second_is_turned_away_or_waits(audited, tmp_path, wait, codes):
    store = tmp_path / "store"
    flags = ["--network", audited.network, "--store", store, "--rules", "SH05", "--wait", str(wait)]

    def start(log):
        command = [*COMMAND, "audit", audited.logs / log, *flags]
        return subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, env=ENVIRONMENT)

    with start("a") as first:
        while not (store / "unpublished").exists():
            assert first.poll() is None
            time.sleep(0.01)
        first.send_signal(signal.SIGSTOP)  # So that they meet, however busy the machine is.
        try:
            second = start("b")
            try:
                second.wait(6 if wait else 200)
            except subprocess.TimeoutExpired:
                assert shown(store) is None
        finally:
            first.send_signal(signal.SIGCONT)
        first.communicate()
    errors = second.communicate()[1]
    assert [first.returncode, second.returncode] == codes
    assert (shown(store), "Another audit" in errors) == ((NEW, False) if wait else (OLD, True))
    assert_recovers(audited, store, reviews=0)
