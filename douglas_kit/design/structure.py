"""The decisions that shape the flowsheet before any flow is known (Douglas, sections 5.1 and 6.1)."""

from dataclasses import dataclass
from itertools import groupby

from douglas_kit.design.chemistry import known
from douglas_kit.design.network import Feed, Network
from douglas_kit.design.results import Decision

__all__ = ["DESTINATIONS", "OVERRULED", "Group", "Structure"]

OVERRULED = "The process file says so."
DESTINATIONS = {
    "product": "primary product",
    "recycle": "recycle",
    "purge": "recycle and purge",
    "by-product": "valuable by-product",
    "fuel": "fuel",
    "waste": "waste",
    "vent": "vent",
    "none": "none: it is used up",
}
_ROUTES = {
    "process": "let it through the reactor",
    "remove": "remove it from the feed",
    "separation": "send the feed through the separation system",
}


@dataclass(frozen=True)
class Group:
    """Neighbours in boiling point that travel as one stream. ``reactor`` is where a recycle goes."""

    name: str
    destination: str
    components: tuple[str, ...]
    reactor: str = ""


class Structure:
    """Where everything goes.

    ``carried`` maps a component to the recycled one that drags it along as an azeotrope, and the moles per mole.
    ``routes`` maps (feed, impurity) to "process", "remove" or "separation".
    """

    def __init__(self, network: Network) -> None:
        self.network, self.file = network, network.file
        self.decisions: list[Decision] = []
        self.routes = {
            (feed.name, name): self._route(feed, name)
            for feed in network.feeds.values()
            for name in self._impurities(feed)
        }
        self.destinations = self._destinations()
        self.purged = [name for name, destination in self.destinations.items() if destination == "purge"]
        recycled = [name for name, destination in self.destinations.items() if destination == "recycle"]
        self.carried = {
            other: (name, share / azeotrope[name])
            for azeotrope in network.azeotropes
            for name in [each for each in recycled if each in azeotrope][:1]
            if self.file.product.component not in azeotrope
            for other, share in azeotrope.items()
            if other not in recycled + self.purged
        }
        self.recycle_to = {name: self._recycle_to(name) for name in recycled}
        self.recycle_to |= {name: self.recycle_to[carrier] for name, (carrier, _) in self.carried.items()}
        named = [name for name in self.purged if self.file.components[name].recycle_to or name in network.reactants]
        self.gas_to = self._recycle_to([*named, *self.purged][0]) if self.purged else ""
        self._check_exits()
        self.outlets, self.recycles = self._group()
        self.branches = self._branches()
        self.recycles += self.branches
        self._record_counts()

    def _decide(self, question: str, choice: str, reason: str, alternative: str, key: str, level: int = 2) -> None:
        self.decisions.append(Decision(level, question, choice, reason, alternative, key))

    def _impurities(self, feed: Feed) -> list[str]:
        wanted = [name for name in feed.composition if name in self.network.reactants]
        wanted = wanted or [max(feed.composition, key=feed.composition.__getitem__)]
        impurities = [name for name in feed.composition if name not in wanted]
        for name in feed.given.impurities:
            known(name, impurities, f"feeds.{feed.name}.impurities", "impurity")
        return impurities

    def _route(self, feed: Feed, name: str) -> str:
        network = self.network
        reacts = any(each.get(name, 0) < 0 for each in network.stoichiometry.values())
        if self.file.components[name].poison:
            route, reason = "remove", "It poisons the catalyst (5.1-7)."
        elif feed.gas:
            route, reason = "process", "Gases are costly to purify, so process the impurity as a first guess (5.1-2)."
        elif any(name in each and each.keys() & network.reactants.keys() for each in network.azeotropes):
            route, reason = "process", "It forms an azeotrope with a reactant (5.1-5)."
        elif name in network.made:
            route, reason = "separation", "The process makes it too, so a column for it is needed anyway (5.1-3)."
        elif reacts:
            route, reason = "remove", "It reacts, which wastes raw material and adds by-products (5.1-1)."
        elif feed.composition[name] > 0.25:
            route, reason = "remove", "It is over a quarter of the feed, which the kit takes as a large amount (5.1-4)."
        else:
            route, reason = "process", "It is inert, and can be taken out after the reactor (5.1-6)."
        chosen = feed.given.impurities.get(name, route)
        if chosen != route:
            reason = f"{OVERRULED} The heuristic would {_ROUTES[route]}. {reason}"
        other = route if chosen != route else "remove" if chosen == "process" else "process"
        question = f"What of the {name} in {feed.stream}?"
        self._decide(question, _ROUTES[chosen], reason, _ROUTES[other], f"feeds.{feed.name}.impurities.{name}")
        return chosen

    def _reaches_reactor(self, name: str) -> bool:
        feeds = [feed.name for feed in self.network.feeds.values() if name in feed.composition]
        return name in self.network.made or any(self.routes.get((feed, name), "process") == "process" for feed in feeds)

    def _reactant_rule(self, name: str) -> tuple[str, str] | None:
        """The destination of a reactant that is not to be recycled."""
        network, species = self.network, self.network.species[name]
        limits = [reactor for reactor in network.reactors.values() if reactor.limiting == name]
        if limits:
            return ("none", "It is converted completely.") if limits[-1].complete else None
        feeds = [feed for feed in network.feeds.values() if name in feed.composition]
        from_air = any(network.species[each].atoms == {"N": 2} for feed in feeds for each in feed.composition)
        if species.atoms == {"O": 2} and from_air:
            return "vent", "Excess air is too cheap to recover (section 5.1)."
        if species.is_water and name not in network.product:
            return "waste", "Excess water is too cheap to recover (section 5.1)."
        return None

    def _exit_rule(self, name: str) -> tuple[str, str]:
        species, price = self.network.species[name], self.file.components[name].price
        if price is not None and (price.names or price.constant() > 0):
            return "by-product", "It has a price."
        if price is None and species.burns:
            return "fuel", "It has no price, but it burns."
        if species.light:
            return "vent", "It is a gas of no value."
        return (
            "waste",
            "It has no value, even as fuel." if price is None else "It has no value, or costs money to treat.",
        )

    def _destinations(self) -> dict[str, str]:
        network, given = self.network, {name: each.destination for name, each in self.file.components.items()}
        product = self.file.product.component
        if given[product]:
            raise ValueError(f"components.{product}.destination: the primary product needs no destination")
        rules = {product: ("product", "It is what the plant is for.")}
        for name in network.species:
            if name in network.reactants and name != product:
                rules[name] = self._reactant_rule(name) or ("recycle", "Recover over 99 % of valuable materials.")
            elif name not in network.fed | network.made:
                rules[name] = ("recycle", "It is a heat carrier or diluent that is never bought.")
            elif name != product:
                rules[name] = self._exit_rule(name)
        light = [
            name
            for name, species in network.species.items()
            if species.light and name != product and self._reaches_reactor(name)
        ]
        looping = [name for name in light if name in network.reactants and rules[name][0] == "recycle"]
        others = [name for name in light if name not in network.reactants and given[name] in (None, "purge")]
        if looping and others:
            gases = f"{', '.join(looping)} and {', '.join(others)}"
            purge = ("purge", f"The gases {gases} boil below propylene, so they are costly to separate (5.1-9).")
            kept = any(given[name] in (None, "purge") for name in looping)
            rules |= dict.fromkeys(looping + (others if kept else []), purge)
        for name in network.species:
            self._record_destination(name, *rules[name], given[name] or rules[name][0])
        return {name: given[name] or rules[name][0] for name in network.species}

    def _record_destination(self, name: str, rule: str, reason: str, chosen: str) -> None:
        network, alternative = self.network, ""
        mains = [reactor.main for reactor in network.reactors.values()]
        reversible = not network.species[name].light and any(
            reaction.equilibrium and each not in mains and network.stoichiometry[each].get(name, 0) > 0
            for each, reaction in self.file.reactions.items()
        )
        if reversible and name not in network.reactants and chosen != "product":
            alternative = "remove it" if chosen == "recycle" else "recycle it to extinction"
            reason = "It forms reversibly, and no heuristic settles whether to remove or recycle it (section 5.1)."
            reason = f"{OVERRULED} {reason}" if self.file.components[name].destination else reason
        elif chosen != rule:
            reason = f"{OVERRULED} The heuristic gives {DESTINATIONS[rule]}. {reason}"
            alternative = DESTINATIONS[rule]
        elif chosen == "purge" and name in network.reactants:
            alternative = "recover it from the purge with a membrane"
        elif name in network.reactants and chosen in ("vent", "waste"):
            alternative = "recycle it"
        key = "" if chosen == "product" else f"components.{name}.destination"
        self._decide(f"Where does {name} go?", DESTINATIONS[chosen], reason, alternative, key)

    def _recycle_to(self, name: str) -> str:
        network = self.network
        if given := self.file.components[name].recycle_to:
            return known(given, network.reactors, f"components.{name}.recycle_to", "reactor")
        involved = [
            reactor.name
            for reactor in network.reactors.values()
            if name in reactor.given.ratios or any(name in network.stoichiometry[each] for each in reactor.reactions)
        ]
        return network.reactants.get(name) or [*involved, *network.reactors][0]

    def _check_exits(self) -> None:
        network = self.network
        for name, destination in self.destinations.items():
            if destination not in ("recycle", "none") or name in network.product:
                continue
            consumed = any(
                coefficients.get(name, 0) < 0
                or (destination == "recycle" and name in coefficients and self.file.reactions[each].equilibrium)
                for each, coefficients in network.stoichiometry.items()
            )
            impurity = any(each == name for _, each in self.routes)
            if not consumed and (name in network.made or impurity):
                raise ValueError(
                    f"components.{name}.destination: {name} has no exit. It is {'fed' if impurity else 'made'} and "
                    f"nothing consumes it, so it would build up for ever; choose purge, fuel, waste, vent or "
                    "by-product, or recycle it and give the equilibrium constant of the reaction that makes it"
                )

    def _group(self) -> tuple[list[Group], list[Group]]:
        species = self.network.species

        def label(name: str) -> tuple[str, str, bool]:
            destination = self.destinations[name]
            own = name if destination == "by-product" else ""
            return destination, self.recycle_to[name] if destination == "recycle" else own, species[name].light

        groups = [Group("purge", "purge", tuple(self.purged), self.gas_to)] if self.purged else []
        present = [name for name in species if self.destinations[name] not in ("none", "purge")]
        for (destination, place, light), run in groupby(present, label):
            names = tuple(run)
            if destination == "recycle":
                chief = " + ".join([name for name in names if name in self.network.reactants] or names[:1])
                names += tuple(name for name, (carrier, _) in self.carried.items() if carrier in names)
                groups.append(Group(f"{chief} recycle", destination, names, place))
                continue
            title = names[0] if len(names) == 1 else f"{destination} gas" if light else destination
            taken = sum(group.name.startswith(title) and group.destination == destination for group in groups)
            groups.append(Group(f"{title} {taken + 1}" if taken and len(names) > 1 else title, destination, names))
        recycles = [Group("gas recycle", "purge", tuple(self.purged), self.gas_to)] if self.purged else []
        recycles += [group for group in groups if group.destination == "recycle"]
        return [group for group in groups if group.destination != "recycle"], recycles

    def _branches(self) -> list[Group]:
        """A recycled component whose flow is fixed at its own reactor also goes to any other that sets its ratio."""
        reactors = self.network.reactors
        return [
            Group(f"{name} recycle to {reactor.name}", "recycle", (name,), reactor.name)
            for reactor in reactors.values()
            for name in reactor.given.ratios
            if self.destinations[name] == "recycle" and (home := reactors[self.recycle_to[name]]) is not reactor
            if name in (home.limiting, *home.given.ratios)
        ]

    def _record_counts(self) -> None:
        def count(groups: list[Group]) -> str:
            return f"{len(groups)}: {', '.join(group.name for group in groups)}" if groups else "none"

        rule = "Neighbours in boiling point with one destination leave together (5.1-10)."
        self._decide("How many product streams?", count(self.outlets), rule, "", "")
        reactors = self.network.reactors
        choice, rule = f"{len(reactors)}: {', '.join(reactors)}", "One for each temperature, pressure and catalyst."
        self._decide("How many reactor systems?", choice, rule, "", "reactors", level=3)
        rule = "Neighbours in boiling point that return to one reactor share a stream (section 6.1)."
        self._decide("How many recycle streams?", count(self.recycles), rule, "", "", level=3)
