"""A process file, read and checked."""

import copy
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from douglas_kit import units
from douglas_kit.design import reader
from douglas_kit.design.balances import Balances
from douglas_kit.design.chemistry import known
from douglas_kit.design.kinetics import check_formulas
from douglas_kit.design.network import Network
from douglas_kit.design.structure import Structure
from douglas_kit.design.values import Amount
from douglas_kit.formulas import read_formula
from douglas_kit.quantities import read_quantity
from douglas_kit.records import format_number

__all__ = ["Process", "load", "loads"]

# These formulas may also use the results of the design, which are known only once it is worked out.
_LATE = re.compile(r"constraints\.|costs\.|separation\.cost$|reactors\..*\.cost$")
_KINETIC = re.compile(r"reactions\..*\.(rate|rate_constant|equilibrium|fugacity_ratio)$")
_RESERVED = ("level", "process")


class Process:
    """What :func:`load` returns. It never changes: :meth:`changed` makes another.

    ``variables`` holds the value of each design variable, and ``bounds`` the limits of those that may be optimized.
    """

    def __init__(self, data: Mapping[str, Any], text: str = "", name: str = "process") -> None:
        self.data, self.text = dict(data), text
        self.changes: list[str] = []
        self.file = file = reader.validate(data)
        self.name = file.name or name
        self.variables = {name: variable.value for name, variable in file.variables.items()}
        self.bounds = {
            name: (variable.min, variable.max)
            for name, variable in file.variables.items()
            if variable.min is not None and variable.max is not None
        }
        self.alternatives = {name: reader.flatten(changes) for name, changes in file.alternatives.items()}
        self.network = Network(file)
        parts = list(reader.walk(file))
        amounts = [part for _, part in parts if isinstance(part, Amount)]
        # The values that follow from the variables alone; their limits and ranges are checked at every point.
        self.dependent = [
            each for each in amounts if each.names and not (_LATE.match(each.key) or _KINETIC.match(each.key))
        ]
        self.fitted = [each for each in amounts if each.valid]
        self._check_names()
        self.structure = Structure(self.network)
        self._check_prices()
        self.balances = Balances(self.structure)
        notes = [(key, part.note if isinstance(part, Amount) else part.caution) for key, part in parts]
        self.cautions = [f"{key}: {note}" if key else note for key, note in notes if note]

    def _check_names(self) -> None:
        for name in self.variables:
            if not re.fullmatch(r"[A-Za-z]\w*", name, re.ASCII):
                raise ValueError(f"variables.{name}: a variable's name has only letters, digits and underscores")
            if name in _RESERVED or not _is_free(name):
                raise ValueError(f"variables.{name}: that name has another meaning; choose a different one")
        for amount in self.dependent:
            for name in sorted(amount.names):
                known(name, self.variables, amount.key, "design variable")
        for amount in self.fitted:
            for name in amount.valid:
                known(name, self.variables, f"{amount.key}.valid", "design variable")
        check_formulas(self.network, self.variables)

    def _check_prices(self) -> None:
        file = self.file
        if not (file.product.price or file.components[file.product.component].price):
            raise ValueError("product.price: this key is required")
        used = set() if file.product.price else {file.product.component}
        for feed in self.network.feeds.values():
            if not feed.given.price:
                name, *others = feed.composition
                if others or not file.components[name].price:
                    raise ValueError(f'feeds.{feed.name}.price: this key is required; a free feed costs "0 $/lbmol"')
                used.add(name)
        for name, component in file.components.items():
            destination = self.structure.destinations[name]
            if destination == "by-product" and not component.price:
                raise ValueError(f"components.{name}.price: a by-product needs a price")
            bought = [feed.name for feed in self.network.feeds.values() if name in feed.composition]
            idle = destination == "product" or (destination in ("recycle", "none") and bought)
            if component.price and idle and name not in used and name not in self.structure.carried:
                place = "product" if destination == "product" else f"feeds.{bought[0]}"
                raise ValueError(f"components.{name}.price: it would have no effect, because {place}.price is given")

    def variable(self, name: str, value: Any) -> float:
        """A value for a design variable, in that variable's own unit."""
        unit = self.file.variables[known(name, self.variables, name, "design variable")].unit
        if self.file.heat.approach.text == name:
            unit = unit if unit.startswith("delta_") else f"delta_{unit}"
        try:
            return read_quantity(value, unit).value
        except ValueError as error:
            raise ValueError(f"{name}: {error}") from None

    def changed(self, changes: Mapping[str, Any] | None = None, /, **variables: Any) -> "Process":
        """The process with other values for variables, or for any dotted keys of its file.

        A bare number keeps the unit that the file has there, and None removes a key.

        >>> load("hda").changed({"feeds.toluene.price": 7.5}, conversion=0.6).variables["conversion"]
        0.6
        """
        values, others = {}, {}
        for key, value in {**(changes or {}), **variables}.items():
            name = re.sub(r"^variables\.(\w+)(\.value)?$", r"\1", key)
            if name in self.variables and not isinstance(value, Mapping):
                values[name] = self.variable(name, value)
            elif "." in key or key in type(self.file).model_fields:
                others[key] = value
            else:
                known(key, self.variables, key, "design variable")
        process = copy.copy(self)
        if others:
            current = {f"variables.{name}.value": value for name, value in self.variables.items()}
            process = Process(
                reader.with_changes(reader.with_changes(self.data, current), others), self.text, self.name
            )
        process.changes = self.changes + [f"{key} = {value}" for key, value in reader.flatten(others).items()]
        process.variables = process.variables | values
        return process

    def unit(self, name: str) -> str:
        """The unit of a design variable, as it is shown."""
        return units.pretty(self.file.variables[name].unit)

    def describe(self, values: Mapping[str, float]) -> str:
        """Values of variables, with their units, in one line."""
        return ", ".join(f"{name} = {format_number(value)} {self.unit(name)}".strip() for name, value in values.items())

    def __repr__(self) -> str:
        return f"<{self.name}: {self.describe(self.variables) or 'no design variables'}>"


def _is_free(name: str) -> bool:
    try:
        return read_formula(name).names == {name}
    except ValueError:
        return False


def loads(text: str) -> Process:
    """A process from the text of a process file."""
    return Process(reader.parse(text), text)


def load(source: str | Path) -> Process:
    """A process from a file, or a bundled one by name.

    >>> load("hda").bounds["conversion"]
    (0.1, 0.97)
    """
    path = reader.locate(source)
    text = reader.read_text(path)
    try:
        return Process(reader.parse(text), text, path.stem)
    except ValueError as error:
        raise ValueError(f"{path.name}: {error}") from None
