import io
import stat
from pathlib import Path

import pytest

from shuntaudit_dashboards import uploads
from support import OVERSPEED, contents, write


@pytest.fixture(autouse=True)
def cache(tmp_path, monkeypatch):
    monkeypatch.setattr(uploads, "user_cache_path", lambda _: tmp_path / "cache")
    return tmp_path / "cache"


def test_uploads_lie_in_a_private_folder_only_while_they_are_read(railway, cache):
    modes = []

    class Watched(io.BytesIO):
        def seek(self, *where):
            modes.extend(stat.S_IMODE(path.stat().st_mode) for path in cache.iterdir() if path.is_dir())
            return super().seek(*where)

    logs = [("../log.csv", OVERSPEED), ("C:\\downloads\\log.csv", OVERSPEED.replace(",7,", ",8,"))]
    audit = uploads.start(railway.store, railway.network, [(name, Watched(text.encode())) for name, text in logs])
    assert audit.ended.wait(300)
    assert audit.summary, audit.error
    assert railway.rows("SELECT subject FROM findings WHERE rule_id = 'SH05' ORDER BY ALL") == [("7",), ("8",)]
    assert [Path(path).name for (path,) in railway.rows("SELECT path FROM sources")] == ["log.csv"] * 2
    assert modes == [0o700] * 2
    assert not any(contents(cache).values())


def test_what_a_killed_dashboard_left_is_cleared_away(railway):
    left = write(uploads._folder(railway.store), {"orders.csv": "codes in clear"})
    uploads.clear_away(railway.store)
    assert not left.exists()
