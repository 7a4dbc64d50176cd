import pytest

from recordings import ISSUES, UNIT, journey, make, read_with
from shuntaudit import ShuntauditError
from shuntaudit.ingest import recorder_binary
from shuntaudit.tables.text import UnreadableError
from support import NETWORK, write


@pytest.fixture
def read(tmp_path):
    def read(made, **parameters):
        (path := tmp_path / "download").write_bytes(b"".join(made))
        return read_with(recorder_binary.read, path, **parameters)

    return read


@pytest.mark.parametrize("name", ISSUES)
@pytest.mark.parametrize("count", [2, 5, 300])
def test_the_issue_is_told_from_the_content(read, name, count):
    source, rows, rejects = read(journey(name, count, seed=count))
    assert (source.format, len(rows), rejects) == (f"SUBSET-027 {name}", count, [])
    assert {row["nid_engine"] for row in rows} == {UNIT}


@pytest.mark.parametrize(
    ("name", "code", "value"),
    [
        ("2.0.0", 15, 14),
        ("2.0.0", 14, 1014),
        ("2.2.4", 15, 1015),
        ("2.2.4", 14, 14),
        ("2.3.0", 34, 1034),
        ("4.0.0", 8, 1008),
        ("4.0.0", 31, 33),
    ],
)
def test_a_drivers_action_has_its_3x_code_or_poses_as_none(read, name, code, value):
    row = read([*journey(name, 4), make(name, 60, 11, {"M_DRIVERACTIONS": code})])[1][-1]
    assert (row["value"], row.get("extra")) == (value, None if code == value else f'{{"M_DRIVERACTIONS": {code}}}')


def test_messages_and_modes_of_2x_do_not_pose_as_those_of_3x(read):
    made = [make("2.2.4", 60, 21, {"V_TARGET": 127}), make("2.2.4", 61, M_MODE=12), make("2.2.4", 62, M_MODE=15)]
    rows = read(journey("2.2.4", 4) + made)[1][4:]
    assert [(row["nid_message"], row["mode"]) for row in rows] == [(1021, "SH"), (1, "SE"), (1, "INIT")]
    assert (rows[0]["extra"], rows[0]["payload"][0]) == ('{"NID_MESSAGE": 21}', 0xFE)
    assert "M_MODE" in read([*journey("2.0.0", 4), make("2.0.0", 60, M_MODE=15)])[2][0].reason


def test_a_gamma_train_has_no_brake_percentage(read):
    (row,) = read([make("4.0.0", 0, 2, {"L_TRAIN": 300, "Q_BRAKE_CAPT_TYPE": 1, "N_BRAKE_CONF": 1})])[1]
    assert (row["train_length_m"], row["brake_percentage"]) == (300, None)


def test_the_unit_of_2_0_0_comes_from_the_bodies_and_is_never_guessed(read):
    generals = [make("2.0.0", second) for second in range(5)]
    identity = make("2.0.0", 9, 20, {"NID_ENGINE": 8})
    assert {row["nid_engine"] for row in read([*generals, identity])[1]} == {8}
    with pytest.raises(UnreadableError, match="never names its unit"):
        read(generals)
    with pytest.raises(UnreadableError, match=f"names units 8 and {UNIT}"):
        read([*journey("2.0.0", 3), identity])


@pytest.mark.parametrize("name", ["2.0.0 in its CTCS form", "2.2.4 in its CTCS form"])
def test_a_ctcs_form_is_refused_and_not_misread(read, name):
    with pytest.raises(UnreadableError, match=name):
        read(journey(name, 50))


def test_an_ambiguous_file_is_refused_until_its_issue_is_stated(read):
    made = journey("3.x", 6) + journey("4.0.0", 6)
    with pytest.raises(UnreadableError, match=r"3\.x and 4\.0\.0 alike.*recorder_issue"):
        read(made)
    _, rows, (reject,) = read(made, recorder_issue="4.0.0")
    assert (len(rows), reject.position, reject.length) == (6, 0, len(b"".join(made[:6])))


def test_a_later_change_of_issue_is_named(read):
    _, rows, (reject,) = read(journey("3.x", 100) + journey("4.0.0", 100))
    assert (len(rows), "records of SUBSET-027 4.0.0, in a file of 3.x" in reject.reason) == (100, True)


def test_a_file_that_runs_backwards_says_so(read):
    assert read(journey("3.x", 20)[::-1])[0].format == "SUBSET-027 3.x, newest first"


def test_a_changed_override_reads_the_file_again(railway):
    files = {"a": b"".join(journey("2.0.0", 9))}
    railway.ingest(files)
    write(railway.network, {"network.yaml": NETWORK["network.yaml"] + "parameters: {recorder_issue: 3.x}"})
    with pytest.raises(ShuntauditError, match=r"SUBSET-027 2\.0\.0, but recorder_issue says 3\.x"):
        railway.ingest(files)
    write(railway.network, {"network.yaml": NETWORK["network.yaml"] + "parameters: {recorder_issue: 2.0.0}"})
    railway.ingest(files)
    assert railway.rows("SELECT source_id, count(*) FROM recorder GROUP BY ALL") == [(2, 9)]
