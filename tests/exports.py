"""Writes binary records as the vendors' tools are described to export them."""

import json

from openpyxl import Workbook

from shuntaudit.etcs.issues import issue_named
from shuntaudit.etcs.records import decode_record
from shuntaudit.etcs.values import DIRECTIONS, LEVELS, MODE_NAMES

_POSITION = ("D_LRBG", "Q_DIRLRBG", "Q_DLRBG", "L_DOUBTOVER", "L_DOUBTUNDER")
_ANSALDO_NAMES = {1: "GENERAL_MESSAGE", 2: "MESSAGE_DATA_ENTRY_COMPLETED", 3: "MESSAGE_EMERGENCY_BRAKE_STATE"}
_ANSALDO_NAMES |= {4: "MESSAGE_SERVICE_BRAKE_STATE ", 6: "MESSAGE_FROM_BALISE", 9: "MESSAGE_FROM_RBC"}
_ANSALDO_NAMES |= {10: "MESSAGE_TO_RBC", 11: "DRIVER_ACTIONS"}


def _decoded(made, name):
    return (decode_record(data, issue_named(name)) for data in made)


def eva_json(made, pages=0, **options):
    def element(data):
        record = {"msgId": data[0], "rawData": [byte - 256 * (byte > 127) for byte in data]}
        return {"teloc_file": "a.tel", "identifier": f"EM_{data[0]}", "value": {"signals": [], "record": record}}

    return json.dumps([*map(element, made), {"page_count": pages}], **options)


def hasler_xml(made):
    slots = (data.ljust(58, b"\0").hex(" ").upper() for data in made)
    return "<records>\n" + "".join(f'  <binary length="464">{slot}</binary>\n' for slot in slots) + "</records>\n"


def dru(made):
    items = [(b"DRUETCS", b"GPS"), *((b"JRU    ", data) for data in made)]
    labelled = (b"\0\1\2%s%08d%05d\3\4\5%s" % (kind, n, len(data), data) for n, (kind, data) in enumerate(items))
    return bytes(44) + len(items).to_bytes(3, "little") + b"".join(labelled)


def alstom(made):
    lines = ["Msg 0:", "DRU ETCS (", "DATE.YEAR : 1999", "GPS (", "LATITUDE : 55,6°", ")", ")"]
    for number, record in enumerate(_decoded(made, "3.x"), 1):
        head = record.header
        labels = {"NID_MESSAGE(SUBSET)": head["NID_MESSAGE"], "L_MESSAGE": head["L_MESSAGE"]}
        labels |= {"DATE.YEAR": 2000 + head["YEAR"], "DATE.MONTH": head["MONTH"], "DATE.DAY": head["DAY"]}
        labels |= {f"TIME.{name}": head[name] for name in ("HOUR", "MINUTES", "SECONDS")}
        labels |= {"TIME.MILLISECONDS": head["TTS"] * 50, "TRAIN_POSITION.Q_SCALE": f"{head['Q_SCALE']}-->a scale"}
        labels["TRAIN_POSITION.NID_C"], labels["TRAIN_POSITION.NID_BG"] = divmod(head["NID_LRBG"], 2**14)
        labels |= {f"TRAIN_POSITION.{name}": f"{head[name]}-->Value = 1,00  m" for name in _POSITION}
        labels |= {"V_TRAIN": head["V_TRAIN"], "DRIVER_ID": head["DRIVER_ID"].to_bytes(16).rstrip(b"\0").decode()}
        labels |= {"NID_ENGINE": head["NID_ENGINE"], "SYSTEM_VERSION": head["M_VERSION"]}
        labels |= {"M_LEVEL": head["M_LEVEL"], "M_MODE": f"{head['M_MODE']}-->{MODE_NAMES[head['M_MODE']]}"}
        lines += [f"Msg {number}:", "JRU (", *(f"    {label} : {value}" for label, value in labels.items())]
        lines += ["    THE BODY (BaseLine 3) (", "      ITS HEAD ("]
        for name, _, value in record.body:
            if name == "NID_PACKET":
                lines += ["      )", f"      NID_PACKET : {value} -->a packet", f"      PKT_TK2T_{value} ("]
            elif name == "NID_LRBG":
                lines += [f"        NID_LRBG{half} : {part}" for half, part in enumerate(divmod(value, 2**14), 1)]
            else:
                label = {"N_ITER": "niter", "Q_NEWCOUNTRY": "Q_NEWCOUNTRY[0]"}.get(name, name)
                lines.append(f"        {label} : {value}-->{value}-->fits the group)")
        lines += ["      )", "    )", ")", ""]
    return "\r\n".join(lines)


def _hasler_lines(variables):
    for name, bits, value in variables:
        if name == "NID_LRBG":
            yield from ("NID_LRBG: ", f"    NID_C (10): Reserved [{value >> 14}]", f"    NID_BG (14): {value % 2**14}")
        elif name == "NID_PACKET":
            yield f"PACKET: {value}. A packet"
        elif name == "Q_SCALE":
            yield f"Q_SCALE (2): {('10 cm', '1 m', '10 m')[value]}"
        else:
            yield f"{name} ({bits}): " + (f"{value} bit(s)" if name == "L_PACKET" else f"1.250,00 m [{value}]")


def hasler_excel(made, name, path, titles=("Record Id", "Date", "Time")):
    book, places = Workbook(), issue_named(name).forms[0]
    book.active.append(["A cover sheet"])
    sheet = book.create_sheet()
    sheet.append(["ETCS"])
    sheet.append([*titles, "MESSAGE ID", "HEADER", "DATA", "PACKET RBC", "PACKET"])
    for number, record in enumerate(_decoded(made, name)):
        head, body = record.header, list(_hasler_lines(record.body))
        header = "\n".join(_hasler_lines((name, places[name][1], value) for name, value in head.items()))
        cells = [body, [], []]
        if head["NID_MESSAGE"] == 6:
            cells = [body[:10], [], body[10:]]
        elif head["NID_MESSAGE"] in (9, 10):
            first = next(n for n, variable in enumerate(record.body) if variable.name == "NID_MESSAGE")
            cells = [body[:first], [f"PACKET RBC: {record.body[first].value}. A message", *body[first:]], []]
        time = "{HOUR:02}:{MINUTES:02}:{SECONDS:02}".format(**head) + f",{head['TTS'] * 50:03}"
        date = "{DAY}/{MONTH}/{YEAR:02}".format(**head)
        sheet.append([number, date, time, head["NID_MESSAGE"], header, *map("\n".join, cells)])
    book.save(path)
    return path.read_bytes()


def ansaldo(made):
    lines = ["JRU export", "Unité 0000", "Message;Length;Date;Time"]
    for record in _decoded(made, "2.0.0"):
        head = record.header
        unit = (0.1, 1, 10)[head["Q_SCALE"]]
        group = ("Unknown", "") if head["NID_LRBG"] == 2**24 - 1 else divmod(head["NID_LRBG"], 2**14)
        cells = [_ANSALDO_NAMES[head["NID_MESSAGE"]], head["L_MESSAGE"], "{DAY:02}/{MONTH:02}/{YEAR:02}".format(**head)]
        cells += ["{HOUR:02}:{MINUTES:02}:{SECONDS:02}".format(**head) + f":{head['TTS'] * 50:03}", unit, *group]
        cells += [DIRECTIONS[head[n]].title() if n[0] == "Q" else round(head[n] * unit, 1) for n in _POSITION]
        cells += [head["V_TRAIN"] * 5, head["DRIVER_ID"], "", "", "", hex(head["NID_OPERATIONAL"])]
        cells += [f"Level {LEVELS[head['M_LEVEL']]}", MODE_NAMES[head["M_MODE"]]]
        lines.append(";".join(map(str, cells + [f"{name}={value}" for name, _, value in record.body])))
    return "\r\n".join(lines)
