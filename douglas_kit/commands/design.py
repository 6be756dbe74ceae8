"""``douglas-kit design``: take a process down the hierarchy."""

import json
import shutil
import sys
import textwrap
import tomllib
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

if TYPE_CHECKING:
    from douglas_kit.design import Design, Optimum
    from douglas_kit.design.studies import Comparison

__all__ = ["design"]


def design(
    name_or_file: Annotated[str, typer.Argument(help="A process file, or a bundled process such as hda.")],
    changes: Annotated[
        list[str] | None,
        typer.Option("--set", metavar="KEY=VALUE", help="Set a variable, or any dotted key of the file. Repeatable."),
    ] = None,
    level: Annotated[int, typer.Option(help="Stop at this level, 1 to 5.")] = 5,
    optimize: Annotated[bool, typer.Option("--optimize", help="Find the best values of the variables.")] = False,
    as_json: Annotated[bool, typer.Option("--json", help="Print the results as JSON.")] = False,
    report: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Also write one self-contained HTML page.")
    ] = None,
) -> None:
    """Design a process by Douglas's hierarchy, with the reason for each decision."""
    from douglas_kit import design as engine

    if level not in range(1, 6):
        raise ValueError(f"--level must be from 1 to 5, not {level}")
    if level == 1 and (optimize or report):
        raise ValueError("level 1 has no economic potential; --optimize and --report need --level 2 or more")
    if report is not None and (report.suffix.lower() not in (".html", ".htm") or not report.parent.is_dir()):
        raise ValueError(f"--report needs the name of an .html file in a folder that exists, not {report}")
    settings = dict(map(_setting, changes or []))
    process = engine.load(name_or_file).changed(settings)
    if level == 1:
        first = engine.evaluate(process, 2)
        data: dict[str, Any] = {key: first.to_dict()[key] for key in ("process", "variables", "operation")} | {
            "levels": []
        }
        print(json.dumps(data, indent=2) if as_json else "\n".join([process.name, *_decisions([first.operation])]))
        return
    best = engine.optimize(process, level) if optimize else None
    result = best.design if best else engine.evaluate(process, level)
    comparison = engine.compare(process, level=level, best=optimize) if process.alternatives else None
    print(json.dumps(_data(result, best, comparison), indent=2) if as_json else _text(result, best, comparison))
    for violation in result.violations:
        print(f"Warning: this design is infeasible: {violation}.", file=sys.stderr)
    if report is not None:
        from douglas_kit.views.design_report import report as page

        print(f"Writing {report}, which takes from ten seconds to a minute.", file=sys.stderr)
        report.write_text(page(result), encoding="utf-8")


def _setting(text: str) -> tuple[str, Any]:
    """The value is TOML if it can be read so, and otherwise plain text, which saves a second layer of quotes."""
    key, sign, value = (part.strip() for part in text.partition("="))
    if not (key and sign):
        raise ValueError(f"--set takes KEY=VALUE, such as conversion=0.7, not {text!r}")
    try:
        return key, tomllib.loads(f"value = {value}")["value"]
    except tomllib.TOMLDecodeError:
        return key, value


def _data(result: "Design", best: "Optimum | None", comparison: "Comparison | None") -> dict[str, Any]:
    data = result.to_dict()
    if best:
        keys = ["varied", "interior", "profitable", "held_by", "message"]
        data["optimum"] = {key: getattr(best, key) for key in keys}
    if comparison:
        data["alternatives"] = {name: {"error": reason} for name, reason in comparison.failed.items()} | {
            name: {
                "variables": other.variables,
                "level": other.level,
                "feasible": other.feasible,
                "economic_potential_usd_yr": other.economic_potential_usd_yr,
            }
            for name, other in list(comparison.designs.items())[1:]
        }
    if result.heat:
        found, network = result.heat, result.heat.network_table()
        keys = ["name", "hot", "cold", "duty_mmbtu_h", "hot_in_f", "hot_out_f", "cold_in_f", "cold_out_f"]
        data["levels"][-1] |= {
            "utilities_btu_h": found.loads_btu_h,
            "pinches_f": [each._asdict() for each in found.targets.pinches],
            "network": [dict(zip(keys, row, strict=True)) for row in network.rows],
        }
    return data


def _fill(text: str, first: str, rest: str) -> str:
    width = min(max(shutil.get_terminal_size((110, 24)).columns, 60), 120)
    return textwrap.fill(text, width, initial_indent=first, subsequent_indent=rest, break_on_hyphens=False)


def _decisions(decisions: list[Any]) -> list[str]:
    lines = []
    for each in decisions:
        lines.append(_fill(f"{each.question}  -> {each.choice}", "  ", "    "))
        alternative = f" Open alternative: {each.alternative}" if each.alternative else ""
        key = f" [{each.key}]." if each.alternative and each.key else "." if each.alternative else ""
        lines.append(_fill(each.reason + alternative + key, "      ", "      "))
    return lines


def _text(result: "Design", best: "Optimum | None", comparison: "Comparison | None") -> str:
    from douglas_kit.design.results import LEVEL_TITLES

    def heading(level: int) -> str:
        return f"=== Level {level}: {LEVEL_TITLES[level]} ==="

    blocks = [result.process.name, "\n".join([heading(1), *_decisions([result.operation])])]
    for level in result.levels:
        blocks.append("\n".join([heading(level.level), *_decisions(level.decisions)]))
        if level.level < 5:
            blocks.append(repr(level.stream_table()) + (f"\n{result.atom_check}" if level.level == 2 else ""))
        elif result.heat:
            blocks += [
                repr(result.heat.stream_table()),
                repr(result.heat.network_table()),
            ]
        if level.equipment:
            rows = level.equipment_table().rows
            blocks.append(
                "\n".join(
                    ["Equipment", *(_fill(f"{name} ({kind}): {size}", "  ", "      ") for name, kind, size in rows)]
                )
            )
        blocks.append(repr(level.cost_table()))
    notes = {
        "Data from the chemicals and thermo libraries": result.sources(),
        "Assumptions": result.assumptions,
        "Cautions about the data": result.process.cautions,
        "Warnings": result.warnings,
    }
    blocks += [
        "\n".join([title, *(_fill(line, "  - ", "    ") for line in lines)]) for title, lines in notes.items() if lines
    ]
    blocks += [repr(comparison)] if comparison else []
    blocks += [
        repr(result.summary()),
        *(_fill(text, "", "") for text in (result.stopped, best.message if best else result.loss) if text),
    ]
    return "\n\n".join(blocks)
