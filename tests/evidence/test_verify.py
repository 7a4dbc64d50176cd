import shutil
import zipfile

import pytest

from shuntaudit import ShuntauditError
from shuntaudit.report.bundles import sealed_zip
from shuntaudit.store.verification import problems
from support import ENVIRONMENT, run, write


def flipped(content, at):
    return content[:at] + bytes([content[at] ^ 1]) + content[at + 1 :]


@pytest.fixture
def sealed(tmp_path):
    sealed_zip.write(write(tmp_path / "in", {"a.txt": "one " * 50, "b/c.txt": "two"}), {}, tmp_path / "a.zip")
    return tmp_path / "a.zip"


def test_every_byte_of_a_bundle_counts(sealed):
    whole = sealed.read_bytes()
    assert sealed_zip.check(sealed).problems == []
    for content in (*(flipped(whole, at) for at in range(len(whole))), whole[:-1], whole + b"\0", b"\0" + whole, b""):
        sealed.write_bytes(content)
        assert sealed_zip.check(sealed).problems


def test_a_bundle_that_was_packed_anew_names_the_files_that_differ(sealed, tmp_path):
    with zipfile.ZipFile(sealed) as old, zipfile.ZipFile(tmp_path / "new.zip", "w") as new:
        new.writestr("manifest.json", old.read("manifest.json"))
        new.writestr("a.txt", "other")
        new.writestr("../outside.txt", "other")
    done = run("verify", tmp_path / "new.zip")
    assert done.returncode == 1
    assert all(text in done.stdout for text in ("a.txt has been changed", "c.txt is missing", "does not belong"))
    with pytest.raises(ShuntauditError):
        sealed_zip.unpack(tmp_path / "new.zip", tmp_path / "out")
    assert not (tmp_path / "out").exists()


def test_a_changed_byte_in_any_file_of_a_store_is_seen(depot, tmp_path):
    store = shutil.copytree(depot.store, tmp_path / "store")
    paths = [path for path in store.rglob("*") if path.is_file() and path.stat().st_size]
    assert {"key", "store.json", "reviews.sqlite", "run.json", "tuning.yaml"} <= {path.name for path in paths}
    unseen = []
    for path in paths:
        whole = path.read_bytes()
        path.write_bytes(flipped(whole, whole.index(b"quoted") if path.name == "reviews.sqlite" else len(whole) // 2))
        unseen += [] if any(path.name in problem for problem in problems(store)) else [path.name]
        path.write_bytes(whole)
    assert unseen == []


def test_the_command_checks_a_store_and_prints_the_hash_to_keep(depot, sealed, tmp_path):
    store = shutil.copytree(depot.store, tmp_path / "store")
    whole = run("verify", "--store", store)
    assert (whole.returncode, "forgery" in whole.stderr) == (0, True)
    assert run("verify", store, "--expect", whole.stdout.split()[-1]).returncode == 0
    path = next(store.glob("runs/*/findings.parquet"))
    path.write_bytes(flipped(path.read_bytes(), 100))
    environment = ENVIRONMENT | {"SHUNTAUDIT_STORE": str(store)}
    damaged = run("verify", env=environment)
    assert (damaged.returncode, damaged.stdout) == (1, f"{path} has been changed. Restore it from a backup.\n")
    assert run("verify", sealed, env=environment).returncode == 0
    assert [run("verify", *wrong).returncode for wrong in ([], [sealed, "--store", store], [tmp_path / "no.zip"])] == [
        2
    ] * 3
