"""Files that grow, files that are withdrawn, and files that need not be hashed again."""

import gzip
import json
import os
import random
import shutil

import pytest

import shuntaudit
from shuntaudit import ShuntauditError
from shuntaudit.ingest import hash_cache, repeats, unpacking
from shuntaudit.ingest.withdrawal import set_state
from shuntaudit.store.transaction import transaction
from shuntaudit.store.verification import problems
from support import NETWORK, OVERSPEED, contents, record, run, write

GROWN = OVERSPEED + "2026-03-02T10:00:05Z,7,SH,41\n"


def change(railway, action, *names, **options):
    with transaction(railway.store) as changing:
        return set_state(changing, action, list(map(str, names)), "Analyst 1", "A trial", **options)


def speeds(railway):
    return [kmh for (kmh,) in railway.rows("SELECT speed_kmh FROM recorder ORDER BY ALL")]


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
@pytest.mark.parametrize("later_name", ["a", "a.1"])
def test_a_half_written_last_row_goes_when_the_file_has_grown(railway, pack, later_name):
    railway.ingest({"a": pack(GROWN[:-2].encode())})
    assert speeds(railway) == [4, 40]
    (railway.logs / "a").unlink()
    assert "Warnings" not in railway.ingest({later_name: pack(GROWN.encode())}).text
    assert speeds(railway) == [40, 41]


def test_a_mended_file_replaces_its_earlier_self_though_a_third_has_its_records_too(railway):
    third = OVERSPEED.replace("kmh\n", "kmh\n2026-03-02T09:00:00Z,7,SH,1\n")
    railway.ingest({"a": OVERSPEED + "2026-03-02T10:00:05Z,7,SH,fast\n", "third": third})
    assert "both versions" not in railway.ingest({"a": GROWN}).text
    assert railway.rows("FROM rejects") == []


def test_a_file_that_has_grown_is_read_anew_under_a_corrected_time_zone(railway):
    railway.ingest({"a": OVERSPEED.replace("Z", "")})
    write(railway.network, {"network.yaml": NETWORK["network.yaml"].replace("Europe/Copenhagen", "Asia/Tokyo")})
    with pytest.raises(ShuntauditError, match="read with timezone Europe/Copenhagen"):
        railway.ingest({"a": OVERSPEED.replace("Z", "").replace("03-02", "03-09")})
    railway.ingest({"a": GROWN.replace("Z", "")})
    assert railway.rows("SELECT hour(time) FROM recorder") == [(1,), (1,)]


def test_a_withdrawal_is_recorded_outlasts_the_next_audit_and_can_be_undone(railway):
    def sources(*arguments):
        return run("sources", "--store", railway.store, *arguments, cwd=railway.logs).stdout

    railway.audit({"a": OVERSPEED, "b": record(NID_ENGINE=8, V_TRAIN=50)}, rules="SH05")
    before = railway.rows("SELECT finding_id FROM findings ORDER BY subject")
    assert "Source 2 is withdrawn" in sources("withdraw", "b", "--reason", "Test bench", "--by", "Analyst 1")
    summary = railway.audit({"copy": (railway.logs / "b").read_bytes()}, rules="SH05")
    assert "withdrawn by Analyst 1: Test bench" in summary.text
    assert railway.rows("SELECT finding_id FROM findings") == before[:1]
    assert railway.rows("SELECT change, why FROM changes") == [("gone", "b was withdrawn")]
    assert [row["state"] for row in json.loads(sources("--format", "json"))] == ["counts", "withdrawn"]
    for path in railway.logs.iterdir():
        path.unlink()
    sources("restore", "2", "--reason", "It was real", "--by", "Analyst 2")
    shuntaudit.audit(network=railway.network, store=railway.store, rules="SH05", keep_runs=1)
    assert railway.rows("SELECT finding_id FROM findings ORDER BY subject") == before
    assert railway.rows("SELECT change, why FROM changes") == [("new", "b counts again")]
    recorded = [("withdrawn", "Analyst 1", "Test bench"), ("restored", "Analyst 2", "It was real")]
    assert (
        railway.rows("SELECT action, person, reason FROM withdrawals WHERE now() - time < INTERVAL 1 HOUR") == recorded
    )
    assert [row["action"] for row in json.loads(sources("history", "--format", "json"))] == ["withdrawn", "restored"]
    assert problems(railway.store) == []


def test_a_withdrawal_brings_back_the_records_that_were_hidden_as_repeats(railway):
    railway.ingest({"early": record(0) + record(5), "late": record(5) + record(10)})
    for action, rows in [("withdrawn", [(2, 5), (2, 10)]), ("restored", [(1, 0), (1, 5), (2, 10)])]:
        change(railway, action, 1)
        assert railway.rows("SELECT source_id, second(time) FROM recorder ORDER BY time") == rows


def test_a_withdrawal_brings_back_the_version_that_was_replaced_and_growth_does_not_undo_it(railway):
    more = [GROWN + "".join(f"2026-03-02T10:01:0{n}Z,7,SH,5{n}\n" for n in range(rows)) for rows in (1, 2, 3)]
    railway.ingest({"a": OVERSPEED})
    railway.ingest({"a": GROWN})
    assert [row["source_id"] for row in change(railway, "withdrawn", railway.logs / "a").others] == [1]
    with pytest.raises(ShuntauditError, match="already"):
        change(railway, "withdrawn", railway.logs / "a")
    for grown in more[:2]:
        assert "A withdrawn file has grown" in railway.ingest({"a": grown}).text
        assert speeds(railway) == [40]
    change(railway, "restored", 4)
    railway.ingest({"a": more[2]})
    assert (speeds(railway), railway.rows("SELECT source_id FROM sources")) == ([40, 41, 50, 51, 52], [(5,)])
    change(railway, "withdrawn", railway.logs / "a", all_versions=True)
    assert "Nothing was assessed" in railway.audit({}, rules="SH05").text
    railway.ingest({"a": OVERSPEED.replace(",40", ",4")})
    assert speeds(railway) == [4]


def test_a_withdrawn_file_that_cannot_be_read_is_rejected_no_more(railway):
    assert railway.ingest({"a": OVERSPEED, "notes": "Remember the milk"}).rejects == 1
    change(railway, "withdrawn", railway.rows("SELECT sha256[:8] FROM sources WHERE records = 0")[0][0])
    assert railway.ingest({}).rejects == 0


def test_a_wrong_or_unclear_name_withdraws_nothing(railway):
    railway.ingest({"a": OVERSPEED})
    railway.ingest({"a": OVERSPEED.replace("03-02", "03-03")})
    before = contents(railway.store)
    for action, names, message in [
        ("withdrawn", [1, 9], 'no source "9"'),
        ("withdrawn", [railway.logs / "a"], "Several versions.*sources 1, 2"),
        ("restored", [1], "is not withdrawn"),
    ]:
        with pytest.raises(ShuntauditError, match=message):
            change(railway, action, *names)
    assert contents(railway.store) == before


def test_the_repeats_that_are_carried_forward_are_those_that_would_be_found_anew(railway, tmp_path, monkeypatch):
    dice, found = random.Random(4), 0
    for n in range(9):
        first, unit = dice.randrange(60), dice.choice([7, 7, 8])
        railway.ingest({f"f{n}": b"".join(record(first + s, NID_ENGINE=unit) for s in range(dice.randint(8, 25)))})
        if n % 3 == 2:
            change(railway, "withdrawn", n)
            carried = railway.rows("FROM repeats ORDER BY ALL")
            with (
                monkeypatch.context() as patch,
                transaction(copy := shutil.copytree(railway.store, tmp_path / str(n))) as anew,
            ):
                patch.setattr(repeats, "METHOD", "another")
                set_state(anew, "withdrawn", [str(n + 1)], "A", "B")
                set_state(anew, "restored", [str(n + 1)], "A", "B")
            assert [
                tuple(row.values()) for row in shuntaudit.query(copy, "FROM repeats ORDER BY ALL").to_pylist()
            ] == carried
            found += len(carried)
    assert found > 20


@pytest.fixture
def hashed(monkeypatch):
    names, identify = [], unpacking.identify
    monkeypatch.setattr(unpacking, "identify", lambda path: names.append(path.name) or identify(path))
    return names


def test_an_unchanged_file_is_not_hashed_again_but_any_write_is_seen(railway, hashed, monkeypatch):
    def looked_at(files=None, **options):
        hashed.clear()
        shuntaudit.ingest_logs(
            write(railway.logs, files or {}), network=railway.network, store=railway.store, **options
        )
        return sorted(set(hashed) & {"a", "b"})

    monkeypatch.setattr(hash_cache, "SETTLED_NS", 3600 * 10**9)
    assert looked_at({"a": OVERSPEED, "b": gzip.compress(record())}) == looked_at() == ["a", "b"]
    monkeypatch.setattr(hash_cache, "SETTLED_NS", 0)
    assert (looked_at(), looked_at(), looked_at(rehash=True)) == (["a", "b"], [], ["a", "b"])
    was = (railway.logs / "a").stat()
    write(railway.logs, {"a": OVERSPEED.replace(",40", ",50")})
    os.utime(railway.logs / "a", ns=(was.st_atime_ns, was.st_mtime_ns))
    assert (looked_at(), speeds(railway)) == (["a"], [0, 40, 50])
    cache = railway.store / hash_cache.FILE
    cache.write_bytes(cache.read_bytes()[:-1])
    assert "hashes.cache has been changed" in problems(railway.store)[0]
    assert (looked_at(), looked_at(), problems(railway.store)) == (["a", "b"], [], [])
