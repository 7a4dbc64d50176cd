"""One import, from the files to the folder."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from zoneinfo import ZoneInfo, available_timezones

import yaml

from shuntaudit._errors import ShuntauditError
from shuntaudit.network.folder import Network, load_network
from shuntaudit.network.importers.balise_list import Listed, ListOptions
from shuntaudit.network.importers.draft import METRES, Draft, parsed
from shuntaudit.network.importers.sources import Sources
from shuntaudit.network.importers.writing import publish, table_text
from shuntaudit.network.problems import Problems, suggest
from shuntaudit.network.settings import RULEBOOKS, read_settings
from shuntaudit.network.track_graph import Stretch, group_spots, millimetres

_SHOWN = 5


@dataclass(frozen=True)
class Railway:
    """What network.yaml needs and no imported file gives."""

    name: str | None = None
    timezone: str | None = None
    rulebooks: Sequence[str] = ()


@dataclass(frozen=True)
class Imported:
    kinds: dict[str, str]
    """By file."""
    draft: Draft
    written: list[str]
    network: Network


def import_network(
    files: Sequence[Path],
    folder: Path,
    railway: Railway,
    options: ListOptions,
    *,
    dir_is_nominal: bool = False,
    overwrite: bool = False,
) -> Imported:
    if folder.exists() and not folder.is_dir():
        raise ShuntauditError(f"{folder} is not a folder. Name a new folder, or a network's.")
    texts = _settings(folder, railway)
    zone = ZoneInfo(railway.timezone) if railway.timezone else read_settings(folder / "network.yaml", Problems()).zone
    sources = Sources(draft := Draft(), options, dir_is_nominal, zone)
    sources.read(files)
    if draft.tracks:
        _place(sources.listed, draft)
    else:
        _complete(folder, sources, draft)
    draft.tables["balises"] = draft.balise_rows()
    tables = {table: rows for table, rows in draft.tables.items() if rows or table == "links"}
    texts |= {f"{table}.csv": table_text(table, rows) for table, rows in tables.items()}
    if replaced := [path for path in files for name in texts if path.resolve() == (folder / name).resolve()]:
        raise ShuntauditError(f"{replaced[0]} would be replaced by what is made from it. Move it out of the folder.")
    return Imported(sources.kinds, draft, list(texts), publish(folder, texts, overwrite))


def _settings(folder: Path, railway: Railway) -> dict[str, str]:
    if (folder / "network.yaml").exists():
        if railway != Railway() and (folder / "network.yaml").read_bytes() != _yaml(folder, railway).encode():
            raise ShuntauditError(
                f"{folder / 'network.yaml'} exists, and an import never changes it. "
                "Edit it, and leave out --name, --timezone and --rulebooks."
            )
        return {}
    if not railway.timezone or not railway.rulebooks:
        raise ShuntauditError(
            "A new network needs the time zone of its logs and its rule books, which no infrastructure file gives. "
            f"Add, for example, --timezone Europe/Copenhagen --rulebooks eug,orf. The books are {', '.join(RULEBOOKS)}."
        )
    if railway.timezone not in (zones := available_timezones()):
        remedy = suggest(railway.timezone, zones, "Use a name such as Europe/Copenhagen")
        raise ShuntauditError(f'--timezone: "{railway.timezone}" is not a time zone. {remedy}.')
    if unknown := [book for book in railway.rulebooks if book not in RULEBOOKS]:
        raise ShuntauditError(f'--rulebooks: "{unknown[0]}" is not known. Use some of {", ".join(RULEBOOKS)}.')
    return {"network.yaml": _yaml(folder, railway)}


def _yaml(folder: Path, railway: Railway) -> str:
    name = railway.name or folder.resolve().name
    settings = {"name": name, "timezone": railway.timezone, "rulebooks": list(railway.rulebooks)}
    return yaml.safe_dump(settings, allow_unicode=True, sort_keys=False, default_flow_style=None)


def _place(listed: list[Listed], draft: Draft) -> None:
    """Put groups on the network's tracks or, where it has none, on tracks that span them."""
    if not draft.tracks:
        positions = defaultdict(list)
        for row in listed:
            positions[row.track].append(row.metres)
        for track, metres in positions.items():
            with draft.taking("track", track):
                draft.add_track(track, min(metres), parsed(str(max(*metres, min(metres) + 1)), "the end", METRES))
        note = "A list gives no track ends, so each track spans only its groups. Extend them in tracks.csv"
        draft.notes[note] += positions
    for row in listed:
        with draft.taking("balise group", row.label):
            draft.add_group(row.group, draft.spot(row.track, row.metres, row.heading))


def _complete(folder: Path, sources: Sources, draft: Draft) -> None:
    """Add lists to the tracks and groups that the folder has. A listed group takes its new place."""
    groups = {}
    if (folder / "network.yaml").exists():
        network = load_network(folder)
        for row in network.rows("tracks"):
            draft.tracks[row["track"]] = Stretch(row["track"], millimetres(row["start_m"]), millimetres(row["end_m"]))
        groups = group_spots(network)
    _place(sources.listed, draft)
    if not any(draft.groups.values()):
        reasons = left_out(draft) or ["The list has no rows."]
        raise ShuntauditError("\n  ".join(["No balise group could be taken, and nothing was changed.", *reasons]))
    for group, spot in groups.items():
        if draft.groups.get(group) not in (None, spot):
            draft.notes["The list moved or turned a group that the folder had"].append(f"{group[0]}/{group[1]}")
    draft.groups = {**groups, **{group: spot for group, spot in draft.groups.items() if spot}}


def some(items: Sequence[str]) -> str:
    items = list(dict.fromkeys(items))
    more = f" and {len(items) - _SHOWN:,} more" if len(items) > _SHOWN else ""
    return ", ".join(item[:200] for item in items[:_SHOWN]) + more


def left_out(draft: Draft) -> list[str]:
    return [
        f"{len(items):,} {kind}{'s' * (len(items) != 1)}: {reason}. See {some(items)}."
        for (kind, reason), items in draft.left_out.items()
    ]
