"""Says, rule by rule, why a unit or an area has no finding at a time."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

from shuntaudit.engine.catalogue import LOCAL, Rule
from shuntaudit.engine.needs import all_needs
from shuntaudit.replay.steps import names_in
from shuntaudit.report.explaining import as_run
from shuntaudit.report.explaining.as_run import Row
from shuntaudit.report.explaining.cited import cited_by
from shuntaudit.report.explaining.margins import margins
from shuntaudit.report.explaining.phrases import Phrases
from shuntaudit.report.explaining.scene import Scene, scene_of
from shuntaudit.report.words import local
from shuntaudit.store.snapshot import Snapshot

OUTCOMES = {
    "flagged": "Flagged after all",
    "not_assessed": "Not assessed",
    "no_data": "No data",
    "outside_period": "Outside the audited period",
    "not_run": "Rule not run",
    "correct": "Correct working",
}
_IDLE = {
    "not chosen": "the audit was limited to other rules",
    "book not in use": "network.yaml lists none of its books",
    "switched off": "tuning.yaml switches it off",
}


@dataclass(frozen=True)
class Answer:
    rule_id: str
    outcome: str
    """One of OUTCOMES."""
    details: list[str]
    """The findings, the reasons, or for correct working the margins."""


@dataclass(frozen=True)
class WhyNot:
    subject: str
    time: datetime
    within_s: float
    run: str
    facts: list[str]
    answers: list[Answer]


def why_not(
    store: Snapshot, name: str, is_area: bool, at: datetime, within_s: float = 60, rule_ids: Sequence[str] = ()
) -> WhyNot:
    """Answer for the rules named, or else for all that bear on a unit or train, or on an area or location."""
    store = store.as_audited()
    phrases, rules = Phrases(ZoneInfo(store.run["timezone"]), at), as_run.rules_of(store)
    scene = scene_of(store, name, is_area, at, timedelta(seconds=within_s), phrases)
    if as_run.is_excerpt(store):
        only = "this store was made from a bundle, and holds only what that bundle's findings need"
        scene.lacks = dict.fromkeys(("timeline", "recorder", "signaller", "train_orders", "any"), only)
    touching = "(start_time <= ? AND end_time >= ?) IS NOT FALSE ORDER BY start_time"
    findings = [
        f for f in store.rows(f"FROM findings WHERE {touching}", [scene.last, scene.first]) if _names(store, f, scene)
    ]
    unassessed = store.rows(f"FROM unassessed WHERE {touching}, subject", [scene.last, scene.first])
    tunings = store.rows("FROM tuning WHERE NOT is_enabled OR area IS NOT NULL") if store.has("tuning") else []
    answers = []
    for row in store.rows("SELECT rule_id, status FROM rules"):
        rule_id, rule = row["rule_id"], rules.get(row["rule_id"])
        own = [finding for finding in findings if finding["rule_id"] == rule_id]
        bears = bool(own) or rule is None or _bears_on(rule, scene)
        if rule_id not in rule_ids if rule_ids else not bears:
            continue
        if own:
            answer = "flagged", [_flag(finding) for finding in own]
        elif idle := _IDLE.get(row["status"]) or _switched_off(store, rule_id, tunings, scene):
            answer = "not_run", [idle]
        elif not bears:
            answer = "not_run", [f"it does not judge such {'an area' if is_area else 'a unit'} as {name}"]
        elif outside := _outside(store, at, phrases.zone):
            answer = "outside_period", [outside]
        else:
            answer = _judged(rule, scene, [each for each in unassessed if each["rule_id"] == rule_id])
        outcome, details = answer
        details = margins(store, scene, rule_id, phrases) if outcome == "correct" else details
        answers.append(Answer(rule_id, outcome, list(dict.fromkeys(details))))
    subject = f"{'area' if is_area else 'unit'} {name}"
    return WhyNot(subject, at, within_s, store.run_name or "", list(dict.fromkeys(scene.facts)), answers)


def _judged(rule: Rule | None, scene: Scene, unassessed: list[Row]) -> tuple[str, list[str]]:
    if own := [row["reason"] for row in unassessed if row["subject"] in (None, *scene.subjects)]:
        return "not_assessed", own
    logs = _logs(rule) if rule else {"timeline", "signaller", "train_orders"}
    if lacks := [scene.lacks[log] for log in ("any", *sorted(logs)) if log in scene.lacks]:
        return "no_data", lacks
    # Such a rule files what it cannot judge under another kind of thing, so it may be about this one.
    mixed = rule is None or rule.family == LOCAL or bool(logs & {"timeline", "recorder"})
    others = [row for row in unassessed if mixed and not row["subject"].isdecimal() and not scene.is_area]
    if others:
        return "not_assessed", [f"for {row['subject']}, which this may concern: {row['reason']}" for row in others]
    return "correct", []


def _logs(rule: Rule) -> set[str]:
    """Return the logs without which a rule is blind. Permanent areas need no log."""
    needs = [names_in(all_needs()[name].met_by) for name in rule.needs if name != "areas"]
    if rule.family == LOCAL:
        own, replayed = as_run.words_of(rule)
        needs = [*needs, set(own)] if rule.needs else [set(own | replayed)]
    logs = {log for log in ("signaller", "train_orders") if any(log in words for words in needs)}
    for words in needs:
        if words & {"recorder", "telegrams", "radio", "timeline"}:
            logs.add("timeline" if words & {"radio", "timeline"} else "recorder")
        if "radio" in words and "recorder" not in words:
            logs.add("radio")
    return logs


def _bears_on(rule: Rule, scene: Scene) -> bool:
    logs, words = _logs(rule), as_run.words_of(rule)[0]
    if scene.on_orders and "train_orders" in logs:
        return True
    is_about = bool(logs & {"timeline", "recorder"}) or ("area" if scene.is_area else "nid_engine") in words
    return scene.on_etcs and is_about and logs != {"train_orders"}


def _names(store: Snapshot, finding: Row, scene: Scene) -> bool:
    """Whether a finding is about the thing, or cites a record of it."""
    if scene.name == finding["subject"] or (scene.is_area and scene.name == finding["area"]):
        return True
    if finding["subject"] in (map(str, scene.units) if scene.on_etcs else scene.subjects):
        return True
    columns = ("area", "location") if scene.is_area else ("nid_engine", "standing_engine", "train")
    cited = (record.fields.get(name) for record in cited_by(store, finding["finding_id"]) for name in columns)
    return any(scene.name == (f"{value:.0f}" if isinstance(value, float) else str(value)) for value in cited if value)


def _flag(finding: Row) -> str:
    waived = f" Waived: {finding['waiver']}" if finding["is_waived"] else ""
    return f"{finding['finding_id']} ({finding['verdict']}): {finding['summary']}{waived}"


def _switched_off(store: Snapshot, rule_id: str, tunings: list[Row], scene: Scene) -> str | None:
    """A finding has the area of its records, or the first of its period in SH, or none."""
    if not (own := {row["area"]: row["is_enabled"] for row in tunings if row["rule_id"] == rule_id}):
        return None
    areas: set[str | None] = {scene.name}
    if not scene.is_area:
        sql = """SELECT DISTINCT unnest([r.area, p.area]) AS area
                 FROM sh_records AS r JOIN sh_periods AS p USING (period_id)
                 WHERE list_contains(?, r.nid_engine) AND time BETWEEN ? AND ?
                 UNION SELECT DISTINCT unnest(way) FROM orders WHERE train = ? AND time <= ? AND end_time >= ?"""
        asked = [list(scene.units), scene.first, scene.last, scene.name, scene.last, scene.first]
        areas = {row["area"] for row in store.rows(sql, asked)} or {None}
    off = sorted(area or "places outside any area" for area in areas if not own.get(area, own.get(None, True)))
    return f"tuning.yaml switches it off for {', '.join(off)}" if off else None


def _outside(store: Snapshot, at: datetime, zone: ZoneInfo) -> str | None:
    first, stop = (time and datetime.fromisoformat(time) for time in store.run["period"])
    if first and at < first:
        return f"the run kept only results from {local(first, zone)}"
    return f"the run kept only results before {local(stop, zone)}" if stop and at >= stop else None
