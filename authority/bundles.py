"""Joins the style sheets and scripts that a page needs into few files.

A browser spends more time on thirty small requests than on the form itself. The files are joined
when they are first asked for, so there is no build step.
"""

import hashlib
import re
from functools import cache
from graphlib import TopologicalSorter
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from django.conf import settings
from django.contrib.staticfiles import finders

_PAGE_STYLES = ("css/base.css", "css/records.css", "css/reading.css", "css/editorial.css")
BUNDLES = {
    "page.css": _PAGE_STYLES,
    "form.css": (*_PAGE_STYLES, "css/editor.css"),
    "plain-form.css": (*_PAGE_STYLES, "css/editor.css", "css/plain_form.css"),
    "htmx.js": ("django_htmx/htmx-2.min.js",),
    "page.mjs": ("js/page.js",),
    "form.mjs": ("js/page.js", "js/editor.js"),
}

_IMPORT = re.compile(
    r'^import (?:\* as (\w+)|(\{ \w+(?:, \w+)* \})) from "\./(\w+)\.js";$', re.MULTILINE
)
_EXPORT = re.compile(r"^export ((?:async function|function|const|class) (\w+))", re.MULTILINE)
_UNJOINED = re.compile(r"^(?:import|export)\b.*", re.MULTILINE)


class Bundle(NamedTuple):
    """The `version` changes with the text."""

    text: str
    version: str


def bundle(name: str) -> Bundle:
    return _build(name) if settings.DEBUG else _built_once(name)


def _build(name: str) -> Bundle:
    paths = BUNDLES[name]
    if name.endswith(".mjs"):
        text = join_modules(_with_imports([PurePosixPath(path).stem for path in paths]))
    else:
        text = "\n".join(map(_read, paths))
    return Bundle(text, hashlib.sha256(text.encode()).hexdigest()[:12])


_built_once = cache(_build)


def _read(path: str) -> str:
    return Path(str(finders.find(path))).read_text(encoding="utf-8")


def _with_imports(modules: list[str]) -> dict[str, str]:
    sources = {}
    for module in modules:
        sources[module] = _read(f"js/{module}.js")
        modules += [name for name in _imported(sources[module]) if name not in modules]
    return sources


def _imported(source: str) -> list[str]:
    return [match[3] for match in _IMPORT.finditer(source)]


def join_modules(sources: dict[str, str]) -> str:
    """One script that runs the modules as a browser would: in this order, each after its imports.

    Each module becomes a function that returns its exports.
    """
    imports = {module: _imported(source) for module, source in sources.items()}
    TopologicalSorter(imports).prepare()  # Raises CycleError, which names the modules.
    joined: dict[str, str] = {}

    def add(module: str) -> None:
        if module not in joined:
            for name in imports[module]:
                add(name)
            joined[module] = _as_function(module, sources[module])

    for module in sources:
        add(module)
    return "\n".join(joined.values())


def _as_function(module: str, source: str) -> str:
    exports = ", ".join(match[2] for match in _EXPORT.finditer(source))
    body = _IMPORT.sub(lambda match: f"const {match[1] or match[2]} = ${match[3]};", source)
    body = _EXPORT.sub(r"\1", body)
    if unjoined := _UNJOINED.search(body):
        raise ValueError(f"{module}.js has a statement that cannot be joined: {unjoined[0]}")
    return f"const ${module} = (() => {{\n{body}return {{ {exports} }};\n}})();\n"
