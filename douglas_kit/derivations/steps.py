"""A derivation: numbered lines of mathematics, each with a sentence."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import sympy

__all__ = ["Derivation", "Step"]


@dataclass(frozen=True)
class Step:
    sentence: str
    left: Any
    right: Any
    approximate: bool = False

    def latex(self) -> str:
        sides = [
            side if isinstance(side, str) else sympy.latex(side, ln_notation=True) for side in (self.left, self.right)
        ]
        return (r" \approx " if self.approximate else " = ").join(sides)


class Derivation:
    """Records the steps that sympy takes, and shows them in a notebook.

    >>> cost, size = sympy.symbols("C s", positive=True)
    >>> work = Derivation("The cheapest size")
    >>> total = work.step("Capital grows with size and losses fall.", cost, size + 4 / size)
    >>> slope = work.step("Differentiate.", r"\\frac{dC}{ds}", total.diff(size))
    >>> work.step("The slope is zero at the optimum.", size, sympy.solve(slope, size)[0], name="optimum")
    2
    >>> work.function("s", of=1)(s=1.0)
    5.0
    """

    def __init__(self, title: str) -> None:
        self.title = title
        self.steps: list[Step] = []
        self._named: dict[str, Step] = {}

    def step(self, sentence: str, left: Any, right: Any, *, approximate: bool = False, name: str = "") -> Any:
        """Add the line ``left = right`` and return ``right``. ``left`` may be LaTeX; the sentence is Markdown."""
        self.steps.append(Step(sentence, left, right, approximate))
        if name:
            self._named[name] = self.steps[-1]
        return right

    @property
    def result(self) -> Any:
        """The right side of the last line."""
        return self.steps[-1].right

    def __getitem__(self, line: int | str) -> Any:
        """The right side of a line, by its printed number or its name."""
        return (self._named[line] if isinstance(line, str) else self.steps[line - 1]).right

    def function(self, *arguments: Any, of: int | str | None = None) -> Callable[..., Any]:
        """The result, or line ``of``, as a numerical function of these symbols (or symbols' names)."""
        expression = sympy.S(self.result if of is None else self[of])
        known = {symbol.name: symbol for symbol in expression.free_symbols}
        symbols = [known.get(item, sympy.Symbol(item)) if isinstance(item, str) else item for item in arguments]
        if missing := set(known) - {str(symbol) for symbol in symbols}:
            raise ValueError(f"the result also depends on {', '.join(sorted(missing))}")
        return sympy.lambdify(symbols, expression, ["scipy", "numpy"])

    def _repr_markdown_(self) -> str:
        lines = [f"**{self.title}**"]
        for number, step in enumerate(self.steps, 1):
            mark = " *(An approximation.)*" if step.approximate else ""
            lines += [step.sentence + mark, rf"$${step.latex()} \qquad ({number})$$"]
        return "\n\n".join(lines)

    def __repr__(self) -> str:
        lines = (
            f"{step.sentence}\n  ({number})  {step.left} {'~' if step.approximate else '='} {step.right}"
            for number, step in enumerate(self.steps, 1)
        )
        return "\n".join([self.title, *lines])
