"""Balise lists, alone and on top of a network."""

import gzip
import io

import openpyxl
import pytest

from network_files import JUNCTION2, imported, reasons, rows
from shuntaudit import ShuntauditError

HEADER = "nid_c,nid_bg,track,position_m,nominal\n"
LIST = HEADER + "1,5,main,100,up\n1,6,main,2100.5,down\n"
GROUPS = [(1, 5, "main", 100, "up"), (1, 6, "main", 2100.5, "down")]


def workbook():
    book, saved = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Balise plan, issue 3"])
    sheet = book.create_sheet()
    for row in (["Main line"], [], ["NID_C", "NID_BG", "Track", "Position (m)", "Orientation"], *GROUPS):
        sheet.append(row)
    book.save(saved)
    return saved.getvalue()


@pytest.mark.parametrize(
    "content",
    [
        LIST,
        gzip.compress(LIST.upper().replace("MAIN", "main").replace(",", "\t").encode("utf-16")),
        workbook(),
        LIST.replace(",", ";").replace("2100.5", "2.100,5"),
        "NID_C,NID_BG,Track,Km,Nominal\n1,5,main,0.1,rising\n1,6,main,2.1005,falling\n",
        "nid_c,nid_bg,n_pig,track,position_m,nominal\n1,5,1,main,103,up\n1,5,0,main,100,up\n1,6,0,main,2100.5,down\n",
    ],
    ids=["plain", "packed", "workbook", "commas", "km", "by balise"],
)
def test_a_list_alone_gives_tracks_that_span_its_groups(tmp_path, content):
    done = imported(tmp_path, content)
    assert rows(done, "balises") == GROUPS
    assert rows(done, "tracks") == [("main", 100, 2100.5)]
    assert not done.draft.left_out


def test_the_user_names_columns_unit_and_orientations(tmp_path):
    content = "Land,Nr,Gleis,Ort,Richtung\n1,5,A,2,Nordby\n1,6,B,3,Nordby\n1,7,B,4,Sydby\n1,8,B,5,?\n"
    columns = ["nid_c=Land", "nid_bg=Nr", "track=Gleis", "position=Ort", "nominal=Richtung"]
    done = imported(tmp_path, content, columns, "km", ["Nordby", "B=Sydby"], ["B=Nordby"])
    assert rows(done, "balises") == [(1, 5, "A", 2000, "up"), (1, 6, "B", 3000, "down"), (1, 7, "B", 4000, "up")]
    assert 'orientation "?" is not up or down' in reasons(done)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("nid_c,nid_bg,track,km,nominal\n1,5,A,218,up\n", "--unit m or --unit km"),
        ("nid_c,nid_bg,track,position,nominal\n1,5,A,21.8,up\n", "--unit m or --unit km"),
        ("nid_c,nid_bg,track,position_m\n1,5,A,218\n", "no column for nominal"),
        ("nid_bg,track,position_m,nominal\n5,A,218,up\n", "no column for nid_c"),
        ("time,event\n", "is not railML or RailJSON.*Its header is: time, event"),
        (HEADER + "1,5,A,218,Nordby\n", '--up or --down "Nordby"'),
        (HEADER, "no rows"),
        (HEADER + "1,5,A,1e8,up\n", "the end is not between"),
    ],
)
def test_what_a_list_does_not_say_is_not_guessed(tmp_path, content, message):
    with pytest.raises(ShuntauditError, match=message):
        imported(tmp_path, content)
    assert not (tmp_path / "made").exists()


def test_a_list_completes_a_network_and_keeps_its_groups(tmp_path):
    imported(tmp_path, JUNCTION2)
    faulty = "1,7,elsewhere,5,up\n1,8,siding,601,up\n1,9,main,5,up\n1,9,main,6,up\n"
    done = imported(tmp_path, LIST + faulty, overwrite=True)
    assert rows(done, "balises") == [(1, 2, "main", 1000, "up"), *GROUPS]
    assert done.written == ["balises.csv"]
    assert list(done.draft.left_out.values()) == [["given line 4"], ["given line 5"], ["given line 7"]]


def test_groups_that_have_no_track_yet_are_not_lost(tmp_path):
    imported(tmp_path, HEADER + "1,1,main,200,up\n")
    (tmp_path / "made" / "tracks.csv").unlink()
    assert rows(imported(tmp_path, LIST, overwrite=True), "balises") == [(1, 1, "main", 200, "up"), *GROUPS]


def test_a_table_in_another_form_is_not_shadowed_unasked(tmp_path):
    imported(tmp_path, LIST)
    (tmp_path / "made" / "balises.csv").rename(tmp_path / "made" / "balises.txt")
    with pytest.raises(ShuntauditError, match=r"already has balises\.csv in another form"):
        imported(tmp_path, HEADER + "1,1,main,200,up\n")
    done = imported(tmp_path, HEADER + "1,1,main,200,up\n", overwrite=True)
    assert rows(done, "balises") == [(1, 1, "main", 200, "up"), *GROUPS]
    assert done.network.warnings[0].startswith(f"{tmp_path / 'made' / 'balises.txt'} was not read")
