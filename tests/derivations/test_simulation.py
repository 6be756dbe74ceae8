import numpy as np
import pytest

from douglas_kit.derivations import simulation
from douglas_kit.simulation import Compressor, Flowsheet, Tear

RANDOM = np.random.default_rng(12).uniform(size=(5, 2)).tolist()


@pytest.fixture(scope="module")
def derived():
    return (
        simulation.wegstein().function("x_n", "f_n", "s", of="next"),
        simulation.wegstein().function("s"),
        simulation.direct_substitution().function("p", "epsilon", of="passes"),
        simulation.polytropic_work().function("P_1", "v_1", "m", "eta", "r"),
    )


@pytest.mark.parametrize(("a", "b"), RANDOM)
def test_wegsteins_step_is_the_tear_blocks(derived, a, b):
    (x0, f0), (x1, f1), (x2, _) = Tear(max_passes=3).iterate(lambda x: 1 + a * np.sqrt(x), np.array([b + 0.5]))
    slope = (f1 - f0) / (x1 - x0)
    q = derived[1](slope)
    assert x2 == pytest.approx(derived[0](x1, f1, slope)) == q * x1 + (1 - q) * f1


@pytest.mark.parametrize(("a", "b"), RANDOM)
def test_the_count_of_direct_passes(derived, a, b):
    purge, epsilon = 0.03 + 0.3 * a, 10 ** (-1 - 3 * b)
    guesses = Tear("direct").iterate(lambda x: 1 + (1 - purge) * x, np.zeros(1))
    assert next(n for n, (x, _) in enumerate(guesses) if 1 - x * purge < epsilon) == np.ceil(derived[2](purge, epsilon))


@pytest.mark.parametrize(("a", "b"), RANDOM)
def test_polytropic_work_is_the_compressors(derived, a, b):
    efficiency, ratio = 0.6 + 0.3 * a, 1.2 + 3 * b
    plant = Flowsheet(["argon"])
    plant.feed("in", {"argon": 1}, temperature_f=80.33, pressure_psia=1)
    plant.add("K", Compressor(pressure_psia=ratio, efficiency=efficiency), "in", "out")
    expected = derived[3](1, 1.98588 * 540, 0.4 / efficiency, efficiency, ratio)
    assert plant.solve().reports["K"]["work_btu_h"] == pytest.approx(expected, rel=5e-4)
