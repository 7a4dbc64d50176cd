import re
import runpy

import typer

import shuntaudit
from shuntaudit.cli import app
from shuntaudit.network.folder import load_network
from support import ROOT, SAMPLES, run

DOCS = ROOT / "docs"


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text(), re.DOTALL)


def test_the_generated_pages_are_up_to_date(sample_store):
    for name, text in runpy.run_path(str(DOCS / "generate.py"))["pages"](sample_store).items():
        assert (DOCS / name).read_text() == text, "run docs/generate.py"
        assert "| None |" not in text, "a view has no description"


def test_the_example_queries_give_rows(sample_store):
    queries = [sql for block in blocks(DOCS / "views.md", "sql") for sql in block.split(";") if sql.strip()]
    assert [bool(shuntaudit.query(sample_store, sql)) for sql in queries] == [True] * 3


def test_the_output_in_the_readme_is_real(tmp_path):
    printed = run("demo", "--no-dashboard", "--store", tmp_path).stdout + run("findings", "--store", tmp_path).stdout
    shown = [
        line for block in blocks(ROOT / "README.md", "text") for line in block.splitlines() if line.strip() != "..."
    ]
    assert shown
    assert [line for line in shown if line not in printed.splitlines()] == []


def test_every_command_flag_and_parameter_is_in_the_manual():
    def words(command):
        yield from (parameter.opts[0] for parameter in command.params if parameter.opts[0].startswith("--"))
        for name, inner in getattr(command, "commands", {}).items():
            yield from (name, *words(inner))

    manual = "".join((DOCS / page).read_text() for page in ("commands.md", "simulator.md", "terms.md"))
    parameters = load_network(SAMPLES / "network").settings.parameters
    assert [word for word in [*words(typer.main.get_command(app)), *parameters] if word not in manual] == []
