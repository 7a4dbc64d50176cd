import duckdb
import pytest

from shuntaudit.store.catalog import read_catalog
from shuntaudit.store.database import connect, execute_in_room
from shuntaudit.store.read_only import confine

ONE_LIST = "CREATE TABLE sizes AS SELECT list_sum(list(n)) AS total FROM range(5000000) AS t(n)"


def test_a_statement_that_cannot_spill_gets_more_memory_and_gives_it_back(sample_store, tmp_path):
    with connect(tmp_path) as connection:
        connection.execute("SET memory_limit = '16MiB'")
        confine(connection, read_catalog(sample_store))
        with pytest.raises(duckdb.OutOfMemoryException):
            connection.execute(ONE_LIST)
        execute_in_room(connection, ONE_LIST)
        ((total, limit),) = connection.execute("SELECT total, current_setting('memory_limit') FROM sizes").fetchall()
    assert (total, limit) == (sum(range(5_000_000)), "16.0 MiB")
