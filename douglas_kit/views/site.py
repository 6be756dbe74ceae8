"""The course as static pages that need no server and no network."""

import os
import re
import shutil
import tempfile
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from html import escape, unescape
from pathlib import Path
from typing import Any

import jinja2
import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

from douglas_kit.course import Lesson, course_root, lessons
from douglas_kit.homework.loading import load_problems, set_title
from douglas_kit.homework.markup import to_html
from douglas_kit.views.formula_sheet import formula_sheet

__all__ = ["build_site"]

_LINK = re.compile(r'href="(?!\w+:)(?:\.\./)?(?:(\w+)/)?([\w-]+)\.(?:ipynb|md)(#[\w-]*)?"')


def _page_link(found: re.Match[str]) -> str:
    prefix = "set_" if found[1] in ("exercises", "solutions") else ""
    return f'href="{prefix}{"index" if found[2] == "README" else found[2]}.html{found[3] or ""}"'


def _anchored(found: re.Match[str]) -> str:
    words = re.sub(r"[^\w\s-]", "", unescape(re.sub("<[^>]+>", "", found[2]))).lower()
    return f'<h{found[1]} id="{"-".join(words.split())}">{found[2]}</h'


def _markdown(text: str) -> str:
    html = _LINK.sub(_page_link, to_html(text, trusted=True))
    return re.sub(r"<h([23])>(.*?)</h", _anchored, html)


def _output(output: Any) -> str:
    data = output.get("data", {})
    if "text/html" in data:
        return str(data["text/html"])
    if "image/png" in data:
        return f'<img alt="{escape(data.get("text/plain", ""))}" src="data:image/png;base64,{data["image/png"]}">'
    if "text/markdown" in data:
        return _markdown(data["text/markdown"])
    if "text/latex" in data:
        return _markdown(f"$${data['text/latex'].strip().strip('$')}$$")
    if "application/vnd.jupyter.widget-view+json" in data:
        return "<p><i>In the notebook, a form appears here.</i></p>"
    return f"<pre>{escape(data.get('text/plain', output.get('text', '')))}</pre>"


def _lesson_body(lesson: Lesson) -> str:
    notebook = nbformat.read(lesson.path, as_version=4)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        try:
            NotebookClient(notebook, timeout=600, store_widget_state=False).execute(cwd=scratch)
        except CellExecutionError as error:
            raise ValueError(f"lesson {lesson.number} failed with {error.ename}: {error.evalue}") from None
    blocks = []
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            blocks.append(_markdown(cell.source))
        else:
            blocks.append(highlight(cell.source, PythonLexer(), HtmlFormatter(cssclass="code")))
            blocks += [f'<div class="output">{_output(output)}</div>' for output in cell.outputs]
    return "\n".join(blocks)


def _set_text(number: str) -> str:
    lines = [
        f"# Set {number}. {set_title(number)}",
        "These are sample numbers. The notebook gives you your own, checks your answers and shows the working.",
    ]
    for place, recipe in enumerate(load_problems(number).values(), 1):
        problem = recipe.build()
        parts = "\n".join(f"1. {part.described_in('us')}" for part in problem.parts.values())
        lines += [f"## {place}. {problem.title}", problem.statement_in("us"), parts]
    return "\n\n".join(lines)


def _index_text(guides: dict[str, str]) -> str:
    rows = [
        f"| {lesson.number} | [{lesson.title}]({lesson.path.name}) | {lesson.minutes} | "
        + (f"[Set {lesson.number[:2]}](exercises/{lesson.problem_set}) |" if lesson.problem_set else "|")
        for lesson in lessons()
    ]
    return "\n".join(
        [
            "# Conceptual chemical process design\n",
            "From a reaction to a costed flowsheet, by Douglas's hierarchy of decisions. These pages are for reading; "
            "the explorers move, and the problems are checked, in the notebooks of douglas_kit.\n",
            "| No. | Lesson | Minutes | Problems |\n|:--|:--|--:|:--|",
            *rows,
            "\n## Reference\n\n- [Formula sheet](formulas.html)",
            *(f"- [{_title(text)}]({name}.html)" for name, text in guides.items()),
        ]
    )


def _title(markdown: str) -> str:
    return markdown.partition("\n")[0].lstrip("# ").replace("`", "")


def build_site(
    folder: Path | str,
    *,
    only: Sequence[str] = (),
    watch: Callable[[Iterable[str], int], Iterable[str]] = lambda jobs, total: jobs,
) -> Path:
    """Run the lessons (or ``only`` some, by number) and write the pages. Returns the front page."""
    chosen = [lesson for lesson in lessons() if not only or {lesson.number, lesson.number[:2]} & set(only)]
    if unknown := [number for number in only if not any(lesson.number.startswith(number) for lesson in chosen)]:
        raise ValueError(f"there is no lesson {unknown[0]}; choose from {', '.join(each.number for each in lessons())}")
    folder = Path(folder)
    folder.mkdir(parents=True, exist_ok=True)
    templates = jinja2.Environment(loader=jinja2.PackageLoader("douglas_kit.views"), autoescape=True)
    code_style = HtmlFormatter(style="friendly").get_style_defs(".code")

    def write(name: str, title: str, body: str) -> None:
        page = templates.get_template("site.html").render(title=title, body=body, lessons=lessons(), style=code_style)
        (folder / f"{name}.html").write_text(page, encoding="utf-8")

    with ThreadPoolExecutor(min(4, os.cpu_count() or 1)) as pool:
        for body, lesson in zip(watch(pool.map(_lesson_body, chosen), len(chosen)), chosen, strict=True):
            write(lesson.path.stem, f"{lesson.number}. {lesson.title}", body)
    docs = course_root() / "docs"
    guides = {path.stem: path.read_text(encoding="utf-8") for path in sorted(docs.glob("*.md"))}
    sets = {f"set_{Path(each.problem_set).stem}": each.number[:2] for each in chosen if each.problem_set}
    pages = {name: _set_text(number) for name, number in sets.items()}
    for name, text in {**guides, **pages, "formulas": formula_sheet(), "index": _index_text(guides)}.items():
        write(name, _title(text), _markdown(text))
    if (docs / "images").is_dir():
        shutil.copytree(docs / "images", folder / "images", dirs_exist_ok=True)
    return folder / "index.html"
