"""A whole Sizing in a few lines, for the terminal, a drive list, an MCP client and the head of the report."""

from agent.wording.sentences import Wording
from corpus.languages import load
from tools.results import Candidate, Check, Requirement, Sizing

_MARKS = {True: "✓", False: "✗", None: "?"}
_NEAREST_REJECTED = 3


def report_text(wording: Wording, table: str, key: str, **figures: str | int) -> str:
    """An entry of the language's report.toml, with its placeholders filled."""
    return str(load(wording.language, "report")[table][key]).format_map(figures)


def headline(sizing: Sizing, wording: Wording) -> str:
    """The answer in one line: the status, and the part if there is one."""
    status, part = wording.status(sizing.status), sizing.recommendation
    if part is None:
        return status
    name = wording.part(part)
    if part.utilisation is not None:
        name = report_text(
            wording, "summary", "part", part=name, utilisation=wording.percent(part.utilisation)
        )
    return wording.labelled(status, name)


def outlook(sizing: Sizing, wording: Wording) -> list[str]:
    """Sentences on what stands between this result and a firm selection."""
    lines = []
    if sizing.closest:
        lines.append(report_text(wording, "summary", "closest", part=wording.part(sizing.closest)))
    failed = sizing.closest.failed if sizing.closest else filter(None, [sizing.binding])
    lines += [wording.check(check) for check in failed] + wording.remedies(sizing.remedies)
    if sizing.requirement:
        lines += _requirement(sizing.requirement, wording)
    if sizing.missing and sizing.status != "selected":
        fields = wording.listed([wording.inline(wording.field(name)) for name in sizing.missing])
        key = "needs_input" if sizing.status == "needs_input" else "provisional"
        lines.append(report_text(wording, "summary", key, fields=fields))
    return lines


def governing(part: Candidate, wording: Wording) -> list[str]:
    """The check that decides a part's size, if one does."""
    deciding = [check for check in part.checks if check.name == part.governing][:1]
    return [report_text(wording, "summary", "governing", check=wording.check(check)) for check in deciding]


def failures(part: Candidate, wording: Wording) -> str:
    """Why a part was rejected."""
    return " ".join(wording.check(check) for check in part.failed)


def summary(sizing: Sizing, wording: Wording) -> str:
    """The result as plain text: the answer, then checks, assumptions, warnings and the parts beside it."""
    part = sizing.recommendation
    head = [headline(sizing, wording)]
    if part:
        head.append(wording.labelled(report_text(wording, "headings", "order_code"), part.order_code))
    sections = {
        "checks": [_check_line(check, wording) for check in (part.checks if part else [])],
        "assumptions": [f"- {wording.assumption(item)}" for item in sizing.assumptions],
        "warnings": [f"! {wording.notice(item)}" for item in sizing.warnings],
        "rejected": [
            f"- {wording.labelled(other.name, failures(other, wording))}"
            for other in sizing.rejected[-_NEAREST_REJECTED:]
            if part
        ],
        "alternatives": [
            f"- {wording.part(other)} – {wording.annotate_part(other).text}" for other in sizing.alternatives
        ],
    }
    blocks = ["\n".join(head + outlook(sizing, wording))]
    blocks += [
        "\n  ".join([report_text(wording, "headings", key), *lines])
        for key, lines in sections.items()
        if lines
    ]
    return "\n\n".join(blocks)


def _check_line(check: Check, wording: Wording) -> str:
    finding = wording.finding(check)
    if check.utilisation is not None:
        finding = wording.aside(finding, wording.percent(check.utilisation))
    return f"{_MARKS[check.passed]} {wording.labelled(wording.check_label(check.name), finding)}"


def _requirement(requirement: Requirement, wording: Wording) -> list[str]:
    torques = {"rated_torque": requirement.rated_torque_nm, "friction_torque": requirement.friction_torque_nm}
    lines = [
        report_text(
            wording,
            "summary",
            "least",
            label=wording.term("quantities", name),
            value=wording.quantity(nm, "Nm"),
        )
        for name, nm in torques.items()
        if nm is not None
    ]
    drive, load = (wording.quantity(mm, "mm") for mm in (requirement.drive_bore_mm, requirement.load_bore_mm))
    return [*lines, report_text(wording, "summary", "requirement", drive=drive, load=load)]
