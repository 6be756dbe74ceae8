"""Progress and score on one problem set."""

from typing import TYPE_CHECKING, Any

from douglas_kit.homework.answers import MIME
from douglas_kit.records import Table, format_number

if TYPE_CHECKING:
    from douglas_kit.homework.sets import ProblemSet

__all__ = ["Report"]


class Report:
    """``score`` of ``max_score`` points; ``unmarked`` more wait for a person or for the instructor's key."""

    def __init__(self, hw: "ProblemSet") -> None:
        self._hw = hw
        self._verdicts = {} if hw.locked else {problem: hw._verdicts(problem) for problem in hw.problems}
        every = [verdict for verdicts in self._verdicts.values() for verdict in verdicts.values()]
        self.score = float(sum(verdict.earned for verdict in every))
        self.max_score = float(sum(verdict.points for verdict in every))
        self.unmarked = float(sum(verdict.points for verdict in every if verdict.correct is None))

    def table(self) -> Table:
        judged = self._hw.mode != "no feedback"
        rows = []
        for problem, verdicts in self._verdicts.items():
            parts = verdicts.values()
            answered = sum(verdict.status != "blank" for verdict in parts)
            earned, points = sum(v.earned for v in parts), sum(v.points for v in parts)
            again = [name for name, v in verdicts.items() if v.status in ("wrong", "unreadable", "follows")]
            score = f"{format_number(earned)} / " if judged else ""
            rows.append([problem, f"{answered} of {len(parts)}", score + format_number(points), ", ".join(again)])
        title = f"Score: {format_number(self.score)} of {format_number(self.max_score)}"
        title += f", and {format_number(self.unmarked)} to be marked" if self.unmarked else ""
        title = self._hw.locked or (title if judged else "Your answers are marked after you hand in")
        return Table(["Problem", "Answered", "Points", "Look again at"], rows, title)

    def __repr__(self) -> str:
        return repr(self.table())

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        from douglas_kit.homework.forms import report_panel

        live = {} if self._hw.locked else report_panel(self._hw)._repr_mimebundle_()
        still = {"text/plain": repr(self), "text/html": self.table()._repr_html_()}
        return {**live, **still, MIME: self._hw._file.log.to_json()}
