"""Who uploaded a file, and when, as far as its name in the download tells."""

import re
from collections import defaultdict
from dataclasses import dataclass
from datetime import datetime

from douglas_kit.grading.roster import Roster, Student, name_key
from douglas_kit.homework.drawing import student_id

__all__ = ["Origin", "Uploaders"]

_PATTERNS = {
    "moodle": re.compile(r"(?P<name>.*?)_(?P<id>\d+)_assignsubmission_.*"),
    "blackboard": re.compile(r"(?P<who>.+?)_attempt_(?P<time>\d{4}(?:-\d\d){5})(?P<rest>_.*|\.txt)"),
    "canvas": re.compile(r"(?P<name>[^\W_]+|LATE_anon)(?P<late>_LATE|_late)?_(?P<id>\d+)_\d+_.+"),
}


@dataclass(frozen=True)
class Origin:
    """What a file's path says about it.

    ``uploader`` names the account that sent it, and is empty if nothing does. ``student`` is that person on the
    roster. ``stranger`` is true where the roster could have identified the account, and did not.
    """

    system: str = ""
    uploader: str = ""
    student: str | None = None
    stranger: bool = False
    late: bool | None = None
    time: datetime | None = None
    receipt: bool = False
    namesakes: tuple[str, ...] = ()
    feedback_path: str = ""


class Uploaders:
    """Matches the paths in a download to a roster."""

    def __init__(self, roster: Roster) -> None:
        self._system = roster.system
        self._by_id = {student_id(student.id): student for student in roster.students}
        self._by_lms_id = {student.lms_id: student for student in roster.students if student.lms_id}
        self._by_name: dict[str, list[Student]] = defaultdict(list)
        for student in roster.students:
            self._by_name[name_key(student.name or student.id)].append(student)

    def student(self, typed: str) -> str | None:
        """The roster's spelling of an id."""
        found = self._by_id.get(student_id(typed))
        return found.id if found else None

    def origin(self, path: str) -> Origin:
        parts = path.split("/")
        # The end of a name is the student's to choose, so the roster's own system has the first say.
        systems = sorted(_PATTERNS, key=lambda system: system != self._system)
        for part in parts:
            for system in systems:
                match = _PATTERNS[system].fullmatch(part)
                if match and system == "moodle":
                    return self._moodle(match["name"], match["id"])
                if match and system == "blackboard":
                    return self._blackboard(match)
                # In a plain folder, "ana_2027_01_hw.ipynb" only looks like Canvas's work.
                if match and (self._system == "canvas" or match["late"] or not self.student(match["name"])):
                    return self._canvas(match)
            stem = part.rpartition(".")[0] if part is parts[-1] or part.lower().endswith(".zip") else ""
            if student := self.student(part) or self.student(stem):
                return Origin("folder", student, student)
        return Origin()

    def mentioned(self, path: str) -> str | None:
        """The one student whose id is a word, or a run of words, in a path. It is a hint, not an identification."""
        pieces = re.split(r"([\W_])", path)[:120]
        runs = (
            "".join(pieces[start:end]) for start in range(0, len(pieces), 2) for end in range(start + 1, start + 16, 2)
        )
        found = {student for run in runs if (student := self.student(run))}
        found = {one for one in found if not any(one != other and one in other for other in found)}
        return found.pop() if len(found) == 1 else None

    def _canvas(self, match: re.Match[str]) -> Origin:
        known = self._system == "canvas" and not match["name"].endswith("anon")
        student = self._by_lms_id.get(match["id"]) if self._system == "canvas" else None
        return Origin(
            "canvas",
            f"{match['name']} (Canvas id {match['id']})",
            student.id if student else None,
            stranger=known and student is None,
            late=bool(match["late"]) or match["name"] == "LATE_anon",
            feedback_path=f"{match[0].rpartition('.')[0] or match[0]}.html",
        )

    def _moodle(self, name: str, number: str) -> Origin:
        student = self._by_lms_id.get(number) if self._system == "moodle" else None
        named = [student] if student else self._by_name.get(name_key(name), [])
        return Origin(
            "moodle" if student else "moodle without worksheet",
            f"{name} (Moodle participant {number})",
            named[0].id if len(named) == 1 else None,
            stranger=self._system == "moodle" and not named,
            late=student.late if student else None,
            namesakes=tuple(one.id for one in named) if len(named) > 1 else (),
            feedback_path=f"{name.replace('_', ' ')}_{number}_assignsubmission_file_/feedback.html",
        )

    def _blackboard(self, match: re.Match[str]) -> Origin:
        # Both the assignment's title and the user name may hold underscores, so try the longest ending first.
        words = match["who"].split("_")
        student = next(filter(None, (self.student("_".join(words[start:])) for start in range(1, len(words)))), None)
        try:
            time = datetime.strptime(match["time"], "%Y-%m-%d-%H-%M-%S")
        except ValueError:
            time = None
        stranger = self._system == "blackboard" and student is None
        return Origin("blackboard", student or words[-1], student, stranger, time=time, receipt=match["rest"] == ".txt")
