"""The HTML report: one file that needs no script and no connection, and prints on A4."""

from collections import defaultdict
from typing import Any
from zoneinfo import ZoneInfo

from shuntaudit.report import charts, findings, reviews, summary
from shuntaudit.report.explaining.as_run import is_excerpt
from shuntaudit.report.findings import DECISION_TITLES, Filter
from shuntaudit.report.pages import assessment, trend_charts, trends
from shuntaudit.report.pages.days import audited_days
from shuntaudit.report.papers.heading import WORST_FIRST, about
from shuntaudit.report.papers.markup import render
from shuntaudit.report.scenes.figures import figures
from shuntaudit.report.scenes.finding_scene import Scene, reasoning, scene_of
from shuntaudit.report.scenes.merged import evidence_lines, merged
from shuntaudit.report.scope import unmatched
from shuntaudit.report.words import count
from shuntaudit.store.snapshot import Snapshot

MOST_LISTED = 200
"""Of each class, so that many breaches cannot crowd out all that is only possible."""
MOST_DETAILED, MOST_NAMED = 5, 20
"""How many findings get their evidence and charts: of a period, and of those chosen by id or incident."""
_MOST_CITED, _MOST_MERGED, _MOST_REVIEWS, _MOST_STEPS = 50, 60, 20, 31


def html_report(store: Snapshot, chosen: Filter, zone: ZoneInfo) -> str:
    caveats, audited = [*summary.scope(store), *unmatched(store, chosen)], store.as_audited()
    if is_excerpt(store):
        caveats.append(
            "Made from a bundle, which holds only the records that its findings need. Other units, and the names of "
            "people whom no finding cites, are left out."
        )
    totals = findings.counts_by_class(store, chosen)
    sql, parameters = reviews.reviewed(chosen)
    listed = store.rows(
        f"""FROM ({sql}) QUALIFY row_number() OVER (PARTITION BY class ORDER BY {WORST_FIRST}) <= {MOST_LISTED}
            ORDER BY {WORST_FIRST}""",
        parameters,
    )
    total, is_named = sum(totals.values()), bool(chosen.finding_ids or chosen.incident_ids)
    is_single = total == 1 and bool(chosen.finding_ids)
    detailed = [row["finding_id"] for row in listed[: MOST_NAMED if is_named else MOST_DETAILED]]
    scenes = [scene for finding_id in detailed if (scene := scene_of(audited, finding_id))]
    values: dict[str, Any] = {
        "title": "Shunting audit: one finding" if is_single else "Shunting audit",
        "zone": zone,
        "about": about(store, chosen, zone),
        "caveats": caveats,
        "is_single": is_single,
        "colours": charts.CLASS_COLOURS,
        "decisions": DECISION_TITLES,
        "accounts": [_account(scene, zone, is_named) for scene in scenes],
    }
    if not is_single:
        values |= _period(audited, chosen, total)
        values |= {"totals": totals, "listed": listed, "detailed": detailed}
        values["left_out"] = _left_out(total, len(listed), len(detailed))
    return render("report.html", **values)


def _period(store: Snapshot, chosen: Filter, total: int) -> dict[str, Any]:
    by_rule: dict[tuple[str, str], dict[str, int]] = defaultdict(dict)
    for row in findings.counts_by_rule(store, chosen).to_pylist():
        by_rule[f"{row['rule_id']} {row['title']}", row["severity"]][row["class"]] = row["findings"]
    verdict = summary.verdict_line(store)
    if chosen.query() != Filter().query():
        verdict = f"{count(total, 'finding') if total else 'No finding'} chosen. In the whole run: {verdict}"
    days = audited_days(store, chosen.period)
    step = days.step(_MOST_STEPS)
    # The counts by step are of all that is not dismissed, whichever decisions were chosen.
    counted = trends.counts_by_step(store, chosen, days, step) if days and not chosen.decisions else []
    labels = list(days.labels(step).values())
    # A rate is of all the work done, so it says nothing of findings chosen in any other way than by their time.
    has_rates = days and store.has("exposure") and chosen.query() == Filter(period=chosen.period).query()
    rated = (
        [trend for trend in trends.trends(store, days) if trend.rows and trend.totals[0]["work"]] if has_rates else []
    )
    return {
        "rates": [(trend, trend_charts.rates(trend).properties(width=210, height=130).to_dict()) for trend in rated],
        "days": len(days),
        "extent": assessment.extent(store, days) if days else None,
        "verdict": verdict,
        "by_rule": by_rule,
        "step": step,
        "counts": counted and trend_charts.counts(counted, labels).properties(width=800).to_dict(),
        "logs": summary.logs_by_kind(store),
        "shortfalls": summary.shortfalls(store),
    }


def _left_out(total: int, listed: int, detailed: int) -> list[str]:
    sentences = []
    if listed < total:
        sentences.append(
            f"The counts are of all {total:,} findings, but only {listed:,} are listed: the {MOST_LISTED} most severe "
            f"of each class. The other {total - listed:,} are in the Excel report."
        )
    if detailed < total:
        sentences.append(
            f"Evidence and charts are given at the end for the first {detailed} listed. For any other, write a report "
            "of that finding."
        )
    return sentences


def _account(scene: Scene, zone: ZoneInfo, has_records: bool) -> dict[str, Any]:
    return {
        "finding": scene.finding,
        "evidence": evidence_lines(scene, zone)[:_MOST_CITED],
        "cited": len(scene.cited),
        "figures": figures(scene, zone),
        "reasoning": reasoning(scene, zone) if has_records else {},
        "reviews": reviews.history(scene.store, [scene.finding["finding_id"]], _MOST_REVIEWS),
        "merged": merged(scene, zone, limit=_MOST_MERGED) if has_records else None,
        "files": {item["path"]: item["sha256"] for item in scene.cited},
    }
