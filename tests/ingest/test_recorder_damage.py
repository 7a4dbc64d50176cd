import random
import tracemalloc

import pytest

from recordings import DAMAGE, ISSUES, damage, journey, make, read_with
from shuntaudit.etcs.encode import encode_telegram
from shuntaudit.ingest import recorder_binary
from shuntaudit.tables.text import UnreadableError


@pytest.fixture(params=[2500, 2**20], ids=["small chunks", "one chunk"])
def read(request, monkeypatch, tmp_path):
    monkeypatch.setattr(recorder_binary, "CHUNK_BYTES", request.param)

    def read(data):
        (path := tmp_path / "download").write_bytes(data)
        _, rows, rejects = read_with(recorder_binary.read, path)
        return [row["position"] for row in rows], [(reject.position, reject.length) for reject in rejects]

    return read


@pytest.mark.parametrize("name", ISSUES)
@pytest.mark.parametrize("kind", DAMAGE)
def test_every_byte_is_stored_or_rejected_once(read, name, kind):
    data, whole = damage(journey(name, 200), kind, random.Random(1), 8)
    stored, lost = read(data)
    bits = 10 if name == "2.0.0" else 11
    spans = sorted([(start, int.from_bytes(data[start + 1 : start + 3]) >> 16 - bits) for start in stored] + lost)
    assert [start for start, _ in spans] + [len(data)] == [0] + [start + length for start, length in spans]
    assert len(whole.keys() - stored) <= 2
    if kind in ("insert", "cut"):
        assert whole.keys() >= set(stored)


@pytest.mark.parametrize("size", [1, 40, 16_300, 70_000])
def test_records_are_found_after_garbage_at_the_start(read, size):
    stored, lost = read(random.Random(size).randbytes(size) + b"".join(journey("3.x", 50)))
    assert (len(stored), stored[0], lost) == (50, size, [(0, size)])


@pytest.mark.parametrize("junk", [b"Download of unit 7\r\n" * 100, bytes(70_000)], ids=["text", "zeros"])
def test_ingest_finds_records_after_garbage_at_the_start(railway, junk):
    railway.ingest({"a": junk + b"".join(journey("3.x", 50))})
    assert railway.rows("SELECT count(*) FROM recorder") == [(50,)]
    assert railway.rows("SELECT position, part, length FROM rejects") == [(0, "bytes", len(junk))]


@pytest.mark.parametrize("missing", [1, 20, 39, 78, 100])
def test_a_cut_record_does_not_swallow_the_next(read, missing):
    cut = make("3.x", 3, 6, carried=encode_telegram({}).ljust(104, b"\xff"))[:-missing]
    generals = [make("3.x", second) for second in range(8)]
    stored, lost = read(b"".join([*generals[:3], cut, *generals[3:]]))
    assert (len(stored), lost) == (8, [(3 * 39, len(cut))])


def test_memory_does_not_grow_with_the_file(monkeypatch, tmp_path):
    monkeypatch.setattr(recorder_binary, "CHUNK_BYTES", 2**14)
    stretch, peaks = b"".join(journey("3.x", 100)) + random.Random(0).randbytes(20_000), []
    for repeats in (3, 3, 30):  # The first reading also loads the layouts.
        size = (tmp_path / "download").write_bytes(stretch * repeats)
        tracemalloc.start()
        pieces = recorder_binary.open_download(tmp_path / "download", size, "auto").pieces()
        assert sum(len(piece.rejects) for piece in pieces) == repeats
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert peaks[2] < 1.2 * peaks[1]


def test_a_record_whose_end_is_erased_gives_no_false_action(read):
    action = make("3.x", 3, 11, {"M_DRIVERACTIONS": 1})[:-1]
    generals = b"".join(make("3.x", second) for second in range(3))
    assert read(generals + action + b"\xff" * 50 + generals)[1] == [(3 * 39, 39 + 50)]


@pytest.mark.parametrize("data", [random.Random(0).randbytes(2**20), bytes(2**20), b"\xff" * 2**20, b"\1"], ids=len)
def test_garbage_alone_is_no_recording(read, data):
    with pytest.raises(UnreadableError, match="is neither"):
        read(data)
