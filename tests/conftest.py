import pytest

import shuntaudit
from support import ROOT, SAMPLES, Railway


@pytest.fixture(scope="session")
def shared():
    """The reference material that is kept beside the checkout, not in it."""
    folder = ROOT.parent / "shared"
    if not folder.is_dir():
        pytest.skip("the reference material is not beside this checkout")
    return folder


@pytest.fixture
def railway(tmp_path):
    return Railway(tmp_path)


@pytest.fixture(scope="session")
def sample_store(tmp_path_factory):
    store = tmp_path_factory.mktemp("samples") / "store"
    shuntaudit.audit(SAMPLES / "logs", network=SAMPLES / "network", store=store)
    return store
