"""The commands that pack evidence, check it and audit it again."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from shuntaudit._errors import ShuntauditError
from shuntaudit.cli.explaining import Run
from shuntaudit.cli.terminal import Store, complain, progress_bars
from shuntaudit.report.words import count, plain

DIFFERS = 1
_KEEP = "Hashes show damage. They show forgery only against this hash, so keep it somewhere else."
Expect = Annotated[
    str | None, typer.Option("--expect", metavar="SHA256", help="The hash that was printed before, and kept elsewhere.")
]


def bundle(
    finding_ids: Annotated[list[str], typer.Argument(metavar="FINDING_ID...", show_default=False)],
    store: Store,
    output: Annotated[Path, typer.Option("--output", metavar="FILE", help="The .zip to write.")],
    run: Run = None,
) -> None:
    """Write a zip from which these findings can be audited again elsewhere, with no key and no code in clear.

    Example: shuntaudit bundle SH05-5865a9e801379f43 --store store/ --output case.zip
    """
    from shuntaudit.report.bundles import bundle as bundling
    from shuntaudit.store.snapshot import Snapshot

    with progress_bars() as progress:
        made = bundling.bundle(Snapshot(store, run=run), finding_ids, output, progress)
    print(plain(f"Wrote {output}. An audit of it gave the same {count(len(made.widths), 'finding')}."))
    rows = ", ".join(f"{name} {number:,}" for name, number in made.rows.items() if number)
    units = f"units {', '.join(map(str, made.units))}" if made.units else "no unit"
    print(f"Rows: {rows or 'none'}. It has the records of {units}.")
    for finding_id, width in made.widths.items():
        if width:
            print(f"{finding_id} needed more than its own time: {width.words}.")
    print(f"SHA-256 of manifest.json: {made.manifest_hash}")
    complain(_KEEP)


def verify(
    context: typer.Context,
    path: Annotated[Path | None, typer.Argument(metavar="[BUNDLE]", show_default=False)] = None,
    store: Annotated[
        Path | None, typer.Option("--store", envvar="SHUNTAUDIT_STORE", metavar="DIR", help="The store's folder.")
    ] = None,
    expect: Expect = None,
) -> None:
    """Check a store or a bundle against its hashes, and exit with 1 if anything differs.

    Example: shuntaudit verify case.zip
    """
    from shuntaudit.report.bundles import sealed_zip
    from shuntaudit.store import verification
    from shuntaudit.store.catalog import CATALOG

    source = context.get_parameter_source("store")
    if not (target := path or store) or (path and source and source.name == "COMMANDLINE"):
        raise ShuntauditError("Name either a bundle, or a store with --store.")
    unchecked = []
    if path and not path.is_dir():
        checked = sealed_zip.check(path)
        problems, root, root_hash = checked.problems, sealed_zip.MANIFEST, checked.manifest_hash
    else:
        problems, root, root_hash = verification.problems(target), CATALOG, verification.file_hash(target / CATALOG)
        unchecked = [] if problems else verification.unhashed(target)
    problems += _against(expect, root, root_hash)
    for problem in problems:
        print(plain(problem))
    for folder in unchecked:
        print(plain(f"{folder} was not checked: an earlier release wrote it with no hashes. The next audit adds them."))
    if problems:
        complain(f"Failed: {count(len(problems), 'problem')}.")
        raise typer.Exit(DIFFERS)
    print(plain(f"No folder of {target} is missing." if unchecked else f"{target} agrees with its hashes."))
    print(f"SHA-256 of {root}: {root_hash}{', as expected' if expect else ''}")
    if not expect and not unchecked:
        complain(_KEEP)


def reaudit(
    path: Annotated[Path, typer.Argument(metavar="BUNDLE", show_default=False)],
    store: Annotated[
        Path | None, typer.Option("--store", metavar="DIR", help="Keep the result as a store, in this new folder.")
    ] = None,
    expect: Expect = None,
) -> None:
    """Audit a bundle's records again, and exit with 1 unless they give the findings that it states.

    Example: shuntaudit reaudit case.zip
    """
    from shuntaudit.report.bundles import reaudit as reauditing
    from shuntaudit.report.bundles import sealed_zip

    if expect is not None and (wrong := _against(expect, sealed_zip.MANIFEST, sealed_zip.check(path).manifest_hash)):
        raise ShuntauditError(wrong[0])
    with progress_bars() as progress:
        done = reauditing.reaudit(path, store, progress)
    for finding in done.findings:
        difference = done.differences.get(finding["finding_id"])
        outcome = f"DIFFERS: {difference}" if difference else f"same: {finding['verdict']}. {finding['summary']}"
        print(plain(f"{finding['finding_id']}  {outcome}"))
    print(f"SHA-256 of manifest.json: {done.manifest_hash}")
    sys.stdout.flush()
    for note in done.notes:
        complain(note)
    if done.differences:
        complain(
            f"Failed: {len(done.differences)} of {count(len(done.findings), 'finding')} did not come out the same."
        )
        raise typer.Exit(DIFFERS)
    complain(f"{count(len(done.findings), 'finding')} came out the same.")


def _against(expected: str | None, name: str, found: str | None) -> list[str]:
    if expected is None or expected.strip().lower() == found:
        return []
    return [f'The SHA-256 of {name} is {found or "unknown"}, where "{expected}" was expected. It is not the same one.']


COMMANDS = [bundle, verify, reaudit]
