"""A real scheduler and real workers, on loopback."""

import json
import socket
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import distributed
import pytest

import shuntaudit
from shuntaudit.engine import cluster
from shuntaudit.ingest import parts
from support import SAMPLES, contents, run

RESULTS = ["FROM findings ORDER BY finding_id", "FROM unassessed ORDER BY ALL", "FROM data_quality ORDER BY ALL"]
LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


@contextmanager
def dask(folder, *arguments):
    command = [sys.executable, "-m", "dask", *arguments, *LOOPBACK, "--scheduler-file", folder / "scheduler.json"]
    process = subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    try:
        yield process
    finally:
        process.kill()
        process.wait()


def worker(folder, name):
    return dask(folder, "worker", "--nthreads", "1", "--no-nanny", "--name", name, "--local-directory", folder)


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.01)
    return found


@pytest.fixture
def client(tmp_path):
    with dask(tmp_path, "scheduler", "--port", "0"):
        file = tmp_path / "scheduler.json"
        wait_for(lambda: file.exists() and file.read_text().rstrip().endswith("}"))
        with distributed.Client(json.loads(file.read_text())["address"], set_as_default=False) as connected:
            yield connected


def results(store):
    return [shuntaudit.query(store, sql).to_pylist() for sql in RESULTS]


def test_two_workers_give_the_same_findings_and_ids(client, sample_store, tmp_path):
    with worker(tmp_path, "one"), worker(tmp_path, "other"):
        client.wait_for_workers(2, timeout=120)
        folders = [SAMPLES / "logs", "--network", SAMPLES / "network", "--store", tmp_path / "store"]
        assert run("audit", *folders, "--scheduler", client.scheduler.address).returncode == 0
        assert all(client.run(lambda dask_worker: dask_worker.state.executed_count).values())
    assert results(tmp_path / "store") == results(sample_store)


@pytest.mark.parametrize("stage", ["Reading logs", "Replaying units"])
def test_a_worker_that_is_killed_at_work_loses_nothing(client, sample_store, tmp_path, monkeypatch, stage):
    monkeypatch.setattr(parts, "_PART_BYTES", 1)
    store, killers = tmp_path / "store", []
    with worker(tmp_path, "one") as doomed, worker(tmp_path, "other"), ThreadPoolExecutor() as pool:
        client.wait_for_workers(2, timeout=120)
        (address,) = (at for at, name in client.run(lambda dask_worker: dask_worker.name).items() if name == "one")

        def kill_at_work():
            wait_for(lambda: client.call_stack().get(address))
            doomed.kill()

        def progress(name, *_):
            if name == stage and not killers:
                killers.append(pool.submit(kill_at_work))

        options = {"scheduler": client.scheduler.address, "progress": progress}
        shuntaudit.audit(SAMPLES / "logs", network=SAMPLES / "network", store=store, **options)
        killers[0].result()
        assert doomed.wait(timeout=10) == -9
    assert results(store) == results(sample_store)
    assert run("verify", store).returncode == 0


def test_a_cluster_with_no_worker_changes_nothing(client, railway, monkeypatch):
    monkeypatch.setattr(cluster, "PATIENCE_S", 1)
    railway.ingest({"a": "time,nid_engine,mode\n2026-03-02T10:00:00Z,7,SH\n"})
    before = contents(railway.store)
    with pytest.raises(shuntaudit.ShuntauditError, match="had no worker for 1 s"):
        railway.audit({"b": "time,nid_engine,mode\n2026-03-02T10:00:00Z,8,SH\n"}, scheduler=client.scheduler.address)
    assert contents(railway.store) == before


def test_an_address_with_no_scheduler_is_refused(railway, monkeypatch):
    monkeypatch.setattr(cluster, "_CONNECT_S", 1)
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))
        with pytest.raises(shuntaudit.ShuntauditError, match="No Dask scheduler answers"):
            railway.audit({"a": "x"}, scheduler=f"tcp://127.0.0.1:{ours.getsockname()[1]}")
    assert not railway.store.exists()
