"""Compares the newest runs of two copies of a store."""

import duckdb

from shuntaudit.store.catalog import read_catalog


def newest_run(store):
    catalog = read_catalog(store)
    return catalog.run_folder(catalog.runs[-1])


def without_reuse(store):
    """A run whose hashes are lost is not trusted, so the next audit makes everything anew."""
    (newest_run(store) / "SHA256SUMS").unlink()
    return store


def differences(one, other):
    """Name the tables whose rows differ. Lists that have no order are sorted, and sums of floats rounded."""
    files = [{path.name: path for path in newest_run(store).glob("*.parquet")} for store in (one, other)]
    assert files[0].keys() == files[1].keys()
    assert len(files[0]) > 80

    def rows(path):
        def settled(name, kind):
            is_list = str(kind).endswith("[]")
            return f'list_sort("{name}")' if is_list else f'round("{name}", 6)' if kind == "DOUBLE" else f'"{name}"'

        table = duckdb.read_parquet(str(path))
        columns = ", ".join(map(settled, table.columns, table.types))
        return table.select(f"row({columns})::VARCHAR").order("1").fetchall()

    return [name for name in files[0] if name != "changes.parquet" and rows(files[0][name]) != rows(files[1][name])]
