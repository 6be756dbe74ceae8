"""Counter-current heat exchangers: driving force, coefficients and area (Douglas, Appendix A.7)."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from douglas_kit.checks import Floats, non_negative, plain, positive, require
from douglas_kit.records import Record, Table

__all__ = ["OVERALL_U", "RESISTANCE", "Zones", "area_ft2", "log_mean", "overall_coefficient", "zones"]

# Douglas, Table A.7-1, in Btu/(h ft² °F).
OVERALL_U = {
    "condensing to boiling": 250.0,
    "condensing to liquid": 150.0,
    "condensing to gas": 20.0,
    "liquid to liquid": 50.0,
    "liquid to gas": 20.0,
    "gas to gas": 10.0,
    "partial condenser": 30.0,
}
# Douglas, Table A.7-2: the resistance 1/h of one side, in h ft² °F/Btu.
RESISTANCE = {
    "fixed gas": 0.045,
    "light hydrocarbon gas": 0.035,
    "light hydrocarbon, condensing": 0.004,
    "light hydrocarbon liquid": 0.004,
    "light hydrocarbon, boiling": 0.007,
    "aromatic liquid": 0.007,
    "aromatic, boiling": 0.011,
    "aromatic, condensing": 0.007,
    "chlorinated liquid": 0.004,
    "chlorinated, boiling": 0.009,
    "steam, superheated": 0.045,
    "steam, condensing": 0.001,
    "boiler water": 0.003,
    "boiler water, boiling": 0.004,
    "cooling-tower water": 0.007,
}


def log_mean(dt1: Floats, dt2: Floats) -> Floats:
    r"""Logarithmic mean of the temperature differences at the two ends, in any one unit (Douglas, Eq. A.7-1).

    .. math:: \Delta T_{lm} = (\Delta T_1 - \Delta T_2) / \ln(\Delta T_1 / \Delta T_2)

    Equal ends give that difference. An end difference of zero or less is a temperature cross, and is refused.

    >>> round(log_mean(10, 48), 2), log_mean(20, 20)
    (24.23, 20.0)
    """
    least = np.minimum(dt1, dt2)
    if not np.all(least > 0):
        raise ValueError(f"the temperature difference must be above 0 at both ends, not {np.min(least):g}")
    excess = np.abs(np.subtract(dt1, dt2)) / least + 1e-300  # keeps 0/0 away when the ends are equal
    return plain(least * (excess / np.log1p(excess)))


def overall_coefficient(*, hot_film: Floats, cold_film: Floats, fouling: Floats = 0.0) -> Floats:
    r"""Overall coefficient from resistances in series, for a thin wall (Douglas, Eq. 8.3-1).

    .. math:: 1/U = 1/h_{hot} + 1/h_{cold} + R_f

    U has the unit of the film coefficients, and ``fouling`` its inverse.

    >>> round(overall_coefficient(hot_film=1 / RESISTANCE["steam, condensing"], cold_film=1 / 0.007))
    125
    """
    positive(hot_film=hot_film, cold_film=cold_film)
    non_negative(fouling=fouling)
    return plain(1 / (1 / hot_film + 1 / cold_film + fouling))


def area_ft2(*, duty_btu_h: Floats, u_btu_h_ft2_f: Floats, dt1_f: Floats, dt2_f: Floats) -> Floats:
    r"""Area of a counter-current exchanger from the temperature differences at its ends (Douglas, Eq. A.7-1).

    .. math:: A = Q / (U \Delta T_{lm})

    It holds while U and both heat-capacity flows are constant. Where a stream changes phase, use :func:`zones`.

    >>> round(area_ft2(duty_btu_h=925_000, u_btu_h_ft2_f=20, dt1_f=10, dt2_f=48))
    1909
    """
    non_negative(duty_btu_h=duty_btu_h)
    positive(u_btu_h_ft2_f=u_btu_h_ft2_f)
    return plain(duty_btu_h / (u_btu_h_ft2_f * log_mean(dt1_f, dt2_f)))


@dataclass(frozen=True)
class Zones(Record):
    """An exchanger zone by zone, from its hot end. The temperatures are those at the zones' boundaries."""

    area_ft2: float
    least_approach_f: float
    hot_f: tuple[float, ...]
    cold_f: tuple[float, ...]
    duties_btu_h: tuple[float, ...]
    log_means_f: tuple[float, ...]
    areas_ft2: tuple[float, ...]

    def table(self) -> Table:
        headers = ["zone", "duty, Btu/h", "hot in, °F", "hot out", "cold in", "cold out", "log mean", "area, ft²"]
        hot, cold = self.hot_f, self.cold_f
        rows = [
            [i + 1, duty, hot[i], hot[i + 1], cold[i + 1], cold[i], self.log_means_f[i], self.areas_ft2[i]]
            for i, duty in enumerate(self.duties_btu_h)
        ]
        return Table(headers, rows)


def zones(
    *, duties_btu_h: Sequence[float], hot_f: Sequence[float], cold_f: Sequence[float], u_btu_h_ft2_f: Floats
) -> Zones:
    r"""Area of a counter-current exchanger in which a stream changes phase (Douglas, Eqs. A.7-4 to A.7-10).

    .. math:: A = \sum_z Q_z / (U_z \Delta T_{lm,z})

    List everything from the hot end, so that ``cold_f`` starts with the cold stream's outlet. Give a stream's
    temperature at every zone boundary, or only at the two ends if its heat capacity is constant. U is one number, or
    one for each zone. A cross at any boundary is refused, even if the two ends look safe.

    >>> condenser = zones(duties_btu_h=[2e5, 8e5], hot_f=[250, 150, 150], cold_f=[120, 90], u_btu_h_ft2_f=[20, 150])
    >>> round(condenser.area_ft2), condenser.least_approach_f
    (250, 36.0)
    """
    duties = np.asarray(duties_btu_h, dtype=float)
    positive(duties_btu_h=duties)
    require(duties.ndim == 1 and duties.size > 0, "duties_btu_h must list the duty of each zone")
    require(np.size(u_btu_h_ft2_f) in (1, duties.size), "u_btu_h_ft2_f must be one number, or one for each zone")
    passed = np.concatenate([[0], np.cumsum(duties)]) / duties.sum()
    hot, cold = _at_boundaries("hot_f", hot_f, passed), _at_boundaries("cold_f", cold_f, passed)
    approach = hot - cold
    worst = int(np.argmin(approach))
    places = ["at the hot end", *(f"between zones {z} and {z + 1}" for z in range(1, duties.size)), "at the cold end"]
    require(
        approach[worst] > 0,
        f"the temperatures cross {places[worst]}: "
        f"the hot stream is at {hot[worst]:.4g} °F and the cold stream at {cold[worst]:.4g} °F",
    )
    ends = {"dt1_f": approach[:-1], "dt2_f": approach[1:]}
    areas = area_ft2(duty_btu_h=duties, u_btu_h_ft2_f=np.asarray(u_btu_h_ft2_f), **ends)
    columns = (hot, cold, duties, log_mean(*ends.values()), areas)
    return Zones(float(areas.sum()), float(approach[worst]), *(tuple(column.tolist()) for column in columns))


def _at_boundaries(name: str, temperatures: Sequence[float], passed: np.ndarray) -> np.ndarray:
    given = np.asarray(temperatures, dtype=float)
    require(given.size in (2, passed.size), f"{name} must hold the 2 ends or all {passed.size} zone boundaries")
    require(np.diff(given) <= 0, f"{name} must not rise: list it from the hot end of the exchanger")
    return given if given.size == passed.size else given[0] + (given[1] - given[0]) * passed
