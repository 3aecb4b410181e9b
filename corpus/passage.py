"""The record that every citation and search result is made of."""

from typing import Literal

from pydantic import BaseModel, ConfigDict, Field

Collection = Literal["notes", "documents"]


class Passage(BaseModel):
    """A note in our own words, or a piece of a document that an operator ingested."""

    model_config = ConfigDict(frozen=True)

    id: str
    text: str
    language: str
    source: str = Field(description="Catalogue and section; for a document, its name, section and page.")
    collection: Collection = Field(description="A note is a summary; a document passage is a quotation.")
    title: str = ""
    topic: str | None = Field(None, description="The topic that a note explains.")
    correction: str | None = Field(
        None, description="What is wrong in this passage, if anything is known to be."
    )
