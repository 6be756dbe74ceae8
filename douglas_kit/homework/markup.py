"""Markdown with mathematics and money in it, made ready for a notebook, a form or a page."""

import re
from collections.abc import Iterator
from functools import cache
from html import escape
from typing import Any

__all__ = ["for_notebook", "pieces", "to_html"]

# As in pandoc, mathematics has no space just inside its dollar signs. "$/yr" and "$5 or $6" are money.
_SPECIAL = re.compile(
    r"(?P<code>```.*?```|`[^`\n]*`)|\\+\$|\$\$(?P<display>.+?)\$\$"
    r"|\$(?![\s/)|]|[.,;:](?:\s|$))(?P<inline>(?:\\.|[^$\\\n]|\n(?!\n))+?)(?<!\s)\$(?!\d|/[A-Za-z1(])|\$",
    re.DOTALL,
)
# In an element of its own, a dollar sign cannot be paired with another by MathJax.
_DOLLAR = "<span>&#36;</span>"


def pieces(text: str) -> Iterator[tuple[str, str]]:
    """The text as ``(kind, content)``, where the kind is text, code, inline, display or dollar."""
    position = 0
    for found in _SPECIAL.finditer(text):
        yield "text", text[position : found.start()]
        yield (found.lastgroup, found[found.lastgroup]) if found.lastgroup else ("dollar", "$")
        position = found.end()
    yield "text", text[position:]


def for_notebook(text: str) -> str:
    """Markdown in which Jupyter will not take money for mathematics."""
    forms = {"inline": "${}$", "display": "$${}$$", "dollar": _DOLLAR}
    return "".join(forms.get(kind, "{}").format(content) for kind, content in pieces(text))


@cache
def _markdown(trusted: bool) -> Any:
    import mistune

    return mistune.create_markdown(escape=not trusted, plugins=["table"])


def _mathml(latex: str, display: bool) -> str:
    from latex2mathml.converter import convert

    # The converter does not know these, and would set a thousands comma as punctuation.
    plain = latex.replace(r"\textstyle", "").replace(r"\tfrac", r"\frac").replace("{,}", r"\text{,}")
    try:
        markup = convert(plain, display="block" if display else "inline")
    except Exception:  # the converter has no common base for its errors
        return f"<code>{escape(latex)}</code>"
    # The converter passes \text{...} and \href through, and the text may be a student's.
    tags = re.findall(r"<\s*/?\s*([^\s>/]*)([^>]*)", markup)
    safe = all(
        re.fullmatch(r"m[a-z]+", name) and not re.search(r"href|\bstyle|[\s/\"']on\w+\s*=", rest) for name, rest in tags
    )
    return markup if safe else f"<code>{escape(latex)}</code>"


def to_html(text: str, *, mathml: bool = True, inline: bool = False, trusted: bool = False) -> str:
    """HTML, with HTML in the text escaped unless ``trusted``. Mathematics is MathML, or is left for MathJax."""
    held: list[str] = []
    source = ""
    for kind, content in pieces(text.replace("\ue000", "")):
        if kind in ("text", "code"):
            source += content
            continue
        source += f"\ue000{len(held)}\ue000"
        if kind == "dollar":
            held.append(_DOLLAR)
        elif mathml:
            held.append(_mathml(content, kind == "display"))
        else:
            held.append((r"\[{}\]" if kind == "display" else r"\({}\)").format(escape(content)))
    html = re.sub("\ue000(\\d+)\ue000", lambda found: held[int(found[1])], _markdown(trusted)(source)).strip()
    return html[3:-4] if inline and html.count("<p>") == 1 and html.startswith("<p>") else html
