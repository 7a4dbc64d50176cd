"""All the rules that hold on a network: the product's and its own, with their tuning and the waivers."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import pyarrow as pa

from shuntaudit.engine.catalogue import Rule, all_rules
from shuntaudit.engine.local_rules import local_rules
from shuntaudit.engine.tuning import Tuning, read_tunings
from shuntaudit.engine.waivers import WAIVERS, read_waivers
from shuntaudit.network.folder import Network
from shuntaudit.network.problems import Problems


@dataclass(frozen=True)
class Policy:
    rules: Sequence[Rule]
    tunings: Sequence[Tuning] = ()
    waivers: pa.Table = field(default_factory=WAIVERS.empty_table)
    only_findings: Sequence[str] = ()
    """If given, the logs are an excerpt that is whole only for these findings, and no other result is kept."""


def load_policy(network: Network) -> Policy:
    """Raise an error that names each fault with its file and line."""
    problems = Problems()
    rules = [*all_rules(), *local_rules(network, problems)]
    problems.raise_any()
    policy = Policy(rules, read_tunings(network, rules, problems), read_waivers(network, rules, problems))
    problems.raise_any()
    return policy
