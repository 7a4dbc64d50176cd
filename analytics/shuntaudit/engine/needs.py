"""What a rule can ask for before it runs at all. The needs.yaml files under rules/ declare them."""

from dataclasses import dataclass
from functools import cache
from importlib.resources import files

import yaml

from shuntaudit.engine.catalogue import FAMILIES
from shuntaudit.store.database import Connection


@dataclass(frozen=True)
class Need:
    met_by: str
    """A query over the logs, the network and the parameters, which gives a row if the need is met."""
    unmet: str
    supply: str
    """The log, column or table that would meet it."""


@cache
def all_needs() -> dict[str, Need]:
    root = files("shuntaudit_rules")
    paths = [root / "needs.yaml", *(root / family / "needs.yaml" for family in FAMILIES)]
    return {
        name: Need(**need)
        for path in paths
        if path.is_file()
        for name, need in yaml.load(path.read_bytes(), getattr(yaml, "CBaseLoader", yaml.BaseLoader)).items()
    }


class Needs:
    def __init__(self, connection: Connection) -> None:
        self._connection = connection
        self._met: dict[str, bool] = {}

    def unmet(self, names: list[str]) -> list[Need]:
        for name in set(names) - self._met.keys():
            sql = f"SELECT 1 FROM ({all_needs()[name].met_by}) LIMIT 1"
            self._met[name] = bool(self._connection.execute(sql).fetchall())
        return [all_needs()[name] for name in names if not self._met[name]]
