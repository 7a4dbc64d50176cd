"""Loads a network's own rules from its rules folder, and checks their descriptions and their queries."""

import re
from pathlib import Path
from typing import Any

from shuntaudit.engine.catalogue import BASES, LOCAL, RULE_FILE, SEVERITIES, Rule, all_rules
from shuntaudit.engine.needs import all_needs
from shuntaudit.network.document import Document
from shuntaudit.network.folder import Network
from shuntaudit.network.parameter_types import flag
from shuntaudit.network.problems import Problems
from shuntaudit.store.database import connect
from shuntaudit.store.read_only import not_one_select
from shuntaudit.tables.cells import one_of
from shuntaudit.tables.documents import compose_yaml
from shuntaudit.tables.text import Text, UnreadableError
from shuntaudit.tables.times import parse_moment

_NAME = re.compile(r"([A-Z]{1,8})(\d{1,4})-([\w-]+)")
_REQUIRED = ("title", "severity", "basis", "clauses", "finds")
_KEYS = (*_REQUIRED, "needs", "reason", "not_assessed", "false_positives", "since", "rests_on_absence")


def local_rules(network: Network, problems: Problems) -> list[Rule]:
    rules: dict[str, Rule] = {}
    kept = sorted({rule.prefix for rule in all_rules()})
    for path in sorted(path for path in (network.folder / "rules").glob("[!.]*") if path.suffix.lower() == ".sql"):
        if not (name := _NAME.fullmatch(path.stem)):
            problems.add(path, None, "is not named by an id and a name. Name it like LR01-night-shunting.sql")
        elif name[1] in kept:
            problems.add(path, None, f"has an id that is not free. Use other letters than {', '.join(kept)}")
        elif (rule_id := name[1] + name[2]) in rules:
            problems.add(path, None, f"has the id of {rule_id}-{rules[rule_id].name}.sql. Give it another")
        else:
            try:
                sql, description = _read(path, network, problems)
                rules[rule_id] = Rule(rule_id, name[3], LOCAL, sql, path.with_suffix(".cases.yaml"), **description)
            except UnreadableError as error:
                problems.add(path, error.line, str(error))
    return list(rules.values())


def _read(path: Path, network: Network, problems: Problems) -> tuple[str, dict[str, Any]]:
    text = "\n".join(line.rstrip("\r\n") for line in Text(path).lines())
    if not (parts := RULE_FILE.fullmatch(text)) or not (root := compose_yaml(f"\n{parts[1]}")):
        raise UnreadableError("does not open with its description. Add one between the lines /* and */", 1)
    with connect() as connection:
        if fault := not_one_select(connection, parts[2]):
            raise UnreadableError(f"{fault}. A rule may only read", text.count("\n", 0, parts.start(2)) + 1)
    document = Document(path, problems, root)
    given = document.entries(root, _KEYS, "key")
    if missing := [key for key in _REQUIRED if key not in given or not given[key].value]:
        raise UnreadableError(f"has no {' or '.join(missing)} in its description. Add that", 1)
    clauses = document.entries(given["clauses"], None, "book")
    since = document.entries(given.get("since"), clauses, "cited book")

    def moment(text: str) -> str:
        return parse_moment(text, network.settings.zone).isoformat()

    return re.sub(r";(\s|;|--.*)*\Z", "", parts[2]).strip(), {
        **{key: document.value(key, given.get(key), str) or "" for key in ("title", "reason", "finds", "not_assessed")},
        "severity": document.value("severity", given["severity"], one_of(SEVERITIES)),
        "basis": document.value("basis", given["basis"], one_of(BASES)),
        "clauses": {book: document.values(book, node, str) for book, node in clauses.items()},
        "since": {book: document.value(book, node, moment) for book, node in since.items()},
        "rests_on_absence": bool(document.value("rests_on_absence", given.get("rests_on_absence"), flag)),
        **{
            key: document.values(key, given[key], parse) if key in given and given[key].value else []
            for key, parse in (("needs", one_of(tuple(all_needs()))), ("false_positives", str))
        },
    }
