"""Damages infrastructure files at random, and imports them. Run outside CI:

    python tests/fuzz/network_import.py SECONDS [SEED [MORE_SAMPLES...]]

An import must end soon: in a refusal that leaves no folder, or in a folder that passes its check and can be advised on.
Each input that does otherwise is kept in the folder that the last line names.
"""

import random
import re
import signal
import sys
import tempfile
import time
import traceback
from collections import Counter
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))

import network_files as files
from shuntaudit import ShuntauditError
from shuntaudit.report.imports import import_summary
from shuntaudit.report.layout import layout_lines

EQUIPMENT = (
    files.group3(7, files.at3("loop", 50), 'mileageDirection="nominal"')
    + files.balise3(7, 0, files.at3("loop", 53))
    + files.balise3(7, 1, files.at3("loop", 50))
    + files.transition3(files.at3("west", 200, "normal"), "ETCS", 2)
)
ASSETS = files.route3("in", "entry", "loop_end", "left") + files.zone3("workZone", "w", "entry", "exit", "loop_end")
CROSSING = """<crossing id="x" pos="50" type="doubleSwitchCrossing"><connection id="xi" ref="i" orientation="incoming"/>
    <connection id="xo" ref="o" orientation="outgoing"/></crossing>"""
SAMPLES = [
    files.JUNCTION2,
    files.railml2(files.track2("m", 99, points=CROSSING), files.track2("loop", 10, begin="o xo", end="i xi")),
    files.railml3(EQUIPMENT, ASSETS),
    files.railjson("single_slip_switch", "A1_B2"),
    "nid_c,nid_bg,n_pig,track,km,nominal\n1,5,0,A,0.1,up\n1,6,0,A,2.15,down\n1,7,0,B,3.5,up\n",
]
ODD_TEXTS = [
    *("", " ", "0", "-0", "-1", "1", "0.0004", "1.234", "1e8", "-1e8", "99999999.9999", "1e99", "NaN", "9" * 5000),
    *("=1", "-", "_-", "a,b", "a;b", "&#10;", "&quot;", "\\ud800", "\\u0000", "\u00a0", "\ufeff", "track", "ø", "#"),
]
ODD_VALUES = ["null", "true", "[]", "{}", "[[]]", '{"id": 1}', "1e999", "-5", "0", '"x"', "9" * 400]


def damaged(text, dice):
    for _ in range(dice.choice((1, 1, 2, 3, 6))):
        pattern, choices = dice.choice(
            [
                (r'(?<==")[^"]*|(?<=: ")[^"]*|(?<=,)[\w.]+', ODD_TEXTS),
                (r'(?<==")[^"]*|(?<=: ")[^"]*|(?<=,)[\w.]+', None),
                (r'(?<=: )(?:"[^"]*"|[\d.]+|\{[^{}]*\}|\[[^][]*\])', ODD_VALUES),
                (r' \w+="[^"]*"|"\w+": [^,{\[]*,', [""]),
                (r"<[^<>]*/>|<(\w+)[^<>/]*>(?:<[^<>]*/>|\s)*</\1>|(?m:^.*\n)", None),
                (r"<[^<>]*/>", [""]),
            ]
        )
        if found := list(re.finditer(pattern, text)):
            at = dice.choice(found)
            new = dice.choice(choices) if choices else dice.choice(found)[0] + at[0] * (dice.random() < 0.2)
            text = text[: at.start()] + new + text[at.end() :]
    data = bytearray(text.encode(dice.choice(["utf-8"] * 15 + ["utf-16"])))
    if data and dice.random() < 0.1:
        at = dice.randrange(len(data))
        data[at : at + dice.choice((0, 1, 50, len(data)))] = dice.randbytes(dice.randrange(3))
    return bytes(data)


def outcome(data):
    with tempfile.TemporaryDirectory() as folder:
        try:
            done = files.imported(Path(folder), data)
        except ShuntauditError as error:
            assert "would not pass" not in str(error), error
            assert [path.name for path in Path(folder).iterdir()] == ["given"]
            return "refused"
        for table, rows in done.draft.tables.items():
            assert done.network.rows(table) == rows, f"{table} does not read back"
        assert import_summary(done, Path(folder))
        layout_lines(done.network, {})
        return "partly taken" if done.draft.left_out else "taken"


def too_slow(*_):
    raise RuntimeError("too slow")


def main(seconds, seed="1", *more):
    samples = SAMPLES + [Path(path).read_text(encoding="utf-8-sig") for path in more]
    dice, counts, kept = random.Random(seed), Counter(), Path(tempfile.mkdtemp(prefix="fuzz-"))
    signal.signal(signal.SIGVTALRM, too_slow)
    end = time.monotonic() + float(seconds)
    while time.monotonic() < end:
        data = damaged(dice.choices(samples, [len(sample) ** -0.5 for sample in samples])[0], dice)
        signal.setitimer(signal.ITIMER_VIRTUAL, 5)
        try:
            counts[outcome(data)] += 1
        except Exception:
            counts["failed"] += 1
            (kept / str(counts["failed"])).write_bytes(data)
            print(counts["failed"], traceback.format_exc(-2), flush=True)
    print(dict(counts), kept)
    return bool(counts["failed"])


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
