import json
import subprocess
import sys

import duckdb
import pytest

import shuntaudit
from shuntaudit import ShuntauditError
from shuntaudit.store.snapshot import Snapshot
from shuntaudit.store.transaction import transaction
from support import OVERSPEED, contents, record, write

KILLED_WHILE_REPLAYING = """
import os, sys, shuntaudit
shuntaudit.audit(sys.argv[1], network=sys.argv[2], store=sys.argv[3],
                 progress=lambda stage, *_: stage == "Replaying" and os._exit(9))
"""


@pytest.mark.parametrize("has_run", [False, True])
def test_a_killed_audit_shows_nothing_and_the_next_one_recovers(railway, has_run):
    if has_run:
        railway.audit({"a": OVERSPEED})
    write(railway.logs, {"a": OVERSPEED, "b": record(NID_ENGINE=8, V_TRAIN=50)})
    arguments = map(str, (railway.logs, railway.network, railway.store))
    assert subprocess.run([sys.executable, "-c", KILLED_WHILE_REPLAYING, *arguments], timeout=120).returncode == 9
    if has_run:
        assert railway.rows("SELECT (SELECT count(*) FROM recorder), count(*) FROM findings") == [(1, 1)]
    railway.audit({})
    assert railway.rows("SELECT subject FROM findings ORDER BY ALL") == [("7",), ("8",)]
    assert len(list((railway.store / "logs").iterdir())) == 1 + has_run


def test_a_refused_audit_changes_nothing_and_makes_no_store(railway, tmp_path):
    junk = write(tmp_path / "junk", {"a": "nothing here"})
    with pytest.raises(ShuntauditError, match="Nothing was read"):
        shuntaudit.audit(junk, network=railway.network, store=tmp_path / "new" / "store")
    assert not (tmp_path / "new").exists()
    railway.audit({"a": OVERSPEED})
    before = contents(railway.store)
    with pytest.raises(ShuntauditError, match="Nothing was read"):
        shuntaudit.audit(junk, network=railway.network, store=railway.store)
    assert contents(railway.store) == before


def test_an_open_reader_keeps_its_run_and_a_second_writer_is_turned_away(railway):
    railway.audit({"a": OVERSPEED})
    reader = Snapshot(railway.store)
    with transaction(railway.store), pytest.raises(ShuntauditError, match="Another audit"):
        railway.audit({})
    railway.audit({"b": record(NID_ENGINE=8, V_TRAIN=50)})
    assert (len(reader.rows("FROM findings")), len(railway.rows("FROM findings"))) == (1, 2)


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("store.json", None, "neither a store nor an empty folder"),
        ("store.json", "{", "store.json is damaged"),
        ("store.json", json.dumps({"format_version": 99}), "has store format 99.*Upgrade"),
        ("key", None, "key is missing"),
    ],
)
def test_a_store_that_cannot_be_trusted_is_refused_and_left_alone(railway, name, content, message):
    railway.ingest({"a": OVERSPEED})
    (railway.store / name).unlink()
    before = contents(write(railway.store, {name: content}))
    with pytest.raises(ShuntauditError, match=message):
        railway.ingest({"b": record()})
    assert contents(railway.store) == before


def test_a_store_can_be_moved_to_any_name_and_read_without_the_product(railway, tmp_path):
    railway.audit({"a": OVERSPEED})
    (findings,) = railway.store.glob("runs/*/findings.parquet")
    assert duckdb.read_parquet(str(findings)).select("rule_id").fetchall() == [("SH05",)]
    railway.store = railway.store.rename(tmp_path / "it's [a] mode=FS *")
    assert railway.rows("SELECT mode FROM timeline") == [("SH",)]


@pytest.mark.parametrize(
    "sql",
    [
        "COPY (SELECT 1) TO '{parquet}'",
        "SELECT 1; SELECT 2",
        "DROP VIEW findings",
        "SET enable_external_access = true",
        "FROM read_blob('{store}/key')",
        "FROM read_blob('{store}/logs/../key')",
        "FROM read_text('{store}/../network/network.yaml')",
    ],
)
def test_a_query_can_neither_write_nor_read_beyond_the_tables(railway, sql):
    railway.ingest({"a": OVERSPEED})
    before = contents(railway.store)
    with pytest.raises(ShuntauditError, match=r"one SELECT|Permission Error"):
        railway.rows(sql.format(store=railway.store, parquet=next(railway.store.rglob("sources.parquet"))))
    assert contents(railway.store) == before
