"""The code page in which Windows saves text, by the time zone of the place.

A file does not say which it is in. A guess from its bytes could read one name in two ways in two files; the place
gives one answer for a whole railway.
"""

from zoneinfo import ZoneInfo

WESTERN = "cp1252"
WIDE = ("cp932", "cp936", "cp949", "cp950")
"""Those with two bytes to a character."""

_CITIES = {
    "cp1250": "Belgrade Bratislava Bucharest Budapest Chisinau Ljubljana Podgorica Prague Sarajevo Warsaw Zagreb",
    "cp1251": "Almaty Kiev Kyiv Minsk Moscow Skopje Sofia Ulaanbaatar",
    "cp1253": "Athens Nicosia",
    "cp1254": "Baku Istanbul",
    "cp1255": "Jerusalem",
    "cp1256": "Algiers Baghdad Cairo Dubai Qatar Riyadh Tehran",
    "cp1257": "Riga Tallinn Vilnius",
    "cp874": "Bangkok",
    "cp932": "Tokyo",
    "cp936": "Shanghai",
    "cp949": "Seoul",
    "cp950": "Hong_Kong Taipei",
}


def code_page_of(zone: ZoneInfo) -> str:
    city = zone.key.rpartition("/")[2]
    return next((page for page, cities in _CITIES.items() if city in cities.split()), WESTERN)
