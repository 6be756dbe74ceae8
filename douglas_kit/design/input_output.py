"""Levels 1 and 2: batch or continuous, the overall balances and their worth (Douglas, chapters 4 and 5)."""

import numpy as np

from douglas_kit.checks import Floats
from douglas_kit.design.balances import Flows, add
from douglas_kit.design.compression import compress
from douglas_kit.design.network import Feed
from douglas_kit.design.results import Decision
from douglas_kit.design.structure import OVERRULED
from douglas_kit.design.worksheet import Worksheet

__all__ = ["PLANT", "feed_price", "level_1", "level_2", "outlets", "product_price", "rounding", "worth"]

PLANT = "process"


def level_1(sheet: Worksheet) -> Decision:
    """Douglas's guidelines of section 4.2."""
    product, mass = sheet.file.product, sheet.network.molar_mass(sheet.network.product)
    pounds = product.rate(sheet.values, mass) * mass * sheet.hours
    size = f"The plant makes {pounds / 1e6:.3g} million lb/yr"
    if product.batch_reasons:
        rule, reason = "batch", f"{size}, and batch is favoured by: {', '.join(product.batch_reasons)}."
    elif pounds < 1e6:
        rule, reason = "batch", f"{size}; plants under 1 million are usually batch."
    elif pounds < 1e7:
        rule, reason = "continuous", f"{size}; from 1 to 10 million either may be the cheaper."
    else:
        rule, reason = "continuous", f"{size}; plants over 10 million are usually continuous."
    choice = product.operation or rule
    if choice != rule:
        reason = f"{OVERRULED} {reason}"
    if choice == "batch":
        sheet.assume("The plant is designed as continuous, the first step to a batch design (Douglas, section 13.2).")
    other = "batch" if choice == "continuous" else "continuous"
    alternative = other if choice == "batch" or choice != rule or pounds < 1e7 else ""
    return Decision(1, "Batch or continuous?", choice, reason, alternative, "product.operation")


def feed_price(sheet: Worksheet, feed: Feed) -> Floats:
    """$ per lbmol of the whole feed."""
    price = feed.given.price or sheet.file.components[next(iter(feed.composition))].price
    assert price
    if name := feed.given.priced_on:
        return price(sheet.values, sheet.network.species[name].molar_mass) * feed.composition[name]
    return price(sheet.values, sheet.network.molar_mass(feed.composition))


def product_price(sheet: Worksheet) -> Floats:
    price = sheet.file.product.price or sheet.file.components[sheet.file.product.component].price
    assert price
    return price(sheet.values, sheet.network.molar_mass(sheet.network.product))


def worth(sheet: Worksheet, name: str) -> Floats:
    """$ per lbmol of a component that leaves other than in the product."""
    species = sheet.network.species[name]
    if species.given.price:
        return species.given.price(sheet.values, species.molar_mass)
    if sheet.structure.destinations[name] in ("fuel", "purge"):
        return sheet.fuel_price * sheet.species(name, *["fuel_value"] * species.burns).fuel_value
    if sheet.structure.destinations[name] == "waste":
        sheet.assume(
            f"Waste {name} costs nothing to treat; give components.{name}.price, below zero, to charge for it."
        )
    return 0.0


def outlets(flows: Flows) -> tuple[dict[str, dict[str, Floats]], dict[str, dict[str, Floats]]]:
    """The streams that leave the separation system, and the impurities that are taken out of the feeds."""
    sheet = flows.sheet
    removed: dict[str, dict[str, Floats]] = {}
    taken: dict[str, Floats] = {}
    for (feed, name), route in sheet.structure.routes.items():
        if route == "remove":
            flow = {name: flows.feeds[feed] * sheet.network.feeds[feed].composition[name]}
            add(removed.setdefault(f"removed from {sheet.network.feeds[feed].stream}", {}), flow)
            add(taken, flow)
    leaving = {}
    for group in sheet.structure.outlets:
        rest = {name: flows.surplus(name) - taken.get(name, 0.0) for name in group.components}
        leaving[group.name] = flows.product if group.destination == "product" else rest
    return leaving, removed


def rounding(flows: Flows, flow: Floats) -> Floats:
    """A flow as a margin, which rounding error cannot make negative. A flow that runs to infinity has none."""
    share = flow / flows.production
    return np.where(share < 1e9, share + 1e-9, np.nan)


def _check_inputs(sheet: Worksheet) -> None:
    for amount in sheet.process.dependent:
        value = amount(sheet.values)
        margin = np.where(value > amount.low, np.minimum(amount.high - value, 1.0), -1.0)
        reason = f"{amount.key} is out of range"
        sheet.limit(margin, reason, lambda a=amount, v=value: f"{a.key} must be {a.allowed}, not {v:.4g}")  # type: ignore[misc]
    if not sheet.point:
        return
    for amount in sheet.process.fitted:
        for name, (low, high) in amount.valid.items():
            if not low <= sheet.values[name] <= high:
                sheet.warn(f"{amount.key}: {name} = {sheet.values[name]:.4g} is outside its data, {low:g} to {high:g}")
    for name, (low, high) in sheet.process.bounds.items():
        if not low <= sheet.values[name] <= high:
            sheet.warn(f"{name} = {sheet.values[name]:.4g} is outside its bounds, {low:g} to {high:g}")


def _check_flows(sheet: Worksheet, flows: Flows) -> None:
    purge = sheet.file.purge
    if purge.fraction and flows.purge:
        total, share = sum(flows.purge.values()), purge.fraction(sheet.values)

        def impossible() -> str:
            feeds = [feed.composition.get(purge.component, 0.0) for feed in sheet.network.feeds.values()]
            richest = f" (the richest feed has {max(feeds):.4g})" if max(feeds) else ""
            return (
                f"purge.fraction: impossible purge; no flow of feed leaves {share:.4g} {purge.component} in it{richest}"
            )

        # If nothing could be solved, the purge is to blame only where the equations are linear.
        unsolved = np.isnan(total) & sheet.process.balances.coupled
        sheet.limit(np.where(unsolved, 1.0, rounding(flows, total)), "impossible purge", impossible)
    solved = np.where(np.isfinite(sum(flows.unknowns)), 1.0, -1.0)
    advice = "the specifications may contradict or repeat one another, or ask more than rates or equilibria allow"
    sheet.limit(solved, "the balances have no solution", lambda: f"the balances have no solution; {advice}")
    for name, flow in flows.feeds.items():
        sheet.limit(rounding(flows, flow), f"feeds.{name} would be negative")
    for name, extent in flows.extents.items():
        if not sheet.file.reactions[name].equilibrium:
            sheet.limit(rounding(flows, extent), f"reactions.{name} would run backwards")
    for name, destination in sheet.structure.destinations.items():
        if destination not in ("product", "recycle", "none"):
            surplus = flows.purge[name] if name in flows.purge else flows.surplus(name)
            sheet.limit(rounding(flows, surplus), f"more {name} would be used than is fed or made")


def _check_atoms(sheet: Worksheet) -> None:
    """An independent check of the stream table, element by element."""
    entering: dict[str, float] = {}
    leaving: dict[str, float] = {}
    for stream in sheet.streams[2].values():
        for name, flow in stream.flows_lbmol_h.items():
            add(leaving if stream.source else entering, sheet.network.species[name].atoms, flow)
    error = max(abs(leaving.get(element, 0.0) - flow) for element, flow in entering.items()) / sum(entering.values())
    sheet.quantities["atom_balance_error"] = error
    sheet.limit(1e-6 - error, "the atom balances do not close")


def _compress_feed(sheet: Worksheet, feed: Feed, flow: Floats) -> None:
    needed, supplied = sheet.network.reactors[feed.reactor].given.pressure, feed.given.pressure
    if not (needed and supplied):
        sheet.assume(f"The {feed.stream} arrives at reactor pressure; give feeds.{feed.name}.pressure if it does not.")
        return
    ratio = needed(sheet.values) / supplied(sheet.values)
    if np.any(ratio > 1 + 1e-9):
        name, gas = f"{feed.stream} compressor", add({}, sheet.process.balances.processed[feed.name], flow)
        compress(sheet, name, gas, feed.given.temperature(sheet.values), ratio)
        sheet.loops[name] = {"fresh feed": 1.0}


def level_2(sheet: Worksheet) -> Flows:
    """Products and by-products, less raw materials and feed compression (Eq. 5.2-23)."""
    _check_inputs(sheet)
    for name in sheet.network.species:
        sheet.species(name, "formula", "boiling_point")
    flows = sheet.process.balances.solve_overall(sheet)
    _check_flows(sheet, flows)
    for name, extent in flows.extents.items():
        sheet.record(name, extent_lbmol_h=extent)
    for reactor in sheet.network.reactors.values():
        wanted, best = sheet.process.balances.desired(reactor)
        sheet.record(
            reactor.name, selectivity=flows.made(reactor, wanted) / -flows.made(reactor, reactor.limiting) / best
        )
    for feed in sheet.network.feeds.values():
        flow = flows.feeds[feed.name]
        sheet.stream(feed.stream, None, PLANT, add({}, feed.composition, flow))
        sheet.pay(feed.stream, "material", feed.stream, sheet.hours * flow * feed_price(sheet, feed))
        if feed.gas:
            _compress_feed(sheet, feed, flow)
    leaving, removed = outlets(flows)
    for name, stream in (leaving | removed).items():
        sheet.stream(name, PLANT, None, stream)
        if stream is flows.product:
            value = flows.production * product_price(sheet)
        else:
            value = sum(flow * worth(sheet, each) for each, flow in stream.items())
        treated = sheet.point and value < 0
        if not sheet.point or value:
            sheet.pay(name, "operating" if treated else "revenue", name, -sheet.hours * value)
    if removed:
        sheet.warn("purifying a feed is not costed or checked for azeotropes; add its cost under [costs]")
    if sheet.point:
        _check_atoms(sheet)
    return flows
