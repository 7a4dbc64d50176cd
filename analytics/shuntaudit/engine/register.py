"""The clause register: what becomes of every clause of the three books."""

from dataclasses import dataclass
from functools import cache
from importlib.resources import files

import yaml

from shuntaudit.engine.catalogue import BOOK_TITLES

STATUSES = {"checked": "checked", "not_visible": "not visible in logs", "not_a_requirement": "not a requirement"}
LAYOUT = "layout"
"""In place of a rule: the layout advice of `network check`."""


@dataclass(frozen=True)
class Clause:
    book: str
    clause: str
    about: str
    status: str
    rule_ids: tuple[str, ...]
    note: str
    """Why it is not checked, or which part of it is not."""


@cache
def register() -> tuple[Clause, ...]:
    clauses = []
    for book in BOOK_TITLES:
        text = (files("shuntaudit_rules") / "books" / f"{book}.yaml").read_text(encoding="utf-8")
        for number, entry in yaml.load(text, getattr(yaml, "CBaseLoader", yaml.BaseLoader))["clauses"].items():
            (key,) = entry.keys() & STATUSES.keys()
            rule_ids, note = (entry[key], entry.get("but", "")) if key == "checked" else ((), entry[key])
            clauses.append(Clause(book, number, entry["about"], STATUSES[key], tuple(rule_ids), note))
    return tuple(clauses)
