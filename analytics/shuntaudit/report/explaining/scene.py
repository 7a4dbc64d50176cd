"""What a run's logs show of a unit, a train, an area or a Train Order location round a moment."""

from dataclasses import dataclass, field
from datetime import datetime, timedelta

from shuntaudit._errors import ShuntauditError
from shuntaudit.report.explaining.as_run import Row, settings_for
from shuntaudit.report.explaining.phrases import Phrases, span
from shuntaudit.store.snapshot import Snapshot

_MOST_ORDERS = 10
_DAY = timedelta(days=1)


@dataclass
class Scene:
    name: str
    is_area: bool
    at: datetime
    first: datetime
    last: datetime
    on_etcs: bool = False
    """Whether the rules of units and areas bear on it."""
    on_orders: bool = False
    units: dict[int, str | None] = field(default_factory=dict)
    """The unit, or those in the area, each with the log that shows it at the moment: recorder, rbc or none."""
    subjects: set[str] = field(default_factory=set)
    """The subjects under which a rule would have named it."""
    lacks: dict[str, str] = field(default_factory=dict)
    """Why there is no data, by log: timeline, recorder, radio, signaller or train_orders."""
    facts: list[str] = field(default_factory=list)


def scene_of(store: Snapshot, name: str, is_area: bool, at: datetime, within: timedelta, phrases: Phrases) -> Scene:
    scene = Scene(name, is_area, at, at - within, at + within, subjects={name})
    if is_area:
        scene.on_orders = _any(store, "FROM locations WHERE location = ?", name)
        scene.on_etcs = _any(
            store, "SELECT area FROM areas WHERE area = $1 UNION SELECT area FROM signaller WHERE area = $1", name
        )
    else:
        scene.on_orders = _any(store, "FROM order_events WHERE train = ?", name)
        scene.on_etcs = _any(
            store,
            "FROM (SELECT nid_engine FROM mode_spells UNION SELECT nid_engine FROM signaller_events "
            "UNION SELECT nid_engine FROM radio) WHERE nid_engine::VARCHAR = ?",
            name,
        )
    if not scene.on_etcs and not scene.on_orders:
        unknown = (
            f'neither the network nor any log names "{name}"' if is_area else f'no log names a unit or train "{name}"'
        )
        scene.on_etcs = scene.on_orders = True
        scene.lacks = dict.fromkeys(("timeline", "recorder", "signaller", "train_orders"), unknown)
        return scene
    for log, title in (("signaller", "signaller"), ("train_orders", "Train Order")):
        if not _any(store, "FROM coverage WHERE log = ? AND start_time <= ? AND ? < end_time", log, at, at):
            scene.lacks[log] = f"no {title} log covers that time"
    if scene.on_etcs:
        (_see_area if is_area else _see_unit)(store, scene, phrases)
        heard = "FROM radio WHERE list_contains(?, nid_engine) AND time BETWEEN ? AND ?"
        if "timeline" not in scene.lacks and not _any(store, heard, list(scene.units), at - _DAY, at + _DAY):
            units = ", ".join(map(str, scene.units))
            scene.lacks["radio"] = f"no log has a radio message of unit {units} within a day of that time"
    if scene.on_orders:
        _see_orders(store, scene, phrases)
    return scene


def _any(store: Snapshot, sql: str, *parameters: object) -> bool:
    return bool(store.rows(f"SELECT 1 FROM ({sql}) LIMIT 1", list(parameters)))


def _spell(store: Snapshot, unit: int, at: datetime) -> Row | None:
    """Return the unit's last spell to start by a moment, and whether it runs on to that moment with no gap."""
    sql = """SELECT *, $2 <= end_time OR (next_time IS NOT NULL AND precedes_gap IS FALSE) AS is_seen FROM mode_spells
             WHERE nid_engine = $1 AND start_time <= $2 ORDER BY start_time DESC, spell_id DESC LIMIT 1"""
    return next(iter(store.rows(sql, [unit, at])), None)


def _see_unit(store: Snapshot, scene: Scene, phrases: Phrases) -> None:
    spell = _spell(store, unit := int(scene.name), scene.at)
    scene.units[unit] = spell["log"] if spell and spell["is_seen"] else None
    if not spell or not spell["is_seen"]:
        since = f"its last record before is from {phrases.time(spell['end_time'])}" if spell else "none has it earlier"
        scene.lacks |= dict.fromkeys(("timeline", "recorder"), f"no log shows unit {unit} at that time; {since}")
        return
    if spell["log"] != "recorder":
        scene.lacks["recorder"] = f"only the RBC saw unit {unit} at that time"
    scene.facts.append(
        f"Unit {unit} was in {spell['mode']}, by the {spell['log']} log, from {phrases.time(spell['start_time'])} "
        f"to {phrases.time(spell['end_time'])}."
    )
    sql = "FROM sh_records WHERE nid_engine = ? AND spell_id = ? AND time <= ? ORDER BY seq DESC LIMIT 1"
    for row in store.rows(sql, [unit, spell["spell_id"], scene.at]):
        speed = "no speed" if row["speed_kmh"] is None else f"{phrases.say(row['speed_kmh'])} km/h"
        area = f", in {row['area']}" if row["area"] else ""
        scene.facts.append(
            f"Its record of {phrases.time(row['time'])} gives {speed} {phrases.say(row['place'])}{area}. "
            f"The protection of that place is: {row['protection']}."
        )


def _see_area(store: Snapshot, scene: Scene, phrases: Phrases) -> None:
    sql = """SELECT DISTINCT establishment_id, kind, if(isfinite(start_time), start_time, NULL) AS start_time
             FROM areas_in_force WHERE area = ? AND (start_time <= ? AND end_time >= ?) IS NOT FALSE ORDER BY ALL"""
    in_force = store.rows(sql, [scene.name, scene.last, scene.first])
    for row in in_force:
        since = f" from {phrases.time(row['start_time'])}" if row["start_time"] else ""
        scene.facts.append(f"{scene.name} ({row['kind'] or 'of no known kind'}) was in force{since}.")
    if not in_force and "signaller" not in scene.lacks:
        scene.facts.append(f"The signaller log does not have {scene.name} in force at that time.")
    for visit in _visits(store, scene):
        spell = _spell(store, unit := visit["nid_engine"], scene.at)
        scene.subjects.add(str(unit))
        how = {"inside": "was on its track", "possible": "may have been on its track"}.get(visit["presence"])
        if how:
            scene.units[unit] = spell["log"] if spell and spell["is_seen"] else None
        times = f"from {phrases.time(visit['first_time'])} to {phrases.time(visit['last_time'])}"
        scene.facts.append(
            f"Unit {unit} {how or 'had no known place, so may have been there,'} in {visit['mode']} {times}."
        )
    if not any(scene.units.values()):
        nobody = (
            f"no log shows a unit in {scene.name} at that time, and one whose recorder is not in the store is unseen"
        )
        scene.lacks |= dict.fromkeys(("timeline", "recorder"), nobody)
    elif "recorder" not in scene.units.values():
        scene.lacks["recorder"] = f"only the RBC saw a unit in {scene.name} at that time"


def _visits(store: Snapshot, scene: Scene) -> list[Row]:
    """A unit that fell silent in another mode, or at no known place, is no sign of shunting there."""
    asked = [scene.name, scene.first, scene.last]
    if store.has("who_was_in"):
        sql = """FROM who_was_in($1, $2, $3) WHERE nid_engine IS NOT NULL AND CASE WHEN presence = 'unknown'
                 THEN mode IN ('SH', 'PS') AND last_time >= $2 ELSE mode IN ('SH', 'PS') OR last_time >= $2 END"""
        try:
            return store.rows(sql, asked)
        except ShuntauditError:  # The area has no known extent.
            pass
    sql = """SELECT nid_engine, mode, min(time) AS first_time, max(time) AS last_time,
                    CASE protection WHEN 'unknown' THEN 'unknown' WHEN 'mixed' THEN 'possible'
                        ELSE 'inside' END AS presence
             FROM sh_records WHERE (area = ? OR protection = 'unknown') AND time BETWEEN ? AND ?
             GROUP BY ALL ORDER BY ALL"""
    return store.rows(sql, asked)


def _see_orders(store: Snapshot, scene: Scene, phrases: Phrases) -> None:
    about = "list_contains(way, $1) OR $1 IN (location, to_location)" if scene.is_area else "train = $1"
    sql = f"FROM orders WHERE ({about}) AND time <= $3 AND end_time >= $2 ORDER BY seq"
    orders = store.rows(sql, [scene.name, scene.first, scene.last])
    scene.subjects |= {name for order in orders for name in (order["order_id"], order["train"]) if name}
    for order in orders[:_MOST_ORDERS]:
        scene.facts.append(
            f"Order {order['order_id']} ({order['order_type']}) of train {order['train']} was current from "
            f"{phrases.time(order['time'])} to {phrases.time(order['end_time'])}."
        )
    if len(orders) > _MOST_ORDERS:
        scene.facts.append(f"So were {len(orders) - _MOST_ORDERS} more orders.")
    if not orders and "train_orders" not in scene.lacks:
        scene.facts.append(f"The Train Order log has no order for {scene.name} current at that time.")
        stale = settings_for(store, "", None)["position_window_s"].value
        assert isinstance(stale, float)
        near, column = timedelta(seconds=stale), "location" if scene.is_area else "train"
        sql = f"SELECT DISTINCT train FROM order_events WHERE {column} = ? AND time BETWEEN ? AND ?"
        seen = store.rows(sql, [scene.name, scene.first - near, scene.last + near])
        scene.subjects |= {row["train"] for row in seen if row["train"]}
        if not seen:
            scene.lacks["train_orders"] = (
                f"the Train Order log has no word of {scene.name} within {span(near)} of that time"
            )
