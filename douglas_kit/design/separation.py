"""Level 4: the structure of the separation system (Douglas, chapter 7)."""

import math
from dataclasses import dataclass, field, replace
from itertools import combinations

from douglas_kit.design.balances import Flows, add
from douglas_kit.design.chemistry import known
from douglas_kit.design.columns import Column, Forbidden, Train
from douglas_kit.design.recycles import FRESH, SEPARATION, recycle_flows, separator_pressure
from douglas_kit.design.results import Stream
from douglas_kit.design.structure import OVERRULED, Group
from douglas_kit.design.vapor import RECOVERY, PhaseSplit, loss_usd_yr, split_phases
from douglas_kit.design.volatility import Curves, forms_azeotrope
from douglas_kit.design.worksheet import CannotContinue, Worksheet
from douglas_kit.synthesis import sequences

__all__ = ["level_4"]

Mixture = dict[str, float]
Place = tuple[str, str]  # a unit, and the end of it

_ADVICE = "give the yearly cost of that separation as separation.cost to go on"


@dataclass
class _Cut:
    """Liquids that leave the columns together."""

    group: Group
    flows: Mixture = field(default_factory=dict)

    @property
    def title(self) -> str:
        return self.group.name.removesuffix(" recycle")


class _Separation:
    """Builds the system from the reactor outward. ``origin`` ends up with the place where each component comes out."""

    def __init__(self, sheet: Worksheet, flows: Flows) -> None:
        self.sheet, self.flows, self.given, self.species = sheet, flows, sheet.file.separation, sheet.network.species
        self.entering = [stream for stream in sheet.streams[3].values() if stream.target == SEPARATION]
        feed: Mixture = {}
        for stream in self.entering:
            add(feed, stream.flows_lbmol_h)
        structure = sheet.structure
        groups = [group for group in [*structure.recycles, *structure.outlets] if group not in structure.branches]
        self.group_of = {name: group for group in groups for name in group.components}
        self.group_of |= dict.fromkeys(self.species.keys() - self.group_of.keys(), Group("feed", "recycle", ()))
        present = {name: feed[name] for name in self.species if feed.get(name, 0) > 1e-7 * flows.production}
        gases = any(self.species[name].light or name in structure.purged for name in present)
        self.gas = {name: flow for name, flow in present.items() if gases and self._leaves_as_gas(name)}
        self.liquid = {name: flow for name, flow in present.items() if name not in self.gas}
        stated = {name: amount for name in self.liquid if (amount := sheet.file.components[name].volatility)}
        if len(stated) == len(self.liquid):
            self.liquid = dict(sorted(self.liquid.items(), key=lambda pair: -stated[pair[0]](sheet.values)))
        self.decanted = {name: self.liquid.pop(name) for name in self._immiscible()}
        self.kept: Mixture = {}
        self.streams: list[Stream] = []
        self.origin: dict[str, Place] = {}
        self.columns: list[Column] = []
        self.dissolved: Mixture = {}
        self.recovers = False
        self.first = ""
        self.liquid_from: Place | None = None
        self.liquid_to = ""

    def _leaves_as_gas(self, name: str) -> bool:
        """True gases, and anything unwanted that is vented or boils at the flash."""
        sheet, destination = self.sheet, self.sheet.structure.destinations[name]
        if self.species[name].light or destination in ("purge", "vent"):
            return True
        if destination not in ("fuel", "waste") or sheet.structure.purged:
            return False
        boils_at = Curves(sheet, [name]).pressure(name, self.given.flash_temperature(sheet.values))
        return boils_at > separator_pressure(sheet)

    def _receive(self, unit: str, flows: Mixture) -> None:
        """Lead the liquid into its next unit."""
        self.first, self.liquid_to = self.first or unit, self.liquid_to or unit
        if self.liquid_from:
            self._link(self.liquid_from, unit, flows)

    def _link(self, place: Place, target: str | None, flows: Mixture, name: str = "") -> None:
        name = name or f"{place[0]} {'overhead' if place[1] == 'top' else 'bottoms'}"
        self.streams.append(Stream(name, place[0], target, dict(flows), leaves=place[1]))

    def check_gases(self) -> None:
        def kind(name: str) -> str:
            group = self.group_of[name]
            return "off-gas" if group.destination in ("fuel", "vent", "waste") else group.name

        for first, second in combinations(self.gas, 2):
            if kind(first) != kind(second):
                raise CannotContinue(
                    f"parting {first} from {second} is a cryogenic split, since both boil below propylene; {_ADVICE}"
                )

    def split_phases(self) -> PhaseSplit | None:
        if not (self.gas and self.liquid):
            self.origin |= dict.fromkeys(self.gas, (SEPARATION, ""))
            return None
        self.first, self.liquid_from = "flash", ("flash", "bottom")
        self.origin |= dict.fromkeys(self.gas, ("flash", "top")) | dict.fromkeys(self.liquid, self.liquid_from)
        group = self.group_of[next(iter(self.gas))]
        if group.destination == "recycle":
            self.sheet.decide("How is the reactor effluent split?", "a flash", "Gas and liquid leave together (7.1).")
            self.sheet.equip("flash", "flash", temperature_f=self.given.flash_temperature(self.sheet.values))
            return None
        leaving = {name: float(self.flows.purge.get(name, flow)) for name, flow in self.gas.items()}
        split = split_phases(
            self.sheet, {name: flow for name, flow in leaving.items() if flow > 0}, self.liquid, group.name
        )
        self.dissolved, self.recovers = split.dissolved, split.recovers
        if group.destination == "product":
            self.sheet.pay("product gas dissolved", "material", group.name, loss_usd_yr(self.sheet, self.dissolved))
        return split

    def _immiscible(self) -> list[str]:
        """Water, where everything else is a hydrocarbon or a halocarbon; or whatever the file says."""
        oily = all(
            not self.species[name].atoms.keys() & {"O", "N"} for name in self.liquid if not self.species[name].is_water
        )
        stated = {name: self.sheet.file.components[name].decant for name in self.liquid}
        names = [
            name for name, flag in stated.items() if flag or (flag is None and oily and self.species[name].is_water)
        ]
        return names if len(names) < len(self.liquid) else []

    def decant(self) -> None:
        if not (names := list(self.decanted)):
            return
        self._receive("decanter", self.liquid | self.decanted | self.dissolved)
        stated = self.sheet.file.components[names[0]].decant
        reason = OVERRULED if stated else "Water and hydrocarbons hardly mix, and a drum costs little (section 7.3)."
        self.sheet.decide(
            f"How is {', '.join(names)} removed?", "by decanting", reason, key=f"components.{names[0]}.decant"
        )
        self.sheet.equip("decanter", "decanter", decanted_lbmol_h=sum(self.decanted.values()))
        self.liquid_from = ("decanter", "top")
        self.origin |= dict.fromkeys(names, ("decanter", "bottom")) | dict.fromkeys(self.liquid, self.liquid_from)

    def _obstacle(self, train: Train, light: str, heavy: str) -> str:
        """Why no column can part two components, if none can."""
        if any(light in each and heavy in each for each in self.sheet.network.azeotropes):
            return f"{light} and {heavy} form an azeotrope, which simple distillation cannot pass"
        middle = (self.species[light].boiling_point + self.species[heavy].boiling_point) / 2
        upper, lower = train.volatilities([light, heavy], middle, middle)
        if upper < 1.1 * lower:
            return (
                f"{light} and {heavy} boil too close together to be distilled (relative volatility {upper / lower:.2f})"
            )
        components = self.sheet.file.components
        if self.given.assume_ideal or (components[light].volatility and components[heavy].volatility):
            return ""
        found = forms_azeotrope(self.species[light], self.species[heavy])
        if found is None:
            self.sheet.warn(f"{light} and {heavy} could not be checked for an azeotrope")
        overrule = "set separation.assume_ideal = true if you know better"
        return f"{light} and {heavy} form an azeotrope (as UNIFAC predicts: {overrule})" if found else ""

    def cuts(self, train: Train) -> list[_Cut]:
        """Group the liquids. A trace that cannot be distilled out of the product stays in it, if the purity allows."""
        product, names = self.sheet.file.product, list(self.liquid)
        own = self.liquid.get(product.component, 0.0)
        kept = self.kept
        for light, heavy in combinations(names, 2):
            if self.group_of[light] == self.group_of[heavy] or not (obstacle := self._obstacle(train, light, heavy)):
                continue
            other = heavy if light == product.component else light
            impurity = sum(kept.values()) + self.liquid[other]
            if (
                product.component not in (light, heavy)
                or impurity / (own + impurity) > 1 - product.purity.constant() + 1e-9
            ):
                raise CannotContinue(f"{obstacle}; {_ADVICE}")
            kept[other], self.group_of[other] = self.liquid[other], self.group_of[product.component]
            reason = f"{obstacle[0].upper()}{obstacle[1:]}, and there is little enough to meet the purity."
            self.sheet.decide(f"Is {other} taken out of the product?", "no", reason, key="product.purity")
        if kept:
            self.sheet.pay("loss in the product", "material", product.component, loss_usd_yr(self.sheet, kept))
        cuts: list[_Cut] = []
        for name in names:
            if not cuts or cuts[-1].group != self.group_of[name]:
                cuts.append(_Cut(self.group_of[name]))
            cuts[-1].flows[name] = self.liquid[name]
        return cuts

    def light_ends(self, train: Train, split: PhaseSplit, lightest: _Cut) -> None:
        gas, purity = sum(self.dissolved.values()), self.sheet.file.product.purity.constant()
        if gas <= 1e-9:
            self.dissolved = {}
            return
        share = gas / (gas + sum(lightest.flows.values()))
        if lightest.group.destination != "product":
            rule, reason = "none", f"The dissolved gas goes overhead with {lightest.title}, and can be vented there."
        else:
            rule = "stabilizer" if share > 1 - purity else "none"
            reason = f"Dissolved gas would be {share:.2%} of the product, whose purity allows {1 - purity:.2%}."
        chosen = self.given.light_ends or rule
        reason = f"{'' if chosen == rule else OVERRULED} {reason[:-1]} (section 7.3).".strip()
        choice = "by a stabilizer" if chosen == "stabilizer" else "they need no column"
        other = "a low-pressure flash, or a pasteurizing section" if chosen == "stabilizer" else ""
        self.sheet.decide("How are the light ends removed?", choice, reason, other, "separation.light_ends")
        if chosen == "none":
            if rule == "stabilizer":
                self.sheet.warn(f"with no stabilizer the product is {share:.2%} dissolved gas, and misses its purity")
            # Too little to draw: it is shown as leaving with the flash gas.
            self.dissolved = {}
            self.streams = [replace(each, flows_lbmol_h=self._liquids(each)) for each in self.streams]
            return
        column, lost = train.stabilizer(split)
        self._receive(column.name, self.liquid | self.dissolved)
        self._build(train, column, self.liquid)
        self.sheet.pay("loss in light ends", "material", "light ends", loss_usd_yr(self.sheet, lost))
        self.sheet.record(f"{next(iter(lost))} lost in light ends", lbmol_h=sum(lost.values()))
        self._link((column.name, "top"), None, self.dissolved, "light ends")
        self.liquid_from = (column.name, "bottom")
        self.origin |= dict.fromkeys(self.liquid, self.liquid_from)

    def _liquids(self, stream: Stream) -> Mixture:
        return {name: flow for name, flow in stream.flows_lbmol_h.items() if name not in self.gas}

    def _build(self, train: Train, column: Column, feed: Mixture) -> None:
        train.build(column)
        self.columns.append(column)
        shares = self.sheet.loops[column.name] = {FRESH: sum(feed.values())}
        for group in self.sheet.structure.recycles:
            shares[group.name] = sum(flow for name, flow in recycle_flows(self.flows, group).items() if name in feed)
            shares[FRESH] -= shares[group.name]

    def sequence(self, train: Train, cuts: list[_Cut]) -> None:
        designs: dict[sequences.Split, Column] = {}
        obstacles = []
        titles = [cut.title for cut in cuts]
        titles = [
            f"{title} {titles[:place].count(title) + 1}" if titles.count(title) > 1 else title
            for place, title in enumerate(titles)
        ]

        def joined(places: range) -> Mixture:
            return {name: flow for place in places for name, flow in cuts[place].flows.items()}

        def cost(split: sequences.Split) -> float:
            unwanted = {"direct": len(split.top) > 1, "indirect": len(split.bottom) > 1}.get(self.given.sequence)
            if unwanted:
                return math.inf
            try:
                designs[split] = train.column(
                    f"{titles[split.cut - 1]} column", joined(split.top), joined(split.bottom)
                )
            except Forbidden as reason:
                obstacles.append(str(reason))
                return math.inf
            return designs[split].cost.total_usd_yr

        order = [2.0**-place for place in range(len(cuts))]
        ranked = sequences.rank(order, [sum(cut.flows.values()) for cut in cuts], cost, top=2)
        if not ranked:
            raise CannotContinue(f"{obstacles[0]}; {_ADVICE}")
        labels = [", then ".join(split.label(titles) for split in each.splits) for each in ranked]
        if len(cuts) > 2:
            reason = (
                f"It is the cheapest of the {sequences.count(len(cuts))} sequences of simple columns (section 7.3)."
            )
            other = (
                f"{labels[1]}, at {ranked[1].score - ranked[0].score:,.0f} $/yr more" if ranked[1:] else "the cheapest"
            )
            reason = reason if self.given.sequence == "best" else OVERRULED
            self.sheet.decide("In what order are the liquids split?", labels[0], reason, other, "separation.sequence")
        for split in ranked[0].splits:
            column, feed = designs[split], joined(range(split.start, split.stop))
            self.liquid_from = self.origin.get(next(iter(feed)))
            self._receive(column.name, feed)
            self._build(train, column, feed)
            self.origin |= dict.fromkeys(joined(split.top), (column.name, "top"))
            self.origin |= dict.fromkeys(joined(split.bottom), (column.name, "bottom"))

    def draw(self) -> None:
        """Level 3's streams, with the separation system opened up."""
        sheet, gas_from = self.sheet, self.origin.get(next(iter(self.gas), ""), (SEPARATION, ""))
        if sheet.structure.purged and self.gas:
            self._link(gas_from, "purge split", add(dict(self.gas), self.dissolved, -1.0), "flash vapour")
            gas_from = ("purge split", "")
        drawn = []
        for stream in sheet.streams[3].values():
            chief = max(stream.flows_lbmol_h, key=stream.flows_lbmol_h.__getitem__, default="")
            if stream.target == SEPARATION:
                from_reactor = stream.source in sheet.network.reactors
                stream = replace(
                    stream, target=(self.first if from_reactor else self.liquid_to or self.first) or SEPARATION
                )
            elif stream.source == SEPARATION:
                if chief in self.kept or chief not in self.gas | self.origin | self.liquid:
                    continue
                place = gas_from if chief in self.gas else self.origin.get(chief, (SEPARATION, ""))
                if chief in self.gas and stream.target is None:
                    left = {name: flow - self.dissolved.get(name, 0.0) for name, flow in stream.flows_lbmol_h.items()}
                    stream = replace(stream, flows_lbmol_h=left)
                    if self.recovers:
                        self._link(place, RECOVERY, left, f"{stream.name} to recovery")
                        place = (RECOVERY, "")
                stream = replace(stream, source=place[0], leaves=place[1])
            drawn.append(stream)
        bypassing = [
            each
            for each in drawn
            if each.name in {stream.name for stream in self.entering} and each.target != self.first
        ]
        for number, stream in enumerate(self.streams):
            if stream.source == self.first and stream.target == self.liquid_to:
                flows = dict(stream.flows_lbmol_h)
                for each in bypassing:
                    add(flows, each.flows_lbmol_h, -1.0)
                self.streams[number] = replace(stream, flows_lbmol_h=flows)
        sheet.streams[4] = {stream.name: stream for stream in [*drawn, *self.streams]}


def level_4(sheet: Worksheet, flows: Flows) -> list[Column]:
    """Level 3's potential, less losses, vapour recovery and columns. Returns the columns."""
    given = sheet.file.separation
    if given.cost:
        sheet.pay(SEPARATION, "operating", SEPARATION, sheet.late(given.cost))
        sheet.decide(
            "How are the products separated?", "at the cost that the file gives", OVERRULED, key="separation.cost"
        )
        sheet.loops[SEPARATION] = sheet.loops[list(sheet.network.reactors)[-1]]
        sheet.streams[4] = sheet.streams[3]
        return []
    for name in given.pressures:
        known(name, sheet.network.species, "separation.pressures", "light key")
    system = _Separation(sheet, flows)
    system.check_gases()
    try:
        train = Train(sheet, system.liquid) if system.liquid else None
        cuts = system.cuts(train) if train else []
        split = system.split_phases()
        system.decant()
        if train and split:
            system.light_ends(train, split, cuts[0])
        if train and len(cuts) > 1:
            system.sequence(train, cuts)
    except Forbidden as reason:
        raise CannotContinue(f"{reason}; {_ADVICE}") from None
    system.draw()
    keys = [column.key for column in system.columns]
    for name in given.pressures:
        if f"separation.pressures.{name}" not in keys:
            sheet.warn(f"separation.pressures.{name} has no effect, because {name} is the light key of no column")
    if system.columns:
        sheet.assume(
            "Columns make sharp splits of saturated-liquid feeds, with no pressure drop and constant molar overflow: "
            "each end's duty is the vapour flow times the latent heat there, so the two need not be equal."
        )
    return system.columns
