from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def shared():
    """The reference material that is kept beside the checkout, not in it."""
    folder = Path(__file__).resolve().parents[2] / "shared"
    if not folder.is_dir():
        pytest.skip("the reference material is not beside this checkout")
    return folder
