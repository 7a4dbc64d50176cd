"""network.yaml: the railway's name, time zone, rule books and parameters."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from zoneinfo import ZoneInfo, available_timezones

from shuntaudit.network.document import Document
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


def parse_zone(text: str) -> ZoneInfo:
    try:
        return ZoneInfo(text)
    except (KeyError, ValueError, OSError):
        remedy = suggest(text, available_timezones(), "Use a name such as Europe/Copenhagen")
        raise ValueError(f"is not a time zone. {remedy}") from None


def read_settings(path: Path, problems: Problems) -> Settings:
    document = Document(path, problems)
    top = document.entries(document.root, _KEYS, "setting")
    for key, example in (("timezone", "Europe/Copenhagen"), ("rulebooks", "[eug, orf]")):
        if key not in top:
            problems.add(path, None, f'has no {key}. Add a line such as "{key}: {example}"')
    zone = document.value("timezone", top.get("timezone"), parse_zone) or ZoneInfo("UTC")
    rulebooks = tuple(document.values("rulebooks", top.get("rulebooks"), one_of(RULEBOOKS)))
    known = {name: (each.parser(zone), each.default_with(rulebooks)) for name, each in all_parameters().items()}
    stated = document.entries(top.get("parameters"), tuple(known), "parameter")
    parameters = {
        name: document.value(name, stated[name], parse) if name in stated else parse(default)
        for name, (parse, default) in known.items()
    }
    name = document.value("name", top.get("name"), str) or path.resolve().parent.name
    pseudonymise = document.value("pseudonymise_drivers", top.get("pseudonymise_drivers"), flag) is not False
    return Settings(name, zone, rulebooks, parameters, frozenset(stated), pseudonymise)
