"""Which clauses of a rule, in which editions, are in force at each time."""

from collections.abc import Iterator
from datetime import UTC, datetime
from functools import cache
from importlib.resources import files
from typing import Any

import yaml

from shuntaudit.engine.catalogue import BOOK_TITLES, Rule
from shuntaudit.network.settings import Settings
from shuntaudit.tables.times import parse_moment

_ALWAYS = datetime(1900, 1, 1, tzinfo=UTC)


@cache
def editions() -> dict[str, list[dict[str, str]]]:
    return dict(yaml.safe_load((files("shuntaudit_rules") / "editions.yaml").read_text(encoding="utf-8")))


def wordings(rule: Rule, settings: Settings) -> Iterator[dict[str, Any]]:
    """Yield what a finding cites from each change onwards. The clause is None while the rule is not in force."""

    def moment(text: str | None) -> datetime:
        stated = settings.parameters.get(text or "")
        return stated if isinstance(stated, datetime) else parse_moment(text, settings.zone) if text else _ALWAYS

    books = rule.books_in_use(settings.rulebooks)
    since = {book: moment(rule.since.get(book)) for book in books}
    names = {book: {moment(each.get("from")): each["name"] for each in editions().get(book, ())} for book in books}
    for start in sorted({_ALWAYS, *since.values(), *(time for book in books for time in names[book])}):
        in_force = [book for book in books if since[book] <= start]
        titles = [
            f"{BOOK_TITLES[book]}, {names[book][max(time for time in names[book] if time <= start)]}"
            if names[book]
            else book
            for book in in_force
        ]
        yield {
            "rule_id": rule.rule_id,
            "from_time": start,
            "clause": rule.citation(in_force) or None,
            "edition": "; ".join(titles),
        }
