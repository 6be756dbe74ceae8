"""The Chemical Engineering Plant Cost Index by year (1957-59 = 100), and moving a cost from one year to another."""

from douglas_kit.checks import Floats, positive
from douglas_kit.shortcuts import cost_index, guthrie

__all__ = ["CEPCI", "escalate", "guthrie_index", "index", "standing"]

CEPCI: dict[int, float] = dict(zip(range(1965, 2025), [
    104.2, 107.2, 109.7, 113.7, 119.0,
    125.7, 132.3, 137.2, 144.1, 165.4, 182.4, 192.1, 204.1, 218.8, 238.7,
    261.2, 297.0, 314.0, 317.0, 323.0, 325.0, 318.4, 323.8, 342.5, 355.4,
    357.6, 361.3, 358.2, 359.2, 368.1, 381.1, 381.7, 386.5, 389.5, 390.6,
    394.1, 394.3, 395.6, 402.0, 444.2, 468.2, 499.6, 525.4, 575.4, 521.9,
    550.8, 585.7, 584.6, 567.3, 576.1, 556.8, 541.7, 567.5, 603.1, 607.5,
    596.2, 708.8, 816.0, 797.9, 798.8,
], strict=True))  # fmt: skip

_HANDBOOK = "handbook.tea-commons.org/reference-data/cost-indices"


def index(year: int) -> float:
    """The plant cost index of a year; :func:`standing` says where the figure comes from.

    >>> index(2010)
    550.8
    """
    if year not in CEPCI:
        raise ValueError(f"no plant cost index for the year {year!r}; choose a year from {min(CEPCI)} to {max(CEPCI)}")
    return CEPCI[year]


def standing(year: int) -> tuple[str, str]:
    """How far a year's index can be trusted, and its source. All are second-hand copies of the magazine's figures.

    >>> standing(2024)[0]
    'June value, not an annual mean'
    """
    index(year)
    if year == 2024:
        return "June value, not an annual mean", _HANDBOOK
    if year >= 1990:
        return "annual mean, two compilations agree", f"{_HANDBOOK} and OpenPyTEA"
    if 1983 <= year <= 1985:
        return "rounded, one compilation", "BioSTEAM"
    return "annual mean, one compilation", _HANDBOOK


def escalate(*, cost: Floats, from_year: int, to_year: int) -> Floats:
    r"""A plant or equipment cost in the money of another year, from 1965 to 2024 (Ruth, temporal escalation).

    .. math:: C_2 = C_1 \, \mathrm{CEPCI}_2 / \mathrm{CEPCI}_1

    The index follows equipment and construction. It does not follow the prices of chemicals, fuel or operators.

    >>> round(escalate(cost=100_000, from_year=2010, to_year=2023))
    144862
    """
    positive(cost=cost)
    return cost_index.escalate(cost=cost, from_index=index(from_year), to_index=index(to_year))


def guthrie_index(year: int) -> float:
    r"""The stand-in for the Marshall and Swift index that brings Guthrie's 1968 correlations to a given year.

    .. math:: \mathrm{M\&S} \approx 280 \, \mathrm{CEPCI} / \mathrm{CEPCI}_{1968}

    This is the kit's own estimate, for the magazine stopped printing Marshall and Swift in 2012. It lies 11 % below
    the published index in 2000 and 3 % below it in 2011.

    >>> round(guthrie_index(2023))
    1965
    """
    return escalate(cost=guthrie.BASE_INDEX, from_year=1968, to_year=year)
