"""What a run must save of a replay for the public views to work again later."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from shuntaudit.network.folder import Network
from shuntaudit.network.tables import TABLES
from shuntaudit.replay.parameters import parameter_definitions
from shuntaudit.replay.steps import Step, names_in, steps
from shuntaudit.store.database import literal


@dataclass(frozen=True)
class Outline:
    tables: list[str]
    definitions: list[str]
    descriptions: dict[str, str]


def outline(network: Network, kept_for: Sequence[str]) -> Outline:
    """The private tables that the queries in `kept_for` read are saved too."""
    definitions = [*parameter_definitions(network).values(), *(step.sql for step in steps() if not step.is_table)]
    read_later = names_in("\n".join([*definitions, *kept_for]))
    definitions += [_comment_on(step) for step in steps() if step.kind == "macro" and step.is_public]
    descriptions = {name: f"The network's {name}.csv." for name in TABLES}
    descriptions["parameters"] = "One row for each parameter of the run, and whether network.yaml states it."
    descriptions |= {step.name: step.description for step in steps() if step.is_public and step.kind != "macro"}
    tables = [step.name for step in steps() if step.is_table and (step.is_public or step.name in read_later)]
    return Outline([*TABLES, *tables], definitions, descriptions)


def _comment_on(macro: Step) -> str:
    kind = "MACRO TABLE" if re.search(r"AS TABLE$", macro.sql, re.MULTILINE) else "MACRO"
    return f"COMMENT ON {kind} {macro.name} IS {literal(macro.description)}"
