"""The colours that charts and reports share."""

from shuntaudit.report.findings import CLASSES

# Hues of the Okabe-Ito palette, in even steps of lightness, so that they survive colour blindness and print.
CLASS_COLOURS = dict(zip(CLASSES, ["#B34700", "#3C98D0", "#BBBBBB", "#EEE3B0"], strict=True))
INK, MUTED, FINDING = "#1F2933", "#59636E", "#B34700"
# What is coloured below is also named where it is drawn, and has its own dashes or width.
CLAIMS = {
    "area": ("#009E73", (1, 0), "Shunting area or possession"),
    "route": ("#0072B2", (6, 3), "Route set"),
    "permission": ("#CC79A7", (2, 2), "Permission to shunt"),
    "instruction": ("#56B4E9", (8, 2, 2, 2), "Operational Instruction"),
    "restriction": ("#B8A000", (1, 3), "Speed restriction"),
}
TRAINS = ("#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#7F7F7F")
_MODES = {
    ("SH", "PS"): ("#D98200", 3.5, "Shunting"),
    ("FS", "OS", "LS", "AD", "SM"): ("#003F63", 1.5, "Under a movement authority"),
    ("TR", "PT"): ("#A3195B", 5.0, "Tripped"),
}


def mode_style(mode: str) -> tuple[str, float, str]:
    """Return the colour and the width of a unit's path in a mode, and what they mean."""
    return next((style for modes, style in _MODES.items() if mode in modes), ("#6E6E6E", 2.0, "Another mode"))
