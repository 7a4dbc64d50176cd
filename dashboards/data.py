"""What was read, how much it covers, what was wrong with it, and what was not assessed."""

from functools import partial
from pathlib import PurePath

from shuntaudit.report import coverage, summary
from shuntaudit.report.findings import Row
from shuntaudit.report.pages import assessment, trend_charts
from shuntaudit.report.pages.days import audited_days
from shuntaudit.report.words import count
from shuntaudit_dashboards import controls
from shuntaudit_dashboards.auditing import upload_form
from shuntaudit_dashboards.text import Link, Styled, address, heading, note, notice, table, title
from shuntaudit_dashboards.visit import Visit

_ROWS, _STEPS = 25, 100


def show(visit: Visit) -> None:
    title("Data")
    for limit in summary.scope(visit.store):
        notice(limit, style="warning")
    tabs = {
        "": ("Coverage", _coverage),
        "sources": ("Sources", _sources),
        "clocks": ("Clocks", _clocks),
        "rejects": ("Rejects", _rejects),
        "unassessed": ("Not assessed", _unassessed),
        "upload": ("Upload and audit", lambda _: upload_form(has_run=True)),
    }
    tabs[controls.tab({name: label for name, (label, _) in tabs.items()})][1](visit)


def _coverage(visit: Visit) -> None:
    table(
        ["Log", "First record", "Last record", "Files", "Records"],
        (
            [row["title"], visit.when(row["first_time"]), visit.when(row["last_time"]), row["files"], row["records"]]
            for row in summary.logs_by_kind(visit.store)
        ),
        [3, 4],
    )
    if not (days := audited_days(visit.store)):
        notice("The audited period has no whole day to show.")
        return
    step = days.step(_STEPS)
    labels = list(days.labels(step).values())
    heading(f"Control centre logs by {step}", "A blank is time that the log does not cover.")
    covered = assessment.days_covered(visit.store, days, step)
    controls.chart(trend_charts.coverage(covered, list(assessment.LOG_TITLES.values()), labels, "days"))
    heading(
        f"Recorders by {step}",
        "Darker is more hours. A blank is a unit switched off, or a download that is missing. "
        "A cross marks a recording that breaks off in SH.",
    )
    if not (every := assessment.recorders(visit.store)):
        notice("There is no recorder log. Add some under", Link("Upload and audit.", address("data", tab="upload")))
        return
    rows = controls.sliced("page", _ROWS, every)
    hours = assessment.hours_recorded(visit.store, days, step, [row["nid_engine"] for row in rows])
    controls.chart(trend_charts.coverage(hours, [f"Unit {row['nid_engine']}" for row in rows], labels, "hours"))
    if visit.store.has("data_quality"):
        header = ["Unit", "Balise groups that the network lacks", "Records", "Hours", "Gaps", "Gaps in SH", "Rejects"]
        table(header, map(_recorder, rows), range(2, 7))
    controls.pager("page", len(every), _ROWS)


def _recorder(row: Row) -> list[object]:
    unit = Link(str(row["nid_engine"]), address("units", unit=row["nid_engine"]))
    groups = row["unknown_groups"]
    unknown = ", ".join(groups[:5]) + (f" and {len(groups) - 5:,} more" if len(groups) > 5 else "")
    if not row["records"]:
        return [unit, unknown or "none", Styled("no recorder log", "partial"), None, None, None, row["rejects"]]
    return [
        unit,
        unknown or "none",
        row["records"],
        f"{row['hours'] or 0:,.1f}",
        row["gaps"],
        row["gaps_in_sh"],
        row["rejects"],
    ]


def _sources(visit: Visit) -> None:
    def cells(row: Row) -> list[object]:
        warnings = [Styled(f"It {warning}.", "block partial") for warning in row["warnings"] or ()]
        return [
            [Styled(PurePath(row["path"]).name, "strong"), Styled(PurePath(row["path"]).parent, "under"), *warnings],
            [(row["kind"] or "not read").replace("_", " "), Styled(row["format"], "under")],
            [visit.when(row["first_time"]), Styled(visit.when(row["last_time"]), "block")],
            Styled(row["sha256"][:12], "note"),
            row["records"],
            row["rejects"],
        ]

    note("Every file that was given, the latest first.")
    header = ["File", "Read as", "First and last record", "SHA-256", "Records", "Rejects"]
    controls.paged(
        "page", _ROWS, partial(assessment.sources, visit.store), lambda rows: table(header, map(cells, rows), [4, 5])
    )


def _clocks(visit: Visit) -> None:
    def unit(row: Row) -> list[object]:
        if row["clock_offset_s"] is None:
            return [str(row["nid_engine"]), Styled("not checked: no messages in both logs", "partial"), None, None]
        state = "drifts" if row.get("clock_drifts") else "checked against the RBC"
        return [str(row["nid_engine"]), state, f"{row['clock_offset_s']:+,.2f}", row.get("clock_resets")]

    def stretches(rows: list[Row]) -> None:
        heading("Where a clock was corrected, reset or is in doubt")
        table(["Unit", "File", "From", "To", "What", "Offset, s"], map(stretch, rows), [5])

    def stretch(row: Row) -> list[object]:
        ends = dict.fromkeys(f"{row[end]:+,.1f}" for end in ("first_offset_s", "last_offset_s") if row[end] is not None)
        what = ("in doubt" if row["is_doubted"] else "corrected") + (", after a reset" if row["follows_reset"] else "")
        times = map(visit.when, (row["start_time"], row["end_time"]))
        return [str(row["nid_engine"]), PurePath(row["path"] or "").name, *times, what, " to ".join(ends)]

    if not (rows := assessment.recorders(visit.store)):
        notice("There is no recorder log, so there is no clock to check.")
        return
    note(
        "An offset is the RBC's time less the recorder's, from messages that both logged. Findings use the RBC's time."
    )
    table(["Unit", "Clock", "Offset, s", "Resets"], map(unit, controls.sliced("page", _ROWS, rows)), [2, 3])
    controls.pager("page", len(rows), _ROWS)
    controls.paged("stretches_page", _ROWS, partial(assessment.clock_stretches, visit.store), stretches)


def _rejects(visit: Visit) -> None:
    def listed(rows: list[Row]) -> None:
        note("The rules did not see this input, which can hide a breach. Mend the file and give it again.")
        table(
            ["File", "Place", "Rejected", "Why"],
            ([PurePath(row["path"]).name, row["place"], row["part"], row["reason"]] for row in rows),
        )

    if not controls.paged("page", _ROWS, partial(assessment.rejects, visit.store), listed):
        notice("Nothing was rejected: every row and record of every file was read.")


def _unassessed(visit: Visit) -> None:
    def cells(row: Row) -> list[object]:
        more = row["subjects"] - len(row["examples"])
        whom = ", ".join(row["examples"]) + (f" and {more:,} more" if more else "")
        times = dict.fromkeys(map(visit.when, (row["first_time"], row["last_time"])))
        return [
            summary.rule_ranges(row["rule_ids"]),
            f"{row['reason'][:1].upper()}{row['reason'][1:]}.",
            whom or Styled("anything", "partial"),
            [Styled(time, "block unbroken") for time in times],
            row["times"] if row["subjects"] else None,
        ]

    def listed(rows: list[Row]) -> None:
        note("Here a rule could not tell. That is neither a breach nor a pass.")
        table(["Rules", "Why", "Could not judge", "First and last", "Times"], map(cells, rows), [4])

    if not controls.paged("page", _ROWS, partial(assessment.unassessed, visit.store), listed):
        notice("The rules that ran could judge all that the logs show.")
    if unlocks := coverage.unlocks(visit.store):
        heading("What would let more rules run")
        rows = (
            ["; and ".join(row["supply"]), count(len(row["rule_ids"]), "rule"), summary.rule_ranges(row["rule_ids"])]
            for row in unlocks
        )
        table(["Supply", "Lets run", "Which"], rows)
    if warnings := visit.store.run["warnings"]:
        heading("Warnings")
        table([], ([warning] for warning in warnings))
