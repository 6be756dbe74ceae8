"""A Python function. It runs on the student's side, and only its outputs are recorded."""

import inspect
from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Any

import numpy as np

from douglas_kit.homework.parts.base import Part, Verdict, plain_json, right, wrong

__all__ = ["Function"]


def _call(function: Callable[..., Any], inputs: Mapping[str, Any]) -> Any:
    """By name if the function uses the statement's names, and otherwise in the statement's order."""
    arguments = plain_json(inputs)  # a copy, which the function is free to change
    try:
        inspect.signature(function).bind(**arguments)
    except (TypeError, ValueError):
        return plain_json(function(*arguments.values()))
    return plain_json(function(**arguments))


@dataclass
class Function(Part):
    """A function that must agree with ``reference`` at each of ``inputs``, a list of ``{argument: value}``.

    It returns a number or a list of numbers. ``mistakes`` maps a diagnosis to a wrong function.
    """

    reference: Any
    inputs: Sequence[Mapping[str, Any]]
    _: KW_ONLY
    tolerance: float = 0.01
    absolute: float = 1e-9
    mistakes: Mapping[str, Any] = field(default_factory=dict)

    kind = "function"
    secret = ("reference", "mistakes")

    def __post_init__(self) -> None:
        self.inputs = plain_json(self.inputs)
        if callable(self.reference):
            self.reference = self.outputs(self.reference)
            self.mistakes = {why: self.outputs(function) for why, function in self.mistakes.items()}

    def outputs(self, function: Callable[..., Any]) -> list[Any]:
        return [_call(function, inputs) for inputs in self.inputs]

    def described(self, index: int) -> str:
        return ", ".join(f"`{name}={value}`" for name, value in self.inputs[index].items())

    def record(self, given: Any) -> Any:
        if not callable(given):
            return plain_json(given)
        name, outputs = getattr(given, "__name__", "function"), []
        for index, inputs in enumerate(self.inputs):
            try:
                outputs.append(_call(given, inputs))
            except Exception as error:
                problem = f"at {self.described(index)} your function raised {type(error).__name__}: {error}"
                return {"function": name, "error": problem[:400]}
        return {"function": name, "outputs": outputs}

    def read(self, given: Any, units: str) -> tuple[list[Any], str]:
        if isinstance(given, dict) and "error" in given:
            raise ValueError(str(given["error"]))
        outputs = given.get("outputs") if isinstance(given, dict) else given
        if not isinstance(outputs, list) or len(outputs) != len(self.inputs):
            raise ValueError("give the function itself, by its name, without calling it")
        for index, output in enumerate(outputs):
            if not all(isinstance(item, int | float) for item in (output if isinstance(output, list) else [output])):
                advice = "; does it end with `return`?" if output is None else ""
                raise ValueError(f"at {self.described(index)} your function gave {str(output)[:40]}{advice}")
        return outputs, f"Tried at {len(outputs)} inputs."

    def misses(self, mine: list[Any], true: list[Any]) -> list[int]:
        return [
            index
            for index, (one, other) in enumerate(zip(mine, true, strict=True))
            if np.shape(one) != np.shape(other)
            or np.asarray(other).dtype.kind not in "biuf"
            or not np.allclose(np.asarray(one, dtype=float), other, rtol=self.tolerance, atol=self.absolute)
        ]

    def judge(self, value: list[Any], units: str) -> Verdict:
        if not (missed := self.misses(value, self.reference)):
            return right()
        known = [why for why, outputs in self.mistakes.items() if not self.misses(value, outputs)]
        where = f"It is wrong at {len(missed)} of the inputs; the first is {self.described(missed[0])}."
        return wrong(*known, otherwise=where)

    def described_in(self, units: str) -> str:
        return f"{self.label} (a function of `{', '.join(self.inputs[0])}`)"

    def key_shown(self, key: list[Any]) -> str:
        return "; ".join(f"at {self.described(i)} it gives {Part.key_shown(self, x)}" for i, x in enumerate(key))

    def key(self, units: str = "us") -> Any:
        return plain_json(self.reference)
