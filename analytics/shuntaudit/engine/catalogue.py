"""Loads the rules: each is a SQL file that opens with its description, as YAML in a comment."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from importlib.resources import files
from importlib.resources.abc import Traversable

import yaml

from shuntaudit._errors import ShuntauditError

SEVERITIES = ("low", "medium", "high", "critical")
BASES = ("rule", "advice")
BOOK_TITLES = {"eug": "EUG 18E020", "orf": "ORF", "cnsy502": "CNSY 502"}
FAMILIES = ("shunting_mode", "areas", "train_orders", "operations")
LOCAL = "local"
"""The family of a network's own rules."""
RULE_FILE = re.compile(r"/\* *\n(.*?)\n\*/ *\n(.*)", re.DOTALL)


@dataclass(frozen=True)
class Rule:
    rule_id: str
    name: str
    family: str
    sql: str
    cases: Traversable
    title: str
    severity: str
    basis: str
    clauses: Mapping[str, list[str]]
    """By book. The rule runs when the network lists one of these books."""
    needs: list[str]
    reason: str
    finds: str
    not_assessed: str
    false_positives: list[str]
    since: Mapping[str, str] = field(default_factory=dict)
    """By book: the local time from which its clauses are in force, where an edition brought them in."""
    rests_on_absence: bool = False
    """Whether a record lost from a recorder or an RBC log could make a breach appear."""

    @property
    def prefix(self) -> str:
        return self.rule_id.rstrip("0123456789")

    def books_in_use(self, rulebooks: Sequence[str]) -> list[str]:
        """A network's own rule holds whatever it cites."""
        return [book for book in self.clauses if book in rulebooks or self.family == LOCAL]

    def citation(self, books: Sequence[str] | None = None) -> str:
        """Cite the clauses in some of the books, or in all."""
        cited = [book for book in self.clauses if books is None or book in books]
        return "; ".join(f"{BOOK_TITLES.get(book, book)} {', '.join(self.clauses[book])}" for book in cited)


@cache
def all_rules() -> tuple[Rule, ...]:
    rules = []
    for family in FAMILIES:
        folder = files("shuntaudit_rules") / family
        names = [file.name for file in folder.iterdir()] if folder.is_dir() else []
        for stem in sorted(name.removesuffix(".sql") for name in names if name.endswith(".sql")):
            if not (match := RULE_FILE.fullmatch((folder / f"{stem}.sql").read_text(encoding="utf-8"))):
                raise ShuntauditError(f"{folder / stem}.sql does not open with its description. Add one in /* and */.")
            # The base loader keeps every value as text, so that clause 5.10 does not become 5.1.
            description = yaml.load(match[1], getattr(yaml, "CBaseLoader", yaml.BaseLoader))
            description["rests_on_absence"] = description.get("rests_on_absence") == "true"
            rule_id, name = stem.split("-", 1)
            rules.append(Rule(rule_id, name, family, match[2].strip(), folder / f"{stem}.cases.yaml", **description))
    return tuple(rules)


def rules_named(word: str, rules: Sequence[Rule]) -> list[Rule]:
    """Return the rules with this id or name, or with these letters before their numbers."""
    return [rule for rule in rules if word.lower() in map(str.lower, (rule.rule_id, rule.prefix, rule.name))]


def choose_rules(wanted: Iterable[str] | None, rules: Sequence[Rule] | None = None) -> list[Rule]:
    """Return the rules that some words name, which commas may separate; or all of them."""
    rules = all_rules() if rules is None else rules
    named = {word: rules_named(word, rules) for text in wanted or () for word in text.replace(",", " ").split()}
    if unknown := [word for word, found in named.items() if not found]:
        raise ShuntauditError(f'There is no rule "{unknown[0].lower()}". `shuntaudit rules list` shows the rules.')
    return [rule for rule in rules if not named or any(rule in found for found in named.values())]
