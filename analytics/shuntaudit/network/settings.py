"""network.yaml: the railway's name, time zone, rule books and parameters."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import Any
from zoneinfo import ZoneInfo, available_timezones

import yaml

from shuntaudit.network.parameter_types import all_parameters, flag
from shuntaudit.network.problems import Problems, suggest
from shuntaudit.tables.cells import one_of

RULEBOOKS = ("eug", "orf", "cnsy502")
_KEYS = ("name", "timezone", "rulebooks", "parameters", "pseudonymise_drivers")

Value = float | bool | str | datetime | None


@dataclass(frozen=True)
class Settings:
    name: str
    zone: ZoneInfo
    rulebooks: tuple[str, ...]
    parameters: Mapping[str, Value]
    stated: frozenset[str]
    """The parameters that the network gives itself."""
    pseudonymise_drivers: bool


def _zone(text: str) -> ZoneInfo:
    try:
        return ZoneInfo(text)
    except (KeyError, ValueError, OSError):
        remedy = suggest(text, available_timezones(), "Use a name such as Europe/Copenhagen")
        raise ValueError(f"is not a time zone. {remedy}") from None


def read_settings(path: Path, problems: Problems) -> Settings:
    """Read the file from its nodes, which know their lines and have not been guessed into types."""
    document = _Document(path, problems)
    top = document.entries(document.root, _KEYS, "setting")
    for key, example in (("timezone", "Europe/Copenhagen"), ("rulebooks", "[eug, orf]")):
        if key not in top:
            problems.add(path, None, f'has no {key}. Add a line such as "{key}: {example}"')
    zone = document.value("timezone", top.get("timezone"), _zone) or ZoneInfo("UTC")
    rulebooks = document.rulebooks(top.get("rulebooks"))
    known = {name: (each.parser(zone), each.default_with(rulebooks)) for name, each in all_parameters().items()}
    stated = document.entries(top.get("parameters"), tuple(known), "parameter")
    parameters = {
        name: document.value(name, stated[name], parse) if name in stated else parse(default)
        for name, (parse, default) in known.items()
    }
    name = document.value("name", top.get("name"), str) or path.resolve().parent.name
    pseudonymise = document.value("pseudonymise_drivers", top.get("pseudonymise_drivers"), flag) is not False
    return Settings(name, zone, rulebooks, parameters, frozenset(stated), pseudonymise)


class _Document:
    def __init__(self, path: Path, problems: Problems) -> None:
        self._path, self._problems = path, problems
        self.root: yaml.Node | None = None
        try:
            self.root = yaml.compose(path.read_bytes(), yaml.SafeLoader)
        except yaml.MarkedYAMLError as error:
            line = error.problem_mark.line + 1 if error.problem_mark else None
            problems.add(path, line, f"is not YAML ({error.problem}). Check the indentation, colons and brackets")
        except (yaml.YAMLError, RecursionError):
            problems.add(path, None, "is not YAML text. Save it again as UTF-8")
        problems.raise_any()

    def _add(self, node: yaml.Node, problem: str) -> None:
        self._problems.add(self._path, node.start_mark.line + 1, problem)

    def entries(self, node: yaml.Node | None, known: tuple[str, ...], what: str) -> dict[str, yaml.Node]:
        entries: dict[str, yaml.Node] = {}
        if isinstance(node, yaml.MappingNode):
            for key, value in node.value:
                if key.value not in known:
                    remedy = suggest(str(key.value), known, f"The {what}s are {', '.join(known)}")
                    self._add(key, f'"{key.value}" is not a {what}. {remedy}')
                elif key.value in entries:
                    self._add(key, f"{key.value} is given twice. Remove one")
                else:
                    entries[key.value] = value
        elif node is not None and node.value:
            self._add(node, f'the {what}s are not "name: value" lines. Write one on each line')
        return entries

    def value(self, name: str, node: yaml.Node | None, parse: Callable[[str], Any]) -> Any:
        if node is None:
            return None
        if not isinstance(node, yaml.ScalarNode):
            self._add(node, f"{name} is not a single value. Write it as text or a number")
            return None
        try:
            return parse(node.value.strip())
        except ValueError as error:
            self._add(node, f'{name}: "{node.value}" {error}')
            return None

    def rulebooks(self, node: yaml.Node | None) -> tuple[str, ...]:
        if node is None:
            return ()
        books = node.value if isinstance(node, yaml.SequenceNode) else [node]
        if not books:
            self._add(node, f"rulebooks is empty, so no rule would run. List some of {', '.join(RULEBOOKS)}")
        return tuple(filter(None, (self.value("rulebooks", book, one_of(RULEBOOKS)) for book in books)))
