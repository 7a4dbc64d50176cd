"""tuning.yaml: a network's own severity, basis and parameters, by rule and by area."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from shuntaudit.engine.catalogue import BASES, SEVERITIES, Rule, rules_named
from shuntaudit.network.document import Document
from shuntaudit.network.folder import Network
from shuntaudit.network.parameter_types import READING_PARAMETERS, all_parameters, flag
from shuntaudit.network.problems import Problems
from shuntaudit.network.settings import Value
from shuntaudit.tables.cells import one_of

_CHANGES = {"severity": one_of(SEVERITIES), "basis": one_of(BASES), "enabled": flag}


@dataclass(frozen=True)
class Tuning:
    """What is None, or not among the parameters, stays as it was."""

    rule_ids: frozenset[str] = frozenset()
    areas: frozenset[str] = frozenset()
    severity: str | None = None
    basis: str | None = None
    enabled: bool | None = None
    parameters: Mapping[str, Value] = field(default_factory=dict)


def rule_ids_parser(rules: Sequence[Rule]) -> Callable[[str], list[str]]:
    def parse(word: str) -> list[str]:
        if not (found := rules_named(word, rules)):
            raise ValueError("is not a rule. `shuntaudit rules list` shows the rules")
        return [rule.rule_id for rule in found]

    return parse


def read_tunings(network: Network, rules: Sequence[Rule], problems: Problems) -> list[Tuning]:
    """Return the entries from the widest to the narrowest, so that a later one wins."""
    if not (path := network.folder / "tuning.yaml").exists():
        return []
    document, tunings = Document(path, problems), []
    known = {name: each for name, each in all_parameters().items() if name not in READING_PARAMETERS}
    for node in document.items("entry"):
        given = document.entries(node, ("rules", "areas", *_CHANGES, "parameters"), "key")
        if not given.keys() & {*_CHANGES, "parameters"}:
            document.add(node, f"this entry changes nothing. Give it {', '.join(_CHANGES)} or parameters")
        named = document.values("rules", given.get("rules"), rule_ids_parser(rules))
        parameters = document.entries(given.get("parameters"), known, "parameter")
        tunings.append(
            Tuning(
                frozenset().union(*named),
                frozenset(document.values("areas", given.get("areas"), str)),
                parameters={
                    name: document.value(name, value, known[name].parser(network.settings.zone))
                    for name, value in parameters.items()
                },
                **{key: document.value(key, given.get(key), parse) for key, parse in _CHANGES.items()},
            )
        )
    return sorted(tunings, key=lambda tuning: (bool(tuning.areas), bool(tuning.rule_ids)))


def in_force(tunings: Sequence[Tuning], rule_id: str) -> dict[str | None, Tuning]:
    """Return a rule's tuning in each area that has its own, and under None that for everywhere else."""
    own = [tuning for tuning in tunings if rule_id in tuning.rule_ids or not tuning.rule_ids]
    merged = {}
    for area in (None, *sorted(set().union(*(tuning.areas for tuning in own)))):
        changes: dict[str, Any] = {"parameters": {}}
        for tuning in (tuning for tuning in own if area in tuning.areas or not tuning.areas):
            changes |= {key: value for key in _CHANGES if (value := getattr(tuning, key)) is not None}
            changes["parameters"] |= tuning.parameters
        merged[area] = Tuning(**changes)
    return merged
