"""The log files. Each call appends, so memory does not grow with the length of a run."""

import csv
from collections.abc import Iterable, Sequence
from datetime import UTC, datetime
from operator import itemgetter
from pathlib import Path

from shuntaudit.simulate import packing, recording, tabulating
from shuntaudit.simulate.tape import Tape
from shuntaudit.simulate.timetable import Day
from shuntaudit.simulate.train_order_faults import TRAIN_ORDER_COLUMNS
from shuntaudit.simulate.trip import Row

_SIGNALLER = (
    *("time", "event", "area", "kind", "extent", "until"),
    *("route", "nid_engine", "train", "signaller", "person", "origin", "method", "marker"),
    *("instruction", "speed_kmh", "crossing", "restriction", "reporter", "standing_engine"),
)


def append_rows(path: Path, rows: Iterable[Iterable[object]]) -> None:
    with path.open("a", encoding="utf-8", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows(rows)


class Logs:
    def __init__(self, folder: Path, recorder_format: str, rbc_format: str) -> None:
        self._folder, self._is_binary, self._rbc_format = folder, recorder_format == "binary", rbc_format
        self.recorder_records = self.rbc_rows = self.signaller_rows = self.train_order_rows = 0
        folder.mkdir()
        if self._is_binary:
            (folder / "recorders").mkdir()
        else:
            append_rows(folder / "recorder.csv", [tabulating.RECORDER_HEADER.split(",")])
        append_rows(folder / "rbc.csv", [tabulating.RBC_HEADERS[rbc_format].split(",")])
        append_rows(folder / "signaller.csv", [_SIGNALLER])
        append_rows(folder / "train-orders.csv", [TRAIN_ORDER_COLUMNS])

    def add_tapes(self, tapes: Sequence[Tape], day: Day) -> None:
        records = recording.record(tapes)
        payloads = packing.fill_in(records)
        if self._is_binary:
            for tape, data in zip(tapes, packing.pack(records, payloads), strict=True):
                self._append(f"recorders/{tape.equipment.nid_engine}.jru", data)
        else:
            self._append("recorder.csv", tabulating.recorder_lines(records, payloads))
        self._append("rbc.csv", tabulating.rbc_lines(records, payloads, self._rbc_format, day.offset_s))
        self.recorder_records += len(records.tick)
        self.rbc_rows += int((records.events["radio"] > 0).sum())

    def add_signaller(self, rows: list[Row], day: Day) -> None:
        self._append_in_local_time("signaller.csv", _SIGNALLER, rows, day)
        self.signaller_rows += len(rows)

    def add_train_orders(self, rows: list[Row], day: Day) -> None:
        self._append_in_local_time("train-orders.csv", TRAIN_ORDER_COLUMNS, rows, day)
        self.train_order_rows += len(rows)

    def _append(self, name: str, data: bytes) -> None:
        with (self._folder / name).open("ab") as file:
            file.write(data)

    def _append_in_local_time(self, name: str, columns: Sequence[str], rows: list[Row], day: Day) -> None:
        def cells(row: Row) -> Iterable[object]:
            times: Row = {
                column: datetime.fromtimestamp(int(row[column]) + day.offset_s, UTC).replace(tzinfo=None).isoformat()
                for column in ("time", "until")
                if column in row
            }
            return map((row | times).get, columns)

        append_rows(self._folder / name, map(cells, sorted(rows, key=itemgetter("time"))))
