"""The one reader of formulas. It builds a small tree and never runs the text as code."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from functools import reduce
from typing import Any

import numpy as np

from douglas_kit.units import plain_symbols

__all__ = ["Expression", "latex_name", "read_formula"]

Node = tuple[Any, ...]

_LONGEST, _DEEPEST = 500, 40
_FUNCTIONS: dict[str, Callable[..., Any]] = {
    "ln": np.log, "log": np.log, "log10": np.log10, "log2": np.log2, "exp": np.exp, "sqrt": np.sqrt, "abs": np.abs,
    "tanh": np.tanh, "min": lambda *all_: reduce(np.minimum, all_), "max": lambda *all_: reduce(np.maximum, all_),
}  # fmt: skip
_CONSTANTS = {"pi": np.pi, "e": np.e}
_OPERATORS: dict[str, Any] = {"+": np.add, "-": np.subtract, "*": np.multiply, "/": np.divide, "^": np.power}
_GREEK = re.compile(
    r"(alpha|beta|[gG]amma|[dD]elta|epsilon|zeta|eta|[tT]heta|kappa|[lL]ambda|mu|nu|xi|pi|rho|sigma|tau|[pP]hi|psi|omega)"
)
_TOKEN = re.compile(r"\s*(?:(\d+\.?\d*(?:[eE][-+]?\d+)?|\.\d+(?:[eE][-+]?\d+)?)|([A-Za-z]\w*)|([-+*/^(),]))", re.ASCII)
_KEYBOARD = str.maketrans(
    {"[": "(", "{": "(", "]": ")", "}": ")", "×": "*", "·": "*", "⋅": "*", "÷": "/", "√": " sqrt "}
)


def latex_name(name: str) -> str:
    """A variable's name as mathematics: ``y_in`` and ``alpha`` get a subscript and a Greek letter."""
    found = re.fullmatch(r"([A-Za-z]+?)(?:_(\w+)|(\d+))?", name)
    stem, subscript = (found[1], found[2] or found[3]) if found else (name, "")
    stem = f"\\{stem}" if _GREEK.fullmatch(stem) else stem if len(stem) == 1 else rf"\mathrm{{{stem}}}"
    return stem + (rf"_{{\mathrm{{{subscript.replace('_', ',')}}}}}" if subscript else "")


@dataclass(frozen=True)
class Expression:
    """A formula that has been read. ``names`` are the variables that it uses."""

    text: str
    tree: Node
    names: frozenset[str]

    def evaluate(self, values: Mapping[str, Any] | None = None, /, **more: Any) -> Any:
        """The value for numbers or arrays: nan or inf, and no error, where the formula has none."""
        known = {**(values or {}), **more}
        if missing := self.names - known.keys():
            raise ValueError(f"the formula {self.text!r} needs a value for {', '.join(sorted(missing))}")
        with np.errstate(all="ignore"):
            return _evaluate(self.tree, known)

    @property
    def latex(self) -> str:
        return _latex(self.tree)


def _evaluate(node: Node, values: Mapping[str, Any]) -> Any:
    kind = node[0]
    if kind == "number":
        return node[1]
    if kind == "name":
        return values[node[1]] * 1.0
    if kind == "negative":
        return -_evaluate(node[1], values)
    return (_OPERATORS.get(kind) or _FUNCTIONS[kind])(*[_evaluate(child, values) for child in node[1:]])


def _latex(node: Node, bracket: tuple[str, ...] = ()) -> str:
    kind, sums = node[0], ("+", "-", "negative")
    if kind in bracket or (kind == "number" and "^" in bracket and "times" in node[2]):
        return rf"\left({_latex(node)}\right)"
    if kind == "number":
        return str(node[2])
    if kind == "name":
        return latex_name(node[1])
    if kind == "negative":
        return f"-{_latex(node[1], sums)}"
    if kind in ("+", "-"):
        return f"{_latex(node[1])} {kind} {_latex(node[2], sums if kind == '-' else ('negative',))}"
    if kind == "*":
        right = _latex(node[2], sums)
        return _latex(node[1], ("+", "-")) + (r" \cdot " if re.match(r"[\d.]|\\frac", right) else r"\,") + right
    if kind == "/":
        return rf"\frac{{{_latex(node[1])}}}{{{_latex(node[2])}}}"
    if kind == "^":
        return f"{{{_latex(node[1], (*sums, '*', '/', '^'))}}}^{{{_latex(node[2])}}}"
    inside = ", ".join(_latex(child) for child in node[1:])
    if kind in ("sqrt", "abs"):
        return rf"\sqrt{{{inside}}}" if kind == "sqrt" else rf"\left|{inside}\right|"
    shown = {"log": r"\ln", "log10": r"\log_{10}", "log2": r"\log_{2}"}.get(kind, "\\" + kind)
    return rf"{shown}\left({inside}\right)"


def _spell_greek(found: re.Match[str]) -> str:
    words = unicodedata.name(found[0], "").replace("LAMDA", "LAMBDA").split() or [found[0]]
    return " " + (words[-1].capitalize() if "CAPITAL" in words else words[-1].lower())


def _words(word: str, names: list[str] | None) -> list[str]:
    """The known names in a word: ``yin`` may be ``y_in``, and ``mG`` may be ``m`` times ``G``."""
    if names is None or word in names or word in _FUNCTIONS:
        return [word]
    bare = word.replace("_", "")
    if len(alike := [name for name in names if name.replace("_", "") == bare]) == 1:
        return alike
    if word in _CONSTANTS:
        return [word]
    splits: dict[int, list[str]] = {0: []}
    for start in range(len(word)):
        for piece in sorted([*names, *_FUNCTIONS, "e"], key=len, reverse=True):
            if start in splits and word.startswith(piece, start):
                splits.setdefault(start + len(piece), [*splits[start], piece])
    if len(word) in splits:
        return splits[len(word)]
    if len(alike := [name for name in [*names, *_FUNCTIONS] if name.replace("_", "").lower() == bare.lower()]) == 1:
        return alike
    near = get_close_matches(word, names, n=1)
    advice = f"did you mean {near[0]}?" if near else f"use {', '.join(names) or 'numbers only'}"
    raise ValueError(f"the formula has the unknown name {word[:30]!r}; {advice}")


def _tokens(text: str, names: list[str] | None) -> list[Any]:
    text = re.sub(r"_\{(\w+)\}", r"_\1", plain_symbols(text))
    text = re.sub("[₀-₉]", lambda digit: str(unicodedata.digit(digit[0])), text)
    text = re.sub("[Α-ω]", _spell_greek, text).translate(_KEYBOARD).replace("**", "^")
    text = re.sub(r"\b(?:np|numpy|math|sympy|sp)\.(?=[a-z])", "", re.sub(r"^[\w\s(),]*=", "", text)).strip()
    tokens: list[Any] = []
    position = 0
    while position < len(text):
        found = _TOKEN.match(text, position)
        if not found:
            raise ValueError(f"a formula cannot contain {text[position:].lstrip()[0]!r}")
        position = found.end()
        if found[1]:
            tokens.append(("number", np.float64(found[1]), re.sub(r"[eE]\+?(.*)", r"\\times 10^{\1}", found[1])))
        for word in _words(found[2], names) if found[2] else []:
            if word in (names or ()) or (word not in _FUNCTIONS and word not in _CONSTANTS):
                tokens.append(("name", word))
            else:
                tokens.append(word if word in _FUNCTIONS else ("number", _CONSTANTS[word], latex_name(word)))
        tokens += [found[3]] if found[3] else []
    return tokens


class _Parser:
    def __init__(self, tokens: list[Any]) -> None:
        self.waiting = [None, *reversed(tokens)]
        self.depth = 0

    def take(self, *options: str) -> Any:
        return self.waiting.pop() if self.waiting[-1] in options else None

    def sum(self) -> Node:
        node = self.product()
        while operator := self.take("+", "-"):
            node = (operator, node, self.product())
        return node

    def product(self) -> Node:
        node = self.power()
        while self.waiting[-1] not in (None, "+", "-", ")", ","):
            operator = self.take("*", "/")
            following: Any = self.waiting[-1]
            if not operator and node[0] == following[0] == "number" and following[2][0] in "0123456789.":
                raise ValueError("the formula has two numbers with no operator between them")
            node = (operator or "*", node, self.power())
        return node

    def power(self) -> Node:
        self.depth += 1
        if self.depth > _DEEPEST:
            raise ValueError("the formula is nested too deeply")
        if sign := self.take("+", "-"):
            node = self.power() if sign == "+" else ("negative", self.power())
        else:
            node = self.atom()
            node = ("^", node, self.power()) if self.take("^") else node
        self.depth -= 1
        return node

    def bracketed(self) -> list[Node]:
        items = [self.sum()]
        while self.take(","):
            items.append(self.sum())
        if not self.take(")"):
            raise ValueError("the formula has a bracket that is never closed")
        return items

    def atom(self) -> Node:
        token = self.waiting.pop()
        if isinstance(token, tuple):
            return token
        if token != "(" and token not in _FUNCTIONS:
            raise ValueError(
                "the formula ends too soon" if token is None else f"the formula has no value before {token!r}"
            )
        items = self.bracketed() if token == "(" or self.take("(") else [self.power()]
        if len(items) > 1 and token not in ("min", "max"):
            raise ValueError("the formula has a stray comma; write decimals with a point")
        return items[0] if token == "(" else (token, *items)


def read_formula(text: str, names: Iterable[str] | None = None) -> Expression:
    r"""Read a formula in the variables ``names`` (any name, if None). ``^``, ``2x``, ``ln`` and ``log10`` work.

    >>> formula = read_formula("1 - 0.0036/(1-x)^1.544", ["x"])
    >>> round(float(formula.evaluate(x=0.75)), 4), read_formula("2x/y_in").latex
    (0.9694, '\\frac{2\\,x}{y_{\\mathrm{in}}}')
    """
    if len(text) > _LONGEST:
        raise ValueError(f"that is too long for a formula (over {_LONGEST} characters)")
    tokens = _tokens(text, None if names is None else list(names))
    if not tokens or len(tokens) > _LONGEST // 2:
        raise ValueError("the formula has too many terms" if tokens else "the formula is empty")
    parser = _Parser(tokens)
    tree = parser.sum()
    if stray := parser.waiting[-1]:
        raise ValueError("the formula has a stray " + ("comma; write decimals with a point" if stray == "," else "')'"))
    return Expression(text, tree, frozenset(token[1] for token in tokens if token[0] == "name"))
