"""Taking a process down the hierarchy, one level after another."""

import warnings
from collections.abc import Mapping
from typing import Any

import numpy as np

from douglas_kit.checks import Floats, RangeWarning
from douglas_kit.design.heat_integration import HeatProblem, level_5
from douglas_kit.design.input_output import level_1, level_2
from douglas_kit.design.process import Process
from douglas_kit.design.recycles import level_3
from douglas_kit.design.results import Design, Level
from douglas_kit.design.separation import level_4
from douglas_kit.design.species import MissingData
from douglas_kit.design.worksheet import CannotContinue, Worksheet

__all__ = ["brief", "check_level", "evaluate", "work"]


def check_level(level: int) -> None:
    if level not in (2, 3, 4, 5):
        raise ValueError(f"level must be 2, 3, 4 or 5, not {level!r}; level 1 comes with every design")


def brief(stopped: str) -> str:
    """Why a design stopped, without the figures and the advice."""
    return stopped.split(": ", 1)[1].split(" (")[0].split(";")[0].rstrip(".")


def _close_level(sheet: Worksheet) -> None:
    """The file's own costs and constraints for the level just worked."""
    for name, cost in sheet.file.costs.items():
        if cost.level == sheet.level:
            sheet.pay(name, "operating", name, sheet.late(cost.annual))
    potential = sheet.potential(sheet.level)
    sheet.quantities[f"economic_potential_{sheet.level}_usd_yr"] = potential
    sheet.limit(np.where(np.isfinite(potential), 1.0, -1.0), f"a cost at level {sheet.level} has no value")
    for name, constraint in sheet.file.constraints.items():
        if constraint.level != sheet.level:
            continue
        value = sheet.late(constraint.formula)
        for bound, sign, word in [(constraint.min, 1, "below"), (constraint.max, -1, "above")]:
            if bound is not None:
                reason = f"{name} {word} {bound:g}"
                detail = f"{name} is {value:.4g}, {word} its limit of {bound:g}" if sheet.point else reason
                sheet.limit(sign * (value - bound) / (abs(bound) or 1.0), reason, detail.__str__, fatal=False)


def work(process: Process, level: int, values: Mapping[str, Floats]) -> tuple[Worksheet, str, HeatProblem | None]:
    """The worksheet, whose ``level`` is the deepest reached; why it stopped short, if it did; and the heat streams."""
    heat, stopped = None, ""
    with warnings.catch_warnings(record=True) as caught, np.errstate(all="ignore"):
        warnings.simplefilter("ignore")
        warnings.simplefilter("always", RangeWarning)
        sheet = Worksheet(process, {**process.variables, **values}, caught)
        flows = level_2(sheet)
        _close_level(sheet)
        try:
            for sheet.level in range(3, level + 1):
                if sheet.level == 3:
                    flows = level_3(sheet, flows)
                elif sheet.level == 4:
                    separation = level_4(sheet, flows)
                else:
                    heat = level_5(sheet, flows, separation)
                _close_level(sheet)
        except (CannotContinue, MissingData) as reason:
            stopped = f"Stopped at level {sheet.level - 1}: {reason}."
            sheet.level -= 1
    return sheet, stopped, heat


def _level(sheet: Worksheet, number: int) -> Level:
    items = [item for item in sheet.items if item.level == number]
    return Level(
        level=number,
        economic_potential_usd_yr=float(sheet.potential(number)),
        revenues_usd_yr={item.name: -item.usd_yr for item in items if item.kind == "revenue"},
        costs_usd_yr={item.name: item.usd_yr for item in items if item.kind != "revenue"},
        decisions=[each for each in [*sheet.structure.decisions, *sheet.decisions] if each.level == number],
        streams=sheet.streams[number],
        equipment={each.name: each for each in sheet.equipment if each.level == number},
        components=list(sheet.network.species),
    )


def evaluate(process: Process, level: int = 5, **variables: Any) -> Design:
    """The design down to ``level``, or as far as it can go. Keywords give other values to the design variables.

    Values that no plant can have raise :class:`Infeasible`. A design that only breaks a constraint is returned, with
    ``feasible`` false.

    >>> from douglas_kit.design import load
    >>> round(evaluate(load("hda"), level=2, conversion=0.75, purge_hydrogen=0.4).economic_potential_usd_yr)
    5390445
    """
    check_level(level)
    values = process.variables | {name: process.variable(name, value) for name, value in variables.items()}
    sheet, stopped, heat = work(process, level, values)
    operation = level_1(sheet)
    if sheet.level > 2:
        sheet.assume(
            f"Equipment is costed by Guthrie's correlations at a Marshall and Swift index of {sheet.index:.0f}, and "
            f"{sheet.capital_charge:.3g} of its installed cost is charged each year. Pumps and drums are left out."
        )
    sheet.assume(f"The plant runs {sheet.hours:g} h/yr. The balances take every separation as complete.")
    # What the data bank does not know was estimated instead, and the assumptions say how.
    species = process.network.species
    looked_up = {key: [name for name in names if species[name].chemical] for key, names in sheet.looked_up.items()}
    return Design(
        process=process,
        variables=values,
        operation=operation,
        levels=[_level(sheet, number) for number in range(2, sheet.level + 1)],
        items=[item for item in sheet.items if item.level <= sheet.level],
        quantities={name: float(value) for name, value in sheet.quantities.items()},
        violations=sheet.violations,
        stopped=stopped,
        warnings=sheet.warnings,
        assumptions=sheet.assumptions,
        looked_up={key: names for key, names in looked_up.items() if names},
        loops={unit: _shares(weights) for unit, weights in sheet.loops.items()},
        heat=heat,
    )


def _shares(weights: Mapping[str, Floats]) -> dict[str, float]:
    total = sum(weights.values())
    return {loop: float(weight / total) for loop, weight in weights.items() if weight > 0}
