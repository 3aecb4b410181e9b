"""The arguments of each tool, as the model sees them.

Only the shape is enforced here, since a wrong shape ends the model's turn. A wrong value is an ordinary
result that the model can read and put right.
"""

from typing import Annotated, Any, Literal, get_args

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, model_validator

from tools.application import Application
from tools.codes import Quantity
from tools.names import DESIGNS, FAMILY_NAMES


def _text(value: object) -> object:
    """Models send 38 for "38", true for "true" and null for nothing."""
    if value is None:
        return ""
    return str(value).lower() if isinstance(value, bool | int | float) else value


Text = Annotated[str, BeforeValidator(_text), Field(max_length=500)]


def _one_of(choices: Any, description: str | None = None) -> Any:
    return Field("", description=description, json_schema_extra={"enum": list(dict.fromkeys(choices))})


class Request(BaseModel):
    """The arguments of a tool that needs none."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    @model_validator(mode="before")
    @classmethod
    def _without_nulls(cls, data: Any) -> Any:
        return (
            {key: item for key, item in data.items() if item is not None} if isinstance(data, dict) else data
        )


class Change(Request):
    field: Text = Field(description="A field of record_facts.")
    words: Text = Field(
        description="Copied exactly from the customer: one figure with its sign and unit, such as '1.030 kg',"
        " or the words that state a choice. Never convert or calculate."
    )
    value: Text = Field(
        "", description="Only for a field that is not a number: the choice, or true or false."
    )


class Claim(Change):
    field: Text = Field(json_schema_extra={"enum": list(Application.model_fields)})
    status: Literal["stated", "unknown", "withdrawn"] = Field(
        "stated", description="unknown: the customer does not know it. withdrawn: it no longer applies."
    )


class Facts(Request):
    facts: list[Claim] = Field([], max_length=80)
    start_over: Text = Field("", description="The customer's words, if they ask to drop all earlier facts.")
    language: Text = Field("", description="BCP 47 tag of the customer's language.")

    @model_validator(mode="before")
    @classmethod
    def _flat(cls, data: Any) -> Any:
        """Small models write {"speed_rpm": "250 rpm"}; the guard treats it like any other claim."""
        if not isinstance(data, dict) or "facts" in data:
            return data
        fields = [name for name in data if name in Application.model_fields]
        facts = [{"field": name, "words": data[name], "value": data[name]} for name in fields if data[name]]
        return {name: item for name, item in data.items() if name not in fields} | {"facts": facts}


class Changes(Request):
    changes: list[Change] = Field(min_length=1, max_length=20)


class Part(Request):
    family: Text = _one_of(FAMILY_NAMES)
    design: Text = _one_of(design for designs in DESIGNS.values() for design in designs)
    size: Text = ""
    spider: Text = ""
    hub: Text = ""

    def given(self) -> dict[str, Any]:
        """The arguments that were not left empty."""
        return self.model_dump(exclude_defaults=True)


class Parts(Request):
    parts: list[Part] = Field(min_length=1, max_length=3)


class Code(Request):
    order_code: Text


class TableQuery(Part):
    quantity: Text = _one_of(get_args(Quantity), "Leave out for the part's main data.")
    machine: Text = ""
    bore_mm: float | None = None
    temperature_c: float | None = None


class Question(Request):
    query: Text = Field(description="In English, German or Chinese.")


def json_schema(request: type[Request]) -> dict[str, Any]:
    """The plainest schema of a request: no references or unions, which many servers cannot compile."""
    schema = request.model_json_schema()
    return _plain(schema, schema.get("$defs", {}))


def _plain(node: dict[str, Any], definitions: dict[str, Any]) -> dict[str, Any]:
    if "$ref" in node:
        return _plain(definitions[node["$ref"].rpartition("/")[2]], definitions)
    node = node | node.get("anyOf", [{}])[0]
    plain = {key: node[key] for key in ("type", "description", "enum", "required") if key in node}
    if "items" in node:
        plain["items"] = _plain(node["items"], definitions)
    if "properties" in node:
        plain.pop("description", None)
        plain["properties"] = {name: _plain(item, definitions) for name, item in node["properties"].items()}
    return plain
