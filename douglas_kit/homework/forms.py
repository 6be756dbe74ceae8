"""The form under a statement, and the panel with the score and the Hand in button."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Any

import ipywidgets as widgets

from douglas_kit.homework.fields import field_for
from douglas_kit.homework.markup import to_html
from douglas_kit.homework.outputs import box_html, download_html, inline_html, verdict_html
from douglas_kit.homework.parts.base import is_blank, plain_json
from douglas_kit.homework.report import Report

if TYPE_CHECKING:
    from douglas_kit.homework.sets import ProblemSet

__all__ = ["Form", "report_panel"]

_ALARM = "#D55E00"
# Long labels and options wrap; ipywidgets would cut them off.
_STYLE = """<style>
.dk-form .widget-inline-hbox, .dk-form .widget-label-basic, .dk-form .widget-radio-box label {height:auto}
.dk-form .widget-label, .dk-form .widget-label-basic {white-space:normal;text-align:left;height:auto;line-height:1.4}
.dk-form .widget-inline-hbox {align-items:center}
.dk-form .widget-radio-box label {line-height:1.4;margin:3px 0}
.dk-form .widget-htmlmath-content {line-height:1.5}
.dk-form td, .dk-form th {padding:0 12px 0 0}
</style>"""


def _button(label: str, action: Callable[[], None], **options: Any) -> Any:
    button = widgets.Button(description=label, **options)
    button.on_click(lambda _: action())
    return button


class Form:
    """It saves every keystroke, and refills itself whenever the saved answers change."""

    def __init__(self, hw: "ProblemSet", problem: str) -> None:
        self.hw, self.id = hw, problem
        self.widget = widgets.VBox()
        self.widget.add_class("dk-form")
        self._busy = False
        self._build()
        hw._notebook.listeners.append(self._answers_changed)

    def _repr_mimebundle_(self, **options: Any) -> dict[str, Any]:
        fallback = f'If no form shows here, run this cell again, or use hw.answer("{self.id}", ...).'
        return {**self.widget._repr_mimebundle_(**options), "text/plain": fallback}

    def _build(self) -> None:
        self.problem = self.hw._problem(self.id)
        self.fields = {name: field_for(part, self.hw.units) for name, part in self.problem.parts.items()}
        self.feedback = {name: widgets.HTMLMath() for name in self.fields}
        self.trouble, self.hints, self.steps = widgets.HTML(), widgets.HTMLMath(), widgets.HTMLMath()
        self._hints_shown = 0
        self._shown: dict[str, Any] = {}
        buttons = [_button("Check", self.check, button_style="primary")]
        if self.problem.hints:
            self._hint_button = _button("Hint", self.next_hint)
            buttons.append(self._hint_button)
        if self.hw.mode == "practice":
            buttons.append(_button("Worked steps", self.toggle_steps))
            if self.problem.drawn:
                buttons.append(_button("New numbers", partial(self.hw.redraw, self.id)))
        rows = [widget for name, field in self.fields.items() for widget in (field.widget, self.feedback[name])]
        self.widget.children = [
            widgets.HTML(_STYLE),
            *rows,
            widgets.HBox(buttons),
            self.trouble,
            self.hints,
            self.steps,
        ]
        for name, field in self.fields.items():
            for box in field.inputs:
                box.observe(partial(self._typed, name), "value")
        self._refill()

    def _refill(self) -> None:
        entries, verdicts = self.hw._file.log.current(self.id), self.hw._verdicts(self.id)
        self._busy = True
        for name, entry in entries.items():
            if name not in self.fields:
                continue
            try:
                if entry.value != self._shown.get(name):
                    self.fields[name].put(entry.value, entry.units)
            except Exception:  # an unreadable answer from code has no place in the form; its verdict says why
                pass
            self._shown[name] = entry.value
            unchecked = entry.source == "draft"
            self.feedback[name].value = (
                box_html("Saved, not yet checked.") if unchecked else verdict_html(verdicts[name])
            )
        self._busy = False
        self._show_trouble()

    def _show_trouble(self) -> None:
        trouble = self.hw._file.trouble
        self.trouble.value = box_html(inline_html(trouble), _ALARM) if trouble else ""

    def _answers_changed(self, problem: str, typing: bool) -> None:
        if problem != self.id or self._busy:
            return
        if self.hw._problem(self.id) is self.problem:
            self._refill()
        else:
            self._build()

    def _typed(self, name: str, _: Any) -> None:
        if self._busy:
            return
        self._busy = True
        try:
            self._shown[name] = plain_json(self.fields[name].get())
            self.hw._save(self.id, {name: self._shown[name]}, "draft")
        finally:
            self._busy = False
        self.feedback[name].value = ""
        self._show_trouble()

    def check(self) -> None:
        answers = {name: field.get() for name, field in self.fields.items()}
        saved = self.hw._file.log.current(self.id)
        # A box that only mirrors a saved answer is not saved again: it may be stale, or rounded for show.
        fresh = {
            name: value
            for name, value in answers.items()
            if callable(value) or name not in saved or saved[name].source == "draft" or not self.fields[name].inputs
        }
        for name, value in answers.items():
            if is_blank(value):
                self._shown.pop(name, None)
        result = self.hw._answer(self.id, fresh, "form")
        for name, verdict in result.items():
            if verdict.status == "blank":
                self.feedback[name].value = verdict_html(verdict)

    def next_hint(self) -> None:
        hints = self.hw.hints(self.id)
        self._hints_shown += 1
        self.hints.value = "".join(
            box_html(f"<b>Hint {number} of {len(hints)}.</b> {inline_html(hint)}", "#56B4E9")
            for number, hint in enumerate(hints[: self._hints_shown], 1)
        )
        self._hint_button.disabled = self._hints_shown >= len(hints)

    def toggle_steps(self) -> None:
        steps = "".join(f"<li>{inline_html(step)}</li>" for step in self.hw.steps(self.id))
        keys = "\n".join(
            f"- **{part.label}** → {'a model answer: ' if part.kind == 'text' else ''}{part.key_shown(key)}"
            for part, key in zip(self.problem.parts.values(), self.hw.key(self.id).values(), strict=True)
        )
        units = "<p>The working is in the book's units, and the answers are in SI.</p>" if self.hw.units == "si" else ""
        self.steps.value = "" if self.steps.value else box_html(f"{units}<ol>{steps}</ol>{to_html(keys, mathml=False)}")


def report_panel(hw: "ProblemSet") -> Any:
    table, message = widgets.HTML(Report(hw).table()._repr_html_()), widgets.HTML()

    def refresh(problem: str, typing: bool) -> None:
        message.value = message.value and box_html("An answer has changed. Press Hand in again.", _ALARM)
        if not typing:
            table.value = Report(hw).table()._repr_html_()

    def hand_in() -> None:
        table.value = Report(hw).table()._repr_html_()
        try:
            message.value = download_html(hw, hw._write_hand_in())
        except OSError as error:
            advice = f"The hand-in could not be written ({error.strerror}). Save this notebook and upload it instead."
            message.value = box_html(inline_html(advice), _ALARM)

    hw._notebook.listeners.append(refresh)
    reminder = widgets.HTML("Save the notebook first, so that your working goes with your answers.")
    button = _button("Hand in", hand_in, button_style="primary")
    panel = widgets.VBox([widgets.HTML(_STYLE), table, widgets.HBox([button, reminder]), message])
    panel.add_class("dk-form")
    return panel
