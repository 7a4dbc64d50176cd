"""An analyst's ways through the dashboard, in Chromium. The fixtures fail a test if any request leaves loopback."""

import re
from urllib.parse import quote

from playwright.sync_api import expect

import shuntaudit
from support import OVERSPEED, contents, csv_rows, run, write

CODE = "493817"
ORDERS = (
    "time,event,order_id,order_type,train,location,to_location,security_code\n"
    f"2026-03-02 12:00,issued,TO-1,train,1T01,West,Mid,{CODE}\n"
)


def go_to(page, name):
    page.get_by_test_id("stTopNavLink").filter(has_text=name).click()


def upload(page, files):
    given = [{"name": name, "mimeType": "text/csv", "buffer": text.encode()} for name, text in files.items()]
    page.locator("input[type=file]").set_input_files(given)
    page.get_by_role("button", name=f"Audit with {len(files)} new file").click()


def download(page, label):
    with page.expect_download() as started:
        page.get_by_role("button", name=label).click()
    return started.value.path().read_bytes()


def test_from_an_empty_store_to_a_kept_review_and_a_report(railway, serve, visit):
    page = visit(serve(railway.store, "--network", railway.network))
    page.goto("/")
    expect(page.get_by_text("Nothing has been audited yet")).to_be_visible()
    upload(page, {"*notes*.txt": "Dear colleague,\nhere are the logs.\n"})
    expect(page.get_by_text(re.compile(r"Nothing was read.*\s\*notes\*\.txt", re.S))).to_be_visible()
    upload(page, {"recorder.csv": OVERSPEED})
    expect(page.get_by_text("The audit is done.")).to_be_visible()

    page.get_by_role("link", name="SH05 Too fast in SH").click()
    (finding,) = shuntaudit.query(railway.store, "FROM findings WHERE rule_id = 'SH05'").to_pylist()
    expect(page.get_by_text(finding["summary"])).to_be_visible()
    assert page.url.endswith(f"/?finding={finding['finding_id']}")
    page.get_by_label("Note").fill("Seen on the *yard* camera")
    page.get_by_label("Your name").fill("Ann Ærø")
    page.get_by_role("button", name="Confirm").click()
    expect(page.get_by_role("row").filter(has_text="Ann Ærø")).to_contain_text("Seen on the *yard* camera")

    go_to(page, "Data")
    page.get_by_text("Upload and audit").click()
    upload(page, {"orders.csv": ORDERS})
    expect(page.get_by_text("The audit is done.")).to_be_visible()
    assert railway.rows("SELECT order_id FROM orders") == [("TO-1",)]
    kept = contents(railway.store.parent)
    assert not [path for path, content in kept.items() if path.suffix == ".csv" and CODE.encode() in content]
    assert [path.suffix for path in kept if "cache" in path.parts] in ([], [".lock"])

    page.goto(f"/?finding={finding['finding_id']}")
    expect(page.get_by_role("row").filter(has_text="Ann Ærø")).to_contain_text("Confirmed")
    expect(page.get_by_label("Your name")).to_have_value("Ann Ærø")
    go_to(page, "Findings")
    expect(page.locator(".decision.confirmed")).to_be_visible()
    report = download(page, "HTML report").decode()
    assert ("reached 40 km/h" in report, "Ann Ærø" in report, CODE in report) == (True, True, False)
    assert download(page, "Excel").startswith(b"PK")


def test_a_run_published_meanwhile_is_offered_and_not_forced(railway, serve, visit):
    railway.audit({"first.csv": OVERSPEED}, rules=["SH05"])
    page = visit(serve(railway.store))
    page.goto("/findings")
    expect(page.get_by_text("1 finding in 1 incident")).to_be_visible()
    write(railway.logs, {"second.csv": OVERSPEED.replace(",7,", ",8,")})
    assert run("audit", *railway.arguments, "--rules", "SH05").returncode == 0
    expect(page.get_by_text("A newer audit has been published.")).to_be_visible()
    page.get_by_text("UTC", exact=True).click()
    expect(page.get_by_text("2026-03-02 10:00:00 UTC")).to_be_visible()
    expect(page.get_by_text("1 finding in 1 incident")).to_be_visible()
    page.get_by_role("button", name="Show the new run").click()
    expect(page.get_by_text("2 findings in 2 incidents")).to_be_visible()
    expect(page.get_by_text("A newer audit has been published.")).to_have_count(0)
    page.reload()
    expect(page.get_by_text("2026-03-02 10:00:00 UTC")).to_have_count(2)


def test_a_filtered_view_can_be_sent_paged_exported_and_reviewed_by_incident(sample_site, sample_store, visit):
    found = shuntaudit.query(sample_store, "FROM findings").to_pylist()
    page = visit(sample_site)
    page.goto("/findings")
    expect(page.locator("table.rows a")).to_have_count(20)
    page.get_by_role("button", name="Page 2", exact=True).click()
    expect(page.get_by_text(f"21 to 40 of {len(found)}")).to_be_visible()
    assert len(csv_rows(download(page, "CSV").decode("utf-8-sig"))) == len(found)
    page.get_by_role("textbox", name="Search").fill("km/h")
    page.keyboard.press("Enter")
    page.get_by_role("combobox", name="Rule").fill("SH05")
    page.get_by_role("option", name="SH05").click()
    expect(page).to_have_url(re.compile(r"/findings\?(q=km%2Fh&rule=SH05|rule=SH05&q=km%2Fh)$"))

    colleague = visit(sample_site)
    colleague.goto(page.url)
    expect(colleague.locator("table.rows a")).to_have_count(sum(row["rule_id"] == "SH05" for row in found))
    expect(colleague.get_by_role("textbox", name="Search")).to_have_value("km/h")
    colleague.get_by_role("button", name="Review all 2").click()
    colleague.get_by_test_id("stForm").get_by_role("button", name="Dismiss").click()
    expect(colleague.locator(".decision.dismissed")).to_have_count(1)
    page.keyboard.press("Escape")
    go_to(page, "Reviews")
    expect(page.get_by_role("row").filter(has_text="100%")).to_have_count(2)


def test_text_from_a_log_a_file_name_or_an_address_stays_text(railway, serve, visit):
    area = "=1+1 *not* ![x](pixel.png) <img src=pixel.png>"
    rows = [f"2026-03-02 10:0{n},{event},{area}" for n, event in enumerate(["area_planned", "area_established"])]
    railway.audit(
        {"![x](pixel.png).csv": "\n".join(["time,event,area", *rows, f"{area},area_ended,A\n"])}, rules=["AR04"]
    )
    page = visit(serve(railway.store))
    page.goto("/")
    expect(page.get_by_text(area, exact=True)).to_be_visible()
    label = page.get_by_test_id("stVegaLiteChart").last.get_by_text("=1+1 *not* ![x]")
    expect(label).to_be_visible()
    page.locator(".mark-text.role-mark text").hover(force=True)
    expect(page.locator("#vg-tooltip-element")).to_contain_text(area)
    go_to(page, "Findings")
    expect(page.get_by_text(f"Area {area} was established")).to_be_visible()
    assert csv_rows(download(page, "CSV").decode("utf-8-sig"))[0]["area"] == f"'{area}"
    page.get_by_role("combobox", name="Area").click()
    expect(page.get_by_role("option")).to_contain_text([area])
    page.keyboard.press("Escape")
    go_to(page, "Areas")
    page.get_by_role("link", name=area).click()
    expect(page.get_by_role("heading", name=f"Area {area}")).to_be_visible()
    go_to(page, "Data")
    for tab in ("Sources", "Rejects"):
        page.get_by_test_id("stButtonGroup").get_by_text(tab).click()
        expect(page.get_by_role("row").filter(has_text="![x](pixel.png).csv")).to_contain_text(
            "line 4" if tab == "Rejects" else "signaller"
        )
    go_to(page, "SQL")
    for sql, shown in [("SELECT area FROM findings", "[role=gridcell]"), (f'FROM "{area}"', "code")]:
        page.get_by_label("Query").fill(sql)
        page.get_by_role("button", name="Run").click()
        expect(page.locator(shown).first).to_contain_text(area)
        expect(page.get_by_role("button", name="Download as CSV")).to_have_count(0)
    page.get_by_label("Query").fill("SELECT area FROM findings")
    page.get_by_role("button", name="Run").click()
    assert download(page, "CSV").decode("utf-8-sig") == f"area\n'{area}\n"
    page.goto(f"/?finding={quote(area)}")
    expect(page.get_by_text("no such finding")).to_be_visible()
    expect(page.get_by_text(area)).to_be_visible()
