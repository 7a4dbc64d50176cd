"""store.json, which says what a store holds. Replacing that one file publishes a change."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import UTC, datetime
from hashlib import sha256
from pathlib import Path
from typing import Any

from shuntaudit._errors import ShuntauditError

FORMAT_VERSION = 2
CATALOG, KEY = "store.json", "key"


@dataclass(frozen=True)
class Catalog:
    folder: Path
    batches: tuple[str, ...] = ()
    """The folders under logs/, oldest first."""
    runs: tuple[str, ...] = ()
    """The folders under runs/, oldest first."""
    hashes: Mapping[str, str] = field(default_factory=dict, compare=False)
    """Of the key, and of each folder's list of hashes, by path in the store. Format 1 has none."""
    last_review: str | None = field(default=None, compare=False)
    """The hash of the newest review when this was published, so that a loss of reviews can be seen."""

    def batch_folder(self, batch: str) -> Path:
        return self.folder / "logs" / batch

    def run_folder(self, run: str) -> Path:
        return self.folder / "runs" / run

    def run_named(self, name: str | None) -> str:
        """Return the run whose name starts or ends so, or the newest."""
        if not self.runs:
            raise ShuntauditError(f"The logs in {self.folder} have not been audited. Run `shuntaudit audit` on it.")
        found = [run for run in self.runs if run.startswith(name) or run.endswith(name)] if name else self.runs[-1:]
        if len(found) != 1:
            which = "several runs like" if found else "no run"
            raise ShuntauditError(f'{self.folder} has {which} "{name}". `shuntaudit runs` lists them.')
        return found[0]

    def folders(self) -> list[Path]:
        return [*map(self.batch_folder, self.batches), *map(self.run_folder, self.runs)]

    def to_json(self) -> str:
        content = {"format_version": FORMAT_VERSION, "batches": self.batches, "runs": self.runs}
        content |= {"hashes": self.hashes, "last_review": self.last_review}
        return json.dumps(content | {"checksum": digest(content)}, indent=1)


def digest(content: Any) -> str:
    return sha256(json.dumps(content, sort_keys=True, default=str).encode()).hexdigest()


def time_of(name: str) -> datetime:
    """Return when a batch or a run was begun."""
    return datetime.strptime(name.partition("-")[0], "%Y%m%dT%H%M%SZ").replace(tzinfo=UTC)


def read_catalog(folder: Path) -> Catalog:
    path = folder / CATALOG
    if not path.is_file():
        raise ShuntauditError(f"{folder} is not a store. Name the folder that `shuntaudit audit --store` wrote.")
    try:
        content = json.loads(path.read_bytes())
        if (version := content["format_version"]) > FORMAT_VERSION:
            raise ShuntauditError(
                f"{folder} has store format {version}, and this release reads up to {FORMAT_VERSION}. "
                "Upgrade shuntaudit."
            )
        # A writer clears away the folders that are not named here, so a changed name must not be believed.
        if content.keys() & {"hashes", "checksum"} and content.pop("checksum") != digest(content):
            raise ValueError
        batches, runs = tuple(content["batches"]), tuple(content["runs"])
        return Catalog(folder.resolve(), batches, runs, content.get("hashes", {}), content.get("last_review"))
    except (ValueError, KeyError, TypeError):
        raise ShuntauditError(f"{path} is damaged. Restore the store from a backup.") from None
