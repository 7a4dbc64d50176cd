"""The templates. All that they print is escaped, and control characters are spelt out."""

import re
from base64 import b64encode
from datetime import datetime
from functools import cache
from importlib.resources import files
from typing import Any

from jinja2 import Environment, FunctionLoader, StrictUndefined
from markupsafe import Markup, escape

from shuntaudit.report.scenes.canvas import Figure
from shuntaudit.report.scenes.merged import Line
from shuntaudit.report.words import local, plain


def records_html(lines: list[Line], is_evidence: bool) -> str:
    return render("records", lines=lines, is_evidence=is_evidence)


def key_html(figure: Figure) -> str:
    return render("key", figure=figure)


def render(template: str, **values: Any) -> str:
    return _environment().get_template(template).render(values)


def _source(name: str) -> str:
    parts = {"records": "records(lines, is_evidence, true)", "key": "key(figure)"}
    if name in parts:
        return f'{{% import "parts.html" as parts %}}{{{{ parts.{parts[name]} }}}}'
    return (files("shuntaudit.report.papers") / "templates" / name).read_text(encoding="utf-8")


def _image(spec: dict[str, Any]) -> str:
    """Draw a chart with no browser. As an image it can run nothing, and its ids cannot clash with another's."""
    import vl_convert

    svg = vl_convert.vegalite_to_svg(spec, allowed_base_urls=[])
    return f"data:image/svg+xml;base64,{b64encode(svg.encode()).decode()}"


def _clock(time: datetime) -> str:
    return f"{time:%H:%M:%S}" + (f".{time:%f}"[:3] if time.microsecond else "")


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FunctionLoader(_source),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        finalize=lambda value: plain(value) if type(value) is str else value,
    )
    environment.globals["local"] = local
    environment.filters |= {
        "image": _image,
        "clock": _clock,
        "day": lambda time: f"{time.day} {time:%b %Y %Z}",
        "number": lambda number: f"{number:,}",
        "rate": lambda rate: f"{rate:,.0f}" if rate >= 10 else f"{rate:.2g}",
        "file_name": lambda path: re.split(r"[\\/]", path.partition("!")[0])[-1] + "".join(path.partition("!")[1:]),
        "lines": lambda text: Markup("\n").join(escape(plain(line)) for line in text.split("\n")),
    }
    return environment
