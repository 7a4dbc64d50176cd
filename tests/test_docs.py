import re
import runpy
import shutil

import typer

import shuntaudit
from shuntaudit.cli import app
from shuntaudit.network.folder import load_network
from support import ROOT, SAMPLES, run, write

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

    manual = "".join(page.read_text() for page in DOCS.glob("*.md"))
    parameters = load_network(SAMPLES / "network").settings.parameters
    assert [word for word in [*words(typer.main.get_command(app)), *parameters] if word not in manual] == []


def test_the_examples_of_tuning_waivers_and_a_local_rule_work(sample_store, tmp_path):
    page, store = DOCS / "local-rules.md", shutil.copytree(sample_store, tmp_path / "store")
    names = ("tuning.yaml", "waivers.yaml", "rules/LR01-night-shunting.sql")
    network = shutil.copytree(SAMPLES / "network", tmp_path / "network")
    write(network, dict(zip(names, blocks(page, "yaml") + blocks(page, "sql"), strict=True)))
    shuntaudit.audit(network=network, store=store, rules="SH05,SH10,AR05,LR")
    found = shuntaudit.query(store, 'SELECT rule_id, severity, "limit", is_waived FROM findings').to_pylist()
    assert {(row["rule_id"], row["severity"]) for row in found} == {
        ("SH05", "medium"),
        ("AR05", "medium"),
        ("LR01", "low"),
    }
    assert 15 in {row["limit"] for row in found}
    assert {row["is_waived"] for row in found if row["rule_id"] == "SH05"} == {True, False}


def test_every_link_in_the_manual_leads_to_a_file():
    pages = [ROOT / "README.md", *DOCS.glob("*.md")]
    links = [(page, link) for page in pages for link in re.findall(r"\]\(([^)#:]+)[)#]", page.read_text())]
    assert links
    assert [(page.name, link) for page, link in links if not (page.parent / link).exists()] == []
