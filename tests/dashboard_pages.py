"""Runs a page of the dashboard with no server or browser, for the tests and the benchmark."""

from urllib.parse import parse_qs, urlencode, urlparse
from zoneinfo import ZoneInfo

from streamlit.testing.v1 import AppTest

from shuntaudit_dashboards.visit import Visit


def _script(name, visit):
    from shuntaudit_dashboards import routes

    routes.show(name, visit)


def draw(store, address, zone=None):
    """Return the app after it has drawn the page at an address such as /data?tab=clocks."""
    parts = urlparse(address)
    visit = Visit(store, ZoneInfo(zone or store.run["timezone"]), "Tester")
    app = AppTest.from_function(_script, args=(parts.path.strip("/") or "overview", visit), default_timeout=120)
    app.query_params.update(parse_qs(parts.query))
    app.run()
    assert not app.exception, f"{address}: {app.exception[0].message}"
    return app


def html_of(app):
    return "\n".join(element.proto.body for element in app.get("html"))


def addresses(store):
    """Name an address for each kind of page, with the store's latest findings and its busiest area and unit."""
    found = {"overview": "/", "findings": "/findings", "findings, last page": "/findings?order=oldest&page=999999"}
    found["findings, searched"] = "/findings?q=unit&review=unreviewed&severity=high"
    found |= {name: f"/{name}" for name in ("areas", "units", "reviews", "data", "rules", "replay", "sql")}
    found |= {f"data, {tab}": f"/data?tab={tab}" for tab in ("sources", "clocks", "rejects", "unassessed")}
    found |= {f"rules, {tab}": f"/rules?tab={tab}" for tab in ("clauses", "parameters")}
    found["a rule"] = "/rules?rule=SH01"
    busiest = {
        "an area": ("areas", "area", "SELECT area FROM sh_periods"),
        "a location": ("areas", "area", "SELECT location FROM orders"),
        "a unit": ("units", "unit", "SELECT nid_engine FROM sh_periods"),
    }
    for name, (page, key, sql) in busiest.items():
        for row in store.rows(
            f"SELECT v FROM ({sql}) AS t(v) WHERE v NOTNULL GROUP BY v ORDER BY -count(*), v LIMIT 1"
        ):
            found[name] = f"/{page}?{urlencode({key: row['v']})}"
    for row in store.rows("""
        FROM findings WHERE rule_id IN ('SH01', 'SH05', 'AR02', 'TO08', 'OP05')
        QUALIFY row_number() OVER (PARTITION BY rule_id ORDER BY start_time DESC, finding_id) = 1 ORDER BY rule_id
    """):
        found[f"a finding of {row['rule_id']}"] = f"/?finding={row['finding_id']}"
        if row["rule_id"] == "SH05":
            found["replay of a finding"] = (
                f"/replay?{urlencode({'at': row['start_time'].isoformat(), 'unit': row['subject']})}"
            )
    return found
