import zipfile

import pytest

from awkward import audited
from shuntaudit.store.snapshot import Snapshot
from support import NETWORK, ROOT


@pytest.fixture(scope="session")
def awkward(tmp_path_factory):
    return audited(tmp_path_factory.mktemp("awkward"), NETWORK)


@pytest.fixture(scope="session")
def bare(tmp_path_factory):
    """The same logs, on a network of network.yaml alone."""
    return audited(tmp_path_factory.mktemp("bare"), {"network.yaml": NETWORK["network.yaml"]})


@pytest.fixture(scope="session")
def format_1(tmp_path_factory):
    folder = tmp_path_factory.mktemp("released")
    zipfile.ZipFile(ROOT / "tests/store/releases/format-1.zip").extractall(folder)
    return Snapshot(folder / "store")


@pytest.fixture(scope="session")
def samples(sample_store):
    return Snapshot(sample_store)
