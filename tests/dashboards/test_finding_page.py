import io
from urllib.parse import parse_qs, urlparse

import openpyxl
from playwright.sync_api import expect

import shuntaudit
from awkward import HOSTILE, audited
from support import NETWORK


def choose(page, label, option):
    """Scrolling closes an open list, so it comes first."""
    box = page.get_by_role("combobox", name=label)
    box.hover()
    box.fill(option)
    page.get_by_role("option", name=option).first.click()


def test_a_finding_s_page_widens_its_records_downloads_reports_and_leads_to_its_replay(
    sample_site, sample_store, visit
):
    (found,) = shuntaudit.query(sample_store, "FROM findings WHERE rule_id = 'SH02'").to_pylist()
    page = visit(sample_site)
    page.goto(f"/?finding={found['finding_id']}")
    expect(page.get_by_text(found["summary"])).to_be_visible()
    charts = page.get_by_test_id("stVegaLiteChart")
    expect(charts).to_have_count(3)
    expect(charts.first.get_by_text(f"Unit {found['subject']}", exact=True)).to_be_visible()
    expect(page.locator("table.evidence")).to_contain_text(".jru byte")
    page.get_by_text("How the verdict was reached").click()
    expect(page.get_by_text("Parameters in force")).to_be_visible()

    records = page.locator("table.merged tbody tr")
    expect(records.first).to_be_visible()
    usual = records.count()
    choose(page, "Records on each side", "30 min")
    expect(records.nth(usual)).to_be_visible()
    expect(charts.first.get_by_text("Route TO-")).to_have_count(0)
    choose(page, "Time shown on each side", "10 min")
    expect(charts.nth(1).get_by_text("Route TO-")).to_be_visible()

    with page.expect_download() as excel:
        page.get_by_role("button", name="Excel workbook").click()
    assert (
        openpyxl.load_workbook(io.BytesIO(excel.value.path().read_bytes()))["Findings"]["A2"].value
        == found["finding_id"]
    )
    with page.expect_download() as html:
        page.get_by_role("button", name="HTML report").click()
    assert found["summary"] in html.value.path().read_text()
    page.wait_for_timeout(9000)  # Two looks for a new audit, after which Streamlit drops a file that no page holds.
    assert page.request.get(html.value.url).ok

    page.get_by_role("link", name="Replay this moment").click()
    expect(page.get_by_role("row").filter(has_text="Shunting (SH)")).to_contain_text(found["subject"])
    expect(charts.get_by_text(f"{found['subject']} SH")).to_be_visible()
    area = charts.get_by_text(f"Temporary area {found['area']}")
    expect(area).to_have_count(0)
    before = parse_qs(urlparse(page.url).query)
    page.get_by_role("slider").press("ArrowLeft")
    expect(area).to_be_visible()
    page.wait_for_url(lambda url: parse_qs(urlparse(url).query)["at"] < before["at"])
    choose(page, "Look at", "Location Banksia")
    expect(page.get_by_text("Orders current")).to_be_visible()
    page.wait_for_url(lambda url: "location=Banksia" in url)


def test_log_text_stays_text_on_both_pages_and_in_a_report_that_is_opened(serve, visit, tmp_path):
    store = audited(tmp_path, NETWORK)
    page = visit(serve(store.folder))
    for subject in ("O2", HOSTILE):
        (found,) = store.rows("FROM findings WHERE subject = ?", [subject])
        page.goto(f"/?finding={found['finding_id']}")
        expect(page.locator("table.merged")).to_contain_text(HOSTILE)
        expect(page.get_by_test_id("stVegaLiteChart").first).to_contain_text("=1+1 *not* ![x](pi")
    page.get_by_test_id("stVegaLiteChart").first.get_by_text("=1+1 *not*").hover()
    expect(page.locator("#vg-tooltip-element")).to_contain_text(HOSTILE)
    with page.expect_download() as report:
        page.get_by_role("button", name="HTML report").click()
    page.get_by_role("link", name="Replay this moment").click()
    expect(page.get_by_role("cell", name=f"Area {HOSTILE}", exact=True)).to_be_visible()
    page.goto("/replay?at=*soon*&unit=x")
    expect(page.get_by_text('"*soon*" is not a time')).to_be_visible()
    expect(page.get_by_text("No schematic can be drawn")).to_be_visible()

    report.value.save_as(tmp_path / "report.html")
    page.goto((tmp_path / "report.html").as_uri())
    expect(page.get_by_text(found["summary"]).first).to_be_visible()
    assert page.evaluate("[...document.images].map(image => image.naturalWidth > 0)") == [True, True]
