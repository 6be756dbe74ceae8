import openpyxl
import pytest
from pytest import approx

from douglas_kit.synthesis.pinch import read_streams, targets

ROWS = "H1,250,120,1\nH2,200,100,4\nC1,90,150,3\nC2,130,190,6\n"
HEADER = "name,supply_T,target_T,CP\n"


@pytest.fixture
def read(tmp_path):
    def read(text):
        (tmp_path / "streams.csv").write_text(text, encoding="utf-8")
        return read_streams(tmp_path / "streams.csv")

    return read


@pytest.mark.parametrize(
    "text",
    [
        HEADER + ROWS,
        HEADER + ",-,-,-\n" + ROWS + "Total,670,560,14\n",
        "Stream,Tin,Tout,mCp\n" + ROWS,
        "Stream,Supply temperature TS (oC),Target temperature TT (oC),CP (kW/oC)\n" + ROWS,
        "Heat load ΔH (kW),Tout,Tin\n130,120,250\n400,100,200\n180,150,90\n360,190,130\n",
        "Stream No.,T supply (°C),T target (°C),FCp (kW/K)\n" + ROWS,
        "ID,Ts [F],Tt [F],Heat capacity flow rate [kBtu/(h °F)]\n" + ROWS,
        "name,T_in_C,T_out_C,CP_kW_K\n" + ROWS,
        "name,Inlet temperature °C,Outlet temperature °C,CP kW/°C\n" + ROWS,
        "Crude unit\n\n" + HEADER + ",°C,°C,kW/K\nHot streams\n" + ROWS + "Total,,,14\n",
        "Name;Tin;Tout;CP\nH1;250;120;1,0\nH2;200,0;100;4\nC1;90;150;3\nC2;130;190;6\n",
        "Duty,Target,Supply\n130,120,250\n400,100,200\n-180,150,90\n360,190,130\n",
        "name,Tin,Tout,CP,Q\nH1,250,120,,130\nH2,200,100,4,\nC1,90,150,3,180\nC2,130,190,-,360\n",
        "name,Tin,Tout,flow (kg/s),Cp (kJ/kg K)\nH1,250,120,0.5,2\nH2,200,100,1,4\nC1,90,150,1,3\nC2,130,190,2,3\n",
        "name,Tin (°C),Tout (K),CP (kW/K)\nH1,250,393.15,1\nH2,200,373.15,4\nC1,90,423.15,3\nC2,130,463.15,6\n",
        HEADER + "H1,100,-30,1\nH2,50,-50,4\nC1,-60,0,3\nC2,-20,40,6\n",
    ],
)
def test_douglas_four_streams_however_they_are_kept(read, text):
    found = targets(**read(text).table, dt_min=10)
    assert (found.hot_utility, found.cold_utility) == approx((70, 60))


def test_utilities_listed_with_the_streams_are_left_out_with_a_note(read):
    rows = ROWS.replace("\n", ",\n") + "Steam,260,259,70,Hot utility\nWater,60,80,,Cold utility\n"
    source = read("name,Tin,Tout,CP,type\n" + rows)
    assert targets(**source.table, dt_min=10).hot_utility == approx(70)
    assert [note.split(" was left out")[0] for note in source.notes] == ["streams.csv, row 6", "streams.csv, row 7"]


@pytest.mark.parametrize("heading", ["dT cont", "ΔTmin/2 (K)", "Delta T contribution"])
def test_an_approach_for_each_stream_is_not_dropped_in_silence(read, heading):
    (note,) = read(f"name,Tin,Tout,CP,{heading}\n" + ROWS.replace("\n", ",5\n")).notes
    assert f"{heading!r} was not used" in note


def test_a_header_of_two_rows_is_named_as_the_cause(read):
    with pytest.raises(ValueError, match="the header must be one row, and row 2 reads: Supply, Target"):
        read("Stream;Temperature;;CP\n;Supply;Target\n" + ROWS.replace(",", ";"))


def test_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    for row in [["Stream data"], [], ["Stream", "Tin (°F)", "Tout (°F)", "Duty (MMBtu/h)"], [1, 250, 0, 1.25]]:
        book.active.append(row)
    book.save(tmp_path / "plant.xlsx")
    source = read_streams(tmp_path / "plant.xlsx")
    assert source.table == {"names": ["1"], "supply": [250], "target": [0], "cp": [None], "duty": [1.25]}
    assert (source.temperature_unit, source.heat_unit) == ("°F", "MMBtu/h")


def test_cp_is_brought_to_the_tables_degree_and_duty(read):
    source = read("name,Tin (°F),Tout (°F),CP (kW/K),duty (MW)\nH1,280,100,9,\n")
    assert (targets(**source.table, dt_min=10).cold_utility, source.heat_unit) == (approx(0.9), "MW")


@pytest.mark.parametrize(
    ("rows", "duty", "noted"),
    [
        ("X,150,150,40,cold\n", -40, False),
        ("A,100,100,40,\n", 40, False),
        ("Reboiler,150,150,40,\n", -40, True),
        ("B,50,80,30,\nX,150,150,-40,\n", 40, True),
    ],
)
def test_the_direction_of_a_latent_load(read, rows, duty, noted):
    source = read("name,Tin,Tout,duty,type\nA,200,100,-100,\n" + rows)
    assert (source.table["duty"][-1], bool(source.notes)) == (duty, noted)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (HEADER + "H1,250,120,1\nH2,,100,4\n", "row 3, column 'supply_T': the cell is blank"),
        (HEADER + "H1,250,120,\n", "row 2, column 'CP': the cell is blank"),
        (HEADER + ",250,120,1\n", "row 2, column 'name': the cell is blank"),
        (HEADER + "H1,250,120,-1\n", "row 2, column 'CP': -1 is negative"),
        (HEADER + "H1,250,120,0\n", "row 2: CP must be above 0"),
        (HEADER + "H1,hot,120,1\n", "row 2.*'hot' is not a number"),
        (HEADER + ROWS + "H3,150,150,2\n", "row 6: .*equal, so it needs a duty"),
        (HEADER + ROWS + "H1,90,50,2\n", "row 6: rows with one name"),
        (HEADER, "no streams"),
        ("name,Tin,Tout\nH1,2,1\n", "no column headed CP or duty"),
        ("name,Tin,Tout,duty\nX,150,150,40\n", "row 2: .*say hot"),
        ("name,Tin,Tout,CP,type\nX,150,100,4,cold\n", "row 2: the stream is marked 'cold'"),
        ("name,Tin,Tout,Cp (kJ/kg K)\nX,150,100,4\n", "needs a column of flows"),
        ("name,Tin,Tout,Cp,flow\nX,150,100,4,2\n", "could be a specific heat"),
        ("name,Tin,Tout,CP (kW)\nX,150,100,4\n", "not a unit of CP"),
    ],
)
def test_faults_name_the_row_and_the_cause(read, text, cause):
    with pytest.raises(ValueError, match=cause):
        read(text)
