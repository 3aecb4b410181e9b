"""Turns the LaTeX, HTML and Markdown that converters leave in a line into the text that was printed."""

import html
import re

_SYMBOLS = {
    "geq": "≥",
    "ge": "≥",
    "leq": "≤",
    "le": "≤",
    "cdot": "·",
    "times": "×",
    "pm": "±",
    "pi": "π",
    "alpha": "α",
    "Delta": "Δ",
    "mu": "μ",
    "psi": "ψ",
    "varphi": "φ",
    "phi": "Ø",
    "Phi": "Ø",
    "varnothing": "Ø",
    "circ": "°",
    "sqrt": "√",
    "tan": "tan",
    "max": "max",
    "min": "min",
    "rightarrow": "→",
    "longrightarrow": "→",
    "checkmark": "✓",
} | dict.fromkeys(("left", "right", "quad", "otimes"), "")
_SUPERSCRIPT = str.maketrans("0123456789-+)", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺⁾")
_TAGS = re.compile(r"</?(?:ul|ol|li|table|tbody|tr|td|th|br|p|b|i|u|em|strong|span|div|img)\b[^<>]{0,200}>")
_GROUP = r"\{([^{}]{0,200})\}"


def plain_text(line: str) -> str:
    r"""A line without its markup.

    >>> plain_text(r"$$T_{KN} \geq 43 \text{ Nm} \cdot \frac{J_L}{J_A + J_L}$$")
    'T_KN ≥ 43 Nm · J_L / (J_A + J_L)'
    >>> plain_text("**T<sub>K max</sub>** for 10<sup>5</sup> [cycles](cycles.md)")
    'T_K max for 10⁵ cycles'
    """
    line = re.sub(r"<sub>([^<]{0,40})</sub>", r"_\1", line)
    line = re.sub(r"<sup>([^<]{0,40})</sup>", _raised, line)
    line = re.sub(r"!\[[^\]]{0,200}\]\([^)]{0,500}\)", "", _TAGS.sub(" ", line))
    line = re.sub(r"\[([^\]]{1,200})\]\([^) ]{1,500}\)", r"\1", line)
    line = html.unescape(line).replace("**", "").replace("\\*", "*")
    return (
        _without_latex(line)
        if re.search(r"\\[a-zA-Z]|[_^]\{|\$[^$\s](?:[^$]*[^$\s])?\$(?!\d)", line)
        else line
    )


def _without_latex(line: str) -> str:
    line = re.sub(r"\\(?:begin|end)\{\w+\}(?:\{\w\})?|\\left\.|\\right(?:\.|\\\})|\\\\", " ", line)
    line = re.sub(r"\\([a-zA-Z]+)", lambda name: _SYMBOLS.get(name[1], name[0]), line)
    for _ in range(3):  # groups are opened from the inside, and printed formulas nest no deeper
        line = re.sub(r"\\text" + _GROUP, r"\1", line)
        line = re.sub(r" ?_" + _GROUP, lambda index: "_" + index[1].strip(), line)
        line = re.sub(r"\^" + _GROUP, _raised, re.sub(r"\^([\d°])", _raised, line))
        line = re.sub(r"\\frac" + _GROUP + _GROUP, lambda f: f"{_operand(f[1])} / {_operand(f[2])}", line)
    line = re.sub("√" + _GROUP, r"√(\1)", line)
    return re.sub(" {2,}", " ", line.replace("$", "")).strip(" ")


def _raised(match: re.Match[str]) -> str:
    return match[1].translate(_SUPERSCRIPT)


def _operand(term: str) -> str:
    term = term.strip()
    is_bracketed = re.fullmatch(r"\([^()]*\)", term)
    return f"({term})" if re.search(r"[+·/]| - ", term) and not is_bracketed else term
