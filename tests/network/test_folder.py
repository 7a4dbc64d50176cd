import pytest

from export_forms import FORMS, rows_of, workbook
from shuntaudit import ShuntauditError
from shuntaudit.network.folder import load_network
from support import NETWORK, write


def with_line(tmp_path, **additions):
    files = dict(NETWORK)
    for stem, line in additions.items():
        name = next(name for name in files if name.startswith(stem))
        files[name] += line + "\n"
    return write(tmp_path, files)


@pytest.mark.parametrize(
    ("stem", "line", "message"),
    [
        ("balises", "1,9,X,5,up", r'balises.csv line 4: track "X" is unknown'),
        ("links", "A,5,up,Q,0,up", r'links.csv line 3: track "Q" is unknown'),
        ("areas", "B,temporary,S,100,601", r'areas.csv line 4: to_m 601 is off track "S", which runs from 0 to 600'),
        ("balises", "1,2,S,5,up", r"balises.csv line 4: balise group 1/2 is repeated from line 3"),
        ("balises", "1,3,S,5,left", r'balises.csv line 4: column "nominal": "left" is not known. Use one of up, down'),
        ("areas", "YARD,possession,S,0,5", r"areas.csv line 4: .* possession here but permanent on line 2"),
        ("tracks", "T,5,5", r"tracks.csv line 4: .* does not end after it starts"),
        ("locations", "Far,Main,20,siding", r'locations.csv line 5: km 20.0 on line "Main" is repeated'),
        ("network", "parameters:\n  max_gap: 5", r'network.yaml line 5: "max_gap" is not a parameter.*"max_gap_s"'),
        ("network", "parameters:\n  max_gap_s: soon", r'network.yaml line 5: max_gap_s: "soon" is not a number'),
        ("network", "parameters: {trip_window_s: -1}", r"network.yaml line 4: .* is not between 0 and"),
        ("network", "timezone: UTC", r"network.yaml line 4: timezone is given twice"),
        ("network", "  : [", r"network.yaml line 4: is not YAML"),
    ],
)
def test_a_fault_is_named_with_its_file_and_line(tmp_path, stem, line, message):
    with pytest.raises(ShuntauditError, match=message):
        load_network(with_line(tmp_path, **{stem: line}))


def test_one_check_names_every_fault(tmp_path):
    with pytest.raises(ShuntauditError, match=r"(?s)areas.csv line 4.*balises.csv line 4.*network.yaml line 4"):
        load_network(with_line(tmp_path, areas="B,temporary,X,0,5", balises="1,1,A,5,up", network="timzone: UTC"))


def test_a_misspelt_time_zone_gets_a_suggestion(tmp_path):
    with pytest.raises(ShuntauditError, match='The nearest is "Europe/Copenhagen"'):
        load_network(write(tmp_path, {"network.yaml": "timezone: Europe/Kopenhagen\nrulebooks: [eug]"}))


@pytest.mark.parametrize(("books", "limit"), [("[eug]", None), ("[EUG, orf]", 25)])
def test_network_yaml_alone_will_do_and_orf_brings_its_speed_limit(tmp_path, books, limit):
    network = load_network(write(tmp_path, {"network.yaml": f"timezone: Australia/Sydney\nrulebooks: {books}"}))
    assert network.settings.parameters["shunting_speed_kmh"] == limit
    assert network.settings.parameters["siding_codes_from"].isoformat() == "2017-09-05T19:00:00+00:00"


def test_a_table_under_another_name_is_not_passed_over_in_silence(tmp_path):
    (warning,) = load_network(write(tmp_path, {**NETWORK, "route.csv": "route\n"})).warnings
    assert "route.csv was not read" in warning


def test_tables_may_be_files_of_any_form_or_sheets_of_one_workbook(tmp_path):
    sheets = {"Cover": [["Line"]], "Tracks": rows_of(NETWORK["tracks.csv"]), "Links": rows_of(NETWORK["links.csv"])}
    files = {
        "network.yaml": NETWORK["network.yaml"],
        "line.xlsx": workbook(sheets),
        "Areas.XLSX": FORMS["workbook"](rows_of(NETWORK["areas.csv"])),
        "balises.csv.gz": FORMS["gzip"](rows_of(NETWORK["balises.csv"])),
        "locations.txt": FORMS["utf-16 with tabs"](rows_of(NETWORK["locations.csv"])),
        "~$line.xlsx": "lock",
    }
    network = load_network(write(tmp_path / "forms", files))
    assert (network.tables, network.warnings) == (load_network(write(tmp_path / "plain", NETWORK)).tables, ())


def test_a_table_in_two_forms_is_read_from_its_csv_and_the_other_is_named(tmp_path):
    network = load_network(write(tmp_path, {**NETWORK, "areas.xlsx": workbook({"A": [["area"]]})}))
    assert len(network.rows("areas")) == 2
    assert ["areas.xlsx was not read" in warning for warning in network.warnings] == [True]


def test_a_fault_in_a_sheet_is_named_with_the_sheet_and_its_row(tmp_path):
    book = workbook({"Main": [["Tracks"], [], ["track", "start_m", "end_m"], ["A", 0, "far"]]})
    with pytest.raises(ShuntauditError, match=r'tracks\.xlsx!Main line 4: column "end_m"'):
        load_network(write(tmp_path, {"network.yaml": NETWORK["network.yaml"], "tracks.xlsx": book}))
