"""A stream of the steady-state simulator. It reads in US units, and its state is in the SI of the properties."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from douglas_kit import _constants
from douglas_kit._constants import J_MOL_PER_BTU_LBMOL, KG_PER_LB, KW_PER_BTU_H, PA_PER_PSI, RANKINE, ZERO_C_IN_K
from douglas_kit.checks import require
from douglas_kit.properties.eos import Fluid, State
from douglas_kit.properties.eos_searches import saturated, with_enthalpy
from douglas_kit.records import Table

__all__ = ["Stream"]


def kelvin(temperature_f: float) -> float:
    require(-RANKINE < temperature_f < np.inf, f"temperature_f must be above absolute zero, not {temperature_f:g}")
    return _constants.kelvin(temperature_f)


def fahrenheit(temperature_k: float) -> float:
    return _constants.fahrenheit(float(temperature_k))


@dataclass(frozen=True, eq=False, repr=False)
class Stream:
    """Flows in lbmol/h, read as ``stream["benzene"]``, with a pressure and a thermal state.

    The state is worked out only when something asks for it. Most passes round a recycle need just the flows, which
    makes them some fifty times quicker. An empty stream has no temperature or vapour fraction (they are None).
    """

    fluid: Fluid
    vector: np.ndarray
    pressure_psia: float
    find_state: Callable[[np.ndarray, float], State]  # from the mole fractions and the pressure in Pa

    @classmethod
    def at(cls, fluid: Fluid, vector: np.ndarray, temperature_f: float, pressure_psia: float) -> "Stream":
        return cls(fluid, vector, pressure_psia, lambda z, p: fluid.at(z, kelvin(temperature_f), p))

    @classmethod
    def saturated(cls, fluid: Fluid, vector: np.ndarray, pressure_psia: float, vapor: bool) -> "Stream":
        return cls(fluid, vector, pressure_psia, lambda z, p: saturated(fluid, z, p, vapor))

    @classmethod
    def heated(
        cls, inlets: "list[Stream]", vector: np.ndarray, pressure_psia: float, added_btu_h: Callable[[], float]
    ) -> "Stream":
        """The stream that carries the enthalpy of the inlets and what is added to them."""

        def find(z: np.ndarray, pressure_pa: float) -> State:
            molar = (sum(inlet.enthalpy_btu_h for inlet in inlets) + added_btu_h()) / vector.sum()
            start_k = max(inlets, key=lambda inlet: inlet.total).state.temperature_k
            return with_enthalpy(inlets[0].fluid, z, pressure_pa, molar * J_MOL_PER_BTU_LBMOL, start_k)

        return cls(inlets[0].fluid, vector, pressure_psia, find)

    def __getitem__(self, chemical: str) -> float:
        return float(self.vector[self.fluid.index(chemical)])

    @cached_property
    def total(self) -> float:
        return float(self.vector.sum())

    @property
    def flows(self) -> dict[str, float]:
        return dict(zip(self.fluid.names, self.vector.tolist(), strict=True))

    @property
    def mass_lb_h(self) -> float:
        return float(self.vector @ self.fluid.molar_masses)

    def fraction(self, chemical: str) -> float:
        """The mole fraction of one chemical."""
        return self[chemical] / self.total if self.total else 0.0

    @cached_property
    def state(self) -> State:
        require(self.total > 0, "an empty stream has no state")
        return self.find_state(self.vector / self.total, self.pressure_psia * PA_PER_PSI)

    @property
    def temperature_f(self) -> float | None:
        return fahrenheit(self.state.temperature_k) if self.total else None

    @property
    def vapor_fraction(self) -> float | None:
        return self.state.vapor_fraction if self.total else None

    @property
    def enthalpy_btu_h(self) -> float:
        """Measured from the elements at 77 °F."""
        return self.total * self.state.enthalpy_j_mol / J_MOL_PER_BTU_LBMOL if self.total else 0.0

    def rows(self, si: bool = False) -> dict[str, float | None]:
        """The stream's column of a stream table."""
        mole, mass, scale = ("kmol/h", "kg/h", KG_PER_LB) if si else ("lbmol/h", "lb/h", 1.0)
        rows: dict[str, float | None] = {f"{name}, {mole}": flow * scale for name, flow in self.flows.items()}
        rows |= {f"total, {mole}": self.total * scale, f"mass, {mass}": self.mass_lb_h * scale}
        if si:
            rows["temperature, °C"] = self.state.temperature_k - ZERO_C_IN_K if self.total else None
            rows["pressure, bar"] = self.pressure_psia * PA_PER_PSI / 1e5
            rows["enthalpy, kW"] = self.enthalpy_btu_h * KW_PER_BTU_H
        else:
            rows["temperature, °F"], rows["pressure, psia"] = self.temperature_f, self.pressure_psia
            rows["enthalpy, million Btu/h"] = self.enthalpy_btu_h / 1e6
        return rows | {"vapour fraction": self.vapor_fraction}

    def __repr__(self) -> str:
        return repr(Table(["Stream", ""], list(self.rows().items())))

    def _repr_html_(self) -> str:
        return Table(["Stream", ""], list(self.rows().items()))._repr_html_()
