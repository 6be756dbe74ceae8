"""The cost diagram, and the quick screening of alternatives that it allows (Douglas, chapter 9)."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from douglas_kit.design.balances import add
from douglas_kit.design.chemistry import known
from douglas_kit.design.hierarchy import evaluate
from douglas_kit.design.recycles import FRESH
from douglas_kit.design.results import Design
from douglas_kit.design.species import identifier
from douglas_kit.records import Table

__all__ = ["CostDiagram", "Estimate", "cost_diagram", "screen_alternatives"]


@dataclass(frozen=True, repr=False)
class CostDiagram:
    """A design's costs lumped by unit, and shared among the fresh feed and the recycle loops. All are in $/yr.

    ``units[name]`` is (annualized capital, operating cost). ``materials`` has the raw material bought beyond what
    the main reactions need, the losses, and the credits for by-products. ``loops[loop][unit]`` is a loop's share.
    ``ideal_usd_yr``, the product less the raw material that it must contain, less all of these is the potential.
    """

    design: Design
    ideal_usd_yr: float
    units: dict[str, tuple[float, float]]
    materials: dict[str, float]
    loops: dict[str, dict[str, float]]
    flows_lbmol_h: dict[str, float]

    def loop_usd_yr(self, loop: str) -> float:
        return sum(self.loops[known(loop, self.loops, "loop", "loop")].values())

    def saving_usd_yr(self, loop: str, flow_lbmol_h: float) -> float:
        """The saving if a loop had that flow, taking its costs as proportional to it (section 9.3)."""
        return self.loop_usd_yr(loop) * (1 - flow_lbmol_h / self.flows_lbmol_h[loop])

    def table(self) -> Table:
        rows: list[list[Any]] = [
            [name, *costs, *(loop.get(name) for loop in self.loops.values())] for name, costs in self.units.items()
        ]
        totals = [sum(costs[column] for costs in self.units.values()) for column in range(2)]
        rows.append(["all units", *totals, *map(self.loop_usd_yr, self.loops)])
        rows += [[name, None, cost] for name, cost in self.materials.items()]
        rows = [[cell if cell is None or isinstance(cell, str) else float(round(cell)) for cell in row] for row in rows]
        return Table(["", "capital", "operating", *self.loops], rows, "Costs by unit and by loop, $/yr")

    def __repr__(self) -> str:
        return repr(self.table())

    def _repr_html_(self) -> str:
        return self.table()._repr_html_()


def _needed_shares(design: Design) -> dict[str, float]:
    """The part of each feed that the product would take with no side reaction and no purge."""
    network, balances = design.process.network, design.process.balances
    demand = dict(design[2].streams[design.process.file.product.component].flows_lbmol_h)
    intended = network.fed | {balances.desired(reactor)[0] for reactor in network.reactors.values()}
    # A reactor that only reworks a by-product has no part in the ideal plant.
    for reactor in reversed([each for each in network.reactors.values() if each.limiting in intended]):
        wanted, coefficients = balances.desired(reactor)[0], network.stoichiometry[reactor.main]
        add(demand, coefficients, -demand.get(wanted, 0.0) / coefficients[wanted])
    fed: dict[str, float] = {}
    for feed in network.feeds.values():
        add(fed, design[2].streams[feed.stream].flows_lbmol_h)
    return {
        feed.stream: min(
            1.0, max(0.0, *(demand.get(name, 0.0) / fed[name] for name in feed.composition if name in fed), 0.0)
        )
        for feed in network.feeds.values()
    }


def _loop_flows(design: Design) -> dict[str, float]:
    fresh = sum(stream.total_lbmol_h for stream in design[2].streams.values() if stream.source is None)
    recycles = design.process.structure.recycles if design.level > 2 else []
    return {FRESH: fresh} | {each.name: design.quantities[f"{identifier(each.name)}_lbmol_h"] for each in recycles}


def cost_diagram(design: Design) -> CostDiagram:
    """Reactors and columns are shared by molar flow, and heating, cooling and exchangers by duty (section 9.2).

    >>> from douglas_kit.design import load
    >>> diagram = cost_diagram(evaluate(load("hda"), level=3))
    >>> round(diagram.loop_usd_yr("gas recycle"), -3)
    488000.0
    """
    needed, product = _needed_shares(design), design.process.file.product.component
    ideal, materials, lumped = 0.0, {}, dict[str, list[float]]()
    for item in design.items:
        if item.kind == "revenue" and item.unit == product:
            ideal -= item.usd_yr
        elif item.name in needed:
            ideal -= item.usd_yr * needed[item.name]
            materials[f"excess {item.name}"] = item.usd_yr * (1 - needed[item.name])
        elif item.kind in ("revenue", "material") or item.unit in design[2].streams:
            materials[
                item.name if item.kind == "material" else f"{item.name} {'credit' if item.usd_yr < 0 else 'treatment'}"
            ] = item.usd_yr
        else:
            lumped.setdefault(item.unit, [0.0, 0.0])[item.kind == "operating"] += item.usd_yr
    flows = _loop_flows(design)
    loops: dict[str, dict[str, float]] = {loop: {} for loop in flows}
    for unit, costs in lumped.items():
        for loop, share in (design.loops.get(unit) or {FRESH: 1.0}).items():
            loops[loop][unit] = share * sum(costs)
    units = {
        unit: (capital, operating if abs(operating) > 1e-6 else 0.0) for unit, (capital, operating) in lumped.items()
    }
    return CostDiagram(
        design, ideal, units, {name: cost for name, cost in materials.items() if abs(cost) > 1e-3}, loops, flows
    )


@dataclass(frozen=True, repr=False)
class Estimate:
    """``savings_usd_yr[alternative]`` has the saving on materials and on each loop; a negative saving is a cost."""

    savings_usd_yr: dict[str, dict[str, float]]

    def total_usd_yr(self, alternative: str) -> float:
        return sum(self.savings_usd_yr[alternative].values())

    def table(self) -> Table:
        parts = dict.fromkeys(part for savings in self.savings_usd_yr.values() for part in savings)
        rows = [
            [name, *map(savings.get, parts), self.total_usd_yr(name)] for name, savings in self.savings_usd_yr.items()
        ]
        return Table(["alternative", *parts, "total"], rows, "Savings by linear screening, $/yr")

    def __repr__(self) -> str:
        return repr(self.table())

    def _repr_html_(self) -> str:
        return self.table()._repr_html_()


def screen_alternatives(design: Design, alternatives: Mapping[str, Mapping[str, Any]] | None = None) -> Estimate:
    """Rank alternatives, the file's by default, from their material balances alone (section 9.3).

    Each loop's cost is scaled in proportion to its new flow. Equipment that an alternative adds or drops is not
    seen, and a loop that the design lacks is taken as free, so follow a promising one up with ``compare``.
    """
    diagram, process = cost_diagram(design), design.process.changed(design.variables)

    def materials(each: Design) -> float:
        return sum(item.usd_yr for item in each.items if item.level == 2 and item.unit in each[2].streams)

    savings = {}
    for name, changes in (process.alternatives if alternatives is None else alternatives).items():
        other = evaluate(process.changed(changes), min(design.level, 3))
        flows = _loop_flows(other)
        loops = {
            loop: diagram.saving_usd_yr(loop, flows.get(loop, 0.0))
            for loop, old in diagram.flows_lbmol_h.items()
            if old > 0
        }
        savings[name] = {"materials": materials(design) - materials(other)} | loops
    return Estimate(dict(sorted(savings.items(), key=lambda pair: -sum(pair[1].values()))))
