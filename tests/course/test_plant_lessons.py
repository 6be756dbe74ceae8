"""What lessons 09, 15 and 22 say in words about the design engine's results."""

import nbformat
from pytest import approx

from douglas_kit.course import course_root


def run(lesson):
    names = {}
    for cell in nbformat.read(course_root() / "notebooks" / f"{lesson}.ipynb", 4).cells:
        if cell.cell_type == "code":
            exec(cell.source.replace("report(final)", "'a report'"), names)  # the real one takes seconds
    return names


def test_lesson09_prose():
    names = run("09_cost_diagrams")
    diagram = names["diagram"]
    gas = diagram.loop_usd_yr("gas recycle")
    assert gas / diagram.loop_usd_yr("toluene recycle") == approx(5, abs=0.5)
    assert sum(diagram.units["gas recycle compressor"]) / gas == approx(1 / 3, abs=0.04)
    assert names["ranked"][-2:] == ["processing the gas recycle", "excess gas, less its fuel value"]
    assert [name for name, found in names["full"].items() if not found.feasible] == ["hydrogen ratio 3"]
    assert names["screened"][0] < names["redesigned"][0] == approx(360, abs=5)
    assert diagram.units["gas recycle compressor"] == approx((178e3, 114e3), abs=500)
    assert diagram.materials["excess toluene feed"] == approx(436e3, abs=500)
    assert names["design"].evaluate(names["hda"], hydrogen_ratio=3, purge_hydrogen=0.3).feasible


def test_lesson15_prose():
    names = run("15_hda")
    assert sum(names["quick"].values()) == approx(689_770, rel=1e-4)
    assert names["recovery"] == approx(0.93, abs=0.005)
    recovery, cooler, curves, columns = names["changes"].sum(axis=1)
    assert recovery < cooler < curves < 0 < columns
    guess = names["base"].economic_potential_usd_yr
    assert guess / names["quick_ep5"] == approx(1.05, abs=0.01)
    tuned, recycled, chilled = (each.economic_potential_usd_yr for each in names["best"].designs.values())
    assert tuned / guess == approx(1.04, abs=0.01)
    assert (recycled - tuned) / (tuned - guess) == approx(3, abs=0.5)
    assert chilled > tuned
    assert guess == approx(3.61e6, abs=5e3) and recycled - tuned == approx(0.45e6, abs=1e4)
    heat = names["base"].heat
    assert (heat.targets.hot_utility, heat.loads_btu_h["furnace fuel"]) == approx((13.7e6, 4.1e6), abs=5e4)
    assert names["changes"][-1][-1] == approx(-30, abs=4)  # the steam saved when the columns join


def test_lesson22_prose_and_that_it_keeps_a_students_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "glycol.toml").write_text("mine", encoding="utf-8")
    names = run("22_design_project")
    assert (tmp_path / "glycol.toml").read_text(encoding="utf-8") == "mine"
    assert {path.name for path in tmp_path.iterdir()} == {"glycol.toml", "glycol-2.toml", "glycol-report.html"}
    assert names["first"].economic_potential_usd_yr == approx(names["by_hand"], rel=1e-3)
    final = names["final"]
    assert 10e6 < final.economic_potential_usd_yr < 11e6
    assert final.variables["water_ratio"] == approx(10, abs=0.7) and not names["best"].interior
    duties = {stream.name: abs(stream.duty_btu_h) for stream in final.heat.streams}
    assert duties["oxide + water column reboiler"] / duties["oxide + water column condenser"] == approx(4 / 3, abs=0.05)
    assert 1 < names["shortcut"] / names["integrated"] < 1.25
    assert names["steam"] * 2 / 3 == approx(4e6, rel=0.1)
