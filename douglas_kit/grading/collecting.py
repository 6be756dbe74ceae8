"""Sorts a download into one body of work per student, with a flag in plain words for whatever is unusual."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path, PurePosixPath

from douglas_kit.grading.finding import NEVER_RUN, Found, find_answers
from douglas_kit.grading.folder import Assignment
from douglas_kit.grading.roster import ASK_FOR_WORKSHEET
from douglas_kit.grading.setting import Progress, no_progress
from douglas_kit.grading.uploaders import Origin, Uploaders
from douglas_kit.grading.uploads import open_uploads
from douglas_kit.homework.answers import AnswerLog, Entry
from douglas_kit.homework.assignment import log_name
from douglas_kit.homework.drawing import student_id

__all__ = ["Collected", "Work", "collect", "work_of"]

File = tuple[Found, Origin]


@dataclass
class Work:
    """One student's newest answers, by problem and part. ``held`` means that nothing they sent could be marked."""

    answers: dict[str, dict[str, Entry]] = field(default_factory=dict)
    flags: list[str] = field(default_factory=list)
    late: bool = False
    missing: bool = False
    held: bool = False
    feedback_path: str = ""


@dataclass
class Collected:
    """``strays`` are (who or which file, flag) for uploads that belong to nobody on the roster."""

    work: dict[str, Work]
    strays: list[tuple[str, str]]
    notes: list[str]


def collect(assignment: Assignment, sources: Sequence[Path], progress: Progress = no_progress) -> Collected:
    uploaders = Uploaders(assignment.roster)
    by_uploader: dict[str, list[File]] = defaultdict(list)
    for source in sources:
        if assignment.folder.resolve().is_relative_to(source.resolve()):
            raise ValueError(f"{source} holds the assignment's own files; give the ZIP, or a folder of uploads alone")
        with open_uploads(source) as uploads:
            if not uploads:
                raise ValueError(f"{source} holds no files")
            for upload in progress(uploads, "Reading uploads"):
                for found in find_answers(upload, assignment.units):
                    origin = uploaders.origin(found.path)
                    if not origin.receipt:
                        by_uploader[origin.uploader or f"{source}/{found.path}"].append((found, origin))
    files: dict[str, list[File]] = defaultdict(list)
    flags: dict[str, list[str]] = defaultdict(list)
    strays, ignored = [], []
    for group in by_uploader.values():
        found, origin = group[0]
        typed = _typed_ids(assignment, group)
        owner = _owner(uploaders, group, typed)
        if owner:
            files[owner] += group
            if origin.namesakes:
                flags[owner].append("namesake: the upload was matched only by the id typed in it")
        elif not origin.uploader and found.foreign:
            ignored.append(found.path)
        else:
            strays.append(_stray(group, typed))
        # Whoever else the upload points at should hear of it too, and not simply be found missing.
        hinted = origin.namesakes if not owner else () if origin.uploader else [uploaders.mentioned(found.path)]
        for other in {*hinted, *map(uploaders.student, typed[:1] if not owner else ())} - {owner, None}:
            flags[str(other)].append(f"{_named(found)} may be theirs, but was counted for {owner or 'nobody'}")
    work = {student: work_of(assignment, student, files[student]) for student in assignment.students}
    for student, extra in flags.items():
        work[student].flags += extra
        work[student].held |= work[student].missing
    notes = [f"Ignored, as they hold no answers: {', '.join(ignored[:10])}."] if ignored else []
    if not any(_typed_ids(assignment, group) for group in by_uploader.values()):
        notes.append(f"No upload belongs to {assignment.name}. Is this the right download?")
    systems = {group[0][1].system for group in by_uploader.values()}
    if "canvas" in systems and assignment.roster.system != "canvas":
        notes.append(
            "Uploads were matched by the id typed in them. To check who sent each, give Canvas's export as --roster."
        )
    if "moodle without worksheet" in systems:
        notes.append(f"{ASK_FOR_WORKSHEET} For now, uploads were matched by name, or by the id typed in them.")
    elif "moodle" in systems and assignment.late_penalty and all(s.late is None for s in assignment.roster.students):
        notes.append(
            "The worksheet is older than the uploads. For Moodle's word on who was late, give a fresh --roster."
        )
    return Collected(work, strays, notes)


def work_of(assignment: Assignment, student: str, files: Sequence[File]) -> Work:
    """The answers in the files that a student uploaded."""
    if not files:
        return Work(flags=["missing: no upload was found"], missing=True)
    name = log_name(assignment.name)
    ours = [(log, file) for file in files for log in file[0].logs if log.name == name]
    typed = _typed_ids(assignment, files, answered=True)
    chosen = student_id(student) if student_id(student) in typed or not typed else typed[0]
    used = [(log, file) for log, file in ours if log.student == chosen and log.entries]
    merged = AnswerLog(name, chosen)
    for log, _ in used:
        merged.merge(log)
    merged.rounds.clear()  # an assignment has no fresh numbers, whatever the file says
    work = Work({problem: merged.current(problem) for problem in assignment.order})
    work.feedback_path = next((origin.feedback_path for _, origin in reversed(files)), "")
    counted = [
        entry for item in assignment.problems for part, entry in work.answers[item.id].items() if part in item.shares
    ]
    if chosen != student_id(student):
        work.flags.append(
            f"id differs from the uploader's: the answers were given as {chosen[:60]!r}, "
            f"and marked against {student}'s numbers"
        )
    elif others := [other[:60] for other in typed if other != chosen]:
        work.flags.append(f"answers under another id ({', '.join(others[:3])}) were also there, and were not used")
    holders = [found for _, (found, _) in used if ".ipynb_checkpoints/" not in found.path]
    if len(holders) > 1:
        count = "two" if len(holders) == 2 else len(holders)
        names = ", ".join(map(_named, holders[:4]))
        work.flags.append(f"{count} uploads ({names}): the newest answer to each part was taken")
    for found, _ in files:
        if found.trouble and not (found.foreign and counted):
            work.flags.append(f"unreadable: {_named(found)}, because {found.trouble}")
        elif found.logs and all(log.name != name for log in found.logs):
            work.flags.append(f"wrong assignment: {_named(found)} belongs to {found.logs[0].name[:60]!r}")
    if any(entry.source == NEVER_RUN for entry in counted):
        work.flags.append("some answers were read from the text of code cells, as the notebook held no record of them")
    if not counted and (ours or not work.flags):
        work.flags.append("blank: the upload records no answers; any that were typed are in the .answers.json file")
    work.held = not counted and any(flag.startswith(("unreadable", "wrong")) for flag in work.flags)
    _judge_lateness(assignment, work, counted, used, files)
    work.flags[12:] = [f"and {len(work.flags) - 12} more flags"] if len(work.flags) > 12 else []
    return work


def _judge_lateness(
    assignment: Assignment, work: Work, counted: list[Entry], used: list[tuple[AnswerLog, File]], files: Sequence[File]
) -> None:
    """Work is late if an answer that counts came only in a late file. The LMS's word outranks the student's clock."""
    due = datetime.fromisoformat(assignment.due) if assignment.due else None
    stamp = next((found.stamp for found, _ in files if found.stamp), None)
    on_time: set[str] = set()
    reason = ""
    for log, (_, origin) in used:
        late, sent = origin.late, origin.time or stamp
        if late is None and due and sent:
            late = (sent if sent.tzinfo else sent.replace(tzinfo=due.tzinfo)) > due
        if late:
            reason = f"it was uploaded on {sent:%Y-%m-%d at %H:%M}" if sent else f"{origin.system.title()} says so"
        else:
            on_time |= {entry.id for entry in log.entries if late is False or not due or entry.moment <= due}
    last = max((entry.moment for entry in counted), default=None)
    overdue = (
        f"the last answer is dated {last.astimezone(due.tzinfo):%Y-%m-%d %H:%M}" if due and last and last > due else ""
    )
    work.late = any(entry.id not in on_time for entry in counted)
    if work.late:
        work.flags.insert(0, f"late: {reason or overdue + ' by the clock of their computer'}")
    elif overdue:
        work.flags.append(f"the download shows it as on time, but {overdue}, after the deadline; no penalty was taken")


def _typed_ids(assignment: Assignment, files: Sequence[File], answered: bool = False) -> list[str]:
    """The ids under which this assignment was worked, the most recently used first."""
    logs = [log for found, _ in files for log in found.logs if log.name == log_name(assignment.name)]
    logs.sort(key=lambda log: log.entries[-1].moment.timestamp() if log.entries else 0, reverse=True)
    return list(dict.fromkeys(log.student for log in logs if log.entries or not answered))


def _owner(uploaders: Uploaders, group: Sequence[File], typed: list[str]) -> str | None:
    """The uploader, where the download tells; otherwise the id in the file, or failing that the id in its name."""
    found, origin = group[0]
    if origin.student or origin.stranger:
        return origin.student
    claimed = typed or [log.student for file, _ in group for log in file.logs]
    known = [student for student in map(uploaders.student, claimed) if student]
    if origin.namesakes:
        return next((student for student in known if student in origin.namesakes), None)
    return known[0] if known else uploaders.mentioned(found.path)


def _stray(group: Sequence[File], typed: list[str]) -> tuple[str, str]:
    found, origin = group[0]
    claim = f"; the id in it is {typed[0][:60]!r}" if typed and typed[0] else ""
    if origin.namesakes:
        return origin.uploader, f"namesake: {_named(found)} could be from {' or '.join(origin.namesakes)}{claim}"
    if found.trouble and not origin.stranger:
        return origin.uploader or _named(found), f"unreadable: {_named(found)}, because {found.trouble}; no owner found"
    who = origin.uploader or (typed[0][:60] if typed else "") or _named(found)
    return who, f"not on the roster: {_named(found)} was not marked{claim}"


def _named(found: Found) -> str:
    return PurePosixPath(found.path).name[:120]
