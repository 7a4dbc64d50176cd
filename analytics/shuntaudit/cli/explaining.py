"""The command that says why something was flagged, or why not."""

from enum import StrEnum
from typing import Annotated

import typer

from shuntaudit._errors import ShuntauditError
from shuntaudit.cli.terminal import Rules, Store

Form = StrEnum("Form", ["text", "json"])
Run = Annotated[str | None, typer.Option("--run", metavar="RUN", help="An earlier run, in place of the newest.")]


def explain(
    store: Store,
    finding_id: Annotated[str | None, typer.Argument(metavar="[FINDING_ID]", show_default=False)] = None,
    unit: Annotated[
        str | None, typer.Option(help="Ask why this NID_ENGINE, or Train Order train, was not flagged.")
    ] = None,
    area: Annotated[str | None, typer.Option(help="Ask the same of an area or a Train Order location.")] = None,
    at: Annotated[str | None, typer.Option(metavar="TIME", help="The ISO time to ask about, local.")] = None,
    within: Annotated[
        int, typer.Option(metavar="SECONDS", min=0, max=86_400, help="How far to look either side.")
    ] = 60,
    rules: Rules = None,
    run: Run = None,
    form: Annotated[Form, typer.Option("--format", case_sensitive=False, help="JSON gives times in UTC.")] = Form.text,
) -> None:
    """Tell a finding's story, or say why a unit or an area has no finding at a time.

    Example: shuntaudit explain --store store/ --unit 7002 --at "2025-10-13 09:41"
    """
    from zoneinfo import ZoneInfo

    from shuntaudit.report.explaining import explanation, telling
    from shuntaudit.report.explaining.why_not import why_not
    from shuntaudit.report.findings import rule_ids
    from shuntaudit.store.snapshot import Snapshot
    from shuntaudit.tables.times import is_date, parse_moment

    asked = [name.strip() for name in (finding_id, unit, area) if name is not None]
    if len(asked) != 1 or (finding_id is None) == (at is None) or (finding_id is not None and rules):
        raise ShuntauditError("Give either a finding's id alone, or --at with one of --unit and --area.")
    snapshot = Snapshot(store, run=run)
    zone = ZoneInfo(snapshot.run["timezone"])
    if at is None:
        story = explanation.explain(snapshot, asked[0])
        print(telling.as_json(story) if form is Form.json else telling.as_text(story))
        return
    try:
        if is_date(at):
            raise ValueError("has no time of day. Add one, such as 09:30")
        moment = parse_moment(at, zone)
    except (ValueError, OverflowError) as error:
        raise ShuntauditError(f'--at "{at}" {error}.') from None
    chosen = rule_ids(snapshot, rules) if rules else ()
    answer = why_not(snapshot, asked[0], area is not None, moment, within, chosen)
    print(telling.as_json(answer) if form is Form.json else telling.why_not_text(answer, zone))


COMMANDS = [explain]
