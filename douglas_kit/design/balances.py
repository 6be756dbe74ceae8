"""Material balances in extents (Douglas, Eq. 5.2-17), put together from whatever the file specifies.

The unknowns are the feed rates and the extents, and then the recycle flows and the gas recycle per mole of purge.
Usually the overall equations fix the first two on their own, as in Douglas's level 2. Where they do not (kinetics,
an excess that is thrown away, two reactants in the gas loop), everything is solved together.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from douglas_kit.checks import Floats
from douglas_kit.design.chemistry import known
from douglas_kit.design.kinetics import Interior
from douglas_kit.design.network import Feed, Reactor
from douglas_kit.design.newton import solve
from douglas_kit.design.structure import Structure
from douglas_kit.design.values import Amount
from douglas_kit.design.worksheet import CannotContinue, Worksheet

__all__ = ["Balances", "Flows", "add"]

Mixture = dict[str, Floats]
_STARTING_RECYCLE_RATIO = 3.0


def add(total: Mixture, flows: Mapping[str, Floats], scale: Floats = 1.0) -> Mixture:
    """Add ``scale`` times ``flows`` into ``total``."""
    for name, flow in flows.items():
        total[name] = total.get(name, 0.0) + scale * flow
    return total


class Flows:
    """Every flow that follows from values of the unknowns, in lbmol/h.

    ``net`` is what the reactors' feeds and the reactions leave to be taken out; ``bypass`` never sees a reactor.
    """

    def __init__(self, sheet: Worksheet, unknowns: Sequence[Floats]) -> None:
        self.sheet, self.unknowns = sheet, unknowns
        network, structure, balances = sheet.network, sheet.structure, sheet.process.balances
        remaining = iter(unknowns)
        self.feeds = {name: next(remaining) for name in network.feeds}
        self.extents = {name: next(remaining) for name in network.stoichiometry}
        self.recycled = {name: next(remaining, 0.0) for name in structure.recycle_to}
        self.branched = {group: next(remaining, 0.0) for group in structure.branches}
        self.recycle_ratio = next(remaining, 0.0)
        main = sheet.file.product
        self.production = main.rate(sheet.values, network.molar_mass(network.product))
        self.product = {name: share * self.production for name, share in network.product.items()}
        self.net: Mixture = dict.fromkeys(network.species, 0.0)
        self.bypass: Mixture = {}
        for name, flow in self.feeds.items():
            add(self.net, balances.processed[name], flow)
            add(self.bypass, balances.bypassed[name], flow)
        for name, extent in self.extents.items():
            add(self.net, network.stoichiometry[name], extent)
        self.purge = {name: self.net[name] - self.product.get(name, 0.0) for name in structure.purged}
        self._interiors: dict[str, Interior] = {}

    def surplus(self, name: str) -> Floats:
        """What leaves the plant other than in the product."""
        return self.net[name] + self.bypass.get(name, 0.0) - self.product.get(name, 0.0)

    @cached_property
    def gas_recycle(self) -> Mixture:
        return add({}, self.purge, self.recycle_ratio)

    @cached_property
    def reactors(self) -> dict[str, tuple[Mixture, Mixture]]:
        """Each reactor's inlet and outlet."""
        network, structure = self.sheet.network, self.sheet.structure
        inlets: dict[str, Mixture] = {name: {} for name in network.reactors}
        for feed in network.feeds.values():
            add(inlets[feed.reactor], self.sheet.process.balances.processed[feed.name], self.feeds[feed.name])
        for name, flow in self.recycled.items():
            add(inlets[structure.recycle_to[name]], {name: flow})
        for group, flow in self.branched.items():
            add(inlets[group.reactor], dict.fromkeys(group.components, flow))
        if structure.purged:
            add(inlets[structure.gas_to], self.gas_recycle)
        ends = {}
        for name, reactor in network.reactors.items():
            outlet = dict(inlets[name])
            for reaction in reactor.reactions:
                add(outlet, network.stoichiometry[reaction], self.extents[reaction])
            if reactor.following:
                add(inlets[reactor.following], outlet)
            ends[name] = inlets[name], outlet
        return ends

    def entering(self, reactor: Reactor, name: str) -> Floats:
        return self.reactors[reactor.name][0].get(name, 0.0)

    def made(self, reactor: Reactor, name: str) -> Floats:
        """The net amount of a component that a reactor makes."""
        stoichiometry = self.sheet.network.stoichiometry
        return sum(stoichiometry[each].get(name, 0.0) * self.extents[each] for each in reactor.reactions)

    def interior(self, reactor: Reactor) -> Interior:
        if reactor.name not in self._interiors:
            self._interiors[reactor.name] = Interior(self.sheet, reactor, self.reactors[reactor.name][0], self.extents)
        return self._interiors[reactor.name]


Residual = Callable[[Flows], Floats]


@dataclass(frozen=True)
class _Equation:
    """``start`` is a linear stand-in for an equation that is not linear; it gives Newton's method its first point."""

    key: str
    residual: Residual
    start: Residual | None = None


class Balances:
    """The equations of one process. ``kinetic`` lists each reactor's side reactions whose extents follow from rates."""

    def __init__(self, structure: Structure) -> None:
        self.structure, self.network, self.file = structure, structure.network, structure.file
        self.processed: dict[str, Mixture] = {name: {} for name in self.network.feeds}
        self.bypassed: dict[str, Mixture] = {name: {} for name in self.network.feeds}
        self.overall: list[_Equation] = []
        self.internal: list[_Equation] = []
        self.kinetic: dict[str, list[str]] = {}
        self._hints: list[str] = []
        self._needs_conditions: list[Reactor] = []
        for feed in self.network.feeds.values():
            self._add_feed(feed)
        for name in self.network.species:
            self._add_component(name)
        for reactor in self.network.reactors.values():
            self._add_reactor(reactor)
            self._add_side_reactions(reactor)
        self._add_purge()
        self.outer = len(self.network.feeds) + len(self.network.stoichiometry)
        self.inner = len(structure.recycle_to) + len(structure.branches) + bool(structure.purged)
        self.coupled = len(self.overall) != self.outer
        self.fault = self._fault()
        if self.fault and (self.coupled or len(self.internal) > self.inner):
            raise ValueError(self.fault)

    def _add_feed(self, feed: Feed) -> None:
        for name, share in feed.composition.items():
            enters = self.structure.routes.get((feed.name, name), "process") == "process"
            (self.processed if enters else self.bypassed)[feed.name][name] = share
        if rate := feed.given.rate:
            mass = self.network.molar_mass(feed.composition)
            self.overall.append(_Equation(rate.key, lambda f: f.feeds[feed.name] - rate(f.sheet.values, mass)))

    def _add_component(self, name: str) -> None:
        destination = self.structure.destinations[name]
        if destination in ("product", "recycle", "none") and name in self.network.fed | self.network.made:
            key = "product.rate" if destination == "product" else f"the balance on {name}"
            self.overall.append(_Equation(key, lambda f: f.surplus(name)))
        if name in self.structure.carried:
            carrier, ratio = self.structure.carried[name]
            self.internal.append(
                _Equation("separation.azeotropes", lambda f: f.recycled[name] - ratio * f.recycled[carrier])
            )

    def _add_reactor(self, reactor: Reactor) -> None:
        limiting = reactor.limiting

        def conversion(f: Flows) -> Floats:
            return f.made(reactor, limiting) + reactor.conversion(f.sheet.values) * f.entering(reactor, limiting)

        def ratio(name: str, amount: Amount) -> Residual:
            return lambda f: f.entering(reactor, name) - amount(f.sheet.values) * f.entering(reactor, limiting)

        last = [each for each in self.network.reactors.values() if each.limiting == limiting][-1]
        if self.structure.destinations[limiting] != "none" or reactor is not last:
            self.internal.append(_Equation(reactor.conversion.key, conversion))
        elif not reactor.complete:
            raise ValueError(f"components.{limiting}.destination: {limiting} has no exit unless its conversion is 1")
        self.internal += [_Equation(amount.key, ratio(name, amount)) for name, amount in reactor.given.ratios.items()]

    def desired(self, reactor: Reactor) -> tuple[str, float]:
        """The component to which selectivity refers, and its moles per mole of limiting reactant at best."""
        coefficients, given = self.network.stoichiometry[reactor.main], reactor.given.selectivity_to
        made = [name for name, size in coefficients.items() if size > 0]
        wanted = [name for name in made if name == self.file.product.component or name in self.network.reactants]
        name = known(given or [*wanted, *made][0], made, f"reactors.{reactor.name}.selectivity_to", "main product")
        return name, coefficients[name] / -coefficients[reactor.limiting]

    def _add_side_reactions(self, reactor: Reactor) -> None:
        reactions, selectivity = self.file.reactions, reactor.given.selectivity
        main = reactions[reactor.main]
        if main.share or main.extent_ratio or main.converts:
            raise ValueError(
                f"reactions.{reactor.main}: a reactor's first reaction is its main one, and follows from the "
                "conversion; share, extent_ratio and converts are for the side reactions"
            )
        looped = [name for name in reactor.reactions[1:] if self._add_loop(reactor, name)]
        free = [name for name in reactor.reactions[1:] if name not in looped and not self._add_stated(reactor, name)]
        has_rate = {name: bool(reactions[name].rate or reactions[name].rate_constant) for name in reactor.reactions}
        if selectivity and (free or not looped):
            if not free:
                raise ValueError(f"{selectivity.key}: no side reaction is left for the selectivity to fix")
            free.remove(min(free, key=lambda name: has_rate[name] or bool(reactions[name].equilibrium)))
            wanted, best = self.desired(reactor)

            def residual(f: Flows) -> Floats:
                return f.made(reactor, wanted) + selectivity(f.sheet.values) * best * f.made(reactor, reactor.limiting)

            self.overall.append(_Equation(selectivity.key, residual))
        self.kinetic[reactor.name] = [name for name in free if has_rate[name] and has_rate[reactor.main]]
        if self.kinetic[reactor.name]:
            self._add_kinetics(reactor)
        for name in free:
            if name in self.kinetic[reactor.name]:
                continue
            if reactions[name].equilibrium:
                made = [each for each, size in self.network.stoichiometry[name].items() if size > 0]
                self._add_equilibrium(reactor, name, min(made, key=self._sources), lambda f, n=name: f.extents[n])
            else:
                self._hints.append(
                    f"nothing fixes reactions.{name} (give it share, extent_ratio, converts, equilibrium or a rate, "
                    f"or give reactors.{reactor.name}.selectivity)"
                )

    def _sources(self, name: str) -> int:
        return sum(name in each for each in self.network.stoichiometry.values()) + (name in self.network.fed)

    def _add_loop(self, reactor: Reactor, reaction: str) -> bool:
        """A reversible by-product that is recycled builds up until it is at equilibrium at the exit (Eq. 6.2-13)."""
        for name, size in self.network.stoichiometry[reaction].items():
            recycled = self.structure.destinations[name] == "recycle" and name not in self.network.reactants
            if size > 0 and recycled and self.file.reactions[reaction].equilibrium:
                self._add_equilibrium(reactor, reaction, name, lambda f, name=name: f.recycled[name])
                return True
        return False

    def _add_equilibrium(self, reactor: Reactor, reaction: str, name: str, start: Callable[..., Floats]) -> None:
        size = self.network.stoichiometry[reaction][name]

        def residual(f: Flows) -> Floats:
            inside = f.interior(reactor)
            return inside.outlet[name] - np.exp(-inside.log_approach(reaction, inside.outlet, without=name) / size)

        self._needs_conditions.append(reactor)
        self.internal.append(_Equation(f"reactions.{reaction}.equilibrium", residual, start))

    def _add_stated(self, reactor: Reactor, name: str) -> bool:
        reaction, coefficients = self.file.reactions[name], self.network.stoichiometry[name]
        if share := reaction.share:
            if coefficients.get(reactor.limiting, 0) >= 0:
                raise ValueError(f"{share.key}: the reaction does not consume {reactor.limiting}; use extent_ratio")
            size = coefficients[reactor.limiting]

            def shared(f: Flows) -> Floats:
                return size * f.extents[name] - share(f.sheet.values) * f.made(reactor, reactor.limiting)

            self.overall.append(_Equation(share.key, shared))
        if ratio := reaction.extent_ratio:
            self.overall.append(
                _Equation(ratio.key, lambda f: f.extents[name] - ratio(f.sheet.values) * f.extents[reactor.main])
            )

        def converted(each: str, part: Amount) -> Residual:
            known(each, [key for key, size in coefficients.items() if size < 0], part.key, "reactant")
            return lambda f: coefficients[each] * f.extents[name] + part(f.sheet.values) * f.entering(reactor, each)

        self.internal += [_Equation(part.key, converted(each, part)) for each, part in reaction.converts.items()]
        return bool(share or ratio or reaction.converts)

    def _add_kinetics(self, reactor: Reactor) -> None:
        def equation(name: str) -> _Equation:
            return _Equation(
                f"reactions.{name}.rate",
                lambda f: f.extents[name] - f.interior(reactor).by_rates[0][name],
                lambda f: f.extents[name] - 0.02 * f.extents[reactor.main],
            )

        self._needs_conditions.append(reactor)
        self.internal += map(equation, self.kinetic[reactor.name])

    def _add_purge(self) -> None:
        purge, purged = self.file.purge, self.structure.purged
        if not purged:
            return
        if share := purge.share:
            self.internal.append(_Equation(share.key, lambda f: f.recycle_ratio + 1 - 1 / share(f.sheet.values)))
        if fraction := purge.fraction:
            name = known(purge.component, purged, "purge.component", "component of the purge")
            if len(purged) == 1:
                raise ValueError(f"purge.fraction: impossible purge, since it holds nothing but {name}")
            self.overall.append(
                _Equation(fraction.key, lambda f: f.purge[name] - fraction(f.sheet.values) * sum(f.purge.values()))
            )
        if not (share or fraction):
            self._hints.append(f"the purge of {', '.join(purged)} may need purge.component and purge.fraction")

    def _fault(self) -> str:
        for reactor in self._needs_conditions:
            if missing := [key for key in ("temperature", "pressure") if not getattr(reactor.given, key)]:
                return f"reactors.{reactor.name}.{missing[0]}: the rates and equilibria need it"
        equations = [*self.overall, *self.internal]
        excess = max(len(equations) - self.outer - self.inner, len(self.overall) - self.outer)
        if excess > 0:
            keys = [each.key for each in equations if not each.key.startswith("the balance")]
            return f"the balances have {excess} specification(s) too many, among {', '.join(keys)}"
        if len(equations) == self.outer + self.inner:
            return ""
        reactors = self.network.reactors.values()
        fixed = {name for reactor in reactors for name in [reactor.limiting, *reactor.given.ratios]}
        loose = [
            f"nothing fixes the flow of {name} (give reactors.{place}.ratios.{name})"
            for name, place in (self.structure.recycle_to | self.network.reactants).items()
            if name not in fixed | self.structure.carried.keys() and self.structure.destinations[name] != "none"
            if name in self.network.reactants or name not in self.network.made
        ]
        hints = "; ".join(self._hints + loose) or "a feed may need a rate, or a diluent a ratio"
        return f"the balances need {self.outer + self.inner - len(equations)} more specification(s): {hints}"

    def solve_overall(self, sheet: Worksheet) -> Flows:
        """The flows of level 2."""
        if not self.coupled:
            return self._solve(sheet, [], self.overall, [0.0] * self.outer, linear=True)
        equations = [*self.overall, *self.internal]
        start: list[Floats] = [0.0] * (self.outer + self.inner)
        if self.structure.purged:
            # With the recycle ratio held, the gas loop is linear too; its place is taken from the purge's equation.
            share = self.file.purge.share
            start[-1] = held = 1 / share(sheet.values) - 1 if share else _STARTING_RECYCLE_RATIO
            keys = [each.key for each in equations]
            ratios = [key for key in keys if ".ratios." in key and key.split(".")[-1] in self.structure.purged]
            place = keys.index(
                next(key for key in ["purge.share", "purge.fraction", *ratios, *keys[::-1]] if key in keys)
            )
            equations[place] = _Equation(keys[place], equations[place].residual, lambda f: f.recycle_ratio - held)
        return self._solve(sheet, [], equations, start, linear=not any(each.start for each in equations))

    def solve_recycles(self, sheet: Worksheet, overall: Flows) -> Flows:
        """The flows of level 3."""
        if self.fault:
            raise CannotContinue(self.fault)
        if self.coupled or not self.inner:
            return overall
        linear = not any(each.start for each in self.internal)
        return self._solve(sheet, overall.unknowns, self.internal, [0.0] * self.inner, linear)

    @staticmethod
    def _solve(
        sheet: Worksheet, fixed: Sequence[Floats], equations: list[_Equation], start: list[Floats], linear: bool
    ) -> Flows:
        def residuals(functions: list[Residual]) -> Callable[[np.ndarray], list[Floats]]:
            def evaluate(unknowns: np.ndarray) -> list[Floats]:
                flows = Flows(sheet, [*fixed, *unknowns])
                return [function(flows) for function in functions]

            return evaluate

        found = solve(residuals([each.start or each.residual for each in equations]), start, sheet.shape, linear=True)
        if not linear:
            found = solve(residuals([each.residual for each in equations]), list(found), sheet.shape, linear=False)
        return Flows(sheet, [*fixed, *found])
