"""audit.duckdb, opened by a Python that has only duckdb. PLAIN_PYTHON may name one with another version of it."""

import json
import os
import re
import shutil
import subprocess
import venv
from contextlib import contextmanager
from importlib.metadata import files
from pathlib import Path

import duckdb
import pytest

import shuntaudit
from shuntaudit.store.catalog import read_catalog
from shuntaudit.store.verification import problems
from support import OVERSPEED, ROOT, record, run

COOKBOOK = dict(
    re.findall(r"### (\d+)\. .*\n\n```sql\n((?s:.*?));\n```", (ROOT / "docs" / "investigating.md").read_text())
)
SESSION = """
import importlib.util, json, sys, duckdb
assert not any(map(importlib.util.find_spec, ["shuntaudit", "pyarrow", "pandas", "numpy", "pytz"]))
connection = duckdb.connect(sys.argv[1], read_only=sys.argv[2] == "True", config={"autoload_known_extensions": False})
for line in sys.stdin:
    try:
        answer = connection.execute(json.loads(line)).fetchall()
    except duckdb.Error as error:
        answer = str(error)
    print(json.dumps(answer), flush=True)
"""
PUBLIC = """
SELECT view_name AS name FROM duckdb_views() WHERE NOT internal AND name[1] <> '_'
UNION SELECT function_name || '()' AS name FROM duckdb_functions() WHERE NOT internal AND name[1] <> '_'
"""


@pytest.fixture(scope="module")
def python(tmp_path_factory):
    """A new virtual environment, with a copy of duckdb's own files and nothing else."""
    if other := os.environ.get("PLAIN_PYTHON"):
        return other
    folder = tmp_path_factory.mktemp("plain")
    venv.create(folder, symlinks=True)
    (packages,) = folder.glob("lib/*/site-packages")
    for file in files("duckdb"):
        if ".." not in file.parts and file.suffix != ".pyc":
            (packages / file).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(file.locate(), packages / file)
    return folder / "bin" / "python"


@contextmanager
def session(python, path, folder, read_only=True):
    command = [python, "-I", "-c", SESSION, path, str(read_only)]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen(command, cwd=folder, env={"TZ": "Australia/Sydney"}, text=True, **pipes) as process:

        def ask(sql):
            print(json.dumps(sql), file=process.stdin, flush=True)
            return json.loads(process.stdout.readline())

        yield ask


def database(store):
    catalog = read_catalog(store)
    return catalog.run_folder(catalog.runs[-1]) / "audit.duckdb"


@pytest.fixture(scope="module")
def moved(tmp_path_factory, sample_store):
    """The samples' store under an awkward name, without its key."""
    store = tmp_path_factory.mktemp("moved") / "it's [a] mode=FS *"
    return shutil.copytree(sample_store, store, ignore=shutil.ignore_patterns("key"))


@pytest.fixture(scope="module")
def ask(python, moved, tmp_path_factory):
    with session(python, database(moved), tmp_path_factory.mktemp("elsewhere")) as asking:
        yield asking


@pytest.fixture(scope="module")
def product(sample_store):
    store = shuntaudit.open_store(sample_store)
    return lambda sql: [list(row.values()) for row in store.query(sql).to_pylist()]


def test_the_cookbook_has_a_dozen_questions():
    assert list(COOKBOOK) == [str(n + 1) for n in range(max(12, len(COOKBOOK)))]


@pytest.mark.parametrize("number", COOKBOOK)
def test_a_question_gets_the_answer_that_the_product_gives(ask, product, number):
    answer = ask(COOKBOOK[number])
    assert answer
    assert answer == product(COOKBOOK[number])


def test_the_cookbook_tells_the_story_of_its_incident(ask):
    assert {path.rsplit(".", 1)[1] for _, path, *_ in ask(COOKBOOK["3"])} == {"csv", "jru"}
    in_sh = [(area, protection) for _, mode, _, _, area, protection in ask(COOKBOOK["4"]) if mode == "SH"]
    assert list(dict.fromkeys(in_sh)) == [("TSA-1", "protected"), (None, "outside")]
    assert {("unit", "7002", "SH"), ("area", "TSA-1", "temporary")} <= {tuple(row[:3]) for row in ask(COOKBOOK["5"])}
    assert [7002, "inside", "SH"] in [row[:3] for row in ask(COOKBOOK["6"])]
    assert ask(COOKBOOK["7"])[-1][:2] == ["09:38:34", "area_ended"]


def test_every_public_view_has_the_same_rows_as_in_the_product(ask, product):
    names = {name for (name,) in ask(PUBLIC)}
    assert names == {name for (name,) in product(PUBLIC)} - {"reviews", "review_states"}
    for name in (name for name in names if not name.endswith("()")):
        sql = f"SELECT count(*), sum(md5_number(COLUMNS(*)::VARCHAR) >> 64)::VARCHAR FROM {name}"
        assert ask(f"SET TimeZone = 'UTC'; {sql}") == product(sql), name
    ask("RESET TimeZone")


def test_it_holds_no_rows_and_says_what_each_name_is(ask, moved):
    assert ask("SELECT table_name FROM duckdb_tables()") == []
    assert database(moved).stat().st_size < 500_000
    comments = ask("""
        SELECT view_name, comment FROM duckdb_views() WHERE NOT internal
        UNION ALL SELECT function_name, comment FROM duckdb_functions() WHERE NOT internal
    """)
    assert [name for name, comment in comments if not comment] == []
    assert all(comment.startswith("Private") == name.startswith("_") for name, comment in comments)
    assert "_arrivals" not in dict(comments), "what only a rule reads is left out"


def test_it_opens_by_a_relative_path(python, moved):
    for folder in (database(moved).parent, moved):
        with session(python, database(moved).relative_to(folder), folder) as ask:
            assert ask("SELECT count(*) > 0 FROM timeline") == [[True]]


def test_attached_it_asks_where_the_store_is(moved):
    with duckdb.connect() as connection:
        connection.execute(f"ATTACH $${database(moved)}$$ AS audit (READ_ONLY); USE audit")
        with pytest.raises(duckdb.Error, match="SET VARIABLE shuntaudit_store"):
            connection.execute("FROM findings")
        connection.execute(f"SET VARIABLE shuntaudit_store = $${moved}$$")
        assert connection.execute(COOKBOOK["5"]).fetchall()


@pytest.mark.parametrize("read_only", [True, False])
def test_a_session_blocks_no_audit_and_keeps_its_run_after_the_store_was_moved(python, railway, tmp_path, read_only):
    railway.audit({"a": OVERSPEED}, rules=["SH05"])
    railway.store = railway.store.rename(tmp_path / "archive")
    units = "SELECT nid_engine FROM timeline JOIN findings ON subject = nid_engine::VARCHAR ORDER BY ALL"
    with session(python, database(railway.store), Path("/"), read_only) as ask:
        assert ask(units) == [[7]]
        railway.audit({"b": record(NID_ENGINE=8, V_TRAIN=50)}, rules=["SH05"])
        assert run("runs", "prune", "--keep", 1, "--store", railway.store).returncode == 0
        assert len(read_catalog(railway.store).runs) == 1
        assert ask(units) == [[7]]
    with session(python, database(railway.store), Path("/")) as ask:
        assert ask(units) == [[7], [8]]
    assert problems(railway.store) == []
