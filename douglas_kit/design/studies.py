"""What-if questions about a design: alternatives, break-even prices, sensitivity, and which variables matter."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from douglas_kit.design.balances import add
from douglas_kit.design.hierarchy import evaluate
from douglas_kit.design.optimum import optimize
from douglas_kit.design.process import Process
from douglas_kit.design.reader import split_quantity, walk
from douglas_kit.design.results import Design
from douglas_kit.design.values import Amount
from douglas_kit.design.worksheet import Infeasible
from douglas_kit.records import Record, Table
from douglas_kit.shortcuts.optimization import Screening, screen

__all__ = ["Comparison", "Price", "Sensitivity", "break_even", "compare", "prices", "rank_variables", "sensitivity"]


@dataclass(frozen=True, repr=False)
class Comparison:
    """``designs`` starts with the process as it stands. ``failed`` says why an alternative has no design."""

    designs: dict[str, Design]
    failed: dict[str, str]

    def table(self) -> Table:
        designs = list(self.designs.values())
        names = dict.fromkeys(name for design in designs for name in design.variables)
        rows: list[list[Any]] = [[name, *(design.variables.get(name) for design in designs)] for name in names]
        for level in range(2, max(design.level for design in designs) + 1):
            potentials = [each[level].economic_potential_usd_yr if level <= each.level else None for each in designs]
            rows.append([f"potential at level {level}, $/yr", *potentials])
        rows.append(["feasible", *(design.feasible for design in designs)])
        failures = "".join(f". No design for {name!r}: {reason}" for name, reason in self.failed.items())
        return Table(["", *self.designs], rows, f"Alternatives{failures}")

    def __repr__(self) -> str:
        return repr(self.table())

    def _repr_html_(self) -> str:
        return self.table()._repr_html_()


def compare(
    process: Process, alternatives: Mapping[str, Mapping[str, Any]] | None = None, level: int = 5, best: bool = False
) -> Comparison:
    """The process beside its alternatives: by default those of its file, or else ``{name: {key: value}}``.

    With ``best``, each is optimized first, which is the fair comparison.

    >>> from douglas_kit.design import load
    >>> round(compare(load("hda"), level=2).designs["diphenyl recycled"].economic_potential_usd_yr)
    5607496
    """

    def design(changed: Process) -> Design:
        return optimize(changed, level).design if best else evaluate(changed, level)

    designs, failed = {"base case": design(process)}, {}
    for name, changes in (process.alternatives if alternatives is None else alternatives).items():
        try:
            designs[name] = design(process.changed(changes))
        except Infeasible as error:
            failed[name] = str(error)
        except ValueError as error:
            if alternatives is not None:
                raise ValueError(f"alternative {name!r}: {error}") from None
            failed[name] = str(error)
    return Comparison(designs, failed)


@dataclass(frozen=True)
class Price(Record):
    """A value of the file, in the unit in which the file gives it."""

    key: str
    value: float
    unit: str


def _current(process: Process, key: str) -> Price:
    if key in process.variables:
        return Price(key, process.variables[key], process.file.variables[key].unit)
    amounts = {name: part for name, part in walk(process.file) if isinstance(part, Amount)}
    if key not in amounts:
        raise ValueError(f"{key}: the file has no such value; its prices are {', '.join(prices(process))}")
    amount = amounts[key]
    if amount.text in process.variables:
        return _current(process, amount.text)
    if amount.names:
        raise ValueError(f"{key}: it is a formula; name one of its variables instead")
    if not amount.unit:
        return Price(key, amount.constant(), "")
    return Price(key, *(split_quantity(amount.text) or (amount.constant(), amount.unit)))


def _with(process: Process, price: Price, value: float) -> Process:
    return process.changed({price.key: value if price.key in process.variables else f"{value!r} {price.unit}".strip()})


def prices(process: Process) -> list[str]:
    """The keys of the prices that the design uses, the file's own and the defaults."""
    utilities = ("economics.fuel", "economics.power", "economics.cooling_water")
    return [
        key
        for key, part in walk(process.file)
        if isinstance(part, Amount) and (key.endswith(".price") or key in utilities)
        if not part.names or part.text in process.variables
    ]


def break_even(process: Process, key: str, level: int = 5) -> Price:
    """The value of one price, or of any other key or variable, at which the potential is zero. All else is held.

    >>> from douglas_kit.design import load
    >>> price = break_even(load("hda"), "feeds.toluene.price", level=2)
    >>> round(price.value, 2), price.unit
    (8.82, '$/lbmol')
    """
    from scipy.optimize import brentq

    price, start = _current(process, key), evaluate(process, level)

    def potential(value: float) -> float:
        return evaluate(_with(process, price, value), start.level)[start.level].economic_potential_usd_yr

    # Walk out both ways, in steps that grow while the design is possible and shrink where it is not.
    ends = {sign: (price.value, sign * 0.1 * (abs(price.value) or 1.0)) for sign in (1, -1)}
    for _ in range(30):
        for sign, (here, step) in ends.items():
            try:
                crossed = potential(here + step) * start.economic_potential_usd_yr <= 0
            except ValueError:
                ends[sign] = here, step / 4
                continue
            if crossed:
                return Price(price.key, brentq(potential, here, here + step, rtol=1e-9), price.unit)
            ends[sign] = here + step, 2 * step
    raise ValueError(f"{key}: no possible value brings the potential at level {start.level} to zero")


@dataclass(frozen=True, repr=False)
class Sensitivity:
    """``potentials_usd_yr[key]`` is the potential with that price lowered, and raised, by the fraction ``change``."""

    base_usd_yr: float
    level: int
    change: float
    potentials_usd_yr: dict[str, tuple[float, float]]

    def table(self) -> Table:
        rows = [[key, *(end - self.base_usd_yr for end in ends)] for key, ends in self.potentials_usd_yr.items()]
        headers = ["price", f"{self.change:.0%} lower", f"{self.change:.0%} higher"]
        return Table(headers, rows, f"Change in the potential at level {self.level}, $/yr")

    def __repr__(self) -> str:
        return repr(self.table())

    def _repr_html_(self) -> str:
        return self.table()._repr_html_()


def sensitivity(
    process: Process, level: int = 5, change: float = 0.1, keys: Sequence[str] | None = None
) -> Sensitivity:
    """The effect of each price, largest first, with the design variables held. Prices with no effect are left out."""
    base = evaluate(process, level)
    found = {}
    for key in prices(process) if keys is None else keys:
        price = _current(process, key)
        low, high = (
            evaluate(_with(process, price, price.value * factor), base.level)[base.level].economic_potential_usd_yr
            for factor in (1 - change, 1 + change)
        )
        if abs(high - low) > 1e-6 or keys is not None:
            found[key] = (low, high)
    ordered = sorted(found.items(), key=lambda pair: -abs(pair[1][1] - pair[1][0]))
    return Sensitivity(base.economic_potential_usd_yr, base.level, change, dict(ordered))


def rank_variables(process: Process, level: int = 5, spans: Mapping[str, float] | None = None) -> Screening:
    """Rank order and proximity of each variable, from the separate cost items (Douglas, section 10.4).

    ``spans`` gives each variable's plausible range; by default it is the distance between its bounds.
    """
    level = evaluate(process, level).level

    def costs(**values: float) -> dict[str, float]:
        design = evaluate(process, level, **values)
        if design.level < level:
            raise ValueError(design.stopped)
        # By unit and kind, so that a charge and the credit that level 5 gives for it do not count as two slopes.
        lumped: dict[str, float] = {}
        for item in design.items:
            add(lumped, {f"{item.unit}, {item.kind}": item.usd_yr})
        return lumped

    spans = {name: high - low for name, (low, high) in process.bounds.items()} if spans is None else spans
    return screen(costs, point=process.variables, spans=spans, bounds=process.bounds)
