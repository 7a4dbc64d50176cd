import os
import shutil
from concurrent.futures import ThreadPoolExecutor

import pytest

import shuntaudit
from shuntaudit import ShuntauditError
from shuntaudit.store.reviews import FILE, add_reviews
from shuntaudit.store.snapshot import Snapshot
from support import ENVIRONMENT, contents, csv_rows, run


@pytest.fixture
def copied(sample_store, tmp_path):
    return shutil.copytree(sample_store, tmp_path / "store")


@pytest.mark.parametrize(
    "sql",
    [
        "WITH x AS (COPY (SELECT 1) TO '{parquet}') FROM x",
        "with x as (copy (select 1) to '{parquet}.csv') select 1 union all select 2",
        "FROM json_execute_serialized_sql(json_serialize_sql($$WITH x AS (COPY (SELECT 1) TO '{parquet}') FROM x$$))",
        "FROM query($q$FROM json_execute_serialized_sql(json_serialize_sql("
        "$$WITH x AS (COPY (SELECT 1) TO '{parquet}') FROM x$$))$q$)",
        "FROM query_table($q$(WITH x AS (COPY (SELECT 1) TO '{parquet}') FROM x)$q$)",
        "EXPLAIN ANALYZE COPY (SELECT 1) TO '{parquet}'",
        'FROM system.main."Enable_Logging"()',
        "ATTACH '{parquet}.duckdb'",
        "FROM read_blob('{store}/runs/../key')",
        "FROM read_blob('{store}/runs/*/../../key')",
        "FROM glob('{store}/../*')",
        "FROM '{store}/store.json'",
        "",
    ],
)
def test_a_query_neither_writes_nor_reads_beyond_the_logs_and_runs(copied, sql):
    before = contents(copied)
    with pytest.raises(ShuntauditError, match=r"one SELECT|Permission Error|does not exist"):
        shuntaudit.query(copied, sql.format(store=copied, parquet=next(copied.rglob("findings.parquet"))))
    assert contents(copied) == before


@pytest.mark.parametrize(
    "sql",
    [
        """SELECT 'COPY', '"type":"COPY_QUERY_NODE"', '"function_name":"query"' FROM range(1) -- DELETE""",
        "WITH RECURSIVE n(i) AS (SELECT 1 UNION SELECT i + 1 FROM n WHERE i < 3) FROM n",
        "PIVOT findings ON verdict IN ('breach', 'possible') USING count(*) GROUP BY rule_id",
        "SUMMARIZE tracks;",
        "DESCRIBE timeline",
        "SELECT '--', MAX_GAP_S() FROM \"Findings\"",
        "FROM query_table('find' || 'ings')",
        "FROM duckdb_views() WHERE view_name = 'expo' || 'sure' AND comment IS NOT NULL",
        "FROM (SHOW TABLES) WHERE name = 'review' || '_states'",
    ],
)
def test_a_query_that_only_reads_finds_what_it_names(sample_store, sql):
    assert shuntaudit.query(sample_store, sql).num_rows


def test_a_damaged_file_is_named_and_spoils_only_the_queries_that_read_it(copied):
    next(copied.rglob("sh_records.parquet")).write_bytes(b"junk")
    store = Snapshot(copied)
    assert store.rows("FROM findings")
    with pytest.raises(ShuntauditError, match=r"cannot be read.*sh_records\.parquet.*\nRestore"):
        store.rows("FROM railway_at(now())")


def test_threads_share_a_snapshot(sample_store):
    counts = [f"SELECT count(*) AS n FROM {name}" for name in ("timeline", "exposure", "radio_messages", "reviews")] * 3
    with ThreadPoolExecutor(len(counts)) as threads:
        together = list(threads.map(Snapshot(sample_store).rows, counts))
    assert together == list(map(Snapshot(sample_store).rows, counts))


def test_a_query_is_stopped_when_its_time_is_up(sample_store):
    store = Snapshot(sample_store)
    with pytest.raises(ShuntauditError, match=r"stopped after 0\.05 s"):
        store.fetch("SELECT sum(range) FROM range(1000000000000000)", timeout_s=0.05)
    assert store.fetch("FROM findings", timeout_s=600).num_rows


def test_a_query_is_held_to_a_memory_limit(sample_store):
    sql = "SELECT len(list(range)) FROM range(20000000)"
    with pytest.raises(ShuntauditError, match="Out of Memory"):
        Snapshot(sample_store, memory_mb=20).fetch(sql)


def test_reviews_are_current(copied):
    store = Snapshot(copied)
    assert store.rows("FROM review_states") == []
    one, other = (row["finding_id"] for row in store.rows("FROM findings ORDER BY ALL LIMIT 2"))
    add_reviews(copied, [one, other], "follow_up", "", "A")
    os.utime(copied / FILE, (0, 0))  # So old that what is read from it is kept.
    assert len(store.rows("FROM reviews")) == 2
    add_reviews(copied, [one], "dismissed", "", "B")
    assert len(store.rows("FROM reviews")) == 3
    assert store.rows("SELECT finding_id, decision FROM review_states ORDER BY ALL") == [
        {"finding_id": one, "decision": "dismissed"},
        {"finding_id": other, "decision": "follow_up"},
    ]


def test_infinite_times_are_printed(sample_store):
    sql = "SELECT start_time, end_time FROM area_extents WHERE kind = 'permanent' LIMIT 1"
    printed = run("query", "--store", sample_store, "--format", "csv", sql).stdout
    assert csv_rows(printed) == [{"start_time": "'-infinity", "end_time": "infinity"}]


@pytest.mark.parametrize("arguments", [["findings", "--rules", "SH"], ["query", "FROM findings"]])
def test_reading_results_imports_neither_pandas_nor_the_readers_of_logs(sample_store, arguments):
    done = run(*arguments, "--store", sample_store, env=ENVIRONMENT | {"PYTHONPROFILEIMPORTTIME": "1"})
    imported = {line.rsplit("|", 1)[-1].strip() for line in done.stderr.splitlines()}
    assert "duckdb" in imported
    assert not imported & {"pandas", "shuntaudit.ingest"}
