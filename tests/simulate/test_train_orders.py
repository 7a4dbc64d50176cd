import csv
from datetime import UTC, datetime

import shuntaudit
from shuntaudit.simulate.dice import Dice
from shuntaudit.simulate.staging import Staging
from shuntaudit.simulate.timetable import SLOT_S, Day
from shuntaudit.simulate.train_order_faults import TRAIN_ORDER_COLUMNS, TRAIN_ORDER_FAULTS
from shuntaudit.simulate.train_orders import Line, Run, location_rows

SETTINGS = "name: Lines\ntimezone: UTC\nrulebooks: [cnsy502]\nparameters: {consultations_logged: true}\n"
TURNS = range(0, 16, 2)


def audit_runs(folder, seed, faults):
    """Work one run for each fault or None, back to back on one line. Return the staged findings and the store."""
    line, rows, staged = Line(1, Dice(seed)), [], []
    for number, fault in enumerate(faults):
        day, turn = divmod(number, len(TURNS))
        slot, staging = Day.number(day).slot(TURNS[turn], 16), Staging(fault)
        run = Run(line, TURNS[turn], slot, staging).work()
        assert max(row["time"] for row in run) < slot + 2 * SLOT_S
        rows += sorted(run, key=lambda row: row["time"])
        staged += [(each.rule_id, each.subject, "breach", each.start_time) for each in staging.findings]
    (network := folder / "network").mkdir()
    (network / "network.yaml").write_text(SETTINGS)
    with (network / "locations.csv").open("w", newline="") as file:
        csv.writer(file).writerows(location_rows([line]))
    with (folder / "orders.csv").open("w", newline="") as file:
        writer = csv.DictWriter(file, TRAIN_ORDER_COLUMNS)
        writer.writeheader()
        writer.writerows(row | {"time": datetime.fromtimestamp(row["time"], UTC).isoformat()} for row in rows)
    shuntaudit.audit([folder / "orders.csv"], network=network, store=folder / "store")
    return sorted(staged), folder / "store"


def test_each_fault_gives_its_findings_and_correct_working_gives_none(tmp_path):
    faults = Dice(1).shuffled([*TRAIN_ORDER_FAULTS * 8, *[None] * 300])
    staged, store = audit_runs(tmp_path, 1, faults)
    found = shuntaudit.query(store, "SELECT rule_id, subject, verdict, epoch(start_time) FROM findings").to_pylist()
    assert sorted(tuple(row.values()) for row in found) == staged
    assert {rule_id for rule_id, *_ in staged} == {f"TO{number:02}" for number in range(1, 21)}
