"""The parameters that network.yaml may state, as the parameters folder declares them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from importlib.resources import files
from zoneinfo import ZoneInfo

import yaml

from shuntaudit.etcs.values import TOP_SPEED_KMH, version_code, version_name
from shuntaudit.tables.cells import Parser, number, one_of
from shuntaudit.tables.times import parse_moment

_YEAR_S = 366 * 86_400
_SPEED = number(0, TOP_SPEED_KMH)


def flag(text: str) -> bool:
    return bool(one_of(("true", "false"), {"yes": "true", "no": "false"})(text) == "true")


_PARSERS: dict[str, Parser] = {
    "seconds": number(0, _YEAR_S),
    "positive_seconds": number(0.05, _YEAR_S),
    "speed": _SPEED,
    "speed_or_none": lambda text: None if text.lower() in ("none", "null", "~") else _SPEED(text),
    "number": number(0, 1e8),
    "flag": flag,
    "text": str,
    "version": lambda text: version_name(version_code(text)),
}


@dataclass(frozen=True)
class Parameter:
    type: str
    """One of _PARSERS; moment; or word, for one of `words`."""
    default: str
    means: str
    words: Sequence[str] = ()
    with_book: Mapping[str, str] = field(default_factory=dict)
    """The default where the network lists that rule book."""

    def parser(self, zone: ZoneInfo) -> Parser:
        if self.type == "moment":
            return lambda text: parse_moment(text, zone)
        return one_of(tuple(self.words)) if self.type == "word" else _PARSERS[self.type]

    def default_with(self, rulebooks: Sequence[str]) -> str:
        return next((text for book, text in self.with_book.items() if book in rulebooks), self.default)


@cache
def all_parameters() -> dict[str, Parameter]:
    names = sorted(file.name for file in (files("shuntaudit.network") / "parameters").iterdir())
    return {name: parameter for file in names for name, parameter in _declared(file).items()}


def _declared(file: str) -> dict[str, Parameter]:
    text = (files("shuntaudit.network") / "parameters" / file).read_text(encoding="utf-8")
    content = yaml.load(text, getattr(yaml, "CBaseLoader", yaml.BaseLoader))
    return {name: Parameter(**declared) for name, declared in content.items()}


READING_PARAMETERS = tuple(_declared("reading.yaml"))
"""These decide how a log is read, so they hold for the whole network."""
