"""What the values of ETCS variables mean."""

MODES = ("FS", "OS", "SR", "SH", "UN", "SL", "SB", "TR", "PT", "SF", "IS", "NL", "LS", "SN", "RV", "PS", "AD", "SM")
"""By M_MODE."""

MODE_NAMES = (
    "Full Supervision",
    "On Sight",
    "Staff Responsible",
    "Shunting",
    "Unfitted",
    "Sleeping",
    "Stand By",
    "Trip",
    "Post Trip",
    "System Failure",
    "Isolation",
    "Non Leading",
    "Limited Supervision",
    "National System",
    "Reversing",
    "Passive Shunting",
    "Automatic Driving",
    "Supervised Manoeuvre",
)

LEVELS = ("0", "NTC", "1", "2", "3")
"""By M_LEVEL."""

DIRECTIONS = ("reverse", "nominal", "unknown")
"""By Q_DLRBG, Q_DIRLRBG and Q_DIRTRAIN."""

POSITION_STATUSES = ("invalid", "valid", "unknown")
"""By Q_STATUS."""

VERSIONS = {"1.0": 16, "1.1": 17, "2.0": 32, "2.1": 33, "2.2": 34, "2.3": 35, "3.0": 48}
"""M_VERSION of each system version: X in the upper three bits and Y in the lower four, so they sort as numbers."""

DECIMETRES_PER_UNIT = (1, 10, 100)
"""By Q_SCALE."""

UNKNOWN_GROUP = 2**24 - 1
UNKNOWN_DISTANCE = 2**15 - 1
UNKNOWN_T_TRAIN = 2**32 - 1
NID_BG_BITS = 14
SPEED_STEP_KMH = 5
TOP_SPEED_KMH = 600
END_OF_TELEGRAM = 255
FIRST_MESSAGE_FROM_TRAIN = 128


def version_code(version: str) -> int:
    """Return the M_VERSION of a system version such as "2.0"."""
    try:
        return VERSIONS[version if "." in version else f"{version}.0"]
    except KeyError:
        raise ValueError(f"is not a system version. Use one of {', '.join(VERSIONS)}") from None


def version_name(code: int) -> str:
    """Return the system version that an M_VERSION stands for."""
    return f"{code >> 4}.{code & 15}"


def direction_of(nid_message: int) -> str:
    """Return which way a radio message travels, as the layouts name it."""
    return "from_train" if nid_message >= FIRST_MESSAGE_FROM_TRAIN else "to_train"
