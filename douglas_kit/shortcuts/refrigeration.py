"""Vapour-compression refrigeration, in one loop or a cascade (Douglas, Appendix A.9)."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from douglas_kit._constants import BTU_H_PER_HP, RANKINE
from douglas_kit.checks import Floats, between, non_negative, plain, positive, require
from douglas_kit.records import Record

__all__ = ["Loop", "carnot_cop", "cascade", "cycle", "shortcut_cycle"]


@dataclass(frozen=True)
class Loop(Record):
    """One refrigerant loop. ``cop`` is the cooling per unit of isentropic work; ``power_hp`` includes the losses."""

    flow_lb_h: Floats
    evaporator_btu_h: Floats
    work_btu_h: Floats
    condenser_btu_h: Floats
    power_hp: Floats
    cop: Floats


def carnot_cop(*, evaporating_f: Floats, condensing_f: Floats) -> Floats:
    r"""The most cooling that any cycle can give per unit of work. T is absolute.

    .. math:: COP = T_1 / (T_2 - T_1)

    >>> round(carnot_cop(evaporating_f=-40, condensing_f=100), 2)
    3.0
    """
    require(evaporating_f > -RANKINE, "evaporating_f must be above absolute zero, -459.67 °F")
    require(condensing_f > evaporating_f, "condensing_f must be above evaporating_f")
    return plain((evaporating_f + RANKINE) / (condensing_f - evaporating_f))


def cycle(
    *,
    duty_btu_h: Floats,
    liquid_btu_lb: Floats,
    vapor_btu_lb: Floats,
    discharge_btu_lb: Floats,
    efficiency: Floats = 1.0,
) -> Loop:
    r"""A loop from three enthalpies read off the refrigerant's chart (Douglas, Appendix A.9).

    .. math:: w = Q / (H_3 - H_1), \qquad W = w (H_4 - H_3), \qquad Q_{cond} = Q + W

    H1 is the saturated liquid that leaves the condenser, H3 the saturated vapour that leaves the evaporator, and H4
    the gas after isentropic compression. ``efficiency`` is that of compressor and motor together. As in the book, it
    raises the power bought but its losses are left out of the condenser duty.

    >>> loop = cycle(duty_btu_h=252_400, liquid_btu_lb=-44, vapor_btu_lb=86, discharge_btu_lb=166, efficiency=0.72)
    >>> round(loop.flow_lb_h), round(loop.power_hp)
    (1942, 85)
    """
    non_negative(duty_btu_h=duty_btu_h)
    positive(efficiency=efficiency)
    between(0, 1, efficiency=efficiency)
    require(vapor_btu_lb > liquid_btu_lb, "vapor_btu_lb must be above liquid_btu_lb, or the loop gives no cooling")
    require(discharge_btu_lb > vapor_btu_lb, "discharge_btu_lb must be above vapor_btu_lb")
    cooling, compression = vapor_btu_lb - liquid_btu_lb, discharge_btu_lb - vapor_btu_lb
    flow = duty_btu_h / cooling
    work = flow * compression
    return Loop(flow, duty_btu_h, work, duty_btu_h + work, work / (BTU_H_PER_HP * efficiency), cooling / compression)


def shortcut_cycle(
    *,
    duty_btu_h: Floats,
    latent_btu_lb: Floats,
    liquid_cp_btu_lb_f: Floats,
    evaporating_f: Floats,
    condensing_f: Floats,
    efficiency: Floats = 1.0,
) -> Loop:
    r"""A loop without a chart, after Shelton and Grossmann (Douglas, Eqs. A.9-28 to A.9-38).

    .. math:: Q = w [\Delta H_v - C_{pL} (T_2 - T_1)], \qquad W = w \, \Delta H_v (T_2 - T_1) / T_1

    T is absolute, and the latent heat is that at the evaporating temperature T1. The estimate is for screening: for
    propane from -38 to 100 °F the work is about a fifth above the isentropic value.

    >>> propane = dict(latent_btu_lb=181.44, liquid_cp_btu_lb_f=0.6017)
    >>> round(shortcut_cycle(duty_btu_h=1e6, **propane, evaporating_f=-37.76, condensing_f=100).cop, 2)
    1.66
    """
    positive(latent_btu_lb=latent_btu_lb, liquid_cp_btu_lb_f=liquid_cp_btu_lb_f)
    work = latent_btu_lb / carnot_cop(evaporating_f=evaporating_f, condensing_f=condensing_f)
    flashed = liquid_cp_btu_lb_f * (condensing_f - evaporating_f)
    require(flashed < latent_btu_lb, "the lift is so large that all the liquid flashes in the valve; use a cascade")
    return cycle(
        duty_btu_h=duty_btu_h,
        liquid_btu_lb=flashed,
        vapor_btu_lb=latent_btu_lb,
        discharge_btu_lb=latent_btu_lb + work,
        efficiency=efficiency,
    )


def cascade(*, duty_btu_h: Floats, loops: Sequence[Mapping[str, Floats]], efficiency: Floats = 1.0) -> list[Loop]:
    r"""Loops in series, coldest first: each evaporator takes the condenser duty of the loop below it.

    .. math:: Q_{evap,i+1} = Q_{evap,i} + W_i

    Each loop is given by the refrigerant's arguments of :func:`cycle` or of :func:`shortcut_cycle`.

    >>> ethylene = dict(liquid_btu_lb=-44, vapor_btu_lb=86, discharge_btu_lb=166)
    >>> propane = dict(liquid_btu_lb=-2, vapor_btu_lb=100, discharge_btu_lb=151)
    >>> [round(loop.flow_lb_h) for loop in cascade(duty_btu_h=252_400, loops=[ethylene, propane])]
    [1942, 3997]
    """
    for colder, warmer in zip(loops, loops[1:], strict=False):
        if "condensing_f" in colder and "evaporating_f" in warmer:
            require(
                colder["condensing_f"] > warmer["evaporating_f"],
                "each loop's condensing_f must be above the evaporating_f of the next, or no heat passes between them",
            )
    solved = []
    for loop in loops:
        solve = shortcut_cycle if "latent_btu_lb" in loop else cycle
        solved.append(solve(duty_btu_h=duty_btu_h, efficiency=efficiency, **loop))
        duty_btu_h = solved[-1].condenser_btu_h
    return solved
