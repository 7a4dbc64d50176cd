"""A recorder of SUBSET-027 2.x gives speeds in steps of 5 km/h. The rules' cases only claim that format."""

import pytest

from recordings import make, version_of
from shuntaudit.etcs.encode import encode_telegram
from support import NETWORK, write


def national_values(kmh):
    header = {"M_VERSION": version_of("2.3.0"), "NID_C": 1, "NID_BG": kmh}
    return encode_telegram(header, [{"NID_PACKET": 3, "V_NVSHUNT": kmh // 5}])


@pytest.mark.parametrize(("speed_kmh", "verdict"), [(25, "possible"), (30, "breach")])
def test_a_speed_within_one_step_of_the_limit_is_only_possibly_too_fast(railway, speed_kmh, verdict):
    write(railway.network, {"network.yaml": NETWORK["network.yaml"] + "parameters: {speed_tolerance_kmh: 0}\n"})
    records = [
        make("2.3.0", 0, 6, carried=national_values(40)),
        *(make("2.3.0", second) for second in range(1, 5)),
        make("2.3.0", 10, 6, carried=national_values(20), V_TRAIN=speed_kmh // 5),
    ]
    railway.audit({"unit.jru": b"".join(records)})
    sql = "SELECT rule_id, verdict, observed, 'steps of 5 km/h' IN summary FROM findings ORDER BY rule_id"
    assert railway.rows(sql) == [(rule, verdict, speed_kmh, verdict == "possible") for rule in ("SH05", "SH20")]
