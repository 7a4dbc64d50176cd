"""Tells a finding's story from what its run stored."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from zoneinfo import ZoneInfo

from shuntaudit.engine.catalogue import Rule
from shuntaudit.network.parameter_types import all_parameters
from shuntaudit.report.explaining import as_run
from shuntaudit.report.explaining.as_run import Setting
from shuntaudit.report.explaining.cited import Cited, Row, cited_by
from shuntaudit.report.explaining.phrases import Phrases, figure, span
from shuntaudit.report.explaining.reasoning import Reasoner, written_for
from shuntaudit.report.words import count, local
from shuntaudit.store.snapshot import Snapshot

RULE, REASONING, PARAMETERS, CLOCKS = "The rule", "Reasoning", "Parameters in force", "Clocks"
REVIEWS, CHANGES, LIMITS = "Reviews and waivers", "What would change the verdict", "Limits of this account"

_DOUBT = re.compile(r"would (settle|show)|can say")


@dataclass(frozen=True)
class Step:
    heading: str
    text: str
    """Plain text, which may quote a log."""


@dataclass(frozen=True)
class Explanation:
    finding: Row
    title: str
    run: str
    zone: ZoneInfo
    """A time with no date in a step is on the finding's day in this zone."""
    steps: list[Step]
    records: list[Cited]

    def sections(self) -> dict[str, list[str]]:
        found: dict[str, list[str]] = {}
        for step in self.steps:
            found.setdefault(step.heading, []).append(step.text)
        return found


def explain(store: Snapshot, finding_id: str, zone: ZoneInfo | None = None) -> Explanation:
    """Raise ShuntauditError if the run has no such finding."""
    store = store.as_audited()
    finding, zone = as_run.find(store, finding_id), zone or ZoneInfo(store.run["timezone"])
    rule_id, phrases = finding["rule_id"], Phrases(zone, finding["start_time"])
    (described,) = store.rows("FROM rules WHERE rule_id = ?", [rule_id])
    rule, records = as_run.rules_of(store).get(rule_id), cited_by(store, finding["finding_id"])
    settings = as_run.settings_for(store, rule_id, finding["area"])
    own, replayed = as_run.words_of(rule) if rule else (frozenset(settings), frozenset(settings))
    read = {name: each for name, each in settings.items() if as_run.is_named(name, own | replayed)}
    # The speed limit is looked up record by record, and is in no stored table.
    retuned = [
        name
        for name, each in read.items()
        if not each.is_replayed and as_run.is_named(name, replayed) and name != "shunting_speed_kmh"
    ]
    values = {name: each.value for name, each in settings.items()}
    reasoner, written = Reasoner(store, finding, records, values, phrases, not retuned), written_for(rule_id)
    tests = list(reasoner.told(written.get("steps", ()))) or list(_in_general(finding, records, phrases))
    sections = {
        RULE: _rule(store, finding, described),
        REASONING: [*reasoner.states(), *tests, _verdict(finding)],
        PARAMETERS: _parameters(read, own, phrases),
        CLOCKS: _clocks(store, records, phrases),
        REVIEWS: _reviews(store, finding, zone),
        CHANGES: [
            *_doubts(finding),
            *reasoner.told(written.get("changes", ())),
            *(f"A known way for this rule to be wrong: {text}" for text in described["false_positives"] or ()),
        ],
        LIMITS: _limits(store, rule, records, retuned),
    }
    steps = [Step(heading, text) for heading, texts in sections.items() for text in dict.fromkeys(texts)]
    return Explanation(finding, described["title"], store.run_name or "", zone, steps, records)


def _rule(store: Snapshot, finding: Row, described: Row) -> Iterator[str]:
    yield f"Clause: {finding['clause']}."
    yield f"Edition: {finding['edition'] or 'the run did not record it'}."
    if described["reason"]:
        yield f"Why it matters: {described['reason']}"
    yield f"What it finds: {described['finds']}"
    tuning = as_run.tuning_for(store, finding["rule_id"], finding["area"])
    yield from (f"tuning.yaml set the {name} to {tuning[name]}." for name in ("severity", "basis") if tuning.get(name))


def _in_general(finding: Row, records: Sequence[Cited], phrases: Phrases) -> Iterator[str]:
    """Say what any rule's result shows."""
    if records:
        yield f"{records[0].note}: {phrases.time(records[0].time)}."
    for earlier, later in pairwise(records):
        yield f"{later.note}: {phrases.time(later.time)}, {span(later.time - earlier.time)} later."
    if (observed := finding["observed"]) is not None:
        limit = finding["limit"]
        against = (
            "" if limit is None else f" against a limit of {figure(limit)}, a difference of {figure(observed - limit)}"
        )
        yield f"The rule observed {figure(observed)}{against}."


def _verdict(finding: Row) -> str:
    broken = "a rule" if finding["basis"] == "rule" else "advice"
    if finding["verdict"] == "breach":
        return f"The verdict is a breach of {broken}."
    return f"The verdict is a possible breach of {broken}: the logs do not prove it."


def _doubts(finding: Row) -> list[str]:
    """A possible breach ends its summary with what would settle it."""
    sentences = re.split(r"(?<=\.) (?=[A-Z])", finding["summary"]) if finding["verdict"] == "possible" else []
    return [f"The doubt: {sentence}" for sentence in sentences if _DOUBT.search(sentence)]


def _parameters(read: Mapping[str, Setting], own: frozenset[str], phrases: Phrases) -> Iterator[str]:
    for name in sorted(read, key=lambda name: (not as_run.is_named(name, own), name)):
        value = "none" if read[name].value is None else phrases.say(read[name].value)
        means = known.means if (known := all_parameters().get(name)) else ""
        yield f"{name} = {value} ({read[name].origin}). {means}".strip()
    if not read:
        yield "This rule reads no parameter."


def _clocks(store: Snapshot, records: Sequence[Cited], phrases: Phrases) -> Iterator[str]:
    recorded = [record for record in records if record.log == "recorder"]
    if not recorded:
        yield "No recorder is cited. The other logs' times are taken as written."
    for unit in sorted({record.fields["nid_engine"] for record in recorded}):
        own = [record for record in recorded if record.fields["nid_engine"] == unit]
        if not (rows := store.rows("FROM clock_offsets WHERE nid_engine = ?", [unit])):
            yield f"The recorder of unit {unit} shares no message with an RBC log, so its clock could not be checked."
        for row in rows:
            drift = "" if row["is_steady"] else " Its clock drifts or was reset."
            yield (
                f"Over {count(row['pairs'], 'message')} that both logged, the RBC's time less that of unit {unit} has "
                f"a median of {figure(row['offset_s'])} s.{drift}"
            )
        moved = [record for record in own if record.time != record.recorded_time]
        for record in moved:
            yield (
                f"The record of {phrases.time(record.recorded_time)} by the recorder's clock counts as "
                f"{phrases.time(record.time)}, a correction of {span(record.time - record.recorded_time)}."
            )
        if not moved:
            yield f"The cited times of unit {unit} are as recorded, with no correction."
        sql = "FROM clock_stretches WHERE is_doubted AND nid_engine = ? AND start_time <= ? AND end_time >= ?"
        for row in store.rows(sql, [unit, own[-1].time, own[0].time]) if store.has("clock_stretches") else ():
            yield f"Its clock is in doubt from {phrases.time(row['start_time'])} to {phrases.time(row['end_time'])}."


def _reviews(store: Snapshot, finding: Row, zone: ZoneInfo) -> Iterator[str]:
    yield f"Waived: {finding['waiver']}" if finding["is_waived"] else "No waiver covers it."
    reviews = store.rows("FROM reviews WHERE finding_id = ? ORDER BY review_id", [finding["finding_id"]])
    for review in reviews:
        note = f": {review['note']}" if review["note"] else "."
        yield f"{local(review['time'], zone)}, {review['decision'].replace('_', ' ')}, by {review['reviewer']}{note}"
    if not reviews:
        yield "This store has no review of it."


def _limits(store: Snapshot, rule: Rule | None, records: Sequence[Cited], retuned: list[str]) -> Iterator[str]:
    if not rule:
        yield "The run kept no copy of this rule's query, so all its parameters are listed."
    elif (is_changed := as_run.is_changed(store, rule)) is not False:
        how = "has another text of this rule than the run" if is_changed else "may not have the rule that the run"
        yield (
            f"This release {how} used. The steps' values are the run's, but this release chose the steps and "
            "the parameters to show. Steps that need what the run did not store are left out."
        )
    if retuned:
        yield (
            f"tuning.yaml gave this rule its own {', '.join(retuned)}, so it was judged on a replay that the run did "
            "not keep. Steps that rest on the replay are left out."
        )
    if not records:
        yield "The rule cited no record."
    ids = sorted({record.source_id for record in records})
    for source in store.rows("FROM sources WHERE list_contains(?, source_id) ORDER BY path", [ids]):
        if source["rejects"]:
            yield f"{source['path']} has {count(source['rejects'], 'reject')}. The rejects view says which and why."
        yield from (f"{source['path']} {warning}." for warning in source["warnings"] or ())
