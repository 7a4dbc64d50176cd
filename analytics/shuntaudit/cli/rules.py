"""The rules commands."""

import os
import textwrap
from concurrent.futures import ThreadPoolExecutor
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from shuntaudit.cli.terminal import Format, OutputFormat, progress_bars
from shuntaudit.report.words import aligned, plain

if TYPE_CHECKING:
    from shuntaudit.engine.catalogue import Rule

app = typer.Typer(help="List, show and test the rules, and see which clauses they cover.", no_args_is_help=True)

ListFormat = StrEnum("ListFormat", ["table", "csv", "json", "markdown"])
Book = StrEnum("Book", ["eug", "orf", "cnsy502"])
OwnRules = Annotated[
    Path | None,
    typer.Option("--network", envvar="SHUNTAUDIT_NETWORK", metavar="DIR", help="Add this network's own rules."),
]
_CASE_FAILED = 1


def _chosen(wanted: list[str] | None, network: Path | None) -> list["Rule"]:
    from shuntaudit.engine.catalogue import choose_rules

    if network is None:
        return choose_rules(wanted)
    from shuntaudit.engine.policy import load_policy
    from shuntaudit.network.folder import load_network

    return choose_rules(wanted, load_policy(load_network(network)).rules)


@app.command("list")
def list_rules(
    output_format: Annotated[ListFormat, typer.Option("--format", case_sensitive=False)] = ListFormat.table,
    network: OwnRules = None,
) -> None:
    """List the rules with their clauses. As markdown, the whole catalogue."""
    rules = _chosen(None, network)
    names = ["rule_id", "name", "severity", "basis", "clause"]
    rows = [[rule.rule_id, rule.name, rule.severity, rule.basis, rule.citation()] for rule in rules]
    if output_format is ListFormat.table:
        print("\n".join(map(plain, aligned([names, *rows]))))
    elif output_format is ListFormat.markdown:
        from shuntaudit.report.manual import rule_catalogue

        print(rule_catalogue(rules), end="")
    else:
        import pyarrow as pa

        from shuntaudit.cli.reading import write

        write(pa.table(list(zip(*rows, strict=True)), names).to_reader(), output_format)


@app.command()
def show(rule: Annotated[str, typer.Argument(help="An id such as SH01, or a name.")], network: OwnRules = None) -> None:
    """Show a rule's clauses, reason, known false positives, cases and query."""
    from shuntaudit.engine.cases import cases_of
    from shuntaudit.report.manual import rule_facts

    for found in _chosen([rule], network):
        print(f"{found.rule_id} {found.name}: {found.title}")
        for name, text in rule_facts(found).items():
            print(f"\n{name}\n{textwrap.fill(text, 100, initial_indent='  ', subsequent_indent='  ')}")
        print("\nCases", *cases_of(found), sep="\n  ")
        print(f"\nQuery\n{textwrap.indent(found.sql, '  ')}\n")


@app.command()
def test(
    rules: Annotated[list[str] | None, typer.Argument(help="All of them by default.")] = None, network: OwnRules = None
) -> None:
    """Run the rules' own cases. Exits with 1 if any fails."""
    from shuntaudit.engine.cases import Outcome, cases_of, run_case

    chosen = _chosen(rules, network)
    cases = [(rule, name, case) for rule in chosen for name, case in cases_of(rule).items()]
    tested = {rule.rule_id for rule, _, _ in cases}
    untested = [
        Outcome(rule.rule_id, "no cases", [f"Write its cases in {rule.cases}."])
        for rule in chosen
        if rule.rule_id not in tested
    ]
    failed = []
    with progress_bars() as progress, ThreadPoolExecutor(os.cpu_count()) as pool:
        for done, outcome in enumerate(pool.map(lambda case: run_case(*case), cases), 1):
            progress("Running cases", done, len(cases))
            failed += [outcome] if outcome.faults else []
    for outcome in [*failed, *untested]:
        print(f"{outcome.rule_id}, {outcome.case}:", *outcome.faults, sep="\n  ")
    print(f"{len(cases) - len(failed)} passed, {len(failed) + len(untested)} failed")
    if failed or untested:
        raise typer.Exit(_CASE_FAILED)


@app.command()
def coverage(
    store: Annotated[
        Path | None,
        typer.Option(envvar="SHUNTAUDIT_STORE", metavar="DIR", help="Add what ran on these logs, and what is lacking."),
    ] = None,
    book: Annotated[list[Book] | None, typer.Option(case_sensitive=False, help="Only this rule book.")] = None,
    output_format: OutputFormat = Format.table,
) -> None:
    """Say of every clause which rules check it, or why none does."""
    from shuntaudit.cli.reading import write
    from shuntaudit.report.coverage import clause_table, register_lines
    from shuntaudit.store.snapshot import Snapshot

    books, snapshot = [each.value for each in Book if each in (book or Book)], Snapshot(store) if store else None
    if output_format is Format.table:
        for line in register_lines(books, snapshot):
            print(textwrap.fill(line, 120, subsequent_indent=" " * 6, replace_whitespace=False))
    else:
        write(clause_table(books, snapshot).to_reader(), output_format)
