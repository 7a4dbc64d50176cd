import pyarrow as pa
from hypothesis import given, settings
from hypothesis import strategies as st

from shuntaudit.tables.cells import Column, convert, hexadecimal


@settings(derandomize=True, database=None, deadline=None)
@given(st.lists(st.binary(max_size=3).map(bytes.hex) | st.text("0aF x", max_size=4), min_size=1), st.integers(0, 2))
def test_a_column_of_hex_reads_as_its_cells_do_one_by_one(texts, skipped):
    cells, bad, bad_one_by_one = pa.array(["0b"] * skipped + texts).slice(skipped), {}, {}
    one_by_one = convert(cells, Column("payload", lambda text: hexadecimal(text)), pa.binary(), bad_one_by_one)
    assert (convert(cells, Column("payload", hexadecimal), pa.binary(), bad), bad) == (one_by_one, bad_one_by_one)
