"""Infers the kind of drive, motor, mechanism and machine from the things that a message mentions."""

from agent.reading.choices import is_negated
from agent.reading.intents import Request
from agent.reading.result import Option, Unclear
from agent.reading.scene import Scene
from agent.reading.tokens import Token, at, tags_of

_FAST_SPINDLE_RPM = 6000


def read_setting(requests: list[Request], scene: Scene) -> None:
    """Record what the describing sentences make evident. Doubtful evidence leaves a field to be asked for."""
    for supposed in (False, True):
        tokens = _evidence(requests, scene, supposed=supposed)
        motor = _choice("motor", tokens, scene, supposed=supposed)
        frame = next((token for token in tokens if token.has("frame", "holding")), None)
        if not motor and frame and not scene.application.motor and not scene.has("aside"):
            scene.record(
                "motor", "stepper", scene.words(frame.start, frame.end), hypothetical=supposed, inferred=True
            )
        if found := _drive(tokens, scene):
            _record_drive(*found, scene, supposed=supposed)
        fact = scene.facts.get(("drive", supposed))
        drive = fact.value if fact else scene.stated("drive")
        if drive == "industrial":
            _choice("machine", tokens, scene, supposed=supposed)
        elif drive == "positioning":
            _mechanism(tokens, scene, supposed=supposed)


def _evidence(requests: list[Request], scene: Scene, *, supposed: bool) -> list[Token]:
    tokens = []
    for asked in requests:
        for clause in asked.sentence.clauses if asked.describes else ():
            for index, token in enumerate(clause):
                if (
                    not token.tags
                    or scene.supposes(asked.sentence, token.start) != supposed
                    or is_negated(clause, index)
                ):
                    continue
                feedback = token.has("encoder") and any(
                    word.has("joins") and not word.has("for") for word in clause[max(index - 3, 0) : index]
                )
                if not feedback and not (token.has("machine") and at(clause, index + 1).has("aside")):
                    tokens.append(token)
    return tokens


def _choice(name: str, tokens: list[Token], scene: Scene, *, supposed: bool) -> str | None:
    named = {value: token for token in tokens if (value := token.choice(name))}
    if name == "motor" and "stepper" in named:
        named = {"stepper": named["stepper"]} if not scene.has("correct", "or") else named
    if name == "motor" and len(named) > 1:
        named.pop("induction", None)
    if not named or (len(named) > 1 and not scene.has("correct") and name != "machine"):
        return None
    value, token = list(named.items())[-1]
    if len(named) > 1 and not scene.has("correct"):
        options = tuple(Option({name: each}) for each in list(named)[:3])
        scene.unclear.append(
            Unclear(
                "conflict",
                "; ".join(scene.words(each.start, each.end) for each in list(named.values())[:3]),
                options,
                name,
                supposed,
            )
        )
    elif value != getattr(scene.application, name):
        scene.record(name, value, scene.words(token.start, token.end), hypothetical=supposed, inferred=True)
    return value


def _mechanism(tokens: list[Token], scene: Scene, *, supposed: bool) -> None:
    if _choice("mechanism", tokens, scene, supposed=supposed) or scene.stated("mechanism"):
        return
    for tag, mechanism in (("either_spindle", "screw"), ("lead", "screw"), ("belt", "belt")):
        if token := _first(tokens, tag):
            scene.record(
                "mechanism",
                mechanism,
                scene.words(token.start, token.end),
                hypothetical=supposed,
                inferred=True,
            )
            return


def _first(tokens: list[Token], *tags: str) -> Token | None:
    return next((token for token in tokens if token.has(*tags)), None)


def _drive(tokens: list[Token], scene: Scene) -> tuple[str, Token] | None:
    """The first rule that holds decides."""
    tags = tags_of(tokens)
    motor = scene.stated("motor")
    controlled = motor in ("servo", "stepper")
    answering = "drive" in scene.asked
    lead = ("screw_lead_mm", False) in scene.facts
    screwed = lead or bool(tags & {"slide", "positioning", "mechanism=screw"}) or motor == "stepper"
    spinning = "tool" in tags or float(scene.stated("speed_rpm") or 0) >= _FAST_SPINDLE_RPM
    geared = "gearbox" in tags and any(
        fact.field == "load_shaft_mm"
        and _first(tokens, "gearbox")
        and _names_gearbox(fact.words, tokens, scene)
        for fact in scene.facts.values()
    )
    machine = next(
        (token for token in tokens if token.has("machine") and not (token.has("tool") and "spindle" in tags)),
        None,
    )
    rules = (
        ("encoder", _first(tokens, "drive=encoder")),
        (
            "servo_hydraulic",
            _first(tokens, "drive=servo_hydraulic")
            or ((motor == "servo" or answering) and _first(tokens, "hydraulic"))
            or (motor == "servo" and _first(tokens, "pump")),
        ),
        ("industrial", not controlled and not lead and "mechanism=screw" not in tags and machine),
        (
            "gearbox",
            geared and motor != "induction" and (controlled or screwed) and _first(tokens, "gearbox"),
        ),
        ("encoder", _is_encoder_drive(tags, scene) and _first(tokens, "encoder")),
        (
            "positioning",
            _first(tokens, "mechanism=screw", "mechanism=rack", "mechanism=belt")
            or (lead and _first(tokens, "lead", "spindle", "motor")),
        ),
        ("main_spindle", _first(tokens, "drive=main_spindle")),
        ("gearbox", motor != "induction" and (controlled or answering) and _first(tokens, "gearbox")),
        ("positioning", screwed and _first(tokens, "either_spindle")),
        (
            "main_spindle",
            (spinning or answering or "either_spindle" not in tags)
            and (spinning or "either_spindle" not in tags)
            and not screwed
            and _first(tokens, "spindle"),
        ),
        (
            "positioning",
            _first(tokens, "drive=positioning")
            or ((controlled or answering) and _first(tokens, "positioning", "belt", "slide")),
        ),
        ("industrial", not controlled and _first(tokens, "drive=industrial", "family=gearex")),
    )
    return next(((drive, token) for drive, token in rules if isinstance(token, Token)), None)


def _names_gearbox(words: str, tokens: list[Token], scene: Scene) -> bool:
    return any(scene.words(token.start, token.end) in words for token in tokens[:200] if token.has("gearbox"))


def _is_encoder_drive(tags: frozenset[str], scene: Scene) -> bool:
    """An encoder among a motor's data is its feedback, not what is being coupled."""
    driven = any((name, False) in scene.facts for name in ("rated_torque_nm", "peak_torque_nm", "power_kw"))
    if "drive" in scene.asked and not driven:
        return True
    small = (
        float(scene.stated("rated_torque_nm") or 0) < 0.5
        and not scene.stated("power_kw")
        and not scene.stated("peak_torque_nm")
    )
    return small and not (
        tags & {"motor=servo", "motor=stepper"} and tags & {"mechanism=screw", "belt", "gearbox"}
    )


def _record_drive(drive: str, token: Token, scene: Scene, *, supposed: bool) -> None:
    known = scene.application.drive
    words = scene.words(token.start, token.end)
    has_figures = any(word.number for sentence in scene.sentences for word in sentence.tokens)
    insists = (
        supposed
        or "drive" in scene.asked
        or (scene.has("correct", "not") and not has_figures)
        or (not has_figures and token.choice("drive") and not scene.has("unknown"))
    )
    if known is None or (known != drive and insists):
        scene.record("drive", drive, words, hypothetical=supposed, inferred=not token.choice("drive"))
    elif (
        known != drive
        and {known, drive} != {"positioning", "gearbox"}
        and scene.has("motor")
        and token.has("mechanism=screw", "drive=main_spindle", "machine")
        and not scene.has("shaft")
    ):
        scene.unclear.append(
            Unclear("conflict", words, (Option({"drive": known}), Option({"drive": drive})), "drive")
        )
