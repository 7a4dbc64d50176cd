"""The rules commands."""

import os
import textwrap
from concurrent.futures import ThreadPoolExecutor
from enum import StrEnum
from typing import Annotated

import typer

from shuntaudit.cli.terminal import progress_bars
from shuntaudit.report.words import aligned

app = typer.Typer(help="List, show and test the rules.", no_args_is_help=True)

ListFormat = StrEnum("ListFormat", ["table", "csv", "json", "markdown"])
_CASE_FAILED = 1


@app.command("list")
def list_rules(
    output_format: Annotated[ListFormat, typer.Option("--format", case_sensitive=False)] = ListFormat.table,
) -> None:
    """List the rules with their clauses. As markdown, the whole catalogue."""
    from shuntaudit.engine.catalogue import all_rules

    names = ["rule_id", "name", "severity", "basis", "clause"]
    rows = [[rule.rule_id, rule.name, rule.severity, rule.basis, rule.citation()] for rule in all_rules()]
    if output_format is ListFormat.table:
        print("\n".join(aligned([names, *rows])))
    elif output_format is ListFormat.markdown:
        from shuntaudit.report.manual import rule_catalogue

        print(rule_catalogue(), end="")
    else:
        import pyarrow as pa

        from shuntaudit.cli.reading import write

        write(pa.table(list(zip(*rows, strict=True)), names).to_reader(), output_format)


@app.command()
def show(rule: Annotated[str, typer.Argument(help="An id such as SH01, or a name.")]) -> None:
    """Show a rule's clauses, reason, known false positives, cases and query."""
    from shuntaudit.engine.cases import cases_of
    from shuntaudit.engine.catalogue import choose_rules
    from shuntaudit.report.manual import rule_facts

    for found in choose_rules([rule]):
        print(f"{found.rule_id} {found.name}: {found.title}")
        for name, text in rule_facts(found).items():
            print(f"\n{name}\n{textwrap.fill(text, 100, initial_indent='  ', subsequent_indent='  ')}")
        print("\nCases", *cases_of(found), sep="\n  ")
        print(f"\nQuery\n{textwrap.indent(found.sql, '  ')}\n")


@app.command()
def test(rules: Annotated[list[str] | None, typer.Argument(help="All of them by default.")] = None) -> None:
    """Run the rules' own cases. Exits with 1 if any fails."""
    from shuntaudit.engine.cases import cases_of, run_case
    from shuntaudit.engine.catalogue import choose_rules

    cases = [(rule, name, case) for rule in choose_rules(rules) for name, case in cases_of(rule).items()]
    failed = []
    with progress_bars() as progress, ThreadPoolExecutor(os.cpu_count()) as pool:
        for done, outcome in enumerate(pool.map(run_case, *zip(*cases, strict=True)), 1):
            progress("Running cases", done, len(cases))
            failed += [outcome] if outcome.faults else []
    for outcome in failed:
        print(f"{outcome.rule_id}, {outcome.case}:", *outcome.faults, sep="\n  ")
    print(f"{len(cases) - len(failed)} passed, {len(failed)} failed")
    if failed:
        raise typer.Exit(_CASE_FAILED)
