"""The ``douglas-kit`` command."""

import sys
from importlib import import_module
from importlib.util import find_spec

import typer

__all__ = ["app", "main"]

app = typer.Typer(
    help="A course in conceptual chemical process design: study it, set homework, mark it, design a process.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
for _name, _module, _function in [
    ("start", "course", "start"),
    ("assign", "grading", "assign"),
    ("key", "grading", "key"),
    ("grade", "grading", "grade"),
    ("try", "grading", "try_problems"),
    ("design", "design", "design"),
    ("pinch", "pinch", "pinch"),
    ("site", "course", "site"),
]:
    if find_spec(f"douglas_kit.commands.{_module}"):
        app.command(_name)(getattr(import_module(f"douglas_kit.commands.{_module}"), _function))


@app.callback()
def _group() -> None:
    pass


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
