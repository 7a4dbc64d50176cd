"""Records the hashes of a store's files when they are published, and checks the files against them."""

import hashlib
import os
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from shuntaudit._errors import ShuntauditError
from shuntaudit.store import reviews
from shuntaudit.store.catalog import CATALOG, KEY, Catalog, read_catalog

SUMS = "SHA256SUMS"
"""In each batch and run, in the form that `sha256sum --check` reads."""
_RESTORE = "Restore it from a backup."


def file_hash(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def with_hash(content: bytes) -> bytes:
    """A cache is replaced apart from the catalog, so it carries its own hash."""
    return hashlib.sha256(content).hexdigest().encode() + b"\n" + content


def read_cache(path: Path) -> bytes | None:
    with suppress(OSError):
        if (data := path.read_bytes()) == with_hash(content := data.partition(b"\n")[2]):
            return content
    return None


def seal(catalog: Catalog) -> tuple[Catalog, list[Path]]:
    """Hash the folders that have no hashes yet. Return the catalog to publish, and the lists that were written."""
    hashes, written = {}, []
    for folder in catalog.folders():
        if (name := _name(catalog, folder / SUMS)) in catalog.hashes:
            hashes[name] = catalog.hashes[name]
        elif folder.is_dir():
            lines = [f"{file_hash(path)}  {inner}\n" for inner, path in _files(folder).items()]
            (folder / SUMS).write_bytes(os.fsencode("".join(lines)))
            hashes[name] = file_hash(folder / SUMS)
            written.append(folder / SUMS)
    if KEY in catalog.hashes or (catalog.folder / KEY).is_file():
        hashes[KEY] = catalog.hashes.get(KEY) or file_hash(catalog.folder / KEY)
    last_review = catalog.last_review
    with suppress(ShuntauditError):  # Damaged reviews stop no audit, and the old mark keeps their loss in sight.
        if (links := reviews.checked_hashes(catalog.folder)) and last_review in (None, *links):
            last_review = links[-1]
    return replace(catalog, hashes=hashes, last_review=last_review), written


def problems(store: Path) -> list[str]:
    """Return a sentence for each file that is changed, missing or added. What is `unhashed` can only be missed."""
    try:
        catalog = read_catalog(store)
    except ShuntauditError as error:
        if not (store / CATALOG).is_file():
            raise
        return [str(error)]
    found = [problem for folder in catalog.folders() for problem in _of_folder(catalog, folder)]
    if KEY in catalog.hashes:
        found += _of_file(catalog.folder / KEY, catalog.hashes[KEY])
    damaged = (path for path in store.glob("*.cache") if read_cache(path) is None)
    found += [f"{path} has been changed. It only saves time: delete it." for path in damaged]
    try:
        if catalog.last_review not in (None, *reviews.checked_hashes(store)):
            found.append(f"{store / reviews.FILE} is missing, or lacks reviews that it once had. {_RESTORE}")
    except ShuntauditError as error:
        found.append(str(error))
    if catalog.hashes and (store / CATALOG).read_bytes() != catalog.to_json().encode():
        found.append(f"{store / CATALOG} has been changed. {_RESTORE}")
    # An audit may have published or pruned meanwhile.
    return problems(store) if found and read_catalog(store) != catalog else found


def unhashed(store: Path) -> list[Path]:
    """Return the batches and runs that an earlier release wrote without hashes. The next audit hashes them."""
    catalog = read_catalog(store)
    return [folder for folder in catalog.folders() if _name(catalog, folder / SUMS) not in catalog.hashes]


def intact_files(catalog: Catalog, folder: Path, paths: Iterable[Path]) -> set[Path]:
    """Return those of some files of a batch or run that are as they were published."""
    if _of_file(folder / SUMS, catalog.hashes.get(_name(catalog, folder / SUMS), "")):
        return set()
    listed = _listed(folder)
    return {path for path in paths if not _of_file(path, listed.get(path.relative_to(folder).as_posix(), ""))}


def _listed(folder: Path) -> dict[str, str]:
    return {line[66:]: line[:64] for line in os.fsdecode((folder / SUMS).read_bytes()).split("\n") if line}


def _of_folder(catalog: Catalog, folder: Path) -> Iterator[str]:
    if not folder.is_dir():
        yield f"{folder} is missing. {_RESTORE}"
    elif expected := catalog.hashes.get(_name(catalog, folder / SUMS)):
        if faults := _of_file(folder / SUMS, expected):
            yield from faults
            return
        present = _files(folder)
        for inner, sha256 in _listed(folder).items():
            yield from _of_file(present.pop(inner, folder / inner), sha256)
        yield from (f"{path} was added after its folder was published. Move it away." for path in present.values())


def _of_file(path: Path, expected: str) -> list[str]:
    try:
        return [] if file_hash(path) == expected else [f"{path} has been changed. {_RESTORE}"]
    except FileNotFoundError:
        return [f"{path} is missing. {_RESTORE}"]
    except OSError as error:
        return [f"{path} cannot be read: {error.strerror}. Check its permissions."]


def _files(folder: Path) -> dict[str, Path]:
    paths = (path for path in sorted(folder.rglob("*")) if path.is_file() and path != folder / SUMS)
    return {path.relative_to(folder).as_posix().replace("\n", "\\n"): path for path in paths}


def _name(catalog: Catalog, path: Path) -> str:
    return path.relative_to(catalog.folder).as_posix()
