"""Level 3: the recycle flows, the gas compressors and the reactors (Douglas, chapter 6)."""

from douglas_kit.checks import Floats
from douglas_kit.design.balances import Flows, add
from douglas_kit.design.compression import compress
from douglas_kit.design.input_output import outlets, rounding
from douglas_kit.design.network import Feed
from douglas_kit.design.reactors import design_reactor
from douglas_kit.design.structure import Group
from douglas_kit.design.worksheet import CannotContinue, Worksheet

__all__ = [
    "FRESH",
    "SEPARATION",
    "is_gas",
    "level_3",
    "origins",
    "recycle_flows",
    "separator_pressure",
    "via_separation",
]

SEPARATION = "separation system"
FRESH = "fresh feed"
# The gas loop of Douglas's Appendix B: 465 psia at the flash and 555 psia after the compressor, for a 500 psia reactor.
_SUCTION, _DISCHARGE = 0.93, 1.11


def recycle_flows(flows: Flows, group: Group) -> dict[str, Floats]:
    if group in flows.branched:
        return dict.fromkeys(group.components, flows.branched[group])
    return (
        flows.gas_recycle if group.destination == "purge" else {name: flows.recycled[name] for name in group.components}
    )


def is_gas(sheet: Worksheet, group: Group) -> bool:
    return group.destination == "purge" or sheet.network.species[group.components[0]].light


def via_separation(sheet: Worksheet, feed: Feed) -> bool:
    return any(route == "separation" for (name, _), route in sheet.structure.routes.items() if name == feed.name)


def separator_pressure(sheet: Worksheet) -> Floats:
    """psia at which the gas leaves the separation system."""
    if given := sheet.file.compressors.recycle_inlet_pressure or sheet.file.separation.flash_pressure:
        return given(sheet.values)
    last = list(sheet.network.reactors.values())[-1].given.pressure
    assert last
    return _SUCTION * last(sheet.values)


def origins(flows: Flows, reactor: str) -> dict[str, dict[str, Floats]]:
    """What the fresh feeds and each recycle bring to a reactor, at once or by way of the reactors before it."""
    sheet = flows.sheet
    upstream = [reactor]
    for earlier in reversed(sheet.network.reactors.values()):
        upstream += [earlier.name] if earlier.following in upstream else []
    found: dict[str, dict[str, Floats]] = {FRESH: {}}
    for feed in sheet.network.feeds.values():
        if feed.reactor in upstream:
            add(found[FRESH], sheet.process.balances.processed[feed.name], flows.feeds[feed.name])
    return found | {
        group.name: recycle_flows(flows, group) for group in sheet.structure.recycles if group.reactor in upstream
    }


def _compress_recycle(sheet: Worksheet, flows: Flows, group: Group) -> str:
    given, needed = sheet.file.compressors, sheet.network.reactors[group.reactor].given.pressure
    assert needed
    outlet = (
        given.recycle_outlet_pressure(sheet.values)
        if given.recycle_outlet_pressure
        else _DISCHARGE * needed(sheet.values)
    )
    if not (given.recycle_outlet_pressure and (given.recycle_inlet_pressure or sheet.file.separation.flash_pressure)):
        sheet.assume(
            "Where the file is silent, the gas loop runs from 7 % below the reactor's pressure to 11 % above it, "
            "like the loop of Douglas's Appendix B."
        )
    name, ratio = f"{group.name} compressor", outlet / separator_pressure(sheet)
    sheet.limit(ratio - 1, f"the outlet pressure of the {name} is below its inlet pressure")
    if sheet.point:
        reason = "The gas boils below propylene, so cooling water cannot condense it for a pump (section 6.5)."
        sheet.decide(f"Does the {group.name} need a compressor?", "yes", reason)
    compress(sheet, name, recycle_flows(flows, group), sheet.file.separation.flash_temperature(sheet.values), ratio)
    sheet.loops[name] = {group.name: 1.0}
    return name


def _feed_streams(sheet: Worksheet, flows: Flows, feed: Feed, removed: dict[str, dict[str, Floats]]) -> None:
    """A feed on its way to its reactor, through whichever of purifier, separation system and compressor it needs."""
    stream = add({}, feed.composition, flows.feeds[feed.name])
    name, source = feed.stream, None
    if waste := removed.get(f"removed from {feed.stream}"):
        purifier = f"{feed.stream} purifier"
        sheet.stream(name, source, purifier, stream)
        sheet.stream(f"removed from {feed.stream}", purifier, None, waste)
        name, source, stream = f"cleaned {feed.stream}", purifier, add(dict(stream), waste, -1.0)
    if via_separation(sheet, feed):
        sheet.stream(name, source, SEPARATION, stream)
        stream = add({}, sheet.process.balances.processed[feed.name], flows.feeds[feed.name])
        name, source = f"purified {feed.stream}", SEPARATION
    if (compressor := f"{feed.stream} compressor") in sheet.loops:
        sheet.stream(name, source, compressor, stream)
        name, source = f"compressed {feed.stream}", compressor
    sheet.stream(name, source, feed.reactor, stream, recycle=source == SEPARATION)


def _decide_excess(sheet: Worksheet) -> None:
    for reactor in sheet.network.reactors.values():
        for name, ratio in reactor.given.ratios.items():
            reacts = sheet.network.stoichiometry[reactor.main].get(name, 0) < 0
            question = f"How much {name} enters {reactor.name}{'' if reacts else ' as a diluent or heat carrier'}?"
            choice = f"{ratio(sheet.values):.4g} per mole of {reactor.limiting}"
            reason = (
                "No heuristic sets the ratio: its benefit is traded against the cost of the larger flow (section 6.1)."
            )
            sheet.decide(question, choice, reason, "" if ratio.names else "make it a design variable", ratio.key)


def level_3(sheet: Worksheet, overall: Flows) -> Flows:
    """Level 2's potential, less the reactors and the recycle compressors (Douglas, section 6.7)."""
    for reactor in sheet.network.reactors.values():
        if missing := [key for key in ("temperature", "pressure") if not getattr(reactor.given, key)]:
            raise CannotContinue(f"it needs reactors.{reactor.name}.{missing[0]}")
    flows = sheet.process.balances.solve_recycles(sheet, overall)
    if sheet.structure.purged:
        reason = "the gas recycle would be negative"
        detail = f"{reason}: the fresh feed alone brings more gas than the reactor's ratios or conversion call for"
        sheet.limit(flows.recycle_ratio + 1e-9, reason, lambda: detail)
    for name, flow in flows.recycled.items():
        sheet.limit(rounding(flows, flow), f"the recycle of {name} would be negative")
    for group, flow in flows.branched.items():
        sheet.limit(rounding(flows, flow), f"the {group.name} would be negative")
    for name, (_, outlet) in flows.reactors.items():
        for each, flow in outlet.items():
            sheet.limit(rounding(flows, flow), f"{name} would use more {each} than it is given")
    leaving, removed = outlets(flows)
    for feed in sheet.network.feeds.values():
        _feed_streams(sheet, flows, feed, removed)
    if sheet.point:
        _decide_excess(sheet)
    for name, reactor in sheet.network.reactors.items():
        inlet, outlet = flows.reactors[name]
        sheet.record(name, inlet_lbmol_h=sum(inlet.values()))
        sheet.stream(f"{name} effluent", name, reactor.following or SEPARATION, outlet)
        design_reactor(sheet, flows.interior(reactor))
        sheet.loops[name] = {loop: sum(stream.values()) for loop, stream in origins(flows, name).items()}
    for group in sheet.structure.recycles:
        stream, source = recycle_flows(flows, group), SEPARATION
        if is_gas(sheet, group):
            source = _compress_recycle(sheet, flows, group)
            sheet.stream(f"{group.name} suction", SEPARATION, source, stream, recycle=True)
        sheet.stream(group.name, source, group.reactor, stream, recycle=True)
    for name, stream in leaving.items():
        sheet.stream(name, SEPARATION, None, stream)
    return flows
