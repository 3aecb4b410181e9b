"""Joins the browser's source files into one script or style sheet, so that there is no build step.

Scripts are ES modules that keep to three forms: `import { a, b } from "./x.js";`,
`import sheet from "./x.css" with { type: "css" };` and `export` before a declaration. Style sheets may
`@import "./x.css";`.
"""

import json
import re
from pathlib import Path

_NAMED_IMPORT = re.compile(r'^import (\{[^}]*\}) from "([^"]+)";$', re.MULTILINE)
_SHEET_IMPORT = re.compile(r'^import (\w+) from "([^"]+)" with \{ type: "css" \};$', re.MULTILINE)
_EXPORT = re.compile(r"^export ((?:async )?(?:function\*?|class|const) (\w+))", re.MULTILINE)
_CSS_IMPORT = re.compile(r'^@import "([^"]+)";$', re.MULTILINE)
_COMMENT_LINES = re.compile(r"^ *(?:/\*.*?\*/|//[^\n]*)\n", re.MULTILINE | re.DOTALL)


def join_styles(entry: Path) -> str:
    """A style sheet with its imports written out in place."""
    return _CSS_IMPORT.sub(lambda match: join_styles(entry.parent / match[1]), _source(entry))


def join_scripts(entry: Path) -> str:
    """A classic script that runs a module and its imports, each once and in a scope of its own."""
    names: dict[Path, str] = {}
    scopes: list[str] = []

    def include(path: Path) -> str:
        if path not in names:
            body = _NAMED_IMPORT.sub(
                lambda match: f"const {match[1]} = {include((path.parent / match[2]).resolve())};",
                _source(path),
            )
            names[path] = f"module{len(names)}"
            scopes.append(f"const {names[path]} = {_scope(body, path.parent)};")
        return names[path]

    include(entry.resolve())
    return '(() => {\n"use strict";\n' + "\n".join(scopes) + "\n})();\n"


def _scope(body: str, folder: Path) -> str:
    """An expression that runs a module's body and gives its exports."""
    exports = ", ".join(name for _, name in _EXPORT.findall(body))
    body = _SHEET_IMPORT.sub(
        lambda match: (
            f"const {match[1]} = new CSSStyleSheet();\n"
            f"{match[1]}.replaceSync({json.dumps(join_styles(folder / match[2]))});"
        ),
        _EXPORT.sub(r"\1", body),
    )
    return f"(() => {{\n{body}\nreturn {{ {exports} }};\n}})()"


def _source(path: Path) -> str:
    """A file without its indentation, blank lines and comment lines."""
    lines = _COMMENT_LINES.sub("", path.read_text(encoding="utf-8")).splitlines()
    return "\n".join(line.strip() for line in lines if line.strip())
