"""One run of the simulator: checks the call, works the days and labels the output."""

from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path
from typing import Literal

from shuntaudit._errors import ShuntauditError
from shuntaudit._progress import Progress, silent
from shuntaudit.simulate.logs import Logs, append_rows
from shuntaudit.simulate.network_folder import write_network
from shuntaudit.simulate.railway import Railway
from shuntaudit.simulate.staging import Finding
from shuntaudit.simulate.timetable import MOST_DAYS, SLOTS, Day

_MOST_UNITS = 10_000
_README = """\
# Simulated logs

**Everything here is simulated.** The railway, its units, its people and every event are made up.

This command made the files, and gives the same bytes each time:

```
shuntaudit simulate OUTPUT {options}
```

| Path | Holds |
|---|---|
| `network/` | The railway. |
| `logs/` | {made.recorder_records:,} recorder records, {made.rbc_rows:,} RBC rows, \
{made.signaller_rows:,} signaller rows and {made.train_order_rows:,} Train Order rows. |
| `staged.csv` | The {made.findings_staged} findings that the {made.faults_staged} staged faults should cause. \
All other working is correct. |
"""


@dataclass(frozen=True)
class Simulated:
    """What a run wrote."""

    recorder_records: int
    rbc_rows: int
    signaller_rows: int
    train_order_rows: int
    faults_staged: int
    faults_left_out: int
    """Faults that were asked for but did not fit: a trip holds one at most."""
    findings_staged: int
    """The rows of staged.csv. Some faults break two rules."""


def simulate(
    output: Path,
    *,
    seed: int = 1,
    units: int = 4,
    days: int = 21,
    trips_per_day: int = 1,
    faults: int = 1,
    recorder_format: Literal["binary", "table"] = "binary",
    rbc_format: Literal["raw", "decoded"] = "raw",
    progress: Progress = silent,
) -> Simulated:
    """Write a simulated network and its logs into a new or empty folder. The defaults give the sample logs.

    `trips_per_day` is for each unit. `faults` is how many times each kind of fault is staged.
    """
    for name, value, most in (
        ("units", units, _MOST_UNITS),
        ("days", days, MOST_DAYS),
        ("trips per day", trips_per_day, SLOTS),
    ):
        if not 1 <= value <= most:
            raise ShuntauditError(f"Cannot simulate {value} {name}. Give a number from 1 to {most}.")
    if faults < 0:
        raise ShuntauditError(f"Cannot stage {faults} faults. Give 0 for correct working only, or more.")
    if recorder_format not in ("binary", "table"):
        raise ShuntauditError(f"{recorder_format!r} is not a recorder format. Use binary or table.")
    if rbc_format not in ("raw", "decoded"):
        raise ShuntauditError(f"{rbc_format!r} is not an RBC format. Use raw or decoded.")
    options = (
        f"--seed {seed} --units {units} --days {days} --trips-per-day {trips_per_day} --faults {faults} "
        f"--recorder-format {recorder_format} --rbc-format {rbc_format}"
    )
    try:
        _make_empty_folder(output)
        railway = Railway(seed, units, days, trips_per_day, faults)
        write_network(output / "network", railway.districts, railway.lines)
        logs = Logs(output / "logs", recorder_format, rbc_format)
        progress("Simulating", 0, days)
        for day in range(days):
            railway.work_day(Day.number(day), logs)
            progress("Simulating", day + 1, days)
        _write_staged(output / "staged.csv", railway.findings)
        made = Simulated(
            recorder_records=logs.recorder_records,
            rbc_rows=logs.rbc_rows,
            signaller_rows=logs.signaller_rows,
            train_order_rows=logs.train_order_rows,
            faults_staged=railway.faults_staged,
            faults_left_out=railway.faults_left_out,
            findings_staged=len(railway.findings),
        )
        (output / "README.md").write_bytes(_README.format(options=options, made=made).encode())
    except OSError as error:
        raise ShuntauditError(
            f"Cannot write to {output}: {error.strerror}. Name a folder that you may write to and that has room."
        ) from error
    return made


def _make_empty_folder(output: Path) -> None:
    if output.exists() and not output.is_dir():
        raise ShuntauditError(f"{output} is a file. Name a new or empty folder.")
    output.mkdir(parents=True, exist_ok=True)
    if any(output.iterdir()):
        raise ShuntauditError(f"{output} is not empty. Name a new or empty folder.")


def _write_staged(path: Path, findings: list[Finding]) -> None:
    rows = (
        (rule_id, subject, "breach", f"{datetime.fromtimestamp(int(moment), UTC):%Y-%m-%dT%H:%M:%SZ}", story)
        for moment, rule_id, subject, story in sorted(findings)
    )
    append_rows(path, [("rule_id", "subject", "verdict", "start_time", "story"), *rows])
