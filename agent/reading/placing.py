"""Gives each figure its role, using the open questions and its neighbours where its label is thin."""

from agent.reading.answering import answer_in_order, asked_role, could_be_shafts, fitting
from agent.reading.claims import claims_for
from agent.reading.cues import ALL_NOUNS, LOAD_SIDE, RATES
from agent.reading.denials import without_denied
from agent.reading.dimensions import dimension_for
from agent.reading.gear_side import is_output, mark_outputs
from agent.reading.labels import Label
from agent.reading.result import Value
from agent.reading.revising import mark_revision
from agent.reading.roles import IGNORED, PEAK_MULTIPLE, SIDES, named_dimension, role
from agent.reading.scene import Claim, Scene
from agent.reading.screws import screw_claims, screw_role, spindle_is_screw
from agent.reading.tidying import FRAME_SIZES
from agent.reading.tokens import at, last, tags_of
from agent.reading.units import OTHER
from agent.reading.values import is_usual, readings

_HEAVIEST_MOTOR_KG = 60
_LONGEST_SHAFT_END_MM = 150
_THICKEST_UNNAMED_SHAFT_MM = 200
_SHAFT_STEP = 1.6
_LARGEST_MOTOR_FACTOR = 1.25
_FEWEST_DATASHEET_ROWS = 4
_LIKELY = {
    "length": (*SIDES["shaft"], "shaft_distance_mm", "screw_length_mm"),
    "torque": (*SIDES["torque"], "load_torque_nm"),
    "force": SIDES["torque"],
    "mass": ("moved_mass_kg",),
    "degree": ("temperature_c", "angular_offset_deg"),
    "per_minute": ("speed_rpm", "starts_per_minute"),
    "speed": ("speed_rpm",),
    "seconds": ("starts_per_minute",),
}


def place(found: list[Label], scene: Scene) -> list[Claim]:
    """The claims that the figures make. What cannot be placed is noted in the scene, to be asked about."""
    found = mark_revision(without_denied(found, scene), scene)
    answer_in_order(found, scene)
    if scene.coupling_side:
        mark_outputs(found, scene)
    _find_motor_shaft(found)
    claims: list[Claim] = []
    end_stated = any(
        label.has("shaft", "fit") and (label.owner or label.subject) in ("screw", "spindle")
        for label in found
    )
    for index, label in enumerate(found):
        if (screw := screw_claims(label, scene)) is not None:
            claims += screw
            continue
        neighbours = [other for other in found[max(index - 1, 0) : index + 2] if other is not label]
        name = label.role or _role(label, found[index - 1] if index else None, neighbours, scene)
        if name == "screw":
            name = screw_role(label, neighbours, scene, end_stated=end_stated)
        if name is None:
            _query_unplaced(label, scene)
        elif name != IGNORED:
            claims += claims_for(name, label, scene)
    return claims


def _find_motor_shaft(found: list[Label]) -> None:
    """The 35 of "35 mm motor and 30 mm screw journal" is no flange: the other shaft is about as thick."""
    lengths = [label for label in found if label.dimension == "length" and len(label.figures) == 1]
    motors = [label for label in lengths if label.owner == "motor"]
    if len(motors) != 1 or motors[0].tags & ALL_NOUNS or motors[0].has("other") or motors[0].role:
        return
    if any(label.has("shaft") and label.owner not in LOAD_SIDE for label in found):
        return
    for other in lengths:
        driven = other.owner in LOAD_SIDE and role("length", other.tags) == "load_shaft_mm"
        if driven and other.size <= motors[0].size * _SHAFT_STEP <= other.size * _SHAFT_STEP**2:
            motors[0].role = "drive_shaft_mm"


def _role(label: Label, previous: Label | None, neighbours: list[Label], scene: Scene) -> str | None:
    if label.has("other"):
        return IGNORED
    if label.dimension in (OTHER, "seconds") and _is_named(label):
        return None
    if label.dimension == OTHER:
        return IGNORED
    if previous and _repeats(label, previous):
        label.figures[0].unit = label.figures[0].unit or previous.figures[0].unit
        label.tags, label.owner = label.tags | previous.tags | {"corrects"}, previous.owner
    dimension = dimension_for(label, previous, neighbours, scene)
    if dimension is None:
        return asked_role(label, None, scene)
    if dimension in (IGNORED, PEAK_MULTIPLE):
        return dimension
    return _role_in(dimension, label, previous, scene)


def _role_in(dimension: str, label: Label, previous: Label | None, scene: Scene) -> str | None:
    """The role of a figure whose dimension is known."""
    if _describes_the_motor(label, dimension, scene) or _is_tooth_pitch(label, scene):
        return IGNORED
    if dimension in ("torque", "speed") and scene.coupling_side and is_output(label):
        if scene.coupling_side == "input":
            return IGNORED
        label.tags -= {"gearbox", "load"}
    if _is_doubtful(label, dimension, scene):
        return None
    if dimension == "length":
        label.tags = _completed(label, previous, scene)
    if label.is_bare and not label.has(*RATES) and (asked := asked_role(label, dimension, scene)):
        return asked
    name = _length_role(label, previous) if dimension == "length" else role(dimension, label.tags)
    return name or asked_role(label, dimension, scene)


def _length_role(label: Label, previous: Label | None) -> str | None:
    """Without the word "shaft", a length is one only if it is in a shaft's place and of a shaft's size."""
    name = role("length", label.tags)
    if label.is_bare and not name:
        counterpart = previous is not None and previous.has("shaft") and last(label.lead_in).has("to")
        on_both = at(label.following, 0).has("of") and at(label.following, 1).has("both")
        name = "shaft" if counterpart or on_both or len(label.figures) == 2 else None
    by_guess = name in ("shaft", *SIDES["shaft"]) and not label.has("shaft", "fit")
    return None if by_guess and label.size > _THICKEST_UNNAMED_SHAFT_MM else name


def _repeats(label: Label, previous: Label) -> bool:
    """ "Rated 5 Nm, sorry, 8 Nm": a bare figure after a correction stands in for the one before."""
    alike = None in (label.dimension, previous.dimension) or label.dimension == previous.dimension
    named = named_dimension(previous.tags) if previous.dimension is None else None
    alike = alike and (previous.dimension is not None or label.dimension in (None, named))
    return alike and label.is_bare and not label.has("corrects") and label.after_correction


def _describes_the_motor(label: Label, dimension: str, scene: Scene) -> bool:
    """The flange of a "60 mm servo", and the row "Weight 2.3 kg" of its datasheet."""
    if dimension == "length":
        named = label.tags & ALL_NOUNS or len(label.figures) > 1 or "drive_shaft_mm" in scene.asked
        linked = label.link == "to" or "to" in tags_of(label.following)
        return (
            label.owner == "motor"
            and label.owner_follows
            and label.size in FRAME_SIZES
            and not (named or linked)
        )
    if dimension != "mass" or label.owner or label.has("total"):
        return False
    electrical = scene.dimensions[OTHER] + scene.dimensions["frequency"]
    listed = len(scene.sentences) >= _FEWEST_DATASHEET_ROWS
    of_a_plate = electrical > 1 and (scene.has("nameplate") or listed)
    of_an_encoder = scene.has("encoder") and not scene.has("motor")
    if (of_a_plate or of_an_encoder) and not scene.has("screw", "belt", "slide", "load"):
        return True
    if not label.has("mass"):
        return False
    in_datasheet = listed and label.subject == "motor"
    about_the_motor = not scene.has("screw", "belt", "slide", "load") or scene.has("other")
    return (
        in_datasheet
        and about_the_motor
        and (label.size < _HEAVIEST_MOTOR_KG or scene.has("other") or electrical > 0)
    )


def _is_doubtful(label: Label, dimension: str, scene: Scene) -> bool:
    """Labelled, but not with the value meant: "half of 3000", "40 kg each", a hollow shaft's outside."""
    if scene.has("multiple") and last(
        [each for each in label.lead_in[-3:] if not each.has("of", "article")]
    ).has("multiple"):
        return True
    if dimension == "mass":
        return label.has("each")
    if label.has("pitch") and scene.has("multi_start"):
        return True
    if dimension == "length":
        return label.has("hollow", "outer") and label.sentence.has("hollow") and label.sentence.has("outer")
    return dimension == "factor" and not label.owner and _may_be_motors_factor(label, scene)


def _may_be_motors_factor(label: Label, scene: Scene) -> bool:
    """A nameplate's service factor of 1.15 is the motor's reserve, and far too low for a coupling."""
    powered = "power" in scene.dimensions
    return powered and label.size <= _LARGEST_MOTOR_FACTOR and "want" not in tags_of(label.lead_in)


def _is_tooth_pitch(label: Label, scene: Scene) -> bool:
    """A screw's pitch is its lead, but a belt's or a rack's is not."""
    if not label.has("pitch"):
        return False
    toothed = scene.has("belt", "pulley", "mechanism=rack") and not scene.has("screw", "either_spindle")
    return toothed or label.has("belt", "pulley")


def _completed(label: Label, previous: Label | None, scene: Scene) -> frozenset[str]:
    """A bare length or diameter belongs to what was last spoken of: "ball screw, 800 mm long"."""
    is_screw = spindle_is_screw(scene)
    if label.has("either_spindle") and is_screw:
        return label.tags - {"spindle"} | {"screw"}
    if previous and _is_second_shaft(label, previous):
        return label.tags | {"shaft"}
    if (
        label.owner
        or label.has("shaft", "fit", "room", "coupling", "lead", "gap")
        or not label.has("length", "diameter")
    ):
        return label.tags
    before = previous.tags if previous and previous.sentence is label.sentence else frozenset()
    if label.has("max", "permitted") or "room" in before or label.sentence.has("room"):
        return label.tags | {"room"}
    if "shaft" in before and label.has("length") and label.size < _LONGEST_SHAFT_END_MM:
        return label.tags | {"shaft"}
    subject = "screw" if label.subject == "spindle" and is_screw else label.subject
    if subject is None and label.sentence.has("lead") and is_screw and not label.sentence.has("motor"):
        subject = "screw"
    owned = subject in ("screw", "pulley") or (
        subject == "motor" and label.has("length") and label.size < 2 * _LONGEST_SHAFT_END_MM
    )
    return label.tags | {str(subject)} if owned else label.tags


def _is_second_shaft(label: Label, previous: Label) -> bool:
    """The 30 of "the shafts are 32 at the motor, 30 at the pinion" is not the pinion's own diameter."""
    at_the_motor = previous.has("shaft") and previous.owner == "motor" and len(previous.figures) == 1
    if not at_the_motor or previous.has("both") or previous.sentence is not label.sentence:
        return False
    around = tags_of([*label.lead_in[-4:], *label.following])
    placed = "side" in around or ("of" in around and previous.has("of"))
    opposite = (
        label.owner in (None, "pulley") if placed else label.owner == "pulley" and previous.has("shafts")
    )
    return opposite and not label.tags & ALL_NOUNS and label.size <= previous.size * _SHAFT_STEP


def _query_unplaced(label: Label, scene: Scene) -> None:
    """Ask about a figure, offering the fields that it could fill."""
    figure = label.figures[0]
    if figure.plain is not None and label.is_bare and label.start > scene.signature:
        return
    fields = fitting(label, None, scene) or _LIKELY.get(str(label.dimension), ())
    if label.has("lead"):
        fields = ("screw_lead_mm",)
    elif label.dimension == "seconds" and not label.has("every"):
        fields = ()
    elif label.has("factor"):
        fields = ("service_factor",)
    elif label.dimension == "force" and label.has("load", "slide"):
        fields = ("moved_mass_kg",)
    elif label.has("length"):
        fields = ("screw_length_mm", "max_length_mm", "shaft_distance_mm")
    elif label.has("screw") and label.dimension in (None, "length"):
        fields = ("load_shaft_mm", "screw_diameter_mm", "screw_lead_mm")
    options: list[dict[str, Value]] = [
        {name: value}
        for name in (fields if len(label.figures) == 1 else ())
        for value in readings(name, figure, scene.mark)[1][:1]
        if is_usual(name, value)
    ]
    if (
        len(label.figures) == 2
        and label.is_bare
        and all(figure.plain for figure in label.figures)
        and could_be_shafts(label)
    ):
        options = [
            {name: figure.plain or 0.0 for name, figure in zip(SIDES["shaft"], label.figures, strict=True)}
        ]
    scene.query("role" if len(options) > 1 else "unplaced", label, options)


def _is_named(label: Label) -> bool:
    """Right after "shaft" or "torque" a figure matters, even if its unit seems to say otherwise."""
    words = [token for token in label.lead_in[-3:] if not token.has("is", "approx")]
    conditional = label.dimension == "seconds" and label.has("peak", "max")
    return last(words).has("shaft", "lead", "torque", "inertia", "temperature", "ratio") and not conditional
