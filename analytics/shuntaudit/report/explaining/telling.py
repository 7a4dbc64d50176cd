"""An explanation as text or as JSON."""

import json
import textwrap
from collections.abc import Iterable, Iterator
from dataclasses import asdict
from datetime import UTC, datetime
from typing import Any
from zoneinfo import ZoneInfo

from shuntaudit.report.explaining.explanation import REASONING, Explanation
from shuntaudit.report.explaining.phrases import Phrases, figure
from shuntaudit.report.explaining.why_not import OUTCOMES, WhyNot
from shuntaudit.report.words import count, local, plain

_WIDTH = 110
_NO_BREACH = (
    "ran on logs that cover that time, and found no breach. What the rule is about may not have happened, or the rule "
    "may leave it to one that is flagged above: `rules show` says when it does"
)


def wrapped(text: str, lead: str = "") -> str:
    return textwrap.fill(
        plain(text),
        _WIDTH,
        initial_indent=lead,
        subsequent_indent=" " * len(lead),
        break_long_words=False,
        break_on_hyphens=False,
    )


def section(heading: str, texts: Iterable[str], is_numbered: bool = False) -> list[str]:
    return ["", heading, *(wrapped(text, f"{n:3}. " if is_numbered else "   - ") for n, text in enumerate(texts, 1))]


def as_text(told: Explanation) -> str:
    finding = told.finding
    lines = [
        wrapped(f"{finding['finding_id']}  {told.title}"),
        f"{finding['verdict']} ({finding['basis']}, {finding['severity']}), {local(finding['start_time'], told.zone)}, "
        f"run {told.run}",
        "",
        wrapped(finding["summary"]),
    ]
    for heading, texts in told.sections().items():
        lines += section(heading, texts, heading == REASONING)
        if heading == REASONING and told.records:
            lines += ["", "Source records", *_records(told)]
    return "\n".join(lines)


def _records(told: Explanation) -> Iterator[str]:
    phrases = Phrases(told.zone, told.finding["start_time"])
    for record in told.records:
        yield wrapped(f"{phrases.time(record.time)}  {record.note}", "   - ")
        yield f"       {plain(record.place)}"
        fields = ", ".join(
            f"{name}={phrases.say(value)}" for name, value in record.fields.items() if name != "stretches"
        )
        yield from (wrapped(line, "       ") for line in (fields, *record.payload))


def why_not_text(told: WhyNot, zone: ZoneInfo) -> str:
    by_outcome = {outcome: [a for a in told.answers if a.outcome == outcome] for outcome in OUTCOMES}
    tally = [f"{OUTCOMES[outcome].lower()}, {count(len(own), 'rule')}" for outcome, own in by_outcome.items() if own]
    lines = [
        wrapped(
            f"About {told.subject} within {figure(told.within_s)} s of {local(told.time, zone)}, in run {told.run}"
        ),
        wrapped(
            f"{'Flagged' if by_outcome['flagged'] else 'Not flagged'}: {'; '.join(tally) or 'no rule bears on it'}."
        ),
        *(section("What the logs show", told.facts) if told.facts else ()),
    ]
    for outcome, answers in by_outcome.items():
        rules: dict[str, list[str]] = {}
        for answer in answers:
            for detail in answer.details or [_NO_BREACH]:
                rules.setdefault(detail, []).append(answer.rule_id)
        texts = [f"{', '.join(ids)}: {detail.removesuffix('.')}." for detail, ids in rules.items()]
        lines += section(OUTCOMES[outcome], texts) if texts else []
    return "\n".join(lines)


def as_json(content: Any) -> str:
    """Take plain data or a dataclass. Times are in UTC."""

    def simple(value: Any) -> Any:
        if isinstance(value, datetime):
            return value.astimezone(UTC).isoformat().replace("+00:00", "Z")
        return asdict(value) if hasattr(value, "__dataclass_fields__") else str(value)

    return json.dumps(content, indent=1, ensure_ascii=False, default=simple)
