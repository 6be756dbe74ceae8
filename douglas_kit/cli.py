"""The ``douglas-kit`` command."""

import sys

import typer

from douglas_kit.commands import course, design, grading, pinch

__all__ = ["app", "main"]

app = typer.Typer(
    help="A course in conceptual chemical process design: study it, set homework, mark it, design a process.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
app.command("start")(course.start)
app.command("assign")(grading.assign)
app.command("key")(grading.key)
app.command("grade")(grading.grade)
app.command("try")(grading.try_problems)
app.command("design")(design.design)
app.command("pinch")(pinch.pinch)
app.command("site")(course.site)


def main() -> None:
    """Run a command. One that fails says why on standard error and exits with 1."""
    for stream in (sys.stdout, sys.stderr):
        # A console that cannot show a degree sign must not stop the command.
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="replace")
    try:
        app()
    except (ValueError, OSError) as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(1)
