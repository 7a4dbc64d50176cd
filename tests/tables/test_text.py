from zoneinfo import ZoneInfo

import pytest

from shuntaudit.tables import text
from shuntaudit.tables.code_pages import code_page_of
from shuntaudit.tables.delimited import TextTable
from shuntaudit.tables.text import Text, UnreadableError

PLAIN = "time,the name\n1,Åse\n2,b\n"


def read(tmp_path, content):
    path = tmp_path / "table"
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    rows, broken = {}, {}
    for block in TextTable(Text(path), {"time", "the_name"}).blocks():
        cells = zip(*(block.cells[name].to_pylist() for name in ("time", "the_name")), strict=True)
        rows |= dict(zip(block.lines.tolist(), cells, strict=True))
        broken |= block.broken
    return rows, broken


@pytest.fixture(autouse=True, params=[7, 2**20], ids=["tiny blocks", "one block"])
def block_size(request, monkeypatch):
    monkeypatch.setattr(text, "BLOCK_BYTES", request.param)


@pytest.mark.parametrize(
    "content",
    [
        PLAIN,
        PLAIN.rstrip(),
        PLAIN.encode("utf-8-sig"),
        *(PLAIN.encode(name) for name in ("utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")),
        PLAIN + "\x1a",
        PLAIN + "\ufefftime,the name\n",
        PLAIN.replace("name", "name,"),
        PLAIN.replace(",", ";"),
        PLAIN.replace(",", "\t"),
        PLAIN.replace("\n", "\r\n"),
        PLAIN.replace("\n", "\r"),
        PLAIN.replace("time,the name", ' Time ,"THE NAME"'),
    ],
)
def test_each_way_of_saving_gives_the_same_rows(tmp_path, content):
    assert read(tmp_path, content) == ({2: ("1", "Åse"), 3: ("2", "b")}, {})


def test_lines_are_counted_past_titles_empty_rows_and_line_breaks_in_cells(tmp_path):
    content = 'Log for today\n\ntime,the name\n1,"two\nlines"\n\n , \n2,b\n'
    assert read(tmp_path, content) == ({4: ("1", "two\nlines"), 8: ("2", "b")}, {})


def test_a_row_of_the_wrong_width_is_reported_and_the_rest_kept(tmp_path):
    rows, broken = read(tmp_path, "time,the name\n1\n2,b,c\n3,c\n")
    assert list(rows) == [4]
    assert "1 cells" in broken[2]
    assert "3 cells" in broken[3]


def test_an_open_quotation_mark_does_not_swallow_the_rows_after_it(tmp_path):
    rows, broken = read(tmp_path, 'time,the name\n1,"open\n2,b\n3,c\n')
    assert list(rows) == [3, 4]
    assert list(broken) == [2]


def test_a_file_that_two_programs_wrote_keeps_the_letters_of_both(tmp_path):
    content = "time,the name\n1,Åse\n".encode() + "2,Bæk\n".encode("cp1252") + "3,Åse ".encode() + b"\xf8"
    assert read(tmp_path, content) == ({2: ("1", "Åse"), 3: ("2", "Bæk"), 4: ("3", "Åse ø")}, {})


def test_two_columns_of_one_known_name_are_refused(tmp_path):
    with pytest.raises(UnreadableError, match='two columns named "time"'):
        read(tmp_path, "time,the name,Time\n1,a,2\n")


def test_bytes_that_are_no_text_cost_only_their_line(tmp_path):
    rows, broken = read(tmp_path, b"time,the name\n" + b"1,a\n" * 40 + b"2,\x81\n3,\0\0\n4,d\n")
    assert (len(rows), list(broken)) == (41, [42, 43])


@pytest.mark.parametrize(
    ("zone", "name"), [("Europe/Warsaw", "Łódź"), ("Europe/Sofia", "Пловдив"), ("Asia/Tokyo", "東京")]
)
def test_the_time_zone_gives_the_code_page_and_the_letters_are_shown(tmp_path, zone, name):
    code_page = code_page_of(ZoneInfo(zone))
    (tmp_path / "t").write_bytes(name.encode(code_page) + b"\r\n")
    decoded = Text(tmp_path / "t", code_page=code_page)
    assert list(decoded.lines()) == [name]
    assert name[0] in decoded.warnings()[0]
