"""The derivations of lessons 02 to 04 agree with the shortcuts on random inputs."""

import numpy as np
import sympy
from pytest import approx

from douglas_kit import derivations
from douglas_kit.shortcuts import absorption, finance, plant_cost, selectivity


def uniform(*ranges):
    random = np.random.default_rng(3)
    return [random.uniform(low, high, 50) for low, high in ranges]


def test_kremser():
    work = derivations.absorption.kremser()
    factor, ratio, trays, starved = uniform((1.01, 3), (2, 1000), (1, 20), (0.2, 0.9))
    for name, a in [("trays", factor), ("parallel", 1)]:
        expected = absorption.kremser_trays(absorption_factor=a, y_in=ratio + 0.5, y_out=1.5, y_equilibrium=0.5)
        assert work.function("A", "r", of=name)(a, ratio) == approx(expected)
    recovery = absorption.kremser_recovery(absorption_factor=starved, trays=trays)
    assert 1 - 1 / work.function("A", "N", of="ratio")(starved, trays) == approx(recovery)
    assert work.function("A", of="ceiling")(starved) == approx(
        absorption.kremser_recovery(absorption_factor=starved, trays=999)
    )


def test_absorber_rules():
    loss, solute, tray = uniform((1e-4, 0.1), (1e5, 1e7), (500, 5000))
    rule = derivations.absorption.rule_of_thumb().result
    assert sympy.lambdify(list(rule.free_symbols), rule)(-np.log10(loss)) == approx(
        absorption.rule_of_thumb_trays(loss=loss)
    )
    best = derivations.absorption.optimum_loss().function("C_S", "C_N")
    assert best(solute, tray) == approx(absorption.optimum_loss(solute_usd_yr=solute, tray_usd_yr=tray))


def test_interest_and_capital_charge():
    rate, life = uniform((0.01, 0.5), (2, 30))
    work = derivations.finance.interest()
    grown = work.function("P", "R", "i", "N", of="balance")(3, 0, rate, life)
    assert grown == approx(finance.future_value(amount=3, rate=rate, periods=life))
    for name, shortcut in [("annuity", finance.annuity_factor), ("recovery", finance.capital_recovery_factor)]:
        assert work.function("i", "N", of=name)(rate, life) == approx(shortcut(rate=rate, periods=life))
    continuous = work.function("P", "r", "t", of="continuous")(1, rate, 1)
    assert continuous - 1 == approx(finance.effective_rate(nominal_rate=rate, periods_per_yr=np.inf))
    assert derivations.finance.capital_charge().function("i", "N")(rate, life) == approx(
        finance.capital_charge_factor(rate, life)
    )


def test_investment_and_cost_to_the_four_figures_shown():
    onsite, variable, operators = uniform((1e5, 1e8), (1e5, 1e8), (1, 6))
    work = derivations.plant_cost.investment_and_cost()
    capital = plant_cost.investment(onsite_usd=onsite)
    assert work.function("On", of="investment")(onsite) == approx(capital.total_usd, rel=1e-4)
    revenue = work.function("On", "V", "W")(onsite, variable, 1e5 * operators)
    cost = plant_cost.product_cost(
        raw_and_utilities_usd_yr=variable,
        fixed_capital_usd=capital.fixed_usd,
        operators=operators,
        revenue_usd_yr=revenue,
    )
    assert revenue == approx(cost.total_usd_yr + capital.total_usd / 3, rel=5e-4)


def test_series_reactions():
    x, ratio = uniform((0.02, 0.98), (0.05, 4))
    work = derivations.selectivity.series()
    for name in ("plug_flow", "stirred_tank"):
        expected = selectivity.series(conversion=x, rate_ratio=ratio, reactor=name.replace("_", " "))
        assert work.function("x", "kappa", of=name)(x, ratio) == approx(expected)
    assert work.function("kappa", of="best_yield")(ratio) == approx(selectivity.best_yield_conversion(rate_ratio=ratio))
