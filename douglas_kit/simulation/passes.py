"""Runs the blocks of a flowsheet in order, going round each recycle until it settles."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from douglas_kit.properties.eos import State
from douglas_kit.properties.eos_searches import with_enthalpy
from douglas_kit.simulation.blocks import Block, combined
from douglas_kit.simulation.streams import Stream
from douglas_kit.simulation.tearing import ConvergenceError, Group, Pass, Tear

__all__: list[str] = []

_ENTHALPY_FLOOR_J_MOL = 1e4  # enthalpy has an arbitrary zero, so its change is judged against at least this much


class Placed(NamedTuple):
    block: Block
    inlets: tuple[str, ...]
    outlets: tuple[str, ...]


class FlowsheetError(ValueError):
    """An error that already says where it arose."""


@contextmanager
def blame(place: str) -> Iterator[None]:
    try:
        yield
    except FlowsheetError:
        raise
    except ValueError as error:
        raise FlowsheetError(f"{place}: {error}") from None


def named(stream: Stream, place: str) -> Stream:
    """The same stream, but a failure to find its state, however much later, says where it is."""

    def find(z: np.ndarray, pressure_pa: float) -> State:
        with blame(place):
            return stream.state

    return replace(stream, find_state=find)


def run_blocks(
    names: list[str], blocks: Mapping[str, Placed], streams: dict[str, Stream], tears: list[str]
) -> dict[str, Stream]:
    """Fills in ``streams``. What is computed for the tears is returned instead, so that their guesses stand."""
    computed: dict[str, Stream] = {}
    for name in names:
        block, inlets, outlets = blocks[name]
        with blame(f"block {name!r}"):
            made = block.run([streams[inlet] for inlet in inlets], len(outlets))
        for outlet, stream in zip(outlets, made, strict=True):
            (computed if outlet in tears else streams)[outlet] = named(stream, f"stream {outlet!r} from block {name!r}")
    return computed


def _pack(streams: list[Stream]) -> np.ndarray:
    """A row for each stream: flows, pressure, and molar enthalpy without the heats of formation.

    Those would swamp the rest, and turn a small error in composition into a large one in temperature.
    """

    def thermal(stream: Stream) -> float:
        return stream.state.enthalpy_j_mol - stream.state.z @ stream.fluid.formation_j_mol if stream.total else 0.0

    return np.array([[*stream.vector, stream.pressure_psia, thermal(stream)] for stream in streams])


def _unpack(row: np.ndarray, like: Stream) -> Stream:
    def find(z: np.ndarray, pressure_pa: float) -> State:
        start_k = like.state.temperature_k if like.total else 300.0
        return with_enthalpy(like.fluid, z, pressure_pa, row[-1] + z @ like.fluid.formation_j_mol, start_k)

    return Stream(like.fluid, row[:-2], float(row[-2]), find)


def _building_up(
    group: Group,
    blocks: Mapping[str, Placed],
    streams: Mapping[str, Stream],
    computed: Mapping[str, Stream],
    tear: Tear,
) -> str:
    """Words for a chemical that enters the loop much faster than it leaves, or "" if there is none.

    A small relative change is not proof of a steady state: an inert that has built up for long enough shows one too.
    """
    fluid = streams[group.tears[0]].fluid
    inlets = {s for name in group.blocks for s in blocks[name].inlets}
    outlets = {s for name in group.blocks for s in blocks[name].outlets}
    gained, lost = (
        sum((streams[s].vector for s in ends), np.zeros(len(fluid.names)))
        for ends in (inlets - outlets, outlets - inlets)
    )
    for name in group.blocks:
        made = combined([computed.get(s, streams[s]) for s in blocks[name].outlets])
        made -= combined([streams[s] for s in blocks[name].inlets])
        gained, lost = gained + np.maximum(made, 0), lost + np.maximum(-made, 0)
    excess = gained - lost - min(0.05, 1000 * tear.tolerance) * gained - 1e-10 * gained.sum()
    if (excess <= 0).all():
        return ""
    trapped = (excess > 0) & (lost < 1e-6 * gained)  # named first, since no setting of the solver can cure it
    i = int(np.argmax(excess * trapped if trapped.any() else excess))
    advice = (
        "it has no way out, so add a purge or a separation"
        if trapped[i]
        else "either its way out is too small, or the loop is still filling and needs more passes or a lower q_min"
    )
    rates = f"{gained[i]:.4g} lbmol/h enters or is made, and {0 if trapped[i] else lost[i]:.4g} leaves or reacts"
    return f"{fluid.names[i]} is building up ({rates}); {advice}"


def converge(
    group: Group, blocks: Mapping[str, Placed], streams: dict[str, Stream], tear: Tear, history: list[Pass]
) -> None:
    """Goes round one group from the guesses in ``streams``, and leaves the converged streams there."""
    computed: dict[str, Stream] = {}
    start = _pack([streams[name] for name in group.tears])

    def loop(x: np.ndarray) -> np.ndarray:
        for name, row in zip(group.tears, x.reshape(start.shape), strict=True):
            if name in computed:
                streams[name] = named(_unpack(row, computed[name]), f"the guess for stream {name!r}")
        computed.update(run_blocks(group.blocks, blocks, streams, group.tears))
        return _pack([computed[name] for name in group.tears]).ravel()

    torn = " and ".join(map(repr, group.tears))
    for guess, result in tear.iterate(loop, start.ravel()):
        x, f = guess.reshape(start.shape), result.reshape(start.shape)
        size = np.maximum(np.abs(x), np.abs(f))
        size[:, :-2] += 1e-9 * size[:, :-2].sum() + 1e-30
        size[:, -1] = np.maximum(size[:, -1], _ENTHALPY_FLOOR_J_MOL)
        errors = np.abs(f - x) / size
        flows = ({name: source[name].flows for name in group.tears} for source in (streams, computed))
        history.append(Pass(float(errors.max()), *flows))
        if errors.max() <= tear.tolerance and not _building_up(group, blocks, streams, computed, tear):
            # A guess is flashed afresh, which can put mist in a vapour from fixed K values. So end on true streams.
            streams.update(computed)
            streams.update(run_blocks(group.blocks, blocks, streams, group.tears))
            return
    row, column = np.unravel_index(errors.argmax(), errors.shape)
    variable = [*streams[group.tears[0]].fluid.names, "the pressure", "the enthalpy"][column]
    cause = _building_up(group, blocks, streams, computed, tear) or (
        f"{variable} in {group.tears[row]!r} still changes by {errors.max():.2g} of itself on each pass; "
        "try a better guess, more passes or other bounds on q"
    )
    raise ConvergenceError(f"the recycle torn at {torn} did not converge in {tear.max_passes} passes: {cause}", history)
