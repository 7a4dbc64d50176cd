"""However the samples are saved, split or repeated, they give the same rows and findings.

With SHUNTAUDIT_ALL_FORMS=1, the findings are compared for every form.
"""

import os
import random
from itertools import pairwise

import pytest

import shuntaudit
from export_forms import FORMS, rows_of, text_of, zipped
from shuntaudit.etcs import records
from shuntaudit.etcs.issues import issue_named
from shuntaudit.network.folder import load_network
from support import SAMPLES, write

LOGS = {path.name: rows_of(path.read_text(encoding="utf-8")) for path in sorted((SAMPLES / "logs").glob("*.csv"))}
RECORDERS = {path.name: path.read_bytes() for path in sorted((SAMPLES / "logs").rglob("*.jru"))}
FINDINGS = "SELECT finding_id, rule_id, verdict, subject, start_time, end_time, observed FROM findings ORDER BY ALL"
ROWS = [
    "SELECT * EXCLUDE (source_id, position) FROM radio WHERE log = 'rbc' ORDER BY position",
    "SELECT * EXCLUDE (source_id, position) FROM signaller ORDER BY position",
    # Each store has its own key, so a code is compared by the first row that has it.
    "SELECT * EXCLUDE (source_id, position, n) REPLACE (min(n) OVER (PARTITION BY supplementary_code) AS "
    "supplementary_code, min(n) OVER (PARTITION BY security_code) AS security_code) "
    "FROM (SELECT *, row_number() OVER (ORDER BY position) AS n FROM train_orders) ORDER BY n",
]


def network_in(form, folder):
    files = {path.name: path.read_bytes() for path in (SAMPLES / "network").iterdir() if path.is_file()}
    return write(folder, {n: FORMS[form](rows_of(c.decode())) if n.endswith(".csv") else c for n, c in files.items()})


def findings_of(paths, network, store):
    assert shuntaudit.audit(paths, network=network, store=store).rejects == 0
    return shuntaudit.query(store, FINDINGS).to_pylist()


@pytest.fixture(scope="module")
def sample_rows(sample_store):
    return [shuntaudit.query(sample_store, sql) for sql in ROWS]


@pytest.fixture(scope="module")
def sample_findings(sample_store):
    findings = shuntaudit.query(sample_store, FINDINGS).to_pylist()
    assert len(findings) > 20
    return findings


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_same_rows(tmp_path, form, sample_rows):
    network = network_in(form, tmp_path / "network")
    assert load_network(network).tables == load_network(SAMPLES / "network").tables
    logs = write(tmp_path / "logs", {name: FORMS[form](rows) for name, rows in LOGS.items()})
    assert shuntaudit.ingest_logs(logs, network=network, store=tmp_path / "store").rejects == 0
    assert [shuntaudit.query(tmp_path / "store", sql) for sql in ROWS] == sample_rows


@pytest.mark.parametrize("form", FORMS if os.environ.get("SHUNTAUDIT_ALL_FORMS") else ["workbook", "month first"])
def test_each_form_gives_the_same_findings(tmp_path, form, sample_findings):
    files = {name: FORMS[form](rows) for name, rows in LOGS.items()} | {"depot.zip": zipped(RECORDERS)}
    logs, network = write(tmp_path / "logs", files), network_in(form, tmp_path / "network")
    assert findings_of(logs, network, tmp_path / "store") == sample_findings


def test_recorders_that_run_newest_first_give_the_same_findings(tmp_path, sample_findings):
    def backwards(data):
        edges = records.step(data, issue_named("3.x")).tolist()
        return b"".join(data[start:end] for start, end in reversed(list(pairwise(edges))))

    logs = write(tmp_path / "logs", {name: backwards(data) for name, data in RECORDERS.items()})
    paths = [logs, *(SAMPLES / "logs").glob("*.csv")]
    assert findings_of(paths, SAMPLES / "network", tmp_path / "store") == sample_findings


@pytest.mark.parametrize("seed", [1, 2])
def test_findings_do_not_change_with_order_splitting_or_repeating(tmp_path, seed, sample_findings):
    dice, files = random.Random(seed), dict(RECORDERS)
    for name, (header, *rows) in LOGS.items():
        # Rows of one time keep to one file, and no cut falls where the order of rows settles the repeated hour.
        cuts = [n for n in range(1, len(rows)) if rows[n - 1][0][:16] < rows[n][0][:16] and "T02:" not in rows[n][0]]
        edges = [0, *sorted(dice.sample(cuts, 3)), len(rows)]
        for start, end in [*pairwise(edges), dice.choice([edges[0::2][:2], edges[1::2]])]:
            form = dice.choice([form for form in FORMS if "first" not in form])
            files[f"{start}-{end}-{name}"] = FORMS[form]([header, *rows[start:end]])
        files[f"again-{name}"] = text_of([header, *rows[: edges[1]]], ";")
    paths = sorted(write(tmp_path / "logs", files).iterdir())
    dice.shuffle(paths)
    shuntaudit.ingest_logs(paths[:6], network=SAMPLES / "network", store=tmp_path / "store")
    assert findings_of(paths[4:], SAMPLES / "network", tmp_path / "store") == sample_findings


def test_rows_in_equal_rows_stored_plus_rejects(railway):
    dice, files, expected = random.Random(7), {}, []
    junk = ["", "x", "-1", "1e999", "1,2,3", "31.02.2026 10:00", "æ", 'a "b"', "two\nlines", "\0", "0042", "13/13/13"]
    tables = [*LOGS.values(), rows_of("time,nid_engine,mode,speed_kmh\n" + "2026-03-02 10:00,7,SH,2.5\n" * 60)]
    for number in range(24):
        header, *rows = dice.choice(tables)
        rows = [list(row) for row in dice.sample(rows, dice.randrange(20, 60))]
        for row in dice.sample(rows[1:], 15):
            at = dice.randrange(len(row))
            row[at : at + dice.choice([0, 1, 1, 2])] = [dice.choice(junk).replace("\n", dice.choice("\n "))]
        # A row whose cells are out of step is not trusted to span lines, so each of its lines is a reject.
        rows = [row if len(row) == len(header) else [cell.replace("\n", " ") for cell in row] for row in rows]
        text = text_of([[f"File {number}"], header, *rows], dice.choice(",;\t"))
        files[f"{number:02}"] = text.encode(dice.choice(["utf-8-sig", "utf-16"]))
        expected.append((len(rows),))
    railway.ingest(files)
    assert railway.rows("SELECT count(*) > 100 FROM rejects WHERE part = 'row'") == [(True,)]
    everything = " UNION ALL ".join(
        f"SELECT source_id, position FROM {rows}"
        for rows in ("recorder", "radio", "signaller", "train_orders", "repeats", "rejects WHERE part = 'row'")
    )
    sql = f"SELECT count(*) FROM ({everything}) JOIN sources USING (source_id) GROUP BY path ORDER BY path"
    assert railway.rows(sql) == expected
