"""Builds a layered Vega-Lite chart from marks. Text from a log is only ever data in it, never an expression.

The specification is written directly, since Altair takes longer to check so many layers than the queries take to run.
"""

import math
from collections import defaultdict
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any
from zoneinfo import ZoneInfo

from shuntaudit.report.charts import FINDING, INK, MUTED
from shuntaudit.report.words import plain

WIDTH, LEFT, RIGHT = 860, 190, 24
"""In pixels. A page may stretch the width."""
_LAYERS = ("rect", "area", "rule", "line", "point", "text")
_LETTER = 6.0


@dataclass(frozen=True)
class Figure:
    title: str
    spec: dict[str, Any] | None
    """None where nothing can be drawn; the notes then say why."""
    key: list[tuple[str, str, str]] = field(default_factory=list)
    """A shape (box, line, dashed or dot), a colour, and what they mean."""
    notes: list[str] = field(default_factory=list)


class Canvas:
    """`x` runs from `start` to `stop`, and is a time in seconds if there is a zone. `y` is in pixels from the top."""

    def __init__(self, start: float, stop: float, height: float, zone: ZoneInfo | None) -> None:
        self.start, self.stop, self.height, self.zone = start, stop, height, zone
        self.left = LEFT if zone else RIGHT
        self._marks: dict[tuple[int, str, tuple[tuple[str, Any], ...]], list[dict[str, Any]]] = defaultdict(list)
        self._key: dict[str, tuple[str, str, str]] = {}
        self._taken: list[tuple[float, float, float]] = []
        self._cited: list[tuple[float, float]] = []
        self._lines = 0
        # One offset for the whole chart, so that the repeated autumn hour does not fold it.
        self._middle = datetime.fromtimestamp((start + stop) / 2, zone) if zone else None

    def pixel(self, x: float) -> float:
        return (x - self.start) / (self.stop - self.start) * (WIDTH - self.left - RIGHT)

    def key(self, shape: str, colour: str, meaning: str) -> None:
        self._key.setdefault(meaning, (shape, colour, meaning))

    def box(self, x: float, x2: float, y: float, y2: float, tip: str = "", **style: Any) -> None:
        if x <= self.stop and x2 >= self.start:
            self._add("rect", style, x=max(x, self.start), x2=min(x2, self.stop), y=y, y2=y2, tip=tip)

    def rule(self, x: float, x2: float, y: float, y2: float, tip: str = "", **style: Any) -> None:
        self._add("rule", style, x=x, x2=x2, y=y, y2=y2, tip=tip)

    def line(self, points: list[tuple[float, float]], tip: str = "", **style: Any) -> None:
        self._lines += 1
        for x, y in points if len(points) > 1 else ():
            self._add("line", style, x=x, y=y, line=self._lines, tip=tip)

    def band(self, points: list[tuple[float, float, float]], **style: Any) -> None:
        self._lines += 1
        for x, y, y2 in points if len(points) > 1 else ():
            self._add("area", style, x=x, y=y, y2=y2, line=self._lines)

    def point(self, x: float, y: float, tip: str = "", **style: Any) -> None:
        self._add("point", {"filled": True, "opacity": 1} | style, x=x, y=y, tip=tip)

    def text(self, x: float, y: float, text: str, **style: Any) -> None:
        usual = {"color": INK, "fontSize": 11, "align": "left", "baseline": "middle"}
        self._add("text", usual | style, x=x, y=y, text=plain(text), tip=text)

    def heading(self, y: float, text: str, **style: Any) -> None:
        """Write in the left margin."""
        self.text(self.start, y, text, **{"align": "right", "dx": -8, "limit": LEFT - 12} | style)

    def label(self, x: float, y: float, text: str, lowest: float, step: float = 13, **style: Any) -> bool:
        """Write at the first free place from `y` to `lowest`, if there is one."""
        width = min(len(text) * _LETTER, 300) + 6
        is_at_edge = self.pixel(x) + width > self.pixel(self.stop) + RIGHT
        x = self.stop if is_at_edge else x
        left = self.pixel(x) - width * is_at_edge
        while (lowest - y) * step >= 0:
            if not any(abs(y - row) < 12 and left < high and low < left + width for low, high, row in self._taken):
                self._taken.append((left, left + width, y))
                side = {"align": "right", "dx": -4} if is_at_edge else {"dx": 4}
                self.text(x, y, text, **{"limit": 300} | side | style)
                return True
            y += step
        return False

    def cite(self, x: float, y: float, number: int, tip: str) -> None:
        """Mark a cited record with its number, beside any that is there already."""
        if not self.start <= x <= self.stop:
            return
        spot = x
        while any(abs(y - row) < 15 and abs(self.pixel(x) - pixel) < 18 for pixel, row in self._cited):
            x += (self.stop - self.start) / self.pixel(self.stop) * 4
        if x > self.stop:
            return
        self._cited.append((self.pixel(x), y))
        self._taken.append((self.pixel(x) - 9, self.pixel(x) + 9, y))
        self.rule(spot, x, y, y, color=INK)
        self.point(x, y, tip, size=290, color=INK, stroke="white", strokeWidth=1, z=2)
        self.text(x, y + 0.5, str(number), color="white", align="center", fontWeight="bold", z=2, tooltip=None)
        self.key("dot", INK, "Cited record, numbered as in the evidence")

    def finding(self, start: float, end: float, meaning: str = "The finding") -> None:
        self.box(start, end, 0, self.height, color=FINDING, opacity=0.09, z=-1)
        for time in {start, end}:
            if self.start <= time <= self.stop:
                self.rule(time, time, 0, self.height, color=FINDING, strokeWidth=1.5)
        self.key("line", FINDING, meaning)

    def clock(self, time: float) -> str:
        return f"{datetime.fromtimestamp(time, self.zone):%H:%M:%S}"

    def figure(self, title: str, notes: list[str]) -> Figure:
        bottom = 40 if self.zone else 8
        spec = {
            "width": WIDTH,
            "height": math.ceil(self.height) + 10 + bottom,
            "padding": {"left": self.left, "right": RIGHT, "top": 10, "bottom": bottom},
            "autosize": {"type": "none", "contains": "padding"},
            "background": "white",
            "description": title,
            "config": {"font": "sans-serif", "view": {"stroke": None}, "mark": {"aria": False}},
            "layer": [
                self._layer(mark, dict(style), self._marks[z, mark, style])
                for z, mark, style in sorted(self._marks, key=lambda key: (key[0], _LAYERS.index(key[1])))
            ],
        }
        return Figure(title, spec, list(self._key.values()), notes)

    def _add(self, mark: str, style: dict[str, Any], **row: Any) -> None:
        style = dict(style)
        row |= {name: self._x(row[name]) for name in ("x", "x2") if name in row}
        row |= {name: round(row[name], 1) for name in ("y", "y2") if name in row}
        tip = plain(row.pop("tip", ""))
        self._marks[style.pop("z", 0), mark, (*style.items(), ("tip", bool(tip)))].append(row | {"tip": tip})

    def _x(self, x: float) -> float:
        offset = self._middle.utcoffset() if self._middle else None
        return round(x, 1) if offset is None else round((x + offset.total_seconds()) * 1000)

    def _layer(self, mark: str, style: dict[str, Any], rows: list[dict[str, Any]]) -> dict[str, Any]:
        scale = {"domain": [self._x(self.start), self._x(self.stop)], "nice": False, "zero": False}
        x: dict[str, Any] = {"field": "x", "type": "quantitative", "scale": scale, "axis": None}
        if self._middle:
            title = f"{self._middle.day} {self._middle:%b %Y}, {self._middle:%Z}"
            axis = {"title": title, "format": "%H:%M:%S" if self.stop - self.start < 480 else "%H:%M", "tickCount": 8}
            axis |= {"gridColor": "#EEEEEE", "labelColor": INK, "titleColor": MUTED, "labelFontSize": 11}
            x |= {"type": "temporal", "scale": {"type": "utc", "domain": scale["domain"]}, "axis": axis}
        y_scale = {"domain": [0, math.ceil(self.height)], "reverse": True, "nice": False}
        encoding: dict[str, Any] = {
            "x": x,
            "y": {"field": "y", "type": "quantitative", "scale": y_scale, "axis": None, "stack": None},
        }
        encoding |= {name: {"field": name} for name in ("x2", "y2", "text") if name in rows[0]}
        if "line" in rows[0]:
            encoding["detail"] = {"field": "line", "type": "nominal"}
            style["order"] = False
        if style.pop("tip") and "tooltip" not in style:
            encoding["tooltip"] = {"field": "tip", "type": "nominal"}
        style = {name: list(value) if isinstance(value, tuple) else value for name, value in style.items()}
        return {"data": {"values": rows}, "mark": {"type": mark, **style}, "encoding": encoding}


def ticks(low: float, high: float, most: float) -> list[float]:
    """Return round numbers from `low` to `high`, no more than `most` steps apart."""
    rough = max(high - low, 1) / max(most, 1)
    power = 10 ** math.floor(math.log10(rough))
    step = next(power * factor for factor in (1, 2, 5, 10) if power * factor >= rough)
    return [n * step for n in range(math.ceil(low / step), math.floor(high / step) + 1)]
