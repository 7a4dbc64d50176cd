"""What an analyst would otherwise write: plain_pandas.py FOLDER OUTPUT gives SH01, SH02 and SH05 from a recorder table.

It follows no link, so it judges only the places on their balise group's own track. It knows nothing of clocks, gaps,
odometry or national values.
"""

import sys
from pathlib import Path

import pandas as pd

folder, output = map(Path, sys.argv[1:])
LIMIT_KMH, ZONE = 25, "Europe/Copenhagen"

records = pd.read_csv(folder / "logs/recorder.csv", low_memory=False)
records["time"] = pd.to_datetime(records["time"], format="ISO8601").dt.as_unit("us")
records = records.sort_values(["nid_engine", "time"], kind="stable")
records["spell"] = (records[["nid_engine", "mode"]] != records[["nid_engine", "mode"]].shift()).any(axis=1).cumsum()
network = {name: pd.read_csv(folder / f"network/{name}.csv") for name in ("balises", "tracks", "areas")}

sh = records[records["mode"] == "SH"].merge(network["balises"], how="left").merge(network["tracks"], how="left")
sign = sh["q_dlrbg"].map({"nominal": 1, "reverse": -1}) * sh["nominal"].map({"up": 1, "down": -1})
sh["at_m"] = sh["position_m"] + sign * sh["d_lrbg_m"]
placed = sh[sh["at_m"].between(sh["start_m"], sh["end_m"])].reset_index().sort_values("time")

events = pd.read_csv(folder / "logs/signaller.csv", low_memory=False)
events["time"] = (
    pd.to_datetime(events["time"]).dt.tz_localize(ZONE, ambiguous=True).dt.tz_convert("UTC").dt.as_unit("us")
)
events = events[events["event"].isin(["area_planned", "area_established", "area_ended"])].sort_values("time")
pieces = events["extent"].str.extractall(r"(?P<track>\w+):(?P<from_m>[\d.]+)-(?P<to_m>[\d.]+)").droplevel("match")
pieces = pieces.astype({"from_m": float, "to_m": float}).join(events["area"])
areas = pd.concat([network["areas"], pieces]).drop_duplicates(["area", "track", "from_m", "to_m"])

inside = placed.merge(areas, on="track").query("from_m <= at_m <= to_m").sort_values("time")
states = events.loc[events["event"] != "area_planned", ["time", "area", "event"]]
inside = pd.merge_asof(inside, states, on="time", by="area")
protected = inside.loc[(inside["kind"] == "permanent") | (inside["event"] == "area_established"), "index"]
outside = placed[~placed["index"].isin(protected)]

stays = inside.groupby(["spell", "area", "nid_engine"], as_index=False)["time"].agg(first="min", last="max")
left = states[states["event"] == "area_ended"].merge(stays, on="area").query("first <= time < last")

found = {"SH01": outside, "SH02": left, "SH05": sh[sh["speed_kmh"] > LIMIT_KMH]}
firsts = [rows.groupby("spell")[["nid_engine", "time"]].first().assign(rule_id=rule) for rule, rows in found.items()]
pd.concat(firsts).to_csv(output, index=False)
