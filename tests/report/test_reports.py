import io
import re
import shutil
import zipfile
from base64 import b64decode
from datetime import datetime
from html.parser import HTMLParser
from xml.etree import ElementTree
from zoneinfo import ZoneInfo

import openpyxl
import pytest

from awkward import HOSTILE, table
from shuntaudit.report.findings import Filter
from shuntaudit.report.papers import workbook as workbooks
from shuntaudit.report.papers.html import MOST_DETAILED, MOST_LISTED, html_report
from shuntaudit.report.papers.workbook import workbook
from shuntaudit.store.reviews import add_reviews
from shuntaudit.store.snapshot import Snapshot
from support import Railway, run

ZONE = ZoneInfo("Europe/Copenhagen")


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.addresses, self.attributes, self.text = [], [], set(), ""
        self.feed(html)
        self.text = " ".join(self.text.split())
        self.charts = [ElementTree.fromstring(b64decode(a.split(",")[1])) for a in self.addresses if a[:5] == "data:"]

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.attributes |= {name for name, _ in attributes}
        self.addresses += [value for name, value in attributes if name in ("src", "href")]

    def handle_data(self, data):
        self.text += data


def sheets(content):
    return {sheet.title: list(sheet.iter_rows()) for sheet in openpyxl.load_workbook(io.BytesIO(content))}


def values(rows):
    return [dict(zip([cell.value for cell in rows[0]], [cell.value for cell in row], strict=True)) for row in rows[1:]]


def every_finding(store):
    return Filter(finding_ids=[row["finding_id"] for row in store.rows("FROM findings")])


def test_log_text_stays_text_in_the_html_and_its_charts_and_nothing_is_fetched(awkward):
    html = html_report(awkward, every_finding(awkward), ZONE)
    page = Page(html)
    assert f"Area {HOSTILE} was established" in page.text and "<b>signaller.csv line 2" in page.text
    assert "remarks \\x1b[2J" in page.text and "\x1b" not in html
    assert all(address.startswith(("data:image/svg+xml;", "#")) for address in page.addresses)
    assert not {"script", "link", "r"} & set(page.tags) and "onerror" not in page.attributes
    assert not re.search(r"url\(|@import", html) and "default-src 'none'" in html
    parts = [part for chart in page.charts for part in chart.iter()]
    assert {part.tag.split("}")[1] for part in parts} <= {"svg", "g", "path", "line", "rect", "text"}
    assert any("=1+1 *not* ![x](pixel.png) <img" in (part.text or "") for part in parts)
    assert "731904" not in html and "security code masked-" in page.text


def test_log_text_stays_text_in_the_workbook(awkward):
    content = workbook(awkward, Filter(), ZONE)
    book = sheets(content)
    cells = [cell for rows in book.values() for row in rows for cell in row]
    assert not [cell for cell in cells if cell.data_type == "f" or cell.hyperlink]
    found = {row["Subject"]: row for row in values(book["Findings"])}
    assert set(found) == {HOSTILE, "<r><t>x</t></r>", "0042", "7", "8", "9", "O2"}
    assert (found["7"]["Observed"], found["7"]["Limit"]) == (40, 25)
    assert found["7"]["Start (Europe/Copenhagen)"] == datetime.fromisoformat("2026-03-02 11:00:10")
    assert found["7"]["Start in UTC"] == "2026-03-02T10:00:10.000Z"
    assert len(values(book["Evidence"])) == len(awkward.rows("FROM evidence"))
    archive = zipfile.ZipFile(io.BytesIO(content))
    assert not [name for name in archive.namelist() if b"731904" in archive.read(name)]


def test_a_finding_s_reports_have_its_records_and_its_reviews(awkward, tmp_path):
    store = Snapshot(shutil.copytree(awkward.folder, tmp_path / "store"))
    (row,) = store.rows("FROM findings WHERE subject = '7'")
    add_reviews(store.folder, [row["finding_id"]], "dismissed", "=slip <b>seen</b>", "Analyst")
    chosen = Filter(finding_ids=[row["finding_id"]])
    page = Page(html_report(store, chosen, ZONE))
    assert row["summary"] in page.text and row["clause"] in page.text and len(page.charts) == 3
    assert "Dismissed by Analyst" in page.text and "=slip <b>seen</b>" in page.text and "Unit 8" not in page.text
    dismissed = Page(html_report(store, Filter(decisions=["dismissed"]), ZONE)).text
    assert "1 finding chosen" in dismissed and "Findings by day" not in dismissed
    book = sheets(workbook(store, chosen, ZONE))
    assert [(each["Review"], each["Note"]) for each in values(book["Findings"])] == [("Dismissed", "=slip <b>seen</b>")]
    assert [each["Place"] for each in values(book["Records"]) if each["Cited"]] == ["line 3"]


@pytest.fixture(scope="module")
def crowded(tmp_path_factory):
    railway = Railway(tmp_path_factory.mktemp("crowded"))
    rows = [[n * 10, 7, "SH", 40 if n % 2 else 5] for n in range(20_000)]
    railway.audit({"r.csv": table("time,nid_engine,mode,speed_kmh", rows)}, rules=["SH05"])
    return Snapshot(railway.store)


def test_a_report_of_ten_thousand_findings_is_small_and_says_what_it_left_out(crowded):
    html = html_report(crowded, Filter(), ZONE)
    page = Page(html)
    assert len(html) < 1_000_000 and page.tags.count("section") == MOST_DETAILED
    assert len(set(re.findall(r"SH05-[0-9a-f]{16}", page.text))) == MOST_LISTED
    assert f"all 10,000 findings, but only {MOST_LISTED} are listed" in page.text
    assert f"The other {10_000 - MOST_LISTED:,} are in the Excel report" in page.text


def test_a_full_sheet_says_so(awkward, monkeypatch):
    monkeypatch.setattr(workbooks, "MOST_ROWS", 3)
    rows = sheets(workbook(awkward, Filter(), ZONE))["Findings"]
    assert len(rows) == 5 and "later rows are left out" in rows[-1][0].value


def test_a_report_of_nothing_is_not_a_pass(bare):
    page = Page(html_report(bare, Filter(rule_ids=["TO08"]), ZONE))
    assert "No finding chosen" in page.text and "rule TO08" in page.text
    assert re.search(r"TO08 at all: .*locations\.csv", page.text)


def test_a_released_store_gives_both_reports(format_1):
    page = Page(html_report(format_1, every_finding(format_1), ZONE))
    assert page.tags.count("section") == 6 and "Findings by rule" in page.text
    assert len(values(sheets(workbook(format_1, Filter(), ZONE))["Findings"])) == 6


def test_the_command_writes_a_period_with_its_rates(samples, tmp_path):
    period = ["--store", samples.folder, "--from", "2025-10-13", "--to", "2025-10-19"]
    wanted = samples.rows("FROM findings WHERE start_time < '2025-10-20 00:00+02'")
    done = run("report", *period, "--output", tmp_path / "week.html")
    assert (done.returncode, f"with {len(wanted)} findings" in done.stderr) == (0, True)
    text = Page((tmp_path / "week.html").read_text()).text
    assert set(re.findall(r"[A-Z]{2}\d\d-[0-9a-f]{16}", text)) == {row["finding_id"] for row in wanted}
    assert "per 100 shunting hours" in text and "Of 7 whole days" in text
    run("report", *period, "--utc", "--output", tmp_path / "week.XLSX")
    rows = values(sheets((tmp_path / "week.XLSX").read_bytes())["Findings"])
    assert [row["Start (UTC)"] for row in rows] == [row["start_time"].replace(tzinfo=None) for row in wanted]


@pytest.mark.parametrize(
    ("name", "more", "told"),
    [("a.pdf", [], ".html or .xlsx"), ("no/a.html", [], "folder that exists"), ("a.html", ["--finding", "X"], '"X"')],
)
def test_a_wrong_call_keeps_the_old_report(awkward, tmp_path, name, more, told):
    (tmp_path / "a.html").write_text("old")
    done = run("report", "--store", awkward.folder, "--output", tmp_path / name, *more)
    assert (done.returncode, told in done.stderr) == (2, True)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]
