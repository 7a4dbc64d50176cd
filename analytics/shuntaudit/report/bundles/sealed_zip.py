"""A zip with a manifest of its files' hashes, and in its comment the hash of every byte before that."""

import hashlib
import json
import os
import re
import shutil
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from shuntaudit._errors import ShuntauditError
from shuntaudit.store.verification import file_hash

FORMAT = 1
MANIFEST = "manifest.json"
_SEAL = b"shuntaudit bundle, SHA-256 of all that comes before: "
_DIGITS = 64
_LARGEST_MANIFEST = 2**26
_AGAIN = "Get another copy."
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, RuntimeError, ValueError, OSError)


@dataclass(frozen=True)
class Checked:
    problems: list[str]
    manifest: dict[str, Any]
    manifest_hash: str | None = None


def write(folder: Path, facts: dict[str, Any], output: Path) -> str:
    """Pack a folder, and return the hash of its manifest. The output appears whole or not at all."""
    paths = {path.relative_to(folder).as_posix(): path for path in sorted(folder.rglob("*")) if path.is_file()}
    content = {"bundle_format": FORMAT, **facts, "files": {name: file_hash(path) for name, path in paths.items()}}
    manifest = json.dumps(content, indent=1, ensure_ascii=False).encode()
    with TemporaryDirectory(dir=output.parent, prefix=".bundle-") as aside:
        with zipfile.ZipFile(draft := Path(aside) / "draft", "w", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr(MANIFEST, manifest)
            for name, path in paths.items():
                archive.write(path, name)
            archive.comment = _SEAL + b"0" * _DIGITS
        seal = _seal_of(draft)
        with draft.open("r+b") as file:
            file.seek(-_DIGITS, os.SEEK_END)
            file.write(seal)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(output)
    return hashlib.sha256(manifest).hexdigest()


def check(path: Path) -> Checked:
    if not path.is_file():
        raise ShuntauditError(f"{path} is not a file. Name a zip that `shuntaudit bundle` wrote.")
    with path.open("rb") as file:
        file.seek(max(path.stat().st_size - _DIGITS, 0))
        is_sealed = file.read() == _seal_of(path)
    problems = [] if is_sealed else [f"{path} has been changed or packed anew, or is not a bundle. {_AGAIN}"]
    try:
        with zipfile.ZipFile(path) as archive:
            with archive.open(MANIFEST) as member:
                written = member.read(_LARGEST_MANIFEST)
            manifest = json.loads(written)
            if is_sealed and manifest["bundle_format"] > FORMAT:
                raise ShuntauditError(f"{path} was made by a later release. Upgrade shuntaudit.")
            problems += _of_members(archive, path, dict(manifest["files"]))
    except (*_DAMAGE, KeyError, TypeError):
        return Checked([*problems, f"{path} has no {MANIFEST} that can be read. {_AGAIN}"], {})
    return Checked(problems, manifest, hashlib.sha256(written).hexdigest())


def unpack(path: Path, folder: Path) -> Checked:
    """Raise unless the bundle is whole."""
    if (checked := check(path)).problems:
        raise ShuntauditError("\n".join(checked.problems))
    with zipfile.ZipFile(path) as archive:
        if sum(member.file_size for member in archive.infolist()) > shutil.disk_usage(folder).free:
            raise ShuntauditError(f"{path} does not fit in {folder}. Free some space, or set TMPDIR to another disk.")
        archive.extractall(folder)
    return checked


def _of_members(archive: zipfile.ZipFile, path: Path, hashes: dict[str, str]) -> Iterator[str]:
    hashes[MANIFEST] = ""
    for member in archive.infolist():
        expected = hashes.pop(name := member.filename, None)
        if expected is None or re.search(r"^/|\\|(^|/)\.\.(/|$)", name):
            yield f"{path}!{name} does not belong in the bundle. {_AGAIN}"
        elif name != MANIFEST and _member_hash(archive, member) != expected:
            yield f"{path}!{name} has been changed. {_AGAIN}"
    yield from (f"{path}!{name} is missing. {_AGAIN}" for name in hashes)


def _member_hash(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> str | None:
    digest = hashlib.sha256()
    try:
        with archive.open(member) as file:
            while block := file.read(2**20):
                digest.update(block)
    except _DAMAGE:
        return None
    return digest.hexdigest()


def _seal_of(path: Path) -> bytes:
    digest, left = hashlib.sha256(), path.stat().st_size - _DIGITS
    with path.open("rb") as file:
        while left > 0 and (block := file.read(min(left, 2**20))):
            digest.update(block)
            left -= len(block)
    return digest.hexdigest().encode()
