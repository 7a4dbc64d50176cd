"""The rule catalogue of the manual, generated from the rules."""

from collections.abc import Sequence
from itertools import groupby

from shuntaudit.engine.cases import cases_of
from shuntaudit.engine.catalogue import BOOK_TITLES, Rule, all_rules

_FAMILY_TITLES = {
    "shunting_mode": "Shunting mode",
    "areas": "Areas",
    "train_orders": "Train Orders",
    "operations": "Other operations",
    "local": "The network's own",
}


def rule_facts(rule: Rule) -> dict[str, str]:
    return {
        "Clauses": rule.citation(),
        "Severity and basis": f"{rule.severity}, {rule.basis}",
        **{f"In force in {BOOK_TITLES.get(book, book)}": f"From {time}." for book, time in rule.since.items()},
        "Why": rule.reason,
        "Finds": rule.finds,
        "Not assessed": rule.not_assessed,
        "Known false positives": " ".join(rule.false_positives),
    }


def rule_catalogue(catalogue: Sequence[Rule] | None = None) -> str:
    lines = [
        "# Rule catalogue",
        "",
        "Generated from the rules by `shuntaudit rules list --format markdown`. [Terms](terms.md) defines the words.",
        "`shuntaudit rules show ID` adds a rule's query and its cases.",
    ]
    for family, rules in groupby(catalogue or all_rules(), lambda rule: rule.family):
        lines += ["", f"## {_FAMILY_TITLES[family]}"]
        for rule in rules:
            lines += ["", f"### {rule.rule_id} {rule.name}", "", f"{rule.title}.", ""]
            lines += [f"- **{name}:** {text}" for name, text in rule_facts(rule).items()]
            lines.append(f"- **Cases:** {len(cases_of(rule))}")
    return "\n".join(lines) + "\n"
