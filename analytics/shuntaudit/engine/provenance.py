"""What a run rests on: the product, the rules, the parameters, the network and the sources, each by its hash."""

from collections.abc import Mapping
from functools import cache
from hashlib import sha256
from importlib.resources import files
from pathlib import Path
from typing import Any

from shuntaudit.engine.catalogue import LOCAL, Rule
from shuntaudit.engine.policy import Policy
from shuntaudit.network.folder import Network
from shuntaudit.store.catalog import digest
from shuntaudit.store.database import Connection

_TABLES = {".csv", ".tsv", ".txt", ".xls", ".xlsx", ".xlsm", ".xlsb", ".ods", ".gz", ".zip"}
_SETTINGS = {"network.yaml", "tuning.yaml", "waivers.yaml"}


def network_files(network: Network) -> dict[str, bytes]:
    """Return the files of a network that an audit reads. Any other may be a log, with codes in clear."""

    def is_table(path: Path) -> bool:
        is_passed_over = any(warning.startswith(f"{path} was not read.") for warning in network.warnings)
        return path.suffix.lower() in _TABLES and not is_passed_over

    folder = network.folder
    paths = [path for path in folder.glob("[!.~]*") if path.name in _SETTINGS or is_table(path)]
    paths += [path for path in folder.glob("mappings/[!.]*") if path.suffix.lower() in (".yaml", ".yml")]
    paths += [path for path in folder.glob("rules/[!.]*") if path.name.lower().endswith((".sql", ".cases.yaml"))]
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in sorted(paths) if path.is_file()}


def keep_network(run: Path, contents: Mapping[str, bytes]) -> None:
    for name, content in contents.items():
        path = run / "network" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)


def provenance(
    connection: Connection, network: Network, policy: Policy, contents: Mapping[str, bytes]
) -> dict[str, Any]:
    """Return what run.json says of the run's inputs."""
    parameters = {
        name: value if value is None or isinstance(value, int | float) else str(value)
        for name, value in network.settings.parameters.items()
    }
    sources = "".join(f"{each}\n" for (each,) in connection.execute("SELECT sha256 FROM sources ORDER BY 1").fetchall())
    return {
        "parameters": parameters,
        "hashes": {
            "product": product_hash(),
            "rules": {rule.rule_id: sha256(_text(rule, contents)).hexdigest() for rule in policy.rules},
            "parameters": digest(parameters),
            "network": {name: sha256(content).hexdigest() for name, content in contents.items()},
            "sources": sha256(sources.encode()).hexdigest(),
        },
    }


def _text(rule: Rule, contents: Mapping[str, bytes]) -> bytes:
    name = f"{rule.rule_id}-{rule.name}.sql"
    if rule.family == LOCAL:
        return contents.get(f"rules/{name}", rule.sql.encode())
    return (files("shuntaudit_rules") / rule.family / name).read_bytes()


@cache
def product_hash() -> str:
    """Hash the code that findings depend on. A version number does not tell two checkouts apart."""
    package = Path(__file__).parents[1]
    paths = [
        path
        for part in ("engine", "replay", "ingest", "store", "network", "tables", "etcs")
        for path in (package / part).rglob("*")
    ]
    return digest(
        {
            path.relative_to(package).as_posix(): sha256(path.read_bytes()).hexdigest()
            for path in paths
            if path.suffix in (".py", ".sql", ".yaml")
        }
    )
