import re
import shutil

import pytest

import shuntaudit
from runs import differences, without_reuse
from shuntaudit.engine import shares
from shuntaudit.engine.replays import Variant, opened
from shuntaudit.network.folder import load_network
from shuntaudit.replay.parameters import parameter_definitions
from shuntaudit.replay.run import Replay
from shuntaudit.replay.steps import names_in, steps
from shuntaudit.store.database import parquet
from shuntaudit.store.transaction import transaction
from support import SAMPLES

TABLES = [step.name for step in steps() if step.is_table]


class Listening:
    """A connection that notes the words of the SQL that it is given."""

    def __init__(self, connection):
        self._connection, self.words = connection, set()

    def __getattr__(self, name):
        def call(first, *rest, **named):
            self.words |= names_in(re.sub(r"\bAS \w+|\w+: |'[^']*'", "", first)) if isinstance(first, str) else set()
            return getattr(self._connection, name)(first, *rest, **named)

        return call


@pytest.fixture(scope="module")
def copy_of_sample_store(sample_store, tmp_path_factory):
    return shutil.copytree(sample_store, tmp_path_factory.mktemp("copy") / "store")


@pytest.fixture(scope="module")
def replayed(copy_of_sample_store):
    network, heard = load_network(SAMPLES / "network"), {}
    with transaction(copy_of_sample_store) as change, opened(change, Variant()) as connection:
        replay = Replay(listening := Listening(connection), network)
        for step in steps():
            listening.words = set()
            replay.make([step.name])
            heard[step.name] = listening.words
        yield connection, heard, parameter_definitions(network).keys()


def test_a_python_step_declares_the_steps_and_parameters_that_it_reads(replayed):
    _, heard, parameters = replayed
    known = {step.name for step in steps()} | parameters
    python = [step for step in steps() if step.kind == "python"]
    assert all(heard[step.name] & known for step in python)
    assert {s.name: left for s in python if (left := heard[s.name] & known - s.reads - {s.name})} == {}


def test_parquet_keeps_the_types_of_every_table(replayed, copy_of_sample_store):
    connection, changed = replayed[0], {}
    for name in TABLES:
        path = copy_of_sample_store / "runs" / f"{name}.parquet"
        connection.execute(f"COPY (FROM {name} LIMIT 1) TO '{path}'")
        before, after = (
            {row[:2] for row in connection.execute(f"DESCRIBE FROM {rows}").fetchall()}
            for rows in (name, parquet([path]))
        )
        changed |= {name: before - after} if before != after else {}
    assert changed == {}


def test_a_replay_in_shares_gives_the_same_tables(sample_store, tmp_path, monkeypatch):
    assert set(TABLES) >= shares.BY_UNIT
    monkeypatch.setattr(shares, "WHOLE_RECORDS", 10_000)
    store, stages = without_reuse(shutil.copytree(sample_store, tmp_path / "store")), {}
    shuntaudit.audit(network=SAMPLES / "network", store=store, progress=lambda stage, _, n: stages.update({stage: n}))
    assert stages["Replaying units"] >= 3
    assert differences(sample_store, store) == []
