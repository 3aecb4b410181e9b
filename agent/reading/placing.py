"""Gives each labelled figure its role, using the open questions and its neighbours where the label is thin."""

from agent.reading.claims import claims_for
from agent.reading.cues import ALL_NOUNS, QUALIFIERS
from agent.reading.labels import Label
from agent.reading.roles import IGNORED, SIDES, named_dimension, role
from agent.reading.scene import Claim, Scene
from agent.reading.screws import screw_claims, screw_role
from agent.reading.tokens import at
from agent.reading.values import dimension_of, is_usual, readings
from tools.application import FIELD_UNITS

_RATES = ("per_minute", "per_hour", "per_second", "per_day")
_SAME_AS = {"flywheel": "inertia", "turns": "speed", "lead": "length", "threads": "length"}
_STEP_ANGLES = (0.9, 1.2, 1.8)
_HEAVIEST_MOTOR_KG = 60


def place(found: list[Label], scene: Scene) -> list[Claim]:
    """The claims that the figures make. What cannot be placed is noted in the scene, to be asked about."""
    found = _without_denied(found, scene)
    _answer_in_order(found, scene)
    claims: list[Claim] = []
    shaft_stated = {label.owner for label in found if label.has("shaft", "fit")}
    for index, label in enumerate(found):
        neighbours = [other for other in found[max(index - 1, 0) : index + 2] if other is not label]
        if (screw := screw_claims(label, scene)) is not None:
            claims += screw
            continue
        name = label.role or _role(label, found[index - 1] if index else None, neighbours, scene)
        if name == "screw":
            name = screw_role(label, neighbours, scene, end_stated="screw" in shaft_stated)
        if name is None:
            _query_unplaced(label, scene)
        elif name != IGNORED:
            claims += claims_for(name, label, scene)
    return claims


def _role(label: Label, previous: Label | None, neighbours: list[Label], scene: Scene) -> str | None:
    if label.has("other") or label.dimension == "other":
        return IGNORED
    dimension = (
        _dimension(label, scene)
        if label.dimension
        else _implied_dimension(label, previous, neighbours, scene)
    )
    if dimension in (None, IGNORED):
        return dimension or _asked_role(label, None, scene)
    if dimension == "length":
        _complete_length(label, previous, scene)
    if dimension == "mass" and _is_motor_weight(label, scene):
        return IGNORED
    if label.is_bare and (asked := _asked_role(label, dimension, scene)):
        return asked
    name = role(dimension, label.tags)
    if name is None and dimension == "length" and len(label.figures) == 2 and label.is_bare:
        return "shaft"
    return name or _asked_role(label, dimension, scene)


def _dimension(label: Label, scene: Scene) -> str | None:
    """What a figure with a unit measures, where the unit alone leaves that open."""
    dimension = str(label.dimension)
    rate = label.nearby & set(_RATES)
    if dimension in ("count", "turns") or label.has("starts"):
        label.tags |= rate if label.tags.isdisjoint(_RATES) else set()
    if dimension in _RATES or dimension == "count":
        return _rate_dimension(label, dimension, scene)
    if dimension == "seconds":
        label.tags |= {"per_minute"}
        return (
            "count" if label.has("every") and ("starts" in label.nearby or _asks(scene, "count")) else IGNORED
        )
    if dimension == "degree":
        return _degree_dimension(label, scene)
    if dimension in ("force", "percent", "unknown"):
        named = named_dimension(label.tags)
        if dimension == "percent" and label.has("starting"):
            return "ratio"
        return named if named or dimension == "unknown" else None if _may_be_torque(label) else IGNORED
    if dimension in ("lead", "threads"):
        label.tags |= {"lead"}
    if dimension == "mass" and label.has("torque"):
        return "torque"
    return _SAME_AS.get(dimension, dimension)


def _may_be_torque(label: Label) -> bool:
    return label.dimension == "force" and label.has("motor", *QUALIFIERS)


def _asks(scene: Scene, dimension: str) -> bool:
    return any(dimension_of(name) == dimension for name in scene.asked)


def _rate_dimension(label: Label, dimension: str, scene: Scene) -> str | None:
    counted = label.has("starts") or (
        _asks(scene, "count") and not _asks(scene, "speed") and not label.has("speed")
    )
    if dimension == "count":
        if label.has("starting", "torque"):
            return "ratio"
        return "count" if counted or label.has(*_RATES) or "starts" in label.nearby else None
    if counted or dimension == "per_hour":
        label.tags |= {dimension}
        return "count"
    value = label.figures[0].number.value if label.figures[0].number else None
    return "speed" if label.has("speed") or not _asks(scene, "count") or (value or 0) > 600 else None


def _degree_dimension(label: Label, scene: Scene) -> str | None:
    value = max(figure.number.value or 0 for figure in label.figures if figure.number)
    if label.has("temperature"):
        return "temperature"
    if label.has("gearbox") and value == 90:
        return IGNORED
    if label.has("angular", "misalignment") or (label.sentence.has("misalignment") and 0 < value < 5):
        return "angle"
    if value in _STEP_ANGLES and scene.has("motor=stepper", "frame"):
        return IGNORED
    if value >= 10 or value < 0 or _asks(scene, "temperature"):
        return "temperature"
    return "angle" if _asks(scene, "angle") else None


def _implied_dimension(
    label: Label, previous: Label | None, neighbours: list[Label], scene: Scene
) -> str | None:
    """What a number without a unit measures."""
    if label.has("starts") or (
        label.has(*_RATES) and not label.has("speed") and ("starts" in label.nearby or _asks(scene, "count"))
    ):
        label.tags |= label.nearby & set(_RATES) if label.tags.isdisjoint(_RATES) else set()
        return "count"
    if label.has("symbol") and label.has("temperature", "mass"):
        return None
    if named := named_dimension(label.tags):
        return named
    if label.has("per_minute"):
        return "speed"
    earlier = previous and (
        _SAME_AS.get(str(previous.dimension), previous.dimension) or named_dimension(previous.tags)
    )
    if label.has("rated", "standstill", "peak", "max") and earlier in ("torque", "speed", "power"):
        if label.has("max", "rated") or earlier == "torque":
            label.figures[0].unit = previous.figures[0].unit if previous else None
            return earlier
    if label.has("rated", "standstill", "peak"):
        return "torque"
    if label.owner and earlier == "inertia" and previous and previous.owner != label.owner:
        label.figures[0].unit = previous.figures[0].unit
        return "inertia"
    paired = any(
        other.owner not in (None, label.owner) and other.dimension in (None, "length") for other in neighbours
    )
    if label.has("both") or (
        label.owner not in (None, "slide") and (paired or any(name in SIDES["shaft"] for name in scene.asked))
    ):
        return "length" if not label.has("both") or not _asks(scene, "inertia") else None
    if (
        len(label.figures) == 2
        and label.is_bare
        and label.link in ("slash", "to", "by")
        and not any(name in FIELD_UNITS and name not in SIDES["shaft"] for name in scene.asked)
    ):
        return "length"
    return "ratio" if "atex" not in label.nearby and label.has("gearbox") and _asks(scene, "ratio") else None


def _complete_length(label: Label, previous: Label | None, scene: Scene) -> None:
    """A bare length or diameter belongs to what was last spoken of: "ball screw, 800 mm long"."""
    if (
        label.has("either_spindle")
        and scene.has("mechanism=screw", "lead", "positioning")
        or (label.has("either_spindle") and scene.application.drive == "positioning")
    ):
        label.tags = label.tags - {"spindle"} | {"screw"}
    if (
        label.owner
        or label.has("shaft", "fit", "room", "coupling", "lead", "gap")
        or not label.has("length", "diameter")
    ):
        return
    same_sentence = previous is not None and previous.sentence is label.sentence
    if previous and same_sentence and previous.has("room"):
        label.tags |= {"room"}
    elif (
        previous and same_sentence and previous.has("shaft") and label.has("length") and not label.has("max")
    ):
        label.tags |= (
            {"shaft"}
            if (label.figures[0].number and (label.figures[0].number.value or 0) < 150)
            else {str(label.subject)}
        )
    elif label.has("max") or label.sentence.has("room"):
        label.tags |= {"room"}
    elif label.subject in ("screw", "pulley") or (label.subject == "motor" and label.has("length")):
        label.tags |= {label.subject}
    elif label.subject == "spindle" and scene.has("either_spindle") and scene.has("mechanism=screw", "lead"):
        label.tags |= {"screw"}


def _is_motor_weight(label: Label, scene: Scene) -> bool:
    """The row "Weight 2.3 kg" of a motor's datasheet is not the mass that the axis moves."""
    if (
        label.owner
        or not label.has("mass")
        or label.has("total")
        or "moved_mass_kg" in scene.asked
        and len(scene.sentences) < 3
    ):
        return False
    light = all(
        value < _HEAVIEST_MOTOR_KG for value in readings("moved_mass_kg", label.figures[0], scene.mark)[1]
    )
    return (
        label.subject == "motor"
        and len(scene.sentences) >= 4
        and (light or scene.has("other"))
        and not scene.has("screw", "belt", "slide")
        or (label.subject == "motor" and light and scene.has("other") and len(scene.sentences) >= 4)
    )


def _asked_role(label: Label, dimension: str | None, scene: Scene) -> str | None:
    """The open question that a figure answers, if only one fits."""
    if not label.is_bare and dimension is None and label.tags & ALL_NOUNS:
        return None
    fitting = _fitting(label, dimension, scene)
    for name, fields in SIDES.items():
        if set(fitting) == set(fields):
            return name
    return fitting[0] if len(fitting) == 1 else None


def _fitting(label: Label, dimension: str | None, scene: Scene) -> list[str]:
    if "atex_zone" in scene.asked and label.figures[0].plain in (0, 1, 2, 20, 21, 22):
        return ["atex_zone"]
    fields = [name for name in scene.asked if name in FIELD_UNITS and dimension in (None, dimension_of(name))]
    values = {name: readings(name, label.figures[0], scene.mark)[1] for name in fields}
    fields = [name for name in fields if values[name]]
    usual = [name for name in fields if any(is_usual(name, value) for value in values[name])]
    return usual or fields


def _answer_in_order(found: list[Label], scene: Scene) -> None:
    """As many bare numbers as open questions answer them in turn."""
    fields = [name for name in scene.asked if name in FIELD_UNITS]
    bare = [label for label in found if label.is_bare and len(label.figures) == 1 and not label.has("both")]
    if (
        len(found) == 2
        and len(bare) == 2
        and not fields
        and all(label.dimension == "length" for label in bare)
    ):
        bare[0].role = bare[1].role = "shaft"
    if len(bare) != len(fields) or len(bare) < 2:
        return
    if all(name in _fitting(label, None, scene) for label, name in zip(bare, fields, strict=True)):
        for label, name in zip(bare, fields, strict=True):
            label.role = name
    elif len(fields) == 2 and [_fitting(label, None, scene)[:1] for label in bare] == [
        fields[1:],
        fields[:1],
    ]:
        bare[0].role, bare[1].role = fields[1], fields[0]


def _without_denied(found: list[Label], scene: Scene) -> list[Label]:
    """Drop the old value of "70, not 40" and of "from 40 to 70", after using it to tell which field is meant."""
    kept: list[Label] = []
    for index, label in enumerate(found):
        changing = label.sentence.has("correct", "more", "less") or label.sentence in scene.supposed_from
        if changing and label.link == "to" and len(label.figures) == 2 and not label.has("shafts"):
            if holder := _holder(label, scene):
                label.role, label.figures, label.link = holder, label.figures[1:], None
        words = [token for token in label.lead_in[-3:] if not token.has("article", "approx", "is", "of")]
        if not at(words, len(words) - 1).has("denies"):
            kept.append(label)
            continue
        others = [
            other
            for other in (*found[index + 1 : index + 2], *kept[-1:])
            if other.sentence is label.sentence or other.is_bare
        ]
        others.sort(key=lambda other: not other.is_bare)
        if others:
            _pass_on(label, others[0], scene)
        elif holder := _holder(label, scene):
            scene.retracted.append(holder)
    return kept


def _pass_on(old: Label, new: Label, scene: Scene) -> None:
    if old.dimension and new.dimension and old.dimension != new.dimension and not new.is_bare:
        return
    old.figures[0].unit = old.figures[0].unit or new.figures[0].unit
    new.figures[0].unit = new.figures[0].unit or old.figures[0].unit
    if new.is_bare:
        new.tags, new.owner = new.tags | old.tags, old.owner
    if not new.owner and not new.has(*QUALIFIERS, "both", "shafts"):
        old.tags |= new.tags
        new.role = _holder(old, scene)
    new.tags |= {"corrects"}


def _holder(label: Label, scene: Scene) -> str | None:
    """The one field that now holds a figure's value."""
    named = named_dimension(label.tags)
    holders = [
        name
        for name, value in scene.application.stated().items()
        if name in FIELD_UNITS
        and named in (None, dimension_of(name))
        and any(
            abs(reading - value) <= 0.005 * abs(value)
            for reading in readings(name, label.figures[0], scene.mark)[1]
        )
    ]
    exact = role(named, label.tags) if named else None
    return exact if exact in holders else holders[0] if len(holders) == 1 else None


def _query_unplaced(label: Label, scene: Scene) -> None:
    """Ask about a figure, offering the fields that it could fill."""
    figure = label.figures[0]
    if figure.plain is not None and label.is_bare and label.start > scene.signature:
        return
    likely = {
        "length": (*SIDES["shaft"], "shaft_distance_mm", "screw_length_mm"),
        "torque": (*SIDES["torque"], "load_torque_nm"),
        "force": SIDES["torque"],
        "degree": ("temperature_c", "angular_offset_deg"),
        "per_minute": ("speed_rpm", "starts_per_minute"),
    }
    fields = _fitting(label, None, scene) or likely.get(str(label.dimension), ())
    if label.has("length"):
        fields = ("screw_length_mm", "max_length_mm", "shaft_distance_mm")
    options = [
        {name: value}
        for name in fields
        for value in readings(name, figure, scene.mark)[1][:1]
        if is_usual(name, value)
    ]
    scene.query("role" if len(options) > 1 else "unplaced", label, options if len(label.figures) == 1 else ())
