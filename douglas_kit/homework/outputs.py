"""What a problem set puts in the notebook. Each output also carries a copy of the answers."""

import base64
import sys
from collections.abc import Callable
from html import escape
from pathlib import Path
from typing import TYPE_CHECKING, Any

from douglas_kit.homework.answers import MIME
from douglas_kit.homework.drawing import Datum
from douglas_kit.homework.handin import DOWNLOAD_MARK
from douglas_kit.homework.markup import for_notebook, to_html
from douglas_kit.homework.parts.base import Verdict
from douglas_kit.records import Table
from douglas_kit.units import pretty

if TYPE_CHECKING:
    from douglas_kit.homework.sets import ProblemSet

__all__ = ["Data", "Notebook", "Result", "shell", "verdict_html"]

_SIGNS = {
    "right": ("✓", "#009E73"), "follows": ("→", "#0072B2"), "wrong": ("✗", "#D55E00"), "unreadable": ("?", "#E69F00"),
}  # fmt: skip


def shell() -> Any:
    """The running IPython shell, if there is one."""
    return sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None


def box_html(content: str, color: str = "#999999") -> str:
    style = f"border-left:4px solid {color};background:{color}18;padding:4px 10px;margin:2px 0;line-height:1.5"
    return f'<div role="status" style="{style};max-width:52em">{content}</div>'


def inline_html(text: str) -> str:
    return to_html(text, mathml=False, inline=True)


def verdict_html(verdict: Verdict, label: str = "") -> str:
    sign, color = _SIGNS.get(verdict.status, ("•", "#999999"))
    heading = f"<b>{sign} {inline_html(label)}{':' if label else ''}</b>"
    reading = f'<span style="opacity:.75">{inline_html(verdict.reading)}</span>'
    return box_html(f"{heading} {inline_html(verdict.comment)} {reading}", color)


def download_html(hw: "ProblemSet", path: Path) -> str:
    content = base64.b64encode(path.read_bytes()).decode("ascii")
    name = escape(path.name)
    link = f'<a download="{name}" href="data:application/octet-stream;base64,{content}"><u>Download {name}</u></a>'
    return box_html(f"<b>{link}</b> and upload that one file. It is also in this folder.<br>{escape(_blanks(hw))}")


def _blanks(hw: "ProblemSet") -> str:
    blank = hw._blank_parts()
    return f"Still blank: {'; '.join(blank)}." if blank else "Every part has an answer."


class Data(dict[str, Any]):
    """A problem's data, as ``data.gas`` or ``data["gas"]``. A table is ``{heading: column}``."""

    def __init__(self, data: dict[str, Datum]) -> None:
        super().__init__({name: datum.copied_value() for name, datum in data.items()})
        self._units = {name: datum.unit for name, datum in data.items()}

    def __getattr__(self, name: str) -> Any:
        if name not in self:
            raise AttributeError(f"the statement has no datum {name!r}; it has {', '.join(self)}")
        return self[name]

    def _repr_html_(self) -> str:
        units = {
            name: ", ".join(filter(None, u.values())) if isinstance(u, dict) else u for name, u in self._units.items()
        }
        return Table(
            ["name", "value", "unit"], [[n, value, pretty(units[n])] for n, value in self.items()]
        )._repr_html_()


class Result(dict[str, Verdict]):
    """The verdict on each part of a problem."""

    def __init__(self, hw: "ProblemSet", problem: str, verdicts: dict[str, Verdict]) -> None:
        super().__init__(verdicts)
        self._trouble, self._copy = hw._file.trouble, hw._file.log.to_json(problem)
        if self._trouble and not shell():
            print(self._trouble, file=sys.stderr)

    def __repr__(self) -> str:
        return "\n".join(filter(None, [*(f"{name}: {item.message}" for name, item in self.items()), self._trouble]))

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        html = "".join(verdict_html(verdict, f"`{name}`") for name, verdict in self.items())
        trouble = box_html(inline_html(self._trouble), "#D55E00") if self._trouble else ""
        return {"text/plain": repr(self), "text/html": html + trouble, MIME: self._copy}


class Notebook:
    """The banner, statements and forms that one problem set has on show. Outside IPython it prints."""

    def __init__(self, hw: "ProblemSet") -> None:
        self.hw = hw
        self.listeners: list[Callable[[str, bool], None]] = []
        self._statements: dict[str, list[Any]] = {}
        self._banner = self._display(self._banner_bundle()) if shell() else None

    def _display(self, bundle: dict[str, Any]) -> Any:
        from IPython.display import display

        return display(bundle, raw=True, display_id=True)

    def _bundle(self, text: str, problem: str | None) -> dict[str, Any]:
        return {"text/markdown": for_notebook(text), "text/plain": text, MIME: self.hw._file.log.to_json(problem)}

    def _banner_bundle(self) -> dict[str, Any]:
        hw = self.hw
        whose = f"Numbers for `{hw.student}`." if hw.student else "Put your id in `STUDENT` to get numbers of your own."
        status = hw.locked or f"{whose} Answers are saved as you type, in `{hw._file.path.name}`."
        lines = [f"**{hw.title}.** {status}", hw.notice, *hw._file.notes, hw._file.trouble]
        return self._bundle("\n\n".join(filter(None, lines)), None)

    def _statement_bundle(self, problem: str) -> dict[str, Any]:
        built = self.hw._problem(problem)
        call = f'hw.answer("{problem}", {", ".join(f"{name}=..." for name in built.parts)})'
        parts = "\n".join(f"- `{name}`: {part.described_in(self.hw.units)}" for name, part in built.parts.items())
        in_code = f"<details><summary>Answering in code</summary>\n\n`{call}`\n\n{parts}\n\n</details>"
        return self._bundle(f"{self.hw.statement(problem)}\n\n{in_code}", problem)

    def show(self, problem: str) -> None:
        hw = self.hw
        bundle = self._bundle(f"*Locked.* {hw.locked}", problem) if hw.locked else self._statement_bundle(problem)
        if not shell():
            print(bundle["text/plain"].replace("<details><summary>", "").replace("</summary>", ":").split("</d")[0])
            return
        self._statements.setdefault(problem, []).append(self._display(bundle))
        if not hw.locked:
            from IPython.display import display

            from douglas_kit.homework.forms import Form

            display(Form(hw, problem))

    def update(self, problem: str, *, typing: bool = False) -> None:
        if self._banner:
            self._banner.update(self._banner_bundle(), raw=True)
        for handle in [] if typing else self._statements.get(problem, []):
            if handle:
                handle.update(self._statement_bundle(problem), raw=True)
        for listener in self.listeners:
            listener(problem, typing)

    def offer(self, path: Path) -> None:
        text = f"Upload {path.name}. {_blanks(self.hw)}"
        if shell():
            self._display({"text/html": download_html(self.hw, path), "text/plain": text, DOWNLOAD_MARK: {}})
        else:
            print(text)
