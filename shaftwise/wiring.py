"""Builds the parts from the settings. Each function imports what it builds, so a command loads no more."""

from __future__ import annotations

from typing import TYPE_CHECKING

from shaftwise.settings import Settings

if TYPE_CHECKING:
    from langchain_core.embeddings import Embeddings

    from agent.builtin import BuiltinEngine
    from agent.model.engine import ModelEngine
    from corpus.library import Library
    from tools import SizeTables

_EMBEDDING_TIMEOUT_SECONDS = 20


def open_tables(settings: Settings) -> SizeTables:
    """The operator's own size tables, if there are any."""
    from tools import load_size_tables

    return load_size_tables(settings.size_tables)


def open_library(settings: Settings) -> Library:
    """The notes and the ingested documents. The caller closes it."""
    from corpus.library import Library

    return Library(settings.data_dir, settings.chroma_url, _embeddings(settings))


def _embeddings(settings: Settings) -> Embeddings | None:
    if not settings.embedding_model:
        return None
    from langchain_openai import OpenAIEmbeddings
    from pydantic import SecretStr

    # The chat model's key goes only to the chat model's host.
    own_host = settings.embedding_base_url is not None
    key = settings.embedding_api_key or (None if own_host else settings.openai_api_key)
    return OpenAIEmbeddings(
        model=settings.embedding_model,
        base_url=settings.embedding_base_url or settings.openai_base_url,
        api_key=SecretStr(key or "none"),
        timeout=_EMBEDDING_TIMEOUT_SECONDS,
        max_retries=1,
        chunk_size=64,
        # Otherwise it downloads a tokenizer and sends token ids, which compatible servers refuse.
        check_embedding_ctx_length=False,
    )


def builtin_engine(library: Library, tables: SizeTables) -> BuiltinEngine:
    """The engine that needs no model."""
    from agent.builtin import BuiltinEngine

    return BuiltinEngine(library, tables)


def model_engine(
    settings: Settings, builtin: BuiltinEngine, library: Library, tables: SizeTables
) -> ModelEngine | None:
    """The model-driven engine, or None if no model is set. The caller closes it."""
    if not settings.model:
        return None
    from agent.model.config import ModelConfig
    from agent.model.engine import ModelEngine

    config = ModelConfig(
        model=settings.model,
        api_key=settings.openai_api_key,
        base_url=settings.openai_base_url,
        timeout=settings.model_timeout,
    )
    return ModelEngine(config, builtin, library, tables)
