"""Puts new files into a network folder: all of them, checked, or none."""

import csv
import io
import shutil
import tempfile
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from shuntaudit._errors import ShuntauditError
from shuntaudit.network.folder import Network, load_network
from shuntaudit.network.tables import TABLES, Row


def table_text(table: str, rows: list[Row]) -> str:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(TABLES[table])
    writer.writerows([_cell(row[column]) for column in TABLES[table]] for row in rows)
    return text.getvalue()


def _cell(value: object) -> object:
    return f"{value:.3f}".rstrip("0").removesuffix(".") if isinstance(value, float) else value


def _in_the_way(folder: Path, files: Mapping[str, bytes], overwrite: bool) -> None:
    for path in folder.iterdir() if folder.is_dir() else ():
        if path.name.lower() in files and (path.name not in files or not path.is_file()):
            raise ShuntauditError(f"{path} is in the way of {path.name.lower()}. Move it away. Nothing was changed.")
    replaced = [name for name in files if (folder / name).exists() and (folder / name).read_bytes() != files[name]]
    with suppress(ShuntauditError):
        new = [name for name in files if not (folder / name).exists()]
        tables = load_network(folder).tables if new else {}
        replaced += [f"{name} in another form" for name in new if Path(name).stem in tables]
    if replaced and not overwrite:
        raise ShuntauditError(
            f"{folder} already has {', '.join(replaced)}. Nothing was changed. "
            "Give --overwrite to replace them, or import into a new folder."
        )


def publish(folder: Path, texts: Mapping[str, str], overwrite: bool) -> Network:
    """Return the network that the folder then holds."""
    files = {name: text.encode() for name, text in texts.items()}
    _in_the_way(folder, files, overwrite)
    home = next(path for path in (folder.absolute(), *folder.absolute().parents) if path.exists())
    with tempfile.TemporaryDirectory(prefix=".import-", dir=home) as scratch:
        trial = Path(scratch) / "new"
        trial.mkdir()
        for path in folder.iterdir() if folder.is_dir() else ():
            if path.is_file() and path.name not in files:
                shutil.copyfile(path, trial / path.name)
        for name, content in files.items():
            (trial / name).write_bytes(content)
        try:
            network = load_network(trial)
        except ShuntauditError as error:
            faults = str(error).replace(str(trial), str(folder))
            raise ShuntauditError(f"Nothing was changed, as the folder would not pass its check. {faults}") from None
        if folder.exists():
            _swap(trial, folder, list(files))
        else:
            folder.parent.mkdir(parents=True, exist_ok=True)
            trial.rename(folder)
    return replace(network, folder=folder, warnings=tuple(w.replace(str(trial), str(folder)) for w in network.warnings))


def _swap(trial: Path, folder: Path, names: list[str]) -> None:
    """Move the files in. After a failure or Ctrl-C, put back what was there."""
    old, begun = trial.with_name("old"), []
    old.mkdir()
    try:
        for name in names:
            if (folder / name).exists():
                shutil.copy2(folder / name, old / name, follow_symlinks=False)
            begun.append(name)
            (trial / name).replace(folder / name)
    except BaseException:
        for name in begun:
            if (old / name).exists():
                (old / name).replace(folder / name)
            else:
                (folder / name).unlink(missing_ok=True)
        raise
