import pytest
from pytest import approx

from douglas_kit.shortcuts import cepci, cost_index


def test_ruths_table_with_2017_corrected():
    ruth = [
        394.3, 395.6, 402.0, 444.2, 468.2, 499.6, 525.4, 575.4, 521.9, 550.8,
        585.7, 584.6, 567.3, 576.1, 556.8, 541.7, 567.5, 603.1, 607.5, 596.2,
    ]  # fmt: skip
    assert [cepci.index(year) for year in range(2001, 2021)] == ruth


def test_escalation_works_both_ways():
    assert cepci.escalate(cost=113.7, from_year=1968, to_year=1979) == approx(238.7)
    assert cepci.escalate(cost=797.9, from_year=2023, to_year=1965) == approx(104.2)


def test_every_year_of_marshall_and_swift_is_covered():
    assert set(cost_index.MS_SOURCED | cost_index.MS_UNCITED) <= set(cepci.CEPCI)


def test_stand_in_for_marshall_and_swift_has_the_stated_error():
    assert cepci.guthrie_index(1968) == approx(280)
    assert cepci.guthrie_index(2000) / cost_index.MS_SOURCED[2000] == approx(0.89, abs=0.005)
    assert cepci.guthrie_index(2011) / cost_index.MS_UNCITED[2011] == approx(0.97, abs=0.005)


def test_weaker_figures_say_so():
    assert "June" in cepci.standing(2024)[0]
    assert "rounded" in cepci.standing(1984)[0]
    assert "two compilations" in cepci.standing(2023)[0]


@pytest.mark.parametrize("year", [1964, 2025, 2010.5, "2010"])
def test_unknown_year_gives_the_range(year):
    with pytest.raises(ValueError, match="1965 to 2024"):
        cepci.escalate(cost=1, from_year=2010, to_year=year)
