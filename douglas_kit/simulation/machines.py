"""The simulator's pump and compressor (Douglas, Appendix D)."""

import math
import warnings
from dataclasses import dataclass

from douglas_kit._constants import BTU_H_PER_HP, J_MOL_PER_BTU_LBMOL, KG_PER_LB, KW_PER_BTU_H, PA_PER_PSI
from douglas_kit.checks import RangeWarning, between, lookup, positive, require
from douglas_kit.properties.eos import State
from douglas_kit.properties.eos_searches import with_entropy
from douglas_kit.simulation.blocks import Block
from douglas_kit.simulation.streams import Stream, fahrenheit

__all__ = ["Compressor", "Pump"]

_FT3_PER_M3 = 35.3146667
_GAL_PER_M3 = 264.172052
_PHASE_SLACK = 1e-4  # a saturated stream may hold this much of the other phase from rounding


def _check_efficiencies(**values: float) -> None:
    positive(**values)
    between(0, 1, **values)


@dataclass(frozen=True, kw_only=True)
class Pump(Block):
    """Raises a liquid to ``pressure_psia``. FLOWTRAN's PUMP.

    The brake power goes into the liquid and warms it a few degrees, which FLOWTRAN ignores. The volume comes from
    pure-liquid densities, since a cubic equation's is about a tenth too large. The default efficiencies are the kit's.
    """

    pressure_psia: float
    efficiency: float = 0.7
    driver_efficiency: float = 0.9
    symbol = "pump"
    most_inlets = 1

    def __post_init__(self) -> None:
        positive(pressure_psia=self.pressure_psia)
        _check_efficiencies(efficiency=self.efficiency, driver_efficiency=self.driver_efficiency)

    def run(self, inlets: list[Stream], count: int) -> list[Stream]:
        return [
            Stream.heated(inlets, inlets[0].vector, self.pressure_psia, lambda: self._size(inlets[0])["work_btu_h"])
        ]

    def _size(self, feed: Stream) -> dict[str, float]:
        volume_m3_h = 0.0
        for chemical, flow in zip(feed.fluid.components, feed.vector, strict=True):
            if flow > 0:
                # A dissolved gas takes about the room that it would as a liquid somewhat below its critical point.
                critical_k, temperature_k = chemical.critical_temperature_k, feed.state.temperature_k
                with warnings.catch_warnings():
                    if flow < 0.1 * feed.total:  # a solute may well be below its own melting point
                        warnings.simplefilter("ignore", RangeWarning)
                    density = chemical.liquid_density_kg_m3(
                        temperature_k if temperature_k < critical_k else 0.85 * critical_k
                    )
                volume_m3_h += flow * chemical.molar_mass * KG_PER_LB / density
        rise_psi = self.pressure_psia - feed.pressure_psia
        fluid_btu_h = float(volume_m3_h) * rise_psi * PA_PER_PSI / 3.6e6 / KW_PER_BTU_H
        work = fluid_btu_h / self.efficiency
        return {
            "work_btu_h": work,
            "flow_gpm": float(volume_m3_h) * _GAL_PER_M3 / 60,
            "pressure_rise_psi": rise_psi,
            "fluid_hp": fluid_btu_h / BTU_H_PER_HP,
            "brake_hp": work / BTU_H_PER_HP,
            "electricity_kw": work * KW_PER_BTU_H / self.driver_efficiency,
        }

    def report(self, inlets: list[Stream], outlets: list[Stream]) -> dict[str, float]:
        feed = inlets[0]
        if not feed.total:
            return {"work_btu_h": 0.0}
        share = feed.state.vapor_fraction
        require(share < _PHASE_SLACK, f"a pump needs a liquid, but its feed is {share:.2%} vapour")
        require(self.pressure_psia >= feed.pressure_psia, f"the feed is already at {feed.pressure_psia:g} psia")
        return self._size(feed)


@dataclass(frozen=True, kw_only=True)
class Compressor(Block):
    r"""Compresses a gas to ``pressure_psia``, or expands it. FLOWTRAN's GCOMP.

    ``kind`` is "centrifugal" or "reciprocating", with a polytropic ``efficiency``:

    .. math:: \Delta h = \frac{P_1 v_1}{\eta m} [(P_2/P_1)^m - 1], \qquad m = \frac{k - 1}{k \eta}

    (k is Cp/Cv at the inlet), or "isentropic" or "turbine", with an isentropic one. Mechanical losses add to the brake
    power but do not heat the gas. ``clearance`` is a reciprocating machine's dead volume over its swept volume.
    """

    pressure_psia: float
    efficiency: float = 0.72
    mechanical_efficiency: float = 1.0
    kind: str = "centrifugal"
    clearance: float = 0.0
    symbol = "compressor"
    most_inlets = 1

    def __post_init__(self) -> None:
        positive(pressure_psia=self.pressure_psia)
        _check_efficiencies(efficiency=self.efficiency, mechanical_efficiency=self.mechanical_efficiency)
        between(0, 1, clearance=self.clearance)
        lookup(dict.fromkeys(["centrifugal", "reciprocating", "isentropic", "turbine"]), self.kind, "kind of machine")

    def run(self, inlets: list[Stream], count: int) -> list[Stream]:
        return [Stream.heated(inlets, inlets[0].vector, self.pressure_psia, lambda: self._work_btu_h(inlets[0]))]

    def _isentropic(self, inlet: State) -> State:
        pressure_pa = self.pressure_psia * PA_PER_PSI
        return with_entropy(inlet.fluid, inlet.z, pressure_pa, inlet.entropy_j_mol_k, inlet.temperature_k)

    def _work_btu_h(self, feed: Stream) -> float:
        inlet = feed.state
        if self.kind in ("isentropic", "turbine"):
            ideal = self._isentropic(inlet).enthalpy_j_mol - inlet.enthalpy_j_mol
            rise = ideal * self.efficiency if self.kind == "turbine" else ideal / self.efficiency
        else:
            k = inlet.fluid.gas_heat_capacity_ratio(inlet)
            m = (k - 1) / (k * self.efficiency)
            growth = math.expm1(m * math.log(self.pressure_psia / feed.pressure_psia))
            rise = inlet.pressure_pa * _volume_m3_mol(inlet) * growth / (self.efficiency * m)
        return feed.total * rise / J_MOL_PER_BTU_LBMOL

    def report(self, inlets: list[Stream], outlets: list[Stream]) -> dict[str, float]:
        feed, turbine = inlets[0], self.kind == "turbine"
        if not feed.total:
            return {"work_btu_h": 0.0}
        wet = 1 - feed.state.vapor_fraction
        require(turbine or wet < _PHASE_SLACK, f"a compressor needs a gas, but its feed is {wet:.2%} liquid")
        ratio = self.pressure_psia / feed.pressure_psia
        require(
            ratio <= 1 if turbine else ratio >= 1,
            f"this kind of machine cannot go from {feed.pressure_psia:g} to {self.pressure_psia:g} psia",
        )
        work, ideal = self._work_btu_h(feed), self._isentropic(feed.state)
        ideal_btu_h = feed.total * (ideal.enthalpy_j_mol - feed.state.enthalpy_j_mol) / J_MOL_PER_BTU_LBMOL
        report = {
            "work_btu_h": work,
            "outlet_f": fahrenheit(outlets[0].state.temperature_k),
            "isentropic_outlet_f": fahrenheit(ideal.temperature_k),
            "isentropic_hp": ideal_btu_h / BTU_H_PER_HP,
            "indicated_hp": work / BTU_H_PER_HP,
            "brake_hp": work / BTU_H_PER_HP * self.mechanical_efficiency ** (1 if turbine else -1),
        }
        if self.kind == "reciprocating":
            before, after = _volume_m3_mol(feed.state), _volume_m3_mol(outlets[0].state)
            filling = 1 - 0.01 * ratio + self.clearance * (1 - before / after)
            require(filling > 0, "at this pressure ratio and clearance the cylinder delivers nothing; use more stages")
            intake_ft3_min = feed.total * 1000 * KG_PER_LB * before * _FT3_PER_M3 / 60
            report |= {"volumetric_efficiency": filling, "displacement_ft3_min": intake_ft3_min / filling}
        return report


def _volume_m3_mol(gas: State) -> float:
    return gas.fluid.root(gas.y, gas.temperature_k, gas.pressure_pa, True)["V"]
