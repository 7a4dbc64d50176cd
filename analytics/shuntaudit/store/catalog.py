"""store.json, which says what a store holds. Replacing that one file publishes a change."""

import json
from dataclasses import dataclass
from pathlib import Path

from shuntaudit._errors import ShuntauditError

FORMAT_VERSION = 2
CATALOG = "store.json"


@dataclass(frozen=True)
class Catalog:
    folder: Path
    batches: tuple[str, ...] = ()
    """The folders under logs/, oldest first."""
    runs: tuple[str, ...] = ()
    """The folders under runs/, oldest first."""

    def batch_folder(self, batch: str) -> Path:
        return self.folder / "logs" / batch

    def run_folder(self, run: str) -> Path:
        return self.folder / "runs" / run

    def to_json(self) -> str:
        return json.dumps({"format_version": FORMAT_VERSION, "batches": self.batches, "runs": self.runs}, indent=1)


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
        return Catalog(folder.resolve(), tuple(content["batches"]), tuple(content["runs"]))
    except (ValueError, KeyError, TypeError):
        raise ShuntauditError(f"{path} is damaged. Restore the store from a backup.") from None
