"""``douglas-kit pinch``: targets and a network for a stream table."""

import json
import sys
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

if TYPE_CHECKING:
    from douglas_kit.synthesis.networks import Design
    from douglas_kit.synthesis.pinch import StreamFile, Targets

__all__ = ["pinch"]

_PICTURES = (".png", ".svg", ".pdf")
_MANY_STREAMS = 30


def pinch(
    file: Annotated[Path, typer.Argument(help="Stream table, CSV or xlsx: name, supply, target, and CP or duty.")],
    dt_min: Annotated[float, typer.Option(help="Minimum approach, in the degrees of the table.")],
    network: Annotated[bool, typer.Option("--network", help="Also design a minimum-energy network.")] = False,
    steps: Annotated[
        bool, typer.Option("--steps", help="Design the network, and give the reason for each match.")
    ] = False,
    as_json: Annotated[bool, typer.Option("--json", help="Print the results as JSON.")] = False,
    plot: Annotated[
        Path | None, typer.Option(help="Draw the curves, and any network, in a PNG, SVG or PDF file.")
    ] = None,
) -> None:
    """Find the least heating and cooling for a stream table, and a network that needs no more."""
    from douglas_kit.synthesis.pinch import read_streams, targets

    if plot is not None and plot.suffix.lower() not in _PICTURES:
        raise ValueError(f"the name of the --plot file must end in {', '.join(_PICTURES)}, not {plot.name!r}")
    if plot is not None and not plot.parent.is_dir():
        raise ValueError(f"cannot write {plot}: there is no folder {plot.parent}")
    source = read_streams(file)
    for note in source.notes:
        print(f"Note: {note}.", file=sys.stderr)
    found = targets(**source.table, dt_min=dt_min)
    designed = _design(found) if network or steps else None
    if plot is not None:
        from douglas_kit.views.pinch import overview

        overview(found, designed, heat=source.heat_unit, temperature=source.temperature_unit).savefig(plot, dpi=130)
    if as_json:
        print(json.dumps(_results(source, found, designed, steps), indent=2))
    else:
        print(_report(source, found, designed, steps))


def _design(found: "Targets") -> "Design":
    from rich.console import Console
    from rich.progress import Progress

    from douglas_kit.synthesis.networks import design

    console, streams, tenths = Console(stderr=True), len(found.streams.rows), 0
    with Progress(console=console, transient=True, disable=not console.is_terminal) as bar:
        task = bar.add_task(f"Matching {streams} streams", total=1)

        def show(fraction: float) -> None:
            nonlocal tenths
            bar.update(task, completed=fraction)
            if not console.is_terminal and streams > _MANY_STREAMS and int(10 * fraction) > tenths:
                tenths = int(10 * fraction)
                print(f"Matching {streams} streams: {10 * tenths} %", file=sys.stderr, flush=True)

        return design(found, show)


def _tidy(value: Any) -> Any:
    """Drop the rounding noise in a float's last digits."""
    return float(f"{value:.13g}") if isinstance(value, float) else value


def _results(source: "StreamFile", found: "Targets", designed: "Design | None", steps: bool) -> dict[str, Any]:
    results: dict[str, Any] = {
        "hot_utility": _tidy(found.hot_utility),
        "cold_utility": _tidy(found.cold_utility),
        "pinches": [each._asdict() for each in found.pinches],
        "units_target": found.units,
        "dt_min": found.dt_min,
        "heat_unit": source.heat_unit or None,
        "temperature_unit": source.temperature_unit or None,
    }
    if designed is not None:
        results["network"] = [
            {key: _tidy(value) for key, value in asdict(unit).items()} for unit in designed.exchangers
        ]
        if steps:
            results["steps"] = [step._asdict() for step in designed.steps]
    return results


def _report(source: "StreamFile", found: "Targets", designed: "Design | None", steps: bool) -> str:
    from douglas_kit.records import format_number

    def heat(value: float) -> str:
        return f"{format_number(value, 6)} {source.heat_unit}".strip()

    def degrees(value: float) -> str:
        return f"{value:g} {source.temperature_unit}".strip()

    hot = sum(found.streams.heat[rows[0]] > 0 for rows in found.streams.rows.values())
    pinches = [f"{degrees(each.hot)} hot, {degrees(each.cold)} cold" for each in found.pinches]
    by_region = f" ({' + '.join(map(str, found.units_by_region))}, from the hot end)" if found.pinches else ""
    lines = [
        f"Streams         {hot} hot, {len(found.streams.rows) - hot} cold",
        f"Least approach  {degrees(found.dt_min)}",
        f"Hot utility     {heat(found.hot_utility)}",
        f"Cold utility    {heat(found.cold_utility)}",
        f"Heat recovered  {heat(found.recovered)}",
        *(f"Pinch           {each}" for each in pinches or ["none: a threshold problem"]),
        f"Unit target     {found.units}{by_region}",
    ]
    if designed is not None:
        from douglas_kit.synthesis.networks import audit

        lines += ["", repr(designed), "", repr(audit(designed))]
        if steps:
            lines += ["", *(f"{', '.join(step.units)} ({step.region}): {step.reason}" for step in designed.steps)]
    return "\n".join(lines)
