"""Makes a network's parameters into macros."""

from datetime import datetime

from shuntaudit.network.folder import Network
from shuntaudit.network.settings import Value
from shuntaudit.store.database import literal


def parameter_definitions(network: Network) -> dict[str, str]:
    """Each parameter is a macro of its name. One in seconds is also an interval, under its name without `_s`."""
    settings = network.settings
    macros = {name: _constant(value) for name, value in settings.parameters.items()}
    macros |= {
        name.removesuffix("_s"): f"to_microseconds({round(value * 1e6)})"
        for name, value in settings.parameters.items()
        if name.endswith("_s") and isinstance(value, float)
    }
    macros["time_zone"] = literal(settings.zone.key)
    macros["_lists_areas"] = str("areas" in network.tables)
    stated = ", ".join(map(literal, sorted(settings.stated)))
    rows = ", ".join(f"('{name}', {name}()::VARCHAR, is_stated('{name}'))" for name in settings.parameters)
    return {
        **{name: f"CREATE MACRO {name}() AS {constant}" for name, constant in macros.items()},
        "is_stated": f"CREATE MACRO is_stated(parameter) AS list_contains([{stated}]::VARCHAR[], parameter)",
        "parameters": f"CREATE VIEW parameters AS FROM (VALUES {rows}) AS p(name, value, is_stated)",
    }


def _constant(value: Value) -> str:
    if isinstance(value, datetime):
        return f"{literal(value.isoformat())}::TIMESTAMPTZ"
    if isinstance(value, bool):
        return str(value)
    return literal(value) if isinstance(value, str) else f"{'NULL' if value is None else value}::DOUBLE"
