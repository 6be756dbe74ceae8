import numpy as np
import pytest
from pytest import approx

from douglas_kit.checks import RangeWarning
from douglas_kit.derivations import distillation as columns
from douglas_kit.derivations import flash as drums
from douglas_kit.derivations import sequences as trains
from douglas_kit.derivations.absorption import rule_of_thumb
from douglas_kit.properties import Mixture
from douglas_kit.shortcuts import (
    absorber_design,
    binary_columns,
    column_heat,
    complex_columns,
    distillation,
    flash,
    towers,
)
from douglas_kit.shortcuts.linear_balances import reactor_feed, returned_fraction
from douglas_kit.synthesis.residue_curves import residue_map
from douglas_kit.synthesis.sequences import Split, marginal_vapor


def draws(*ranges, count=20):
    return np.random.default_rng(10).uniform(*np.transpose(ranges), (count, len(ranges)))


def test_flash():
    exact, sharp = drums.rachford_rice(), drums.sharp_split()
    term = exact.function("z_i", "K_i", "psi")
    heavy, light = (sharp.function("f_i", "K_i", "V", "L", of=side) for side in ("heavy", "light"))
    king = sharp.function("K_i", "K_j", "r_j")
    for a, b, high, low in draws((1, 3), (1, 3), (20, 90), (0.001, 0.05)):
        z, k = np.array([a, b]) / (a + b), np.array([high, low])
        assert term(z, k, flash.isothermal(z, k).vapor_fraction).sum() == approx(0, abs=1e-9)
        split = flash.sharp_split([a, b], k)
        assert (light(a, high, a, b), heavy(b, low, a, b)) == approx((split.liquid[0], split.vapor[1]))
        assert king(k, low, a / 4) == approx(flash.vapor_recoveries(k=k, key=1, key_recovery=a / 4))


def test_reactor_feed():
    work = drums.reactor_feed()
    x, flashed, purged, lost = draws(*[(0.01, 0.9)] * 4).T
    g = work.function("f_FV", "f_PG", "f_L", of="returned")(flashed, purged, lost)
    assert g == approx(returned_fraction(flash_vapor=flashed, purge=purged, liquid_losses=[lost]))
    assert work.function("F_0", "g", "x", of="inlet")(9, g, x) == approx(
        reactor_feed(fresh=9, returned=g, conversion=x)
    )


def test_fenske_and_minimum_reflux():
    alpha, z, top = draws((1.2, 4), (0.2, 0.7), (0.9, 0.999)).T
    stages = columns.fenske().function("alpha", "S")(alpha, (top / (1 - top)) ** 2)
    assert stages == approx(distillation.fenske_stages(alpha=alpha, light_recovery=top, heavy_recovery=top))
    work = columns.min_reflux()
    for phase, q in [("liquid", 1), ("vapour", 0)]:
        derived = work.function("alpha", "z", "x_D", of=phase)(alpha, z, top)
        assert derived == approx(binary_columns.min_reflux(alpha=alpha, z=z, x_top=top, q=q))


def test_smoker():
    work = columns.smoker()
    count = work.function("u", "w", "e", "lambda")
    e, ratio = (work.function("alpha", "m", "c", of=name) for name in ("e", "ratio"))
    for alpha, z, factor in draws((1.2, 4), (0.2, 0.7), (1.1, 2)):
        reflux = factor * binary_columns.min_reflux(alpha=alpha, z=z, x_top=0.99)
        m, b = reflux / (reflux + 1), 0.99 / (reflux + 1)
        k = np.roots([m * (alpha - 1), m + b * (alpha - 1) - alpha, b]).min()
        section = alpha, m, 1 + (alpha - 1) * k
        expected = binary_columns.smoker_stages(alpha=alpha, z=z, x_top=0.99, x_bottom=0.01, reflux=reflux).rectifying
        assert count(0.99 - k, z - k, e(*section), ratio(*section)) == approx(expected)


def test_constant_volatility_is_where_the_warning_starts():
    allowed = columns.constant_volatility().function("alpha")
    for (alpha,) in draws((1.2, 6)):
        distillation.mean_volatility(
            top=alpha * (1 + 0.99 * allowed(alpha)), bottom=alpha * (1 - 0.99 * allowed(alpha))
        )
        with pytest.warns(RangeWarning):
            distillation.mean_volatility(
                top=alpha * (1 + 1.01 * allowed(alpha)), bottom=alpha * (1 - 1.01 * allowed(alpha))
            )


def test_diameter():
    vapor, mass = draws((50, 2000), (18, 150)).T
    derived = columns.flooding().function("V", "M", "rho_G")(vapor, mass, mass / 379)
    assert derived == approx(towers.diameter_ft(vapor_lbmol_h=vapor, molar_mass=mass, temperature_f=60), rel=2e-3)


def test_slope_drift():
    y, ratio, heat, a12, a21 = draws((0.001, 0.005), (2, 5), (2e4, 4e4), (0, 2), (0, 2)).T
    derived = columns.slope_drift().function("Y", "lambda", r"\Delta{H}", "A_12", "A_21", "R", "C_p", "T_L")
    expected = absorber_design.slope_drift(
        y_in=y,
        liquid_to_gas=ratio,
        latent_j_mol=heat,
        liquid_cp_j_mol_k=75,
        temperature_k=300,
        margules_12=a12,
        margules_21=a21,
    )
    assert derived(y, ratio, heat, a12, a21, 8.314, 75, 300) == approx(expected)


def test_sequencing():
    marginal = trains.marginal_vapor()
    light, heavy = (marginal.function("alpha_i", "f_i", "alpha_LK", "alpha_HK", of=side) for side in ("light", "heavy"))
    difference = trains.direct_minus_indirect().function("alpha_A", "alpha_B", "x_A", "x_B", "x_C", "k")
    for a, b, xa, xb, factor in draws((4, 9), (1.2, 3), (0.1, 0.4), (0.1, 0.4), (1, 2)):
        alpha, z = [a, b, 1], [xa, xb, 1 - xa - xb]
        assert light(a, xa, b, 1) == approx(marginal_vapor(alpha, z, Split(0, 2, 3)))
        assert heavy(1, z[2], a, b) == approx(marginal_vapor(alpha, z, Split(0, 1, 3)))
        assert difference(a, b, *z, factor) == approx(
            complex_columns.direct_minus_indirect(alpha=alpha, feed=z, reflux_factor=factor)
        )


def test_temperature_span():
    work = trains.temperature_span()
    end = work.function("sigma", "sigma_F", "T_F", r"\Delta{H}", "R", of="end")
    span = work.function("sigma_D", "sigma_B", "T_F", r"\Delta{H}", "R")
    for alpha, feed_k, heat in draws((1.2, 5), (300, 450), (2e4, 4e4)):
        common = {"alpha": [alpha, 1], "feed_k": feed_k, "latent_j_mol": heat}
        top = column_heat.end_temperature_k(**common, feed=[1, 1], product=[1, 0])
        assert end(alpha, (alpha + 1) / 2, feed_k, heat, 8.314) == approx(top)
        assert span(alpha, 1, feed_k, heat, 8.314) == approx(
            column_heat.temperature_span_k(**common, top=[1, 0], bottom=[0, 1])
        )


def test_residue_curve():
    rate, mixture = trains.residue_curve().function("K_i"), Mixture(["acetone", "chloroform", "benzene"])
    for curve in residue_map(mixture).through_each(draws(*[(0.1, 1)] * 3, count=5)):
        before, after = curve.x[len(curve.x) // 2 :][:2]
        traced, derived = np.log(after / before), rate(mixture.bubble(np.sqrt(before * after))[1])
        assert traced / np.linalg.norm(traced) == approx(derived / np.linalg.norm(derived), abs=1e-3)


def test_flooding_factors_of_table_a_3_1():
    # Fair's ordinate is the hovering drop's sqrt(8 r g / 3 C_D), so each tray spacing stands for one radius.
    ordinates = np.array([0.425, 0.33, 0.26, 0.19])
    factor = columns.flooding().function("r", "g", "C_D", "rho_L", of="factor")
    flooding = factor(3 * 0.44 * ordinates**2 / (8 * 32.2), 32.2, 0.44, 58)
    assert flooding == approx([3.24, 2.51, 1.98, 1.45], abs=0.005)
    assert 0.6 * flooding == approx([1.94, 1.51, 1.19, 0.87], abs=0.005)


def test_trays_by_equation_a_1_9():
    assert rule_of_thumb().function("A", "f", of=3)(1.4, np.array([0.01, 0.001])) == approx([9.2222, 14.9787], 1e-5)
