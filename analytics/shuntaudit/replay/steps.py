"""Reads the sql folder as a list of steps, each of which makes one named thing."""

import re
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from functools import cache, cached_property
from importlib.resources import files

_STATEMENT = re.compile(r"((?:^--.*\n)*)^((?:CREATE (TABLE|VIEW|MACRO)|(PYTHON)) (\w+)(?s:.*?));$", re.MULTILINE)


@dataclass(frozen=True)
class Step:
    name: str
    kind: str
    """table, view or macro; or python, for a table made by the function of that name."""
    sql: str
    description: str

    @property
    def is_public(self) -> bool:
        return not self.name.startswith("_")

    @property
    def is_table(self) -> bool:
        return self.kind in ("table", "python")

    @cached_property
    def reads(self) -> set[str]:
        """The words of its SQL, among which are all the things that it reads."""
        return names_in(self.sql) - {self.name}


@cache
def steps() -> tuple[Step, ...]:
    found = []
    for file in sorted((files("shuntaudit.replay") / "sql").iterdir(), key=lambda file: file.name):
        for comment, sql, kind, python, name in _STATEMENT.findall(file.read_text(encoding="utf-8")):
            description = " ".join(comment.replace("--", "").split())
            found.append(Step(name, (kind or python).lower(), sql, description))
    return tuple(found)


def needed_by(queries: Iterable[str], made: Collection[str] = ()) -> list[Step]:
    """Return the steps that some queries depend on, in order, apart from those that are made already."""
    wanted = set().union(*map(names_in, queries))
    needed = []
    for step in reversed(steps()):
        if step.name in wanted and step.name not in made:
            needed.append(step)
            wanted |= step.reads
    return needed[::-1]


def names_in(sql: str) -> set[str]:
    return set(re.findall(r"\w+", re.sub(r"--.*", "", sql)))
