"""Makes the mutants of a query: each has one comparison or condition changed, in DuckDB's own syntax tree."""

import json

import duckdb

_CONDITIONS = ("where_clause", "qualify", "having", "filter", "filter_expr", "when_expr", "condition")
_BOUNDARIES = [
    ("COMPARE_LESSTHAN", "COMPARE_LESSTHANOREQUALTO"),
    ("COMPARE_GREATERTHAN", "COMPARE_GREATERTHANOREQUALTO"),
]
_OPPOSITES = [
    ("COMPARE_EQUAL", "COMPARE_NOTEQUAL"),
    ("OPERATOR_IS_NULL", "OPERATOR_IS_NOT_NULL"),
    ("COMPARE_DISTINCT_FROM", "COMPARE_NOT_DISTINCT_FROM"),
]
_SWAPS = {one: other for pair in _BOUNDARIES + _OPPOSITES for one, other in (pair, pair[::-1])}
_PARSER = duckdb.connect()


def _parse(sql):
    return json.loads(_PARSER.execute("SELECT json_serialize_sql(?)", [sql]).fetchone()[0])


def _write(tree):
    return _PARSER.execute("SELECT json_deserialize_sql(?::JSON)", [json.dumps(tree)]).fetchone()[0]


def _expression(sql):
    return _parse(f"SELECT {sql}")["statements"][0]["node"]["select_list"][0]


def _text(node):
    tree = _parse("SELECT 1")
    tree["statements"][0]["node"]["select_list"] = [node | {"alias": ""}]
    return " ".join(_write(tree).removeprefix("SELECT ").split())


def _changes(node, is_condition):
    """Yield each replacement for an expression, with its description."""
    kind = node["type"]
    if is_condition and node["class"] != "CONJUNCTION":
        yield from ((_expression(truth), f"{_text(node)} => {truth}") for truth in ("true", "false"))
    if kind in _SWAPS:
        swapped = node | {"type": _SWAPS[kind]}
        yield swapped, f"{_text(node)} => {_text(swapped)}"
    if kind == "COMPARE_DISTINCT_FROM" and _text(node["right"]) != "NULL":
        yield node | {"type": "COMPARE_NOTEQUAL"}, f"{_text(node)} => false on null"
    if kind == "COMPARE_BETWEEN":
        for bound in ("lower", "upper"):
            strict = f"{_text(node)} AND {_text(node['input'])} <> {_text(node[bound])}"
            yield _expression(strict), f"{_text(node)} => {bound} bound excluded"
    if node["class"] == "CONJUNCTION" or (kind == "COMPARE_IN" and len(node["children"]) > 2):
        for number, child in list(enumerate(node["children"]))[kind == "COMPARE_IN" :]:
            rest = node["children"][:number] + node["children"][number + 1 :]
            yield (node | {"children": rest} if len(rest) > 1 else rest[0]), f"{_text(child)} => dropped"


def _places(parent):
    """Yield where each expression hangs, and whether it is a whole condition."""
    for key, child in list(parent.items() if isinstance(parent, dict) else enumerate(parent)):
        if isinstance(child, dict) and "class" in child:
            yield parent, key, key in _CONDITIONS
            if child.get("function_name") == "if":
                yield child["arguments"][0], "expression", True
        if isinstance(child, dict | list):
            yield from _places(child)


def mutants(sql):
    """Return each mutant's SQL by its description. Descriptions that repeat are numbered."""
    tree, found = _parse(sql), {}
    for parent, key, is_condition in list(_places(tree)):
        node = parent[key]
        for changed, description in _changes(node, is_condition):
            parent[key] = changed | {"alias": node.get("alias", "")}
            if (mutant := _write(tree)) not in found.values():
                names = (description if n == 1 else f"{description} #{n}" for n in range(1, len(found) + 2))
                found[next(name for name in names if name not in found)] = mutant
            parent[key] = node
    return found
