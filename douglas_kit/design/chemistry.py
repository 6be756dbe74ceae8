"""Reading a chemical equation, and checking that its atoms balance."""

import difflib
import re
from collections.abc import Iterable, Mapping
from fractions import Fraction

from douglas_kit.design.species import Species

__all__ = ["check_atoms", "known", "known_component", "read_equation"]

_ARROW = re.compile(r"<=>|<->|-->|->|=>|⇌|⇄|↔|→|=")
_TERM = re.compile(r"(\d+/[1-9]\d*|\d*\.?\d+)\s*\*?\s*(.+)")


def known(name: str, names: Iterable[str], key: str, what: str) -> str:
    """``name`` if it is one of ``names``; otherwise an error at ``key`` that suggests the nearest."""
    names = list(names)
    if name in names:
        return name
    near = difflib.get_close_matches(name, names, n=1) or [each for each in names if each.lower() == name.lower()]
    advice = f"did you mean {near[0]!r}?" if near else f"the choices are {', '.join(names) or 'none'}"
    raise ValueError(f"{key}: unknown {what} {name!r}; {advice}")


def known_component(name: str, components: Iterable[str], key: str) -> str:
    """As :func:`known`, for a component: it may be misspelt, or may only lack its table."""
    return known(name, components, key, "component (each needs a table under [components])")


def read_equation(text: str, components: Iterable[str], key: str) -> dict[str, float]:
    """Stoichiometric coefficients, negative for reactants.

    >>> read_equation("ketene -> CO + 1/2 ethylene", ["ketene", "CO", "ethylene"], "equation")
    {'ketene': -1.0, 'CO': 1.0, 'ethylene': 0.5}
    """
    components = list(components)
    sides = _ARROW.split(text.replace("½", "1/2 "))
    if len(sides) != 2:
        raise ValueError(f"{key}: write reactants, one arrow and products, as in 'a + 2 b -> c', not {text!r}")
    coefficients: dict[str, float] = {}
    for sign, side in zip((-1, 1), sides, strict=True):
        for term in (" ".join(piece.split()) for piece in side.split("+")):
            match = None if term in components else _TERM.fullmatch(term)
            # The digits of 1-butene or 1,3-butadiene belong to the name.
            counted = match is not None and match[2][0] not in "-,"
            size, name = (float(Fraction(match[1])), match[2]) if match and counted else (1.0, term)
            known_component(name, components, key)
            if name in coefficients or size == 0:
                raise ValueError(f"{key}: {name} must appear once, with its net coefficient")
            coefficients[name] = sign * size
    return coefficients


def check_atoms(coefficients: Mapping[str, float], species: Mapping[str, Species], key: str) -> None:
    """Raise an error that names each element that does not balance."""
    faults = []
    for element in sorted({element for name in coefficients for element in species[name].atoms}):
        counts = [size * species[name].atoms.get(element, 0) for name, size in coefficients.items()]
        left, right = -sum(count for count in counts if count < 0), sum(count for count in counts if count > 0)
        if abs(left - right) > 1e-6 * max(left, right):
            faults.append(f"{left:g} {element} on the left and {right:g} on the right")
    if faults:
        formulas = ", ".join(f"{name} is {species[name].formula}" for name in coefficients)
        raise ValueError(f"{key}: the reaction is unbalanced, with {'; '.join(faults)} ({formulas})")
