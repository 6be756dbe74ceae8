"""Vapour-liquid equilibrium of a non-ideal liquid under an ideal gas, for many compositions at once."""

import warnings
from collections.abc import Sequence
from itertools import product

import numpy as np

from douglas_kit._constants import ATMOSPHERE_PA
from douglas_kit.checks import Floats, RangeWarning, lookup, non_negative, plain, positive, require, warn_outside
from douglas_kit.properties import activity
from douglas_kit.properties.components import component
from douglas_kit.properties.raoult import bubble_point

__all__ = ["Mixture", "composition_grid"]

_MODELS = {"unifac": activity.unifac, "wilson": activity.chemsep_wilson, "ideal": activity.ideal}


def composition_grid(components: int, steps: int) -> np.ndarray:
    """Every composition whose mole fractions are multiples of ``1 / steps``, one to a row."""
    rows = [(*row, steps - sum(row)) for row in product(range(steps + 1), repeat=components - 1) if sum(row) <= steps]
    return np.array(rows) / steps


class Mixture:
    r"""Chemicals at one pressure, with :math:`K_i = \gamma_i(x, T) P_i^\circ(T) / P` (Douglas, section 7.4).

    ``model`` is "unifac" (modified, Dortmund), "wilson" (the ChemSep table), "ideal", or a function from
    ``properties.activity``. Missing parameters raise ``ValueError``. ``antoine`` replaces the data bank's vapour
    pressures with a row A, B, C for each chemical: log10(P/Pa) = A - B/(T/K + C).

    Compositions are mole fractions or flows along the last axis. :meth:`bubble` and :meth:`dew` assume one liquid
    phase; :meth:`two_liquids` says where that is wrong.

    >>> round(Mixture(["isopropanol", "water"]).bubble([0.68, 0.32])[0] - 273.15, 1)
    80.4
    """

    def __init__(
        self,
        names: Sequence[str],
        pressure_pa: float = ATMOSPHERE_PA,
        model: str | activity.Activity = "unifac",
        antoine: Floats = None,
    ) -> None:
        from scipy.interpolate import CubicSpline

        require(not isinstance(names, str) and len(names) >= 2, "a mixture needs a list of at least two chemicals")
        chemicals = [component(name) for name in names]
        require(len(set(chemicals)) == len(names), f"{', '.join(names)} names one chemical twice")
        positive(pressure_pa=pressure_pa)
        warn_outside(0, 1e6, "an ideal vapour", pressure_pa=pressure_pa)
        if acids := [chemical.name for chemical in chemicals if chemical.name.endswith(" acid")]:
            message = f"{acids[0]} may form pairs in the vapour, which is taken here as an ideal gas"
            warnings.warn(message, RangeWarning, stacklevel=2)
        self.names, self.pressure_pa, self.model = tuple(names), pressure_pa, model
        self.ln_gamma = model if callable(model) else lookup(_MODELS, model, "activity model")(names)
        self._boiling = np.array([bubble_point({name: 1}, pressure_pa).temperature_k for name in names])
        self._limits = (0.7 * self._boiling.min(), 1.3 * self._boiling.max())
        knots = np.geomspace(*self._limits, 80)
        if antoine is None:
            ln_pressures = np.log([chemical.vapor_pressure_pa(knots, extrapolate=True) for chemical in chemicals]).T
        else:
            require(np.shape(antoine) == (len(names), 3), "antoine needs a row A, B, C for each chemical")
            a, b, c = np.transpose(antoine)
            ln_pressures = np.log(10) * (a - b / (knots[:, None] + c))
        self._ln_raoult = CubicSpline(knots, ln_pressures - np.log(pressure_pa))

    def __repr__(self) -> str:
        model = self.model if isinstance(self.model, str) else "given activity model"
        return f"Mixture of {', '.join(self.names)} at {self.pressure_pa:g} Pa ({model})"

    def fractions(self, amounts: Floats) -> np.ndarray:
        """Checked mole fractions."""
        non_negative(composition=amounts)
        x = np.atleast_1d(np.asarray(amounts, dtype=float))
        require(x.shape[-1] == len(self.names), f"a composition needs {len(self.names)} entries, not {x.shape[-1]}")
        total = x.sum(axis=-1, keepdims=True)
        require((total > 0) & (total < np.inf), "a composition must be finite and hold something")
        return x / total

    def _ln_k(self, x: np.ndarray, temperature_k: np.ndarray) -> np.ndarray:
        return self.ln_gamma(x, temperature_k) + self._ln_raoult(temperature_k)

    def bubble(self, x: Floats, near_k: Floats = None) -> tuple[Floats, np.ndarray]:
        """The temperature in K at which a liquid boils, and its K values. ``near_k`` is a first guess."""
        x = self.fractions(x)
        temperature = x @ self._boiling if near_k is None else np.broadcast_to(near_k, x.shape[:-1])
        twice, nudge = np.stack([x, x]), 1e-3
        for _ in range(60):
            ln_k, warmer = self._ln_k(twice, np.stack([temperature, temperature + nudge]))
            slope, y = (warmer - ln_k) / nudge, x * np.exp(ln_k)
            total = y.sum(axis=-1)
            step = -np.log(total) * total / (y * slope).sum(axis=-1)
            if np.abs(step).max() < 1e-4:
                return plain(temperature + step), np.exp(ln_k + slope * step[..., None])
            temperature = np.clip(temperature + np.clip(step, -40, 40), *self._limits)
        raise ValueError(f"no bubble point was found for a {self!r}; it may form two liquids")

    def dew(self, y: Floats, near_x: Floats = None) -> tuple[Floats, np.ndarray]:
        """The temperature in K at which a vapour starts to condense, and its K values. ``near_x`` is a first guess."""
        y = self.fractions(y)
        temperature, k = self.bubble(y if near_x is None else near_x)
        # Newton's method on ln K and T/100, so that an absent component stays absent.
        unknowns = np.concatenate([np.log(k), np.asarray(temperature)[..., None] / 100], axis=-1)
        nudges = 1e-6 * np.eye(len(self.names) + 2, len(self.names) + 1, k=-1)
        for _ in range(100):
            trials = unknowns[..., None, :] + nudges
            x = y[..., None, :] * np.exp(-trials[..., :-1])
            total = x.sum(axis=-1, keepdims=True)
            errors = np.concatenate(
                [self._ln_k(x / total, 100 * trials[..., -1]) - trials[..., :-1], np.log(total)], -1
            )
            jacobian = np.swapaxes(errors[..., 1:, :] - errors[..., :1, :], -1, -2) / 1e-6
            step = -np.linalg.solve(jacobian, errors[..., 0, :, None])[..., 0]
            unknowns = unknowns + step / np.maximum(1, 2 * np.abs(step).max(axis=-1, keepdims=True))
            if np.abs(step).max() < 1e-6:
                return plain(100 * unknowns[..., -1]), np.exp(unknowns[..., :-1])
        raise ValueError(f"no dew point was found for a {self!r}; it may form two liquids")

    def two_liquids(self, x: Floats) -> Floats:
        """Whether a liquid at its bubble point would split in two, by the tangent-plane test. For up to 4 chemicals.

        Wilson's equation and Raoult's law can never split, so the test is always made with UNIFAC.
        """
        require(len(self.names) <= 4, "the test for two liquids takes at most 4 chemicals")
        if self.model != "unifac":
            return Mixture(self.names, self.pressure_pa).two_liquids(x)
        x = self.fractions(x).clip(min=1e-9)
        temperature = np.asarray(self.bubble(x)[0])
        trials = self.fractions(composition_grid(len(self.names), {2: 100, 3: 14, 4: 8}[len(self.names)]) + 1e-9)
        tangent = np.log(x) + self.ln_gamma(x, temperature)
        surface = np.log(trials) + self.ln_gamma(trials, temperature[..., None])
        splits = (trials * (surface - tangent[..., None, :])).sum(axis=-1).min(axis=-1) < -1e-6
        return bool(splits) if splits.ndim == 0 else splits
