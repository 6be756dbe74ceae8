import json
import shutil
import zipfile

import pytest

from douglas_kit.homework.answers import MIME

CANVAS = 'Student,ID,SIS Login ID,Section\n"Ruiz, Ana",101,ana,A\n"Okafor, Ben",102,ben,A\n"Wu, Cyd",103,cyd,A\n'
WORKSHEET = (
    "Identifier,Full name,Email address,Status,Grade,Maximum Grade,Last modified (grade)\n"
    "Participant 11,Wei Li,a@u.edu,Submitted for grading,,100.00,-\n"
    "Participant 12,Wei Li,b@u.edu,Submitted for grading - 1 hour late,,100.00,-\n"
)
SHAPE = {"kinds-fence": {"shape": "square"}}


def result(row):
    return float(row["score"]), float(row["unmarked"])


def rewrite(path, change):
    document = json.loads(path.read_bytes())
    change(document)
    path.write_text(json.dumps(document), encoding="utf-8")


def test_right_partly_right_and_missing(room):
    room.assign()
    room.hand_in("ana")
    slip = room.open("ben").data("kinds-tank").flow / 3
    room.hand_in("ben", answers={"kinds-tank": {"volume": slip, "cost": 5 * slip}})
    grades = room.grade()
    assert list(grades["ana"]) == ["student", "score", "max_score", "unmarked", "flags", "kinds-tank", "kinds-fence"]
    assert list(grades["ana"].values()) == ["ana", "8", "10", "2", "", "2", "6"]
    assert result(grades["ben"]) == (1, 0)
    assert result(grades["cyd"]) == (0, 0) and grades["cyd"]["flags"].startswith("missing")
    page = room.page("feedback/ben.html")
    assert "Multiply by the time." in page and "follow-through" in page
    assert f"<mn>{round(3 * slip)}</mn>" in page and "<script" not in page
    summary = room.page("summary.html")
    assert "Multiply by the time." in summary and "2 of 3 students" in summary and "50 %" in summary


def test_answers_are_found_in_every_kind_of_file(room):
    room.assign(roster="ana\nben\ncyd\ndee\neve\n")
    rewrite(room.hand_in("ana", "final (2).txt", SHAPE), lambda notebook: notebook["cells"].clear())
    for student in ("ben", "cyd", "dee"):
        hw = room.open(student)
        output = {"output_type": "execute_result", "data": hw.answer("kinds-fence", shape="square")._repr_mimebundle_()}
        assert MIME in output["data"]
        side_file = next(room.folder.rglob(f"hw-{student}.answers.json"))
        if student == "ben":
            room.upload(side_file, "answers")
        elif student == "cyd":
            notebook = json.loads(room.notebook(student))
            notebook["cells"][3]["outputs"] = [output]
            notebook["cells"] = [notebook["cells"][3]] * 2
            (room.uploads / "Untitled.ipynb").write_text(json.dumps(notebook), encoding="utf-16")
        else:
            with zipfile.ZipFile(room.uploads / "work.zip", "w") as archive:
                archive.write(side_file, "../work/a.json")
    cleared = json.loads(room.notebook("eve"))
    cleared["cells"][4]["source"] = 'open("ran", "w")\nhw.answer("kinds-fence", shape="square", order=open("ran", "w"))'
    (room.uploads / "cleared.ipynb").write_text(json.dumps(cleared), encoding="utf-8")
    grades = room.grade()
    assert [row["score"] for row in grades.values()] == ["1"] * 5
    assert [bool(row["flags"]) for row in grades.values()] == [False] * 4 + [True]
    assert not list(room.folder.rglob("ran"))


def test_the_newest_answers_of_several_files_count(room):
    room.assign()
    room.hand_in("ana", "z-old.ipynb", {"kinds-fence": {"shape": "strip", "length": "2a + 2b"}})
    room.hand_in("ana", "a-new.ipynb", SHAPE)
    row = room.grade()["ana"]
    assert row["score"] == "2" and "two uploads" in row["flags"] and "newest" in row["flags"]


def test_a_canvas_download_with_every_kind_of_trouble(room):
    names = ["dee", "eve", "fay", "gus"]
    roster = CANVAS + "".join(f"{name},{104 + index},{name},A\n" for index, name in enumerate(names))
    room.assign("--late-penalty", "25", roster=roster)
    room.assign(name="other", roster="dee\n")
    ana = room.hand_in("ana", "ruizana_LATE_101_1_hw.ipynb")
    keys = room.key()
    room.hand_in("ana", "okaforben_102_2_hw.ipynb", {"kinds-tank": {"volume": keys["ben"]["kinds-tank"]["volume"]}})
    (room.uploads / "wucyd_103_3_hw.ipynb").write_bytes(ana.read_bytes()[:500])
    room.hand_in("dee", "dee_104_4_hw.ipynb", name="other")
    (room.uploads / "eve_105_5_hw.pdf").write_bytes(b"%PDF-1.7\xff\xfe\x00")
    room.hand_in("fay", "fay_106_6_hw.ipynb", {})
    room.hand_in("gus", "visitor_999_7_hw.ipynb")
    grades = room.grade(source=shutil.make_archive("submissions", "zip", room.uploads))
    expected = {
        "ana": (6, "late"),
        "ben": (1, "id differs from the uploader's"),
        "cyd": (0, "unreadable"),
        "dee": (0, "wrong assignment"),
        "eve": (0, "unreadable"),
        "fay": (0, "blank"),
        "gus": (0, "missing"),
        "visitor (Canvas id 999)": (0, "not on the roster"),
    }
    assert {who: (float(row["score"]), row["flags"].split(":")[0]) for who, row in grades.items()} == expected
    assert "may be theirs" in grades["gus"]["flags"] and "visitor" not in room.page("feedback/gus.html")
    assert [(row["ID"], row["hw"]) for row in room.table("gradebook.csv")] == [
        ("", "10"), ("101", "6"), ("102", "1"), ("106", "0"),
    ]  # fmt: skip
    assert "Left out of gradebook.csv" in room.said
    with zipfile.ZipFile("hw/feedback.zip") as pack:
        assert pack.read("ruizana_LATE_101_1_hw.html").decode() == room.page("feedback/ana.html")


def test_a_canvas_download_with_a_plain_roster(room):
    room.assign()
    room.hand_in("ana", "ana_LATE_101_1_hw.ipynb")
    room.hand_in("ben", "okaforben_102_2_hw.ipynb")
    rows = list(room.grade().values())
    assert [(row["score"], row["flags"]) for row in rows[:2]] == [("8", "late: Canvas says so"), ("8", "")]
    assert "Canvas's export as --roster" in room.said


def test_moodle_namesakes_need_the_worksheet(room):
    room.assign(roster="First name,Last name,Email address\nWei,Li,a@u.edu\nWei,Li,b@u.edu\n")
    room.hand_in("a@u.edu", "Wei Li_11_assignsubmission_file/x.ipynb")
    room.hand_in("b@u.edu", "Wei Li_12_assignsubmission_file/x.ipynb", SHAPE)
    grades = room.grade()
    assert "grading worksheet" in room.said and all("namesake" in row["flags"] for row in grades.values())
    (room.folder / "worksheet.csv").write_text(WORKSHEET, encoding="utf-8")
    for options in (["--roster", "worksheet.csv"], []):
        assert [row["flags"] for row in room.grade(*options).values()] == ["", "late: Moodle says so"]
    assert [row["Grade"] for row in room.table("gradebook.csv")] == ["80", "10"]
    with zipfile.ZipFile("hw/feedback.zip") as pack:
        assert pack.namelist()[1] == "Wei Li_12_assignsubmission_file_/feedback.html"


def test_lateness_by_blackboards_time_and_by_the_students_clock(room):
    room.assign("--due", "2020-01-15 17:00")
    on_time = room.hand_in("ana", "hw_ana_attempt_2020-01-15-17-00-30_x.ipynb")
    room.upload(on_time, "hw_ana_attempt_2020-01-16-09-00-00_x.ipynb")
    (room.uploads / "hw_ana_attempt_2020-01-15-17-00-30.txt").write_text("Name: Ana", encoding="utf-8")
    room.hand_in("ben", "hw_ben_attempt_2020-01-15-17-01-00_x.ipynb")
    room.hand_in("cyd")
    flags = [row["flags"] for row in room.grade().values()]
    assert not flags[0].startswith("late") and "unreadable" not in flags[0]
    assert flags[1].startswith("late: it was uploaded on 2020-01-15 at 17:01")
    assert flags[2].startswith("late: the last answer is dated")


def test_no_verdict_or_data_in_the_file_is_trusted(room):
    room.assign()

    def forge(notebook):
        log = notebook["metadata"]["douglas_kit_answers"]
        log["score"], log["rounds"] = 10, {"kinds-fence": 3}
        log["entries"][0] |= {"correct": True, "points": 9, "data": "other"}

    rewrite(room.hand_in("ana", answers={"kinds-tank": {"volume": 1}, **SHAPE}), forge)
    row = room.grade()["ana"]
    assert row["score"] == "1" and "data differ from those drawn, in kinds-tank" in row["flags"]


@pytest.mark.parametrize(
    "value", [None, 10**400, "9**9**9", {"outputs": [[1], "x"]}, [[[]], {}], "\ud800", True, 1e999]
)
def test_no_answer_stops_the_batch(room, value):
    room.assign()

    def spoil(notebook):
        for entry in notebook["metadata"]["douglas_kit_answers"]["entries"]:
            entry["value"] = value

    rewrite(room.hand_in("ana"), spoil)
    room.hand_in("ben")
    for number, content in enumerate([b"", b"[" * 100_000, b"null", b'{"cells": 3}', b"PK\x03\x04", bytes(range(256))]):
        (room.uploads / f"{number}.ipynb").write_bytes(content)
    grades = room.grade()
    assert (grades["ana"]["score"], grades["ben"]["score"]) == ("0", "8")
    assert sum(row["flags"].startswith("unreadable") for row in grades.values()) == 6


def test_marks_overrides_comments_and_waivers(room):
    room.assign("--due", "2020-01-15", "--late-penalty", "50")
    for student in ("ana", "ben"):
        room.hand_in(student)
    assert result(room.grade()["ana"]) == (4, 2)
    assert room.table("marking.csv")[0]["model_answer"] == "To ride out a shift change."
    room.write_in("ana", "kinds-tank", "why", mark="1.5", comment="Say <b>which</b> shift.")
    room.write_in("ana", waive_late="yes")
    room.write_in("ben", "kinds-fence", "shape", mark="0")
    room.write_in("ben", "kinds-tank", mark="3")
    room.write_in("cyd", mark="7", comment="On paper.")
    for _ in range(2):
        assert [result(row) for row in room.grade().values()] == [(9.5, 0), (4, 0), (7, 0)]
    assert "Say &lt;b&gt;which&lt;/b&gt; shift." in room.page("feedback/ana.html")
    room.hand_in("ana", "again.ipynb", {"kinds-tank": {"why": "Because."}})
    row = room.grade()["ana"]
    assert row["score"] == "9.5" and "has changed since it was marked" in row["flags"]


def test_a_run_on_the_late_uploads_alone_is_warned(room):
    room.assign()
    room.hand_in("ana")
    room.grade()
    room.uploads = room.folder / "late"
    room.hand_in("ben")
    assert [row["score"] for row in room.grade("late").values()] == ["8", "8", "0"]
    room.grade(source="late")
    assert "such as ana, are now missing" in room.said


def test_students_text_stays_text(room):
    room.assign()
    text = '=HYPERLINK("x") <script>alert(1)</script> ![a](b) $x$'
    parts = {problem: dict.fromkeys(answers, text) for problem, answers in room.key()["ana"].items()}
    room.hand_in("ana", answers=parts)
    (room.uploads / "=1+1.ipynb").write_text("{", encoding="utf-8")
    room.grade()
    for page in (room.page("feedback/ana.html"), room.page("summary.html")):
        assert "<script" not in page and "<img" not in page
    for name in ("grades.csv", "marking.csv"):
        assert not any(cell.startswith("=") for row in room.table(name) for cell in row.values())


def test_an_edited_file_changes_no_mark_until_a_regrade(room):
    room.assign()
    room.hand_in("ana")
    room.hand_in("ben", answers={"kinds-tank": {"volume": 4 * room.open("ben").data("kinds-tank").flow}})
    room.edit("3 * flow", "4 * flow")
    room.edit(">= area", ">= area and sides[1] == 1")
    room.edit('    return Problem(\n        "A tank', '    draw.require(False)\n    return Problem(\n        "A tank')
    room.hand_in("cyd", answers={"kinds-fence": {"sides": [10, 10]}})
    assert [row["score"] for row in room.grade().values()] == ["8", "0", "1"]
    for options in (["--regrade"], []):
        assert [row["score"] for row in room.grade(*options).values()] == ["7", "1", "0"]


def test_a_regrade_may_not_change_the_data(room):
    room.assign()
    room.hand_in("ana")
    room.edit("at least {area}.", "at least {area}, or {more}.")
    room.edit("step=1)\n", 'step=1)\n    draw.given("more", 3)\n')
    before = room.page("frozen.jsonl")
    with pytest.raises(ValueError, match="states other data"):
        room.grade("--regrade")
    assert room.page("frozen.jsonl") == before


def test_a_rule_that_can_no_longer_run_costs_no_marks(room):
    room.assign()
    room.hand_in("ana")
    room.grade()
    room.hand_in("ben", answers={"kinds-fence": {"sides": [10, 10], "shape": "square"}})
    (room.folder / "kinds.py").unlink()
    shutil.rmtree(room.folder / "hw" / "problems")
    grades = room.grade()
    assert result(grades["ana"]) == (8, 2)
    assert result(grades["ben"]) == (1, 1) and "marking sheet" in grades["ben"]["flags"]
