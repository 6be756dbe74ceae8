"""The chemistry of a process file, cross-checked: its components, reactions, reactors and feeds."""

from collections.abc import Mapping
from dataclasses import dataclass

from douglas_kit.design import schema
from douglas_kit.design.chemistry import check_atoms, known, known_component, read_equation
from douglas_kit.design.species import Species, identifier
from douglas_kit.design.values import Amount

__all__ = ["Feed", "Network", "Reactor"]


@dataclass(frozen=True)
class Reactor:
    """``reactions`` starts with the main one. ``following`` takes its effluent, unless that goes to be separated."""

    name: str
    given: schema.Reactor
    reactions: list[str]
    limiting: str
    conversion: Amount
    following: str | None

    @property
    def main(self) -> str:
        return self.reactions[0]

    @property
    def complete(self) -> bool:
        return not self.conversion.names and self.conversion.constant() == 1


@dataclass(frozen=True)
class Feed:
    name: str
    given: schema.Feed
    composition: dict[str, float]
    reactor: str
    gas: bool

    @property
    def stream(self) -> str:
        return self.name if "feed" in self.name.lower() else f"{self.name} feed"


class Network:
    """``species`` runs from the lowest boiling point to the highest; ``product`` holds the product's mole fractions."""

    def __init__(self, file: schema.File) -> None:
        self.file = file
        for table in ("components", "feeds", "reactions", "reactors"):
            if not getattr(file, table):
                raise ValueError(f"{table}: give at least one")
        listed = [Species(name, given) for name, given in file.components.items()]
        self.species = {each.name: each for each in sorted(listed, key=lambda each: each.boiling_point)}
        self.spelt = {identifier(name): name for name in self.species}
        self.stoichiometry: dict[str, dict[str, float]] = {}
        for name, reaction in file.reactions.items():
            key = f"reactions.{name}.equation"
            self.stoichiometry[name] = read_equation(reaction.equation, self.species, key)
            check_atoms(self.stoichiometry[name], self.species, key)
        self.reactors = {name: self._reactor(name) for name in file.reactors}
        # What the main reactions consume, and where each is first needed.
        self.reactants: dict[str, str] = {}
        for reactor in self.reactors.values():
            for name, size in self.stoichiometry[reactor.main].items():
                if size < 0:
                    self.reactants.setdefault(name, reactor.name)
        self.feeds = {name: self._feed(name, given) for name, given in file.feeds.items()}
        self.fed = {name for feed in self.feeds.values() for name in feed.composition}
        self.made = {name for each in self.stoichiometry.values() for name, size in each.items() if size > 0}
        self.azeotropes = [self.fractions(each, "separation.azeotropes") for each in file.separation.azeotropes]
        main = known_component(file.product.component, self.species, "product.component")
        self.product = self.fractions(file.product.composition, "product.composition") or {main: 1.0}
        if main not in self.product:
            raise ValueError(f"product.composition: it must include {main}")
        if main not in self.made:
            raise ValueError(f"product.component: no reaction makes {main}")
        self._check_sources()

    def fractions(self, composition: Mapping[str, Amount], key: str) -> dict[str, float]:
        shares = {known_component(name, self.species, key): each.constant() for name, each in composition.items()}
        total = sum(shares.values())
        if shares and abs(total - 1) > 1e-3:
            raise ValueError(f"{key}: the mole fractions add up to {total:g}, not 1")
        return {name: share / total for name, share in shares.items()}

    def molar_mass(self, composition: Mapping[str, float]) -> float:
        return sum(share * self.species[name].molar_mass for name, share in composition.items())

    def _reactor(self, name: str) -> Reactor:
        file, key, names = self.file, f"reactors.{name}", list(self.file.reactors)
        given = file.reactors[name]
        reactions = [
            each
            for each, reaction in file.reactions.items()
            if known(reaction.reactor or names[0], names, f"reactions.{each}.reactor", "reactor") == name
        ]
        if not reactions:
            raise ValueError(f'{key}: no reaction runs here; set reactor = "{name}" in those that do')
        reactants = [each for each, size in self.stoichiometry[reactions[0]].items() if size < 0]
        limiting = known(given.limiting or reactants[0], reactants, f"{key}.limiting", f"reactant of {reactions[0]}")
        conversion = given.conversion
        if conversion is None:
            if name != names[0] or "conversion" not in file.variables:
                raise ValueError(f"{key}.conversion: give the conversion of {limiting}, as a number or a variable")
            conversion = given.conversion = Amount(
                "conversion", lambda values: values["conversion"], frozenset(["conversion"]), low=0, high=1
            )
            conversion.key = f"{key}.conversion"
        for each in given.ratios:
            known(each, self.species.keys() - {limiting}, f"{key}.ratios", f"component other than {limiting}")
        later = names[names.index(name) + 1 :]
        following = later[0] if later and given.effluent_to == "next reactor" else None
        return Reactor(name, given, reactions, limiting, conversion, following)

    def _feed(self, name: str, given: schema.Feed) -> Feed:
        key = f"feeds.{name}"
        composition = self.fractions(given.composition, f"{key}.composition")
        if not composition:
            composition = {known(name, self.species, f"{key} has no composition, so it must be pure", "component"): 1}
        if given.priced_on:
            known(given.priced_on, composition, f"{key}.priced_on", "component of this feed")
        major = max(composition, key=composition.__getitem__)
        needed = [self.reactants[each] for each in composition if each in self.reactants]
        needed += [reactor.name for reactor in self.reactors.values() if major in reactor.given.ratios]
        reactor = known(given.reactor or [*needed, *self.reactors][0], self.reactors, f"{key}.reactor", "reactor")
        return Feed(name, given, composition, reactor, self.species[major].light)

    def _check_sources(self) -> None:
        carriers = {name for reactor in self.reactors.values() for name in reactor.given.ratios}
        for reaction, coefficients in self.stoichiometry.items():
            for name, size in coefficients.items():
                if size < 0 and name not in self.fed | self.made:
                    raise ValueError(f"reactions.{reaction}: it consumes {name}, which is in no feed and is never made")
        for name in self.species:
            if name not in self.fed | self.made | carriers:
                raise ValueError(f"components.{name}: it is in no feed and no reaction; use it or remove it")
