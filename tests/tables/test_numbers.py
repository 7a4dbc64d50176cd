import pyarrow as pa
import pytest

from export_forms import workbook
from shuntaudit.tables import text
from shuntaudit.tables.cells import Column, number
from shuntaudit.tables.numbers import CellReader
from shuntaudit.tables.opening import open_tables


def read(tmp_path, content):
    (tmp_path / "t").write_bytes(content)
    with open_tables(tmp_path / "t", {"name", "km"}) as tables:
        (table,), column = tables.values(), Column("km", number())
        reader = CellReader(table, [column])
        values = [v for block in table.blocks() for v in reader.convert(block, column, pa.float64(), {}).to_pylist()]
    return values, bool(reader.warnings())


@pytest.mark.parametrize("block_bytes", [9, 2**20])
@pytest.mark.parametrize(
    ("separator", "cells", "values", "is_warned"),
    [
        (";", ["25,4", "0,125", "\u22121,5", "1 234,5", "1'234.5"], [25.4, 0.125, -1.5, 1234.5, 1234.5], False),
        (";", ["1,200", "25,4"], [1.2, 25.4], False),
        (";", ["1,200", "7"], [1.2, 7], True),
        (";", ["1.200", "7"], [1.2, 7], True),
        (";", ["1.200", "25.4"], [1.2, 25.4], False),
        (";", ["1.200", "25,4"], [None, 25.4], False),
        (";", ["1.200", "1.300,5"], [1200, 1300.5], False),
        ("\t", ["1,200", "7"], [None, 7], False),
        (",", ["1,200", "1,300.5"], [1200, 1300.5], False),
        (",", ["1,200", "25.4"], [None, 25.4], False),
        (",", ["1.200", "7"], [1.2, 7], False),
        (";", ["1,2,3", "12 34", "1.23,4"], [None] * 3, False),
    ],
)
def test_the_whole_table_decides_a_number_in_doubt(
    tmp_path, monkeypatch, block_bytes, separator, cells, values, is_warned
):
    monkeypatch.setattr(text, "BLOCK_BYTES", block_bytes)
    content = f"name{separator}km\n" + "".join(f'a{separator}"{cell}"\n' for cell in cells)
    assert read(tmp_path, content.encode()) == (values, is_warned)


def test_a_sheets_number_cell_is_never_in_doubt(tmp_path):
    rows = [["name", "km"], ["a", 1.234], ["b", "25,4"], ["c", 0.1 + 0.2]]
    assert read(tmp_path, workbook({"S": rows})) == ([1.234, 25.4, 0.3], False)
