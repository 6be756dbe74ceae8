"""The lessons and guides point at things that exist."""

import operator
import re
from urllib.parse import unquote

import nbformat
import pytest

import douglas_kit as dk
from douglas_kit.course import FOLDERS, course_root, lessons
from douglas_kit.homework.loading import load_problems, set_names

ROOT = course_root()
PAGES = [
    *ROOT.glob("*.md"),
    *ROOT.glob("docs/*.md"),
    *(path for name in FOLDERS for path in ROOT.glob(f"{name}/*.ipynb")),
]


def prose(path):
    if path.suffix == ".md":
        return path.read_text(encoding="utf-8")
    return "\n".join(cell.source for cell in nbformat.read(path, 4).cells if cell.cell_type == "markdown")


def links(path):
    text = re.sub(r"\$[^$]*\$|`[^`]*`", "", prose(path).replace("\\$", ""))
    return [unquote(target) for target in re.findall(r"\]\((?!\w+:)([^)#\s]+)", text)]


def test_every_link_leads_to_a_file():
    assert not [(path.name, link) for path in PAGES for link in links(path) if not (path.parent / link).exists()]


@pytest.mark.parametrize("place", range(len(lessons())), ids=[f"lesson{lesson.number}" for lesson in lessons()])
def test_a_lesson_links_to_its_neighbours_and_its_set(place):
    lesson = lessons()[place]
    neighbours = {other.path.name for other in lessons()[max(place - 1, 0) : place + 2]} - {lesson.path.name}
    assert neighbours <= set(links(lesson.path))
    assert lesson.number == "22" or f"../exercises/{lesson.problem_set}" in links(lesson.path)


def test_lesson_00_lists_the_course():
    first, *others = lessons()
    assert all(f"[{each.title}]({each.path.name}) | {each.minutes} |" in prose(first.path) for each in others)


def test_the_map_and_the_syllabus_name_real_problems_and_functions():
    ids = {problem for number in set_names() for problem in load_problems(number)}
    book_map, syllabus = prose(ROOT / "docs/book-map.md"), prose(ROOT / "docs/syllabus.md")
    assert set(re.findall(r"`(\d\d-[\w-]+)`", book_map)) == ids
    assert set(re.findall(r"\b\d\d-[a-z][\w-]+", syllabus)) <= ids
    for name in re.findall(r"`((?:shortcuts|synthesis|simulation|design|properties)[\w.]*)`", book_map):
        assert operator.attrgetter(name)(dk)
