import json
import subprocess
import sys

import pytest


@pytest.fixture
def pinch(tmp_path):
    table = "name,Tin (°F),Tout (°F),CP (kBtu/h °F)\n1,250,120,1\n2,200,100,4\n3,90,150,3\n4,130,190,6\n"
    (tmp_path / "streams.csv").write_text(table, encoding="utf-8")

    def run(*options):
        command = [sys.executable, "-X", "utf8", "-m", "douglas_kit", "pinch", tmp_path / "streams.csv", *options]
        return subprocess.run(command, capture_output=True, encoding="utf-8")

    return run


def test_json_has_the_targets_and_the_network(pinch):
    results = json.loads(pinch("--dt-min", "10", "--network", "--json").stdout)
    assert (results["hot_utility"], results["cold_utility"], results["units_target"]) == (70, 60, 7)
    assert results["pinches"] == [{"hot": 140, "cold": 130}]
    units = {(unit["hot"], unit["cold"]): unit for unit in results["network"]}
    assert (units[None, "4"]["duty"], units["2", None]["duty"]) == (70, 40)
    assert [units["2", "4"][end] for end in ("hot_in", "hot_out", "cold_in", "cold_out")] == [200, 140, 130, 170]


def test_report_steps_and_plot(pinch, tmp_path):
    said = pinch("--dt-min", "10", "--steps", "--plot", tmp_path / "plot.png").stdout
    assert "70 kBtu/h" in said and "140 °F hot, 130 °F cold" in said and "This ticks off 2." in said
    assert (tmp_path / "plot.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("options", "cause"), [(["--dt-min", "-5"], "0 or more"), (["--dt-min", "5", "--plot", "a.doc"], ".png")]
)
def test_a_failure_is_a_message(pinch, options, cause):
    done = pinch(*options)
    assert done.returncode == 1 and cause in done.stderr and "Traceback" not in done.stderr and not done.stdout
