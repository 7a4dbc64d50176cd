"""The events of the signaller and Train Order logs, with their keywords and further columns, from the events folder.

Each file there maps a log's table to `events`, `words` and `columns`. What the files say of one table is merged.
"""

from collections import defaultdict
from dataclasses import dataclass, field
from importlib.resources import files

import yaml


@dataclass(frozen=True)
class Event:
    carries: tuple[str, ...]
    """Without the first of these columns, a row is about nothing."""
    means: str


@dataclass(frozen=True)
class FurtherColumn:
    type: str
    """text, keyword, speed or number."""
    means: str


@dataclass
class Vocabulary:
    events: dict[str, Event] = field(default_factory=dict)
    words: dict[str, tuple[str, ...]] = field(default_factory=dict)
    """For each column of keywords, those that the rules know."""
    columns: dict[str, FurtherColumn] = field(default_factory=dict)
    """Those that the first store format did not have."""


def _read() -> dict[str, Vocabulary]:
    logs: dict[str, Vocabulary] = defaultdict(Vocabulary)
    for file in sorted((files("shuntaudit.store") / "events").iterdir(), key=lambda file: file.name):
        content = yaml.load(file.read_text(encoding="utf-8"), getattr(yaml, "CBaseLoader", yaml.BaseLoader)) or {}
        for table, given in content.items():
            log = logs[table]
            for name, event in given.get("events", {}).items():
                earlier = log.events.get(name, Event((), ""))
                carries = tuple(dict.fromkeys([*earlier.carries, *event["carries"]]))
                log.events[name] = Event(carries, f"{earlier.means} {event.get('means', '')}".strip())
            for name, words in given.get("words", {}).items():
                log.words[name] = tuple(dict.fromkeys([*log.words.get(name, ()), *words]))
            for name, column in given.get("columns", {}).items():
                log.columns.setdefault(name, FurtherColumn(**column))
    return logs


VOCABULARY = _read()
