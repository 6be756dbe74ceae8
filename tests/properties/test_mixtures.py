import numpy as np
import pytest
from pytest import approx
from thermo.unifac import DOUFIP2016, DOUFSG, UNIFAC
from thermo.wilson import Wilson

from douglas_kit.checks import RangeWarning
from douglas_kit.properties import Mixture, activity, bubble_point

NAMES = ["acetone", "isopropanol", "water"]


def test_unifac_and_wilson_match_thermo():
    random = np.random.default_rng(1)
    x, temperatures = random.dirichlet([1, 1, 1], 20), random.uniform(300, 400, 20)
    a, b = (scale * random.normal(size=(3, 3)) * (1 - np.eye(3)) for scale in (1, 200))
    groups = [{1: 1, 18: 1}, {1: 2, 3: 1, 81: 1}, {16: 1}]
    ours = zip(activity.unifac(NAMES)(x, temperatures), activity.wilson(a, b)(x, temperatures), strict=True)
    for row, t, (by_unifac, by_wilson) in zip(x.tolist(), temperatures, ours, strict=True):
        peer = UNIFAC.from_subgroups(t, row, groups, version=1, interaction_data=DOUFIP2016, subgroups=DOUFSG)
        assert np.exp(by_unifac) == approx(peer.gammas(), rel=1e-9)
        assert np.exp(by_wilson) == approx(Wilson(T=t, xs=row, lambda_as=a.tolist(), lambda_bs=b.tolist()).gammas())


def test_the_ideal_model_is_raoults_law():
    flows = {"pentane": 2, "hexane": 3, "heptane": 5}
    temperature, k = Mixture(list(flows), 2e5, "ideal").bubble([2, 3, 5])
    exact = bubble_point(flows, 2e5)
    assert [temperature, *k] == approx([exact.temperature_k, *exact.k.values()], rel=1e-6)


@pytest.mark.parametrize("names", [NAMES, ["acetone", "chloroform", "benzene"]])
def test_dew_point_undoes_bubble_point(names):
    mixture = Mixture(names)
    x = np.vstack([np.random.default_rng(2).dirichlet([1, 1, 1], 30), [0.4, 0.6, 0], [0, 0, 1]])
    temperature, k = mixture.bubble(x)
    back, k_back = mixture.dew(k * x)
    assert back == approx(temperature, abs=1e-5)
    assert k * x / k_back == approx(x, abs=1e-6)


@pytest.mark.parametrize(
    ("names", "model", "message"),
    [
        (["methyl acetate", "methanol", "hexane"], "wilson", "no Wilson parameters for methyl acetate with hexane"),
        (["phenol", "chloroform"], "unifac", "no interaction parameters .* phenol .* chloroform"),
        (["ammonia", "water"], "unifac", "no groups for ammonia"),
        (["water", "steam"], "unifac", "one chemical twice"),
        (NAMES, "nrtl", "unknown activity model"),
    ],
)
def test_missing_parameters_are_never_taken_as_ideal(names, model, message):
    with pytest.raises(ValueError, match=message):
        Mixture(names, model=model)


@pytest.mark.parametrize("model", ["unifac", "ideal"])
def test_two_liquids(model):
    assert Mixture(["water", "benzene"], model=model).two_liquids([0.5, 0.5])
    assert not Mixture(["water", "ethanol"], model=model).two_liquids([0.5, 0.5])


def test_a_vapour_that_is_not_ideal_warns():
    with pytest.warns(RangeWarning, match="acetic acid may form pairs"):
        Mixture(["acetic acid", "water"])
    with pytest.warns(RangeWarning, match="ideal vapour"):
        Mixture(["ethanol", "water"], 2e6)
