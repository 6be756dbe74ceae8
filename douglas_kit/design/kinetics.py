"""What happens inside one reactor: its temperatures, its equilibria, and its rates along the way."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np

from douglas_kit import units
from douglas_kit.checks import Floats
from douglas_kit.design.chemistry import known
from douglas_kit.design.network import Network, Reactor
from douglas_kit.design.species import ATMOSPHERE_PSIA, RANKINE, gas_density, identifier, kelvin
from douglas_kit.design.values import Amount
from douglas_kit.design.worksheet import Worksheet

__all__ = ["SHELL_LIMIT_BTU_H", "Interior", "check_formulas"]

Mixture = Mapping[str, Floats]

# The most heat that passes through the tubes of one shell (Douglas, section 6.3).
SHELL_LIMIT_BTU_H = 8e6
_STEPS = 24
_CONDITIONS = {
    "T_F": lambda t, p: t,
    "T_R": lambda t, p: t + RANKINE,
    "T_K": lambda t, p: kelvin(t),
    "T_C": lambda t, p: (t - 32) / 1.8,
    "P_psia": lambda t, p: p,
    "P_atm": lambda t, p: p / ATMOSPHERE_PSIA,
    "P_bar": lambda t, p: p / 14.50377,
}


@cache
def _basis(basis: str) -> tuple[str, float]:
    """The prefix of the formula's measure of composition, and its size in lbmol/ft³ or psia."""
    if basis in ("", "mole fraction"):
        return "x", 1.0
    for prefix, unit in (("c", "lbmol/ft3"), ("p", "psia")):
        if units.same_dimension(basis, unit):
            return prefix, units.convert(1.0, unit, basis)
    raise ValueError(f'{basis!r} is not a pressure, a molar concentration or "mole fraction"')


def check_formulas(network: Network, variables: Iterable[str]) -> None:
    """Each rate and equilibrium formula may use only what it will be given."""
    for name, reaction in network.file.reactions.items():
        if reaction.rate and reaction.rate_constant:
            raise ValueError(f"reactions.{name}.rate: give either rate or rate_constant, not both")
        for amount in filter(
            None, [reaction.rate, reaction.rate_constant, reaction.equilibrium, reaction.fugacity_ratio]
        ):
            try:
                prefix, _ = _basis(amount.basis)
            except ValueError as error:
                raise ValueError(f"{amount.key}.basis: {error}") from None
            allowed = [*variables, *_CONDITIONS, "density_lbmol_ft3"]
            allowed += [f"{each}_{identifier(species)}" for each in {prefix, "x"} for species in network.species]
            for used in sorted(amount.names - set(allowed)):
                if used[:2] in ("c_", "p_") and used[0] != prefix:
                    example = "kmol/m3" if used[0] == "c" else "bar"
                    raise ValueError(
                        f'{amount.key}: {used} needs `basis` to give its unit, such as basis = "{example}"'
                    )
                if used in ("T", "P"):
                    raise ValueError(f"{amount.key}: say which unit {used} is in, with one of {', '.join(_CONDITIONS)}")
                known(used, allowed, amount.key, "name")
        if reaction.equilibrium and not reaction.equilibrium.basis and sum(network.stoichiometry[name].values()):
            raise ValueError(
                f"reactions.{name}.equilibrium: the number of moles changes, so K needs a basis, as in "
                '{ formula = "...", basis = "atm" }; for a liquid, "mole fraction" or "kmol/m3"'
            )


@dataclass
class Interior:
    """A reactor with a given inlet and extents. Temperatures are in °F; ``released`` heat is in Btu/h."""

    sheet: Worksheet
    reactor: Reactor
    inlet: Mixture
    extents: Mixture

    def __post_init__(self) -> None:
        given, values = self.reactor.given, self.sheet.values
        assert given.temperature and given.pressure
        self.inlet_f, self.pressure = given.temperature(values), given.pressure(values)
        self.conversion = self.reactor.conversion(values)
        self.outlet = self.after(self.extents)
        self.released = -sum(self.extents[name] * self._heat_of(name) for name in self.reactor.reactions)
        self.capacities = {
            name: self.sheet.species(name, "heat_capacity").heat_capacity(self.inlet_f, given.phase)
            for name in self.inlet
        }
        self.rise = self.released / sum(flow * self.capacities[name] for name, flow in self.inlet.items())
        # Douglas's rule: exothermic and a small rise, or endothermic with a load too large for tubes and a small drop.
        small = np.abs(self.rise) < 0.1 * (self.inlet_f + RANKINE)
        self.rule_says_adiabatic = small & ((self.released >= 0) | (self.released < -SHELL_LIMIT_BTU_H))
        self.kinetic = self.sheet.process.balances.kinetic[self.reactor.name]
        heated = given.type in ("exchanger", "furnace") or bool(self.kinetic)
        self.adiabatic = given.operation == "adiabatic" if given.operation or heated else self.rule_says_adiabatic
        self.exit_f = self.inlet_f + self.rise * self.adiabatic
        self.stirred = given.type == "stirred-tank"
        self.reaction_f = self.exit_f if self.stirred else (self.inlet_f + self.exit_f) / 2

    def _heat_of(self, reaction: str) -> Floats:
        sheet = self.sheet
        if given := sheet.file.reactions[reaction].heat:
            return given(sheet.values)
        heat = 0.0
        for name, size in sheet.network.stoichiometry[reaction].items():
            species = sheet.species(name, "heat_of_formation")
            liquid = self.reactor.given.phase == "liquid" and not species.light
            latent = sheet.species(name, "latent_heat").latent_heat(77.0) if liquid else 0.0
            heat += size * (species.heat_of_formation - latent)
        phase = "liquids" if self.reactor.given.phase == "liquid" else "gases"
        sheet.assume(f"The heat of reactions.{reaction} is that of the {phase} at 77 °F, from heats of formation.")
        return heat

    def after(self, extents: Mixture) -> dict[str, Floats]:
        flows = dict(self.inlet)
        for reaction in self.reactor.reactions:
            for name, size in self.sheet.network.stoichiometry[reaction].items():
                flows[name] = flows.get(name, 0.0) + size * extents[reaction]
        return flows

    def volume_flow(self, flows: Mixture, temperature_f: Floats) -> Floats:
        """ft³/h of ideal gas, or of liquids whose volumes add."""
        if self.reactor.given.phase == "gas":
            return sum(flows.values()) / gas_density(self.pressure, temperature_f)
        return sum(flow * self._liquid_volumes[name] for name, flow in flows.items())

    @cached_property
    def _liquid_volumes(self) -> dict[str, Floats]:
        for name in self.outlet:
            if not self.sheet.file.components[name].liquid_density:
                self.sheet.species(name, "liquid_volume")
        return {name: self.sheet.network.species[name].liquid_volume(self.inlet_f) for name in self.outlet}

    def _per_mole(self, amount: Amount, flows: Mixture, temperature_f: Floats) -> Floats:
        """What turns a component's flow into the measure of composition that the formula uses."""
        prefix, size = _basis(amount.basis)
        if prefix == "c":
            return size / self.volume_flow(flows, temperature_f)
        return (size * self.pressure if prefix == "p" else 1.0) / sum(flows.values())

    def formula(self, amount: Amount, flows: Mixture, temperature_f: Floats) -> Floats:
        values = dict(self.sheet.values)
        scale = self._per_mole(amount, flows, temperature_f) if amount.basis else None
        for name in amount.names - values.keys():
            if name in _CONDITIONS:
                values[name] = _CONDITIONS[name](temperature_f, self.pressure)
            elif name == "density_lbmol_ft3":
                values[name] = sum(flows.values()) / self.volume_flow(flows, temperature_f)
            else:
                flow = np.maximum(flows.get(self.sheet.network.spelt[name[2:]], 0.0), 0.0)
                values[name] = flow / sum(flows.values()) if name[0] == "x" else flow * scale
        return amount(values)

    def log_approach(self, reaction: str, flows: Mixture, without: str = "") -> Floats:
        """ln(Q/K) at the exit temperature: negative short of equilibrium. ``without`` sets one flow in Q to 1."""
        given = self.sheet.file.reactions[reaction]
        assert given.equilibrium
        scale = self._per_mole(given.equilibrium, flows, self.exit_f)
        ratio = self.formula(given.fugacity_ratio, flows, self.exit_f) / self.formula(
            given.equilibrium, flows, self.exit_f
        )
        return np.log(ratio) + sum(
            size * np.log(scale * (1.0 if name == without else np.maximum(flows[name], 1e-300)))
            for name, size in self.sheet.network.stoichiometry[reaction].items()
        )

    def equilibrium_conversion(self) -> Floats:
        """Where the main reaction would stop, if it went on from the exit at the exit temperature."""
        main, limiting = self.reactor.main, self.reactor.limiting
        coefficients = self.sheet.network.stoichiometry[main]
        low: Floats = -self.extents[main]
        high: Floats = np.inf
        for name, size in coefficients.items():
            high = np.minimum(high, self.outlet[name] / -size) if size < 0 else high
        for _ in range(40):
            middle = (low + high) / 2
            flows = self.outlet | {name: self.outlet[name] + size * middle for name, size in coefficients.items()}
            short = self.log_approach(main, flows) < 0
            low, high = np.where(short, middle, low), np.where(short, high, middle)
        return self.conversion - coefficients[limiting] * low / self.inlet[limiting]

    def _rate(self, reaction: str, flows: Mixture) -> Floats:
        given = self.sheet.file.reactions[reaction]
        if given.rate:
            return self.formula(given.rate, flows, self.reaction_f)
        assert given.rate_constant
        first = next(iter(self.sheet.network.stoichiometry[reaction]))
        flow = flows[self.reactor.limiting if reaction == self.reactor.main else first]
        return (
            self.formula(given.rate_constant, flows, self.reaction_f) * flow / self.volume_flow(flows, self.reaction_f)
        )

    def _slopes(self, flows: Mixture) -> list[Floats]:
        """Each extent, and then the volume, per mole of the limiting reactant converted."""
        reactor, stoichiometry = self.reactor, self.sheet.network.stoichiometry
        main = self._rate(reactor.main, flows)
        rates = [
            self._rate(name, flows) if name in self.kinetic else main * self.extents[name] / self.extents[reactor.main]
            for name in reactor.reactions
        ]
        sizes = [stoichiometry[name].get(reactor.limiting, 0.0) for name in reactor.reactions]
        consumed = -sum(size * rate for size, rate in zip(sizes, rates, strict=True))
        consumed = np.where(consumed > 0, consumed, np.nan)
        return [*(rate / consumed for rate in rates), 1 / consumed]

    @cached_property
    def by_rates(self) -> tuple[dict[str, Floats], Floats]:
        """The extents and the volume in ft³ at which the rate laws reach the conversion; nan if they cannot."""
        reactions, fed = self.reactor.reactions, self.inlet[self.reactor.limiting]
        if self.stirred:
            state = [slope * fed * self.conversion for slope in self._slopes(self.outlet)]
            return dict(zip(reactions, state, strict=False)), state[-1]

        # Runge and Kutta in s = -ln(1 - x), which takes small steps in x where the reactant runs out.
        def advance(start: list[Floats], slopes: list[Floats], by: Floats) -> list[Floats]:
            return [value + by * slope for value, slope in zip(start, slopes, strict=True)]

        def derivative(at: list[Floats]) -> list[Floats]:
            flows = self.after(dict(zip(reactions, at, strict=False)))
            return [slope * flows[self.reactor.limiting] for slope in self._slopes(flows)]

        span = -np.log1p(-self.conversion)
        longest = np.max(np.where(np.isfinite(span), span, 0.0))
        # Near equilibrium the rate falls steeply, which takes the full number of steps at any conversion.
        reversible = any(self.sheet.file.reactions[name].equilibrium for name in reactions)
        steps = _STEPS if reversible or not self.kinetic else int(np.clip(4 * longest + 5, 5, _STEPS))
        step, state = span / steps, [0.0] * (len(reactions) + 1)
        for _ in range(steps):
            first = derivative(state)
            second = derivative(advance(state, first, step / 2))
            third = derivative(advance(state, second, step / 2))
            fourth = derivative(advance(state, third, step))
            mean = [(a + 2 * b + 2 * c + d) / 6 for a, b, c, d in zip(first, second, third, fourth, strict=True)]
            state = advance(state, mean, step)
        return dict(zip(reactions, state, strict=False)), state[-1]
