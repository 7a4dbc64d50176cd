"""Replays a store's logs for some rules: with the network's parameters, or with others that its tuning asks for."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from tempfile import TemporaryDirectory

from shuntaudit.engine.catalogue import Rule
from shuntaudit.engine.needs import all_needs
from shuntaudit.engine.tuning import Tuning, in_force
from shuntaudit.network.folder import Network
from shuntaudit.network.settings import Value
from shuntaudit.replay.steps import names_in, needed_by
from shuntaudit.store.database import Connection, attach_logs, connect, literal, load
from shuntaudit.store.read_only import confine
from shuntaudit.store.steps_back import steps_back
from shuntaudit.store.transaction import Transaction

_SPEED = "shunting_speed_kmh"
"""A run of records can cross an area's edge, so this limit is looked up record by record, not set for a replay."""


@dataclass(frozen=True)
class Variant:
    """Changes to the parameters."""

    parameters: tuple[tuple[str, Value], ...] = ()
    area_speeds: tuple[tuple[str, Value], ...] = ()

    def definition(self) -> str:
        speeds = ", ".join(f"{literal(area)}: {'NULL' if kmh is None else kmh}" for area, kmh in self.area_speeds)
        return f"CREATE MACRO _area_speeds() AS MAP {{{speeds}}}::MAP(VARCHAR, DOUBLE)"

    def of(self, network: Network) -> Network:
        settings, changes = network.settings, dict(self.parameters)
        stated = settings.stated | changes.keys()
        return replace(
            network, settings=replace(settings, parameters={**settings.parameters, **changes}, stated=stated)
        )


@dataclass
class Plan:
    """Which variant each rule is judged under, in each area with its own tuning and, under None, everywhere else."""

    main: Variant
    scopes: dict[str, dict[str | None, Variant]] = field(default_factory=dict)

    def variants(self, rules: Sequence[Rule]) -> dict[Variant, list[Rule]]:
        found: dict[Variant, list[Rule]] = defaultdict(list)
        for rule in rules:
            for variant in dict.fromkeys(self.scopes[rule.rule_id].values()):
                found[variant].append(rule)
        return dict(found)


def plan(tunings: Sequence[Tuning], rules: Sequence[Rule]) -> Plan:
    main = _variants(in_force(tunings, ""))[None]
    made = Plan(main)
    for rule in rules:
        variants = _variants(in_force(tunings, rule.rule_id))
        if set(variants.values()) != {main}:
            # A further replay is only worth its time if the rule reads what differs.
            words = names_in(" ".join([*queries([rule]), *(step.sql for step in needed_by(queries([rule])))]))
            variants = {area: main if _seen(v, words) == _seen(main, words) else v for area, v in variants.items()}
        made.scopes[rule.rule_id] = variants
    return made


def _variants(tunings: Mapping[str | None, Tuning]) -> dict[str | None, Variant]:
    general = {name: value for name, value in tunings[None].parameters.items() if name == _SPEED}
    speeds = tuple((area, t.parameters[_SPEED]) for area, t in tunings.items() if area and _SPEED in t.parameters)
    return {
        area: Variant(tuple(sorted(({k: v for k, v in t.parameters.items() if k != _SPEED} | general).items())), speeds)
        for area, t in tunings.items()
    }


def _seen(variant: Variant, words: set[str]) -> Variant:
    parameters = tuple(item for item in variant.parameters if {item[0], item[0].removesuffix("_s")} & words)
    return Variant(parameters, variant.area_speeds if _SPEED in words else ())


def queries(rules: Sequence[Rule]) -> list[str]:
    """Return all the SQL that judging these rules runs."""
    return [sql for rule in rules for sql in (rule.sql, *(all_needs()[name].met_by for name in rule.needs))]


@contextmanager
def opened(change: Transaction, variant: Variant) -> Iterator[Connection]:
    """Yield a connection that has the logs, and can reach nothing outside the store."""
    change.scratch.mkdir(exist_ok=True)
    with TemporaryDirectory(dir=change.scratch) as spill, connect(change.scratch / spill) as connection:
        confine(connection, change.catalog)
        attach_logs(connection, change.catalog)
        load(connection, "_steps_back", steps_back(change.catalog))
        connection.execute(variant.definition())
        yield connection
